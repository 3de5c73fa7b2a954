package org.cedent.claims.file;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cedent.files.internal.Encoding;

/** Delimited text, whose encoding and delimiter are found from its contents. */
final class TextFile implements Source {
  /** In order of preference, since a comma may also be a decimal mark. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  private final Path file;
  private final Charset charset;
  private char delimiter;

  TextFile(Path file, ReadOptions options) throws IOException {
    this.file = file;
    charset = options.encoding().isEmpty() ? Encoding.detect(file) : named(options.encoding());
    char found = '\t';
    for (char candidate : DELIMITERS) {
      delimiter = candidate;
      if (splitsIntoColumns(head(), options.column())) {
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

  /** Physical lines are joined while a quoted cell is open, so that any line ending will do. */
  @Override
  public void visit(Predicate<Line> visitor) throws IOException {
    var settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxColumns(Line.MAX_COLUMNS);
    settings.setMaxCharsPerColumn(-1);
    settings.setCommentProcessingEnabled(false);
    var parser = new CsvParser(settings);
    int number = 0;
    try (var reader =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset))) {
      for (String text = reader.readLine(); text != null; text = reader.readLine()) {
        int first = ++number;
        var record = new StringBuilder(text.replace("\ufeff", ""));
        for (boolean open = endsQuoted(record, false); open; number++) {
          String more = reader.readLine();
          if (more == null || number - first > 1000) {
            throw new IllegalArgumentException(
                "line " + first + " opens a quotation mark that is never closed");
          }
          open = endsQuoted(more, true);
          record.append(' ').append(more);
        }
        String[] cells = parser.parseLine(record.toString());
        Line line = Line.of(first, cells == null ? Stream.of() : Arrays.stream(cells));
        if (line.width() > 0 && !visitor.test(line)) {
          return;
        }
      }
    } catch (TextParsingException e) {
      throw new IllegalArgumentException(
          "line " + number + " has over " + Line.MAX_COLUMNS + " cells", e);
    }
  }

  /** A quotation mark opens a cell only at its start; elsewhere it may mean inches. */
  private static boolean endsQuoted(CharSequence text, boolean startsQuoted) {
    boolean quoted = startsQuoted;
    boolean mayOpen = !startsQuoted;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' && (quoted || mayOpen)) {
        quoted = !quoted;
        mayOpen = true;
      } else if (c != ' ') {
        mayOpen = DELIMITERS.contains(c);
      }
    }
    return quoted;
  }

  /** Most rows must split, and the headings too: under a single heading, 68,83 is one number. */
  private static boolean splitsIntoColumns(List<Line> head, String column) {
    long split = head.stream().filter(line -> line.cells().size() > 1).count();
    int heading = Layout.headingRow(head, column);
    if (heading >= 0) {
      return head.get(heading).cells().size() > 1 && 2 * split >= head.size() - heading;
    }
    boolean oneNumber =
        head.stream()
            .allMatch(
                line ->
                    line.cells().size() <= 2 && Amounts.isNumber(String.join(",", line.cells())));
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
