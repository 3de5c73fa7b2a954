package org.cedent.claims.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.cedent.files.internal.Encoding;

/** Delimited text, whose encoding and delimiter are found from its contents. */
final class TextFile implements RowSource {
  /** In order of preference, since a comma may also be a decimal mark. */
  static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  private final Path file;
  private final Charset charset;
  private char delimiter;

  /** The heading is one that the file must have, or empty. */
  TextFile(Path file, ReadOptions options, String heading) throws IOException {
    this.file = file;
    charset = options.encoding().isEmpty() ? Encoding.detect(file) : named(options.encoding());
    char found = '\t';
    for (char candidate : DELIMITERS) {
      delimiter = candidate;
      if (splitsIntoColumns(head(), heading)) {
        found = candidate;
        break;
      }
    }
    delimiter = found;
  }

  @Override
  public char delimiter() {
    return delimiter;
  }

  @Override
  public void visit(Predicate<SourceRow> visitor) throws IOException {
    try (var reader =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset))) {
      var records = new DelimitedRows(reader, delimiter);
      for (SourceRow line = records.next(); line != null; line = records.next()) {
        if (line.width() > 0 && !visitor.test(line)) {
          return;
        }
      }
    }
  }

  /** Most rows must split, and the headings too: under a single heading, 68,83 is one number. */
  private static boolean splitsIntoColumns(List<SourceRow> head, String column) {
    long split = head.stream().filter(line -> line.cells().size() > 1).count();
    int heading = HeadingRows.find(head, column);
    if (heading >= 0) {
      return head.get(heading).cells().size() > 1 && 2 * split >= head.size() - heading;
    }
    boolean oneNumber =
        head.stream()
            .allMatch(
                line ->
                    line.cells().size() <= 2
                        && AmountColumn.isNumber(String.join(",", line.cells())));
    return 2 * split > head.size() && !oneNumber;
  }

  private static Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "unknown encoding \"" + name + "\"; try utf-8 or windows-1252", e);
    }
  }
}
