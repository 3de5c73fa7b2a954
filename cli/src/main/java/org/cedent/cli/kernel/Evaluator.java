package org.cedent.cli.kernel;

import java.io.File;
import java.io.PrintStream;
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
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.UnresolvedReferenceException;
import org.cedent.report.internal.NotApplicable;

/** Evaluates cells one after another in one JShell, with IJava's conventions. */
public final class Evaluator implements AutoCloseable {
  /** The value of a cell that does not apply to the notebook's parameters. */
  public record LeftOut(String reason) {
    @Override
    public String toString() {
      return "Left out: " + reason + ".";
    }
  }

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
      import static org.cedent.cli.kernel.Evaluator.printf;
      """;

  private static volatile Consumer<Object> screen = value -> {};

  private final Execution execution = new Execution();
  private final JShell shell;
  private final Declarations declarations;
  private final Lineage lineage;
  private final Path folder;
  private final Consumer<Object> ownScreen;
  private final Set<Path> classPath = new HashSet<>();

  /** The part of the last cell that has not been evaluated. */
  private String rest = "";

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
    lineage = new Lineage(shell);
    Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .forEach(entry -> addToClassPath(Path.of(entry).toAbsolutePath().normalize()));
    evaluate(PRELUDE);
  }

  /** Shows a value from the middle of a cell. Cells call this without an import. */
  public static void display(Object value) {
    screen.accept(value);
  }

  /** Shows a value in the given MIME types, such as a string as "text/html". */
  public static void display(Object value, String type, String... moreTypes) {
    screen.accept(
        Rendered.as(value, Stream.concat(Stream.of(type), Stream.of(moreTypes)).toList()));
  }

  /** As in IJava, cells call this without an import. */
  @SuppressWarnings("AnnotateFormatMethod") // its callers are cells, which Error Prone never sees
  public static void printf(String format, Object... arguments) {
    System.out.printf(format, arguments);
  }

  /**
   * Runs a cell.
   *
   * @return the value of its last snippet, if that is an expression. If the cell does not apply, or
   *     needs one that did not, it ends there with a {@link LeftOut}.
   * @throws CellException at the first snippet that fails
   */
  public Optional<Object> evaluate(String cell) {
    use(ownScreen);
    execution.beginCell();
    rest = cell;
    try {
      rest = ClasspathMagic.apply(cell, folder, this::addToClassPath);
      return evaluateRest();
    } catch (NotApplicable stop) {
      String reason = String.valueOf(stop.getMessage());
      leaveOutRest(reason);
      return Optional.of(new LeftOut(reason));
    } finally {
      declarations.warnings().forEach(System.err::println);
      lineage.warnings().forEach(System.err::println);
    }
  }

  /** After a cell has ended early: later cells that need the rest of it are left out too. */
  public void leaveOutRest(String reason) {
    while (isComplete(rest) && hasSnippet()) {
      int end = endOfNextSnippet();
      lineage.leaveOut(Names.of(rest.substring(0, end)), reason);
      rest = rest.substring(end);
    }
  }

  private Optional<Object> evaluateRest() {
    Optional<Object> value = Optional.empty();
    while (hasSnippet()) {
      int end = endOfNextSnippet();
      value = run(end < rest.length() ? rest.substring(0, end) : withSemicolon(rest));
      rest = rest.substring(end);
    }
    // System.out.printf returns its stream, which is no result.
    return value.filter(last -> !(last instanceof PrintStream));
  }

  /** A cell's last statement may lack it. */
  private String withSemicolon(String snippet) {
    SourceCodeAnalysis.CompletionInfo info = shell.sourceCodeAnalysis().analyzeCompletion(snippet);
    boolean lacks = info.completeness() == SourceCodeAnalysis.Completeness.COMPLETE_WITH_SEMI;
    return lacks ? info.source() : snippet;
  }

  private boolean hasSnippet() {
    return !Declarations.bare(rest).isEmpty();
  }

  private int endOfNextSnippet() {
    SourceCodeAnalysis.CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
    if (next.completeness() == SourceCodeAnalysis.Completeness.UNKNOWN) {
      return endOfFirstSnippet(rest);
    }
    if (!next.completeness().isComplete()) {
      throw new CellException("the cell ends in the middle of\n" + rest.strip());
    }
    return rest.length() - next.remaining().length();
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
    Names names = Names.of(source);
    Optional<String> obstacle = lineage.obstacle(names);
    if (obstacle.isPresent() && !names.isDefinition) {
      throw new NotApplicable(obstacle.get());
    }
    if (obstacle.isPresent()) {
      lineage.leaveOut(names, obstacle.get());
      return Optional.empty();
    }
    lineage.before(names);
    List<SnippetEvent> events = declarations.evaluate(source);
    execution.checkInterrupt();
    boolean shown = false;
    for (SnippetEvent event : events) {
      if (event.causeSnippet() == null) {
        requireSuccess(event);
        shown = SHOWN.contains(event.snippet().subKind());
      }
    }
    lineage.after(names, source);
    return shown ? Optional.ofNullable(execution.lastValue()) : Optional.empty();
  }

  private void requireSuccess(SnippetEvent event) {
    Snippet snippet = event.snippet();
    if (event.exception() instanceof EvalException thrown) {
      if (thrown.getExceptionClassName().equals(NotApplicable.class.getName())) {
        throw new NotApplicable(String.valueOf(thrown.getMessage()));
      }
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
