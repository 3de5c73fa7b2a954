package org.cedent.cli.kernel;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.SourceCodeAnalysis;

/** Answers Tab and Shift-Tab. */
record Assistance(SourceCodeAnalysis analysis) {
  /** JShell reads a cell as one snippet, in which magics and imports have no place. */
  private static final Pattern PREAMBLE = Pattern.compile("(?m)^%.*\\n|\\bimport\\s+[\\w.*\\s]+;");

  private static final Pattern REST_OF_NAME = Pattern.compile("[\\w$]*");

  /** Completions for the text from {@code start} to the cursor. */
  record Completions(int start, List<String> options) {}

  Completions complete(String cell, int cursor) {
    for (String code : readings(cell.substring(0, cursor))) {
      int[] start = {cursor};
      List<String> options =
          analysis.completionSuggestions(code, cursor, start).stream()
              .map(SourceCodeAnalysis.Suggestion::continuation)
              .distinct()
              .toList();
      if (!options.isEmpty()) {
        return new Completions(start[0] < 0 ? cursor : start[0], options);
      }
    }
    return new Completions(cursor, List.of());
  }

  /** Signatures and Javadoc of the name under the cursor, or else of the call around it. */
  List<String> describe(String cell, int cursor) {
    Matcher rest = REST_OF_NAME.matcher(cell).region(cursor, cell.length());
    String name = cell.substring(0, rest.lookingAt() ? rest.end() : cursor);
    return Stream.of(name + "(", name)
        .flatMap(code -> readings(code).stream())
        .map(code -> analysis.documentation(code, code.length(), true))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of())
        .stream()
        .map(Assistance::text)
        .toList();
  }

  private static String text(SourceCodeAnalysis.Documentation found) {
    String comment =
        Optional.ofNullable(found.javadoc()).or(() -> Javadoc.of(found.signature())).orElse("");
    return (found.signature() + "\n" + comment.strip().indent(2)).strip();
  }

  /**
   * The whole text, and its last snippet alone. What is left out turns to spaces, so places hold.
   */
  private List<String> readings(String text) {
    String whole = PREAMBLE.matcher(text).replaceAll(found -> " ".repeat(found.group().length()));
    String last = whole;
    for (var next = analysis.analyzeCompletion(last);
        next.completeness().isComplete() && !next.remaining().isBlank();
        next = analysis.analyzeCompletion(last)) {
      last = next.remaining();
    }
    return List.of(whole, " ".repeat(whole.length() - last.length()) + last);
  }
}
