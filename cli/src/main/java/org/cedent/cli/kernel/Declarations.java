package org.cedent.cli.kernel;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.TypeDeclSnippet;
import jdk.jshell.VarSnippet;

/**
 * Lets a cell run again without harming others. When anything is declared anew, JShell recompiles
 * what uses it, and clears the variables of every type so recompiled. So an unchanged method, type
 * or import is skipped, and a variable that keeps its type is only assigned.
 */
final class Declarations {
  private static final Pattern COMMENTS = Pattern.compile("(?s)^(\\s++|//[^\\n]*+|/\\*.*?\\*/)*+");
  private static final Pattern VARIABLE =
      Pattern.compile("(?s)([\\w.$]+(?:<[^=;(]*>)?(?:\\[\\])*)\\s+([\\w$]+)\\s*=\\s*(.*?);?\\s*");

  /** A type with fields of its own must be declared anew, to set them again. */
  private static final Pattern STATIC_STATE =
      Pattern.compile("\\benum\\b|\\binterface\\b[^{]*\\{[^(]*=|\\{(?s:.*)\\bstatic\\b[^(;]*[={;]");

  private final JShell shell;
  private final Set<VarSnippet> cleared = new LinkedHashSet<>();
  private final Set<VarSnippet> stale = new LinkedHashSet<>();
  private final List<DeclarationSnippet> declared = new ArrayList<>();

  Declarations(JShell shell) {
    this.shell = shell;
  }

  List<SnippetEvent> evaluate(String source) {
    String code = bare(source);
    Optional<? extends Snippet> same =
        Stream.of(shell.imports(), shell.types(), shell.methods())
            .flatMap(kind -> kind)
            .filter(known -> bare(known.source()).equals(code))
            .findFirst();
    if (same.isPresent()) {
      if (!(same.get() instanceof TypeDeclSnippet type) || !STATIC_STATE.matcher(code).find()) {
        shell.methods().filter(same.get()::equals).forEach(declared::add);
        return List.of();
      }
      // JShell would keep the loaded class, unless another has stood in its place.
      shell.eval("class " + type.name() + " {}").forEach(this::note);
    }
    Matcher variable = VARIABLE.matcher(code);
    if (variable.matches() && keepsType(variable.group(1), variable.group(2), variable.group(3))) {
      String value = variable.group(3);
      String assignment =
          variable.group(2)
              + " = "
              + (value.startsWith("{") ? "new " + variable.group(1) + " " : "")
              + value
              + ";";
      List<SnippetEvent> events = shell.eval(assignment);
      if (events.stream().noneMatch(event -> event.status() == Snippet.Status.REJECTED)) {
        cleared.removeIf(known -> known.name().equals(variable.group(2)));
        stale.removeIf(known -> known.name().equals(variable.group(2)));
        return events;
      }
    }
    List<SnippetEvent> events = shell.eval(source);
    events.forEach(this::note);
    return events;
  }

  /** What the reader should know at the end of a cell. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    stale.removeAll(cleared);
    names(cleared)
        .ifPresent(
            names ->
                warnings.add(
                    "This edit cleared " + names + ". Run the cells that set them again."));
    names(stale)
        .ifPresent(
            names ->
                warnings.add(
                    "Lambdas in "
                        + names
                        + " may still use what this cell replaced. Run their cells again."));
    for (DeclarationSnippet snippet : declared) {
      if (shell.status(snippet).isActive() && shell.status(snippet) != Snippet.Status.VALID) {
        warnings.add(obstacle(snippet));
      }
    }
    cleared.clear();
    stale.clear();
    declared.clear();
    return warnings;
  }

  private Optional<String> names(Set<VarSnippet> variables) {
    return variables.stream()
        .filter(one -> shell.status(one).isActive())
        .map(VarSnippet::name)
        .filter(name -> !name.startsWith("$"))
        .reduce((a, b) -> a + ", " + b);
  }

  private void note(SnippetEvent event) {
    if (event.status() == Snippet.Status.OVERWRITTEN
        && event.snippet() instanceof DeclarationSnippet replaced) {
      var use = Pattern.compile("(?s)(->|::).*\\b" + Pattern.quote(replaced.name()) + "\\b");
      shell
          .variables()
          .filter(one -> !one.equals(event.causeSnippet()) && use.matcher(one.source()).find())
          .forEach(stale::add);
    } else if (event.causeSnippet() != null && event.snippet() instanceof VarSnippet variable) {
      cleared.add(variable);
    } else if (event.causeSnippet() == null
        && event.snippet() instanceof DeclarationSnippet own
        && own.kind() != Snippet.Kind.VAR) {
      declared.add(own);
    }
  }

  private boolean keepsType(String type, String name, String value) {
    Optional<VarSnippet> known =
        shell
            .variables()
            .filter(one -> one.name().equals(name) && shell.status(one) == Snippet.Status.VALID)
            .findFirst();
    if (known.isEmpty()) {
      return false;
    }
    String next =
        type.equals("var") ? shell.sourceCodeAnalysis().analyzeType(value, value.length()) : type;
    return next != null && next.replace(" ", "").equals(known.get().typeName().replace(" ", ""));
  }

  /** A snippet without the comments before it. */
  static String bare(String source) {
    return COMMENTS.matcher(source).replaceFirst("").strip();
  }

  /** Why a declaration that JShell has accepted cannot run. */
  String obstacle(DeclarationSnippet snippet) {
    String missing = shell.unresolvedDependencies(snippet).collect(Collectors.joining(", "));
    return snippet.name()
        + (missing.isEmpty()
            ? " cannot run: " + errors(snippet)
            : " needs what is not defined: " + missing);
  }

  String errors(Snippet snippet) {
    return shell
        .diagnostics(snippet)
        .filter(Diag::isError)
        .map(error -> describe(error, snippet.source()))
        .collect(Collectors.joining("\n"));
  }

  /** The compiler's message, then the line with a caret under the place. */
  private static String describe(Diag error, String source) {
    int at = (int) Math.max(0, Math.min(source.length(), error.getStartPosition()));
    int start = source.lastIndexOf('\n', at - 1) + 1;
    String line = source.substring(start).lines().findFirst().orElse("");
    return error.getMessage(Locale.ROOT) + "\n" + line + "\n" + " ".repeat(at - start) + "^";
  }
}
