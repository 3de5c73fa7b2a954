package org.cedent.claims.file;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of delimited text. Physical lines are joined while a quoted cell is open, unless they
 * are whole rows themselves: then the quotation mark was a stray one, such as a ditto mark.
 */
final class DelimitedRows {

  /** A quoted cell spans at most so many lines, so a stray mark cannot swallow the file. */
  private static final int MAX_JOINED = 1000;

  private final BufferedReader reader;

  /** As a pattern that needs no matcher. */
  private final String delimiter;

  private final Pattern separator;
  private final CsvParser parser;
  private final Deque<String> unread = new ArrayDeque<>();
  private int number;

  /** The number of cells in the latest row. */
  private int usual;

  DelimitedRows(BufferedReader reader, char delimiter) {
    this.reader = reader;
    this.delimiter = "\\" + delimiter;
    separator = Pattern.compile(this.delimiter);
    var settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxColumns(SourceRow.MAX_COLUMNS);
    settings.setMaxCharsPerColumn(-1);
    settings.setCommentProcessingEnabled(false);
    parser = new CsvParser(settings);
  }

  /** Null at the end. */
  @Nullable SourceRow next() throws IOException {
    String text = physical();
    if (text == null) {
      return null;
    }
    number++;
    SourceRow line = endsQuoted(text, false) ? opened(text) : SourceRow.of(number, cells(text));
    number += line.span() - 1;
    usual = line.width() > 0 ? line.cells().size() : usual;
    return line;
  }

  private SourceRow opened(String text) throws IOException {
    SourceRow alone = SourceRow.of(number, cells(closed(text)));
    boolean whole = alone.cells().size() >= usual && usual > 0;
    boolean ditto = whole && alone.cells().contains("\"");
    // In the last cell, a lone mark may open a note that begins on the next line.
    boolean stray = ditto && alone.cells().indexOf("\"") < usual - 1;
    List<String> more = new ArrayList<>();
    for (boolean open = true; open && !(stray && ditto); ) {
      String next = more.size() < MAX_JOINED ? physical() : null;
      if (next == null && !ditto) {
        throw new IllegalArgumentException(
            "line " + number + " opens a quotation mark that is never closed");
      }
      stray |= next == null || (whole && isLike(alone, SourceRow.of(number, cells(closed(next)))));
      if (next != null) {
        more.add(next);
        open = endsQuoted(next, true);
      }
    }
    if (stray) {
      IntStream.range(0, more.size()).forEach(k -> unread.addFirst(more.get(more.size() - 1 - k)));
      return alone.with(SourceRow.Oddity.STRAY_QUOTE, 1);
    }
    return SourceRow.of(number, cells(text + " " + String.join(" ", more)))
        .with(SourceRow.Oddity.NONE, 1 + more.size());
  }

  /** Whether a line has the cells of a row, with numbers and dates in the same places. */
  private static boolean isLike(SourceRow row, SourceRow other) {
    Predicate<String> figure =
        cell ->
            AmountColumn.isNumber(cell.replace("\"", ""))
                || DateParser.looksLikeDate(cell.replace("\"", ""));
    List<Integer> figures =
        IntStream.range(0, row.cells().size())
            .filter(k -> figure.test(row.cell(k)))
            .boxed()
            .toList();
    return other.cells().size() == row.cells().size()
        && figures.stream().anyMatch(k -> figure.test(other.cell(k)));
  }

  /** The line with a quotation mark that it leaves open made plain text. */
  private String closed(String text) {
    if (!endsQuoted(text, false)) {
      return text;
    }
    int mark = text.lastIndexOf('"');
    while (endsQuoted(text.substring(0, mark), false)) {
      mark = text.lastIndexOf('"', mark - 1);
    }
    Matcher end = separator.matcher(text);
    int stop = end.find(mark) ? end.start() : text.length();
    return text.substring(0, mark)
        + '"'
        + text.substring(mark, stop).replace("\"", "\"\"")
        + '"'
        + text.substring(stop);
  }

  private Stream<String> cells(String text) {
    // Without quotation marks a line just splits, which is several times faster.
    if (text.indexOf('"') < 0 && text.length() < SourceRow.MAX_COLUMNS) {
      return Arrays.stream(text.split(delimiter, -1));
    }
    try {
      String[] cells = parser.parseLine(text);
      return cells == null ? Stream.of() : Arrays.stream(cells);
    } catch (TextParsingException e) {
      throw new IllegalArgumentException(
          "line " + number + " has over " + SourceRow.MAX_COLUMNS + " cells", e);
    }
  }

  private @Nullable String physical() throws IOException {
    String text = unread.isEmpty() ? reader.readLine() : unread.removeFirst();
    return text == null ? null : text.replace("\ufeff", "");
  }

  /** A quotation mark opens a cell only at its start; elsewhere it may mean inches. */
  private static boolean endsQuoted(String text, boolean startsQuoted) {
    if (text.indexOf('"') < 0) {
      return startsQuoted;
    }
    boolean quoted = startsQuoted;
    boolean mayOpen = !startsQuoted;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' && (quoted || mayOpen)) {
        quoted = !quoted;
        mayOpen = true;
      } else if (c != ' ') {
        mayOpen = TextFile.DELIMITERS.contains(c);
      }
    }
    return quoted;
  }
}
