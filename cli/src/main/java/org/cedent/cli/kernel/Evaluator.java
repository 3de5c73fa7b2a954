package org.cedent.cli.kernel;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.UnresolvedReferenceException;

/** Evaluates cells one after another in one JShell, with IJava's conventions. */
public final class Evaluator implements AutoCloseable {
  private static final Set<Snippet.SubKind> SHOWN =
      Set.of(
          Snippet.SubKind.VAR_VALUE_SUBKIND,
          Snippet.SubKind.OTHER_EXPRESSION_SUBKIND,
          Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND);

  private static final int MAX_FRAMES = 8;

  private static final String PRELUDE =
      """
      import java.io.*;
      import java.math.*;
      import java.util.*;
      import java.util.concurrent.*;
      import java.util.regex.*;
      import static org.cedent.cli.kernel.Evaluator.display;
      """;

  private static volatile Consumer<Object> screen = value -> {};

  private final Execution execution = new Execution();
  private final JShell shell;
  private final Declarations declarations;
  private final Path folder;
  private final Consumer<Object> ownScreen;
  private final Set<Path> classPath = new HashSet<>();

  /**
   * Starts a shell.
   *
   * @param folder where relative paths in {@code %classpath} start
   * @param screen receives what cells pass to {@code display}
   */
  public Evaluator(Path folder, Consumer<Object> screen) {
    this.folder = folder;
    ownScreen = screen;
    shell =
        JShell.builder().executionEngine(execution, Map.of()).compilerOptions("-proc:none").build();
    declarations = new Declarations(shell);
    Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .forEach(entry -> addToClassPath(Path.of(entry).toAbsolutePath().normalize()));
    evaluate(PRELUDE);
  }

  /** Shows a value from the middle of a cell. Cells call this without an import. */
  public static void display(Object value) {
    screen.accept(value);
  }

  /**
   * Runs a cell.
   *
   * @return the value of its last snippet, if that is an expression
   * @throws CellException at the first snippet that fails
   */
  public Optional<Object> evaluate(String cell) {
    use(ownScreen);
    execution.beginCell();
    try {
      return evaluateSnippets(ClasspathMagic.apply(cell, folder, this::addToClassPath));
    } finally {
      declarations.warnings().forEach(System.err::println);
    }
  }

  private Optional<Object> evaluateSnippets(String code) {
    Optional<Object> value = Optional.empty();
    String rest = code;
    while (true) {
      SourceCodeAnalysis.CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
      if (next.completeness() == SourceCodeAnalysis.Completeness.EMPTY) {
        return value;
      }
      if (!next.completeness().isComplete()) {
        throw new CellException("the cell ends in the middle of\n" + rest.strip());
      }
      if (next.completeness() == SourceCodeAnalysis.Completeness.UNKNOWN) {
        int end = endOfFirstSnippet(rest);
        value = run(rest.substring(0, end));
        rest = rest.substring(end);
      } else {
        value = run(next.source());
        rest = next.remaining();
      }
    }
  }

  /**
   * JDK 17 cannot find the end of a switch with "-> throw", and would drop the rest of the cell.
   */
  private int endOfFirstSnippet(String code) {
    return Pattern.compile("[;}]")
        .matcher(code)
        .results()
        .mapToInt(MatchResult::end)
        .filter(
            end ->
                shell.sourceCodeAnalysis().sourceToSnippets(code.substring(0, end)).stream()
                    .noneMatch(snippet -> snippet.kind() == Snippet.Kind.ERRONEOUS))
        .findFirst()
        .orElse(code.length());
  }

  /** Stops the running cell. Any thread may call this. */
  void interrupt() {
    execution.interrupt();
  }

  Assistance assistance() {
    return new Assistance(shell.sourceCodeAnalysis());
  }

  boolean isComplete(String code) {
    SourceCodeAnalysis.CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(code);
    return next.completeness() == SourceCodeAnalysis.Completeness.EMPTY
        || (next.completeness().isComplete() && isComplete(next.remaining()));
  }

  @Override
  public void close() {
    shell.close();
  }

  private static void use(Consumer<Object> next) {
    screen = next;
  }

  private void addToClassPath(Path entry) {
    if (classPath.add(entry)) {
      shell.addToClasspath(entry.toString());
    }
  }

  private Optional<Object> run(String source) {
    execution.checkInterrupt();
    List<SnippetEvent> events = declarations.evaluate(source);
    execution.checkInterrupt();
    boolean shown = false;
    for (SnippetEvent event : events) {
      if (event.causeSnippet() == null) {
        requireSuccess(event);
        shown = SHOWN.contains(event.snippet().subKind());
      }
    }
    return shown ? Optional.ofNullable(execution.lastValue()) : Optional.empty();
  }

  private void requireSuccess(SnippetEvent event) {
    Snippet snippet = event.snippet();
    if (event.exception() instanceof EvalException thrown) {
      throw new CellException(
          describe(thrown) + frames(thrown) + "\nin " + snippet.source().strip());
    }
    if (event.exception() instanceof UnresolvedReferenceException unresolved) {
      throw new CellException(declarations.obstacle(unresolved.getSnippet()));
    }
    if (event.status() == Snippet.Status.RECOVERABLE_NOT_DEFINED
        && snippet.kind() == Snippet.Kind.VAR) {
      throw new CellException(declarations.obstacle((DeclarationSnippet) snippet));
    }
    if (event.status() == Snippet.Status.REJECTED) {
      throw new CellException(declarations.errors(snippet));
    }
  }

  private static String describe(EvalException thrown) {
    String type = thrown.getExceptionClassName();
    String text =
        type.substring(type.lastIndexOf('.') + 1)
            + (thrown.getMessage() == null ? "" : ": " + thrown.getMessage());
    if (type.equals(OutOfMemoryError.class.getName())) {
      return text
          + ". Start Cedent with more, as in CEDENT_JAVA_OPTS=-Xmx4g, or use a smaller size";
    }
    return thrown.getCause() instanceof EvalException cause
        ? text + "\ncaused by " + describe(cause)
        : text;
  }

  /** The innermost frames. JShell gives a snippet's own no class, and counts its lines from 1. */
  private static String frames(EvalException thrown) {
    return Arrays.stream(thrown.getStackTrace())
        .filter(
            frame ->
                !frame.getMethodName().isEmpty()
                    && !frame.getClassName().matches("(java|jdk)\\..*"))
        .limit(MAX_FRAMES)
        .map(
            frame ->
                "\n  at "
                    + (String.valueOf(frame.getFileName()).startsWith("#")
                        ? (frame.getClassName() + "." + frame.getMethodName())
                                .replaceFirst("^\\.", "")
                            + ", line "
                            + frame.getLineNumber()
                            + " of its declaration"
                        : frame))
        .collect(Collectors.joining());
  }
}
