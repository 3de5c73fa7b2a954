package org.cedent.claims.file;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A row with something in it, and its number as an editor or a spreadsheet shows it. A workbook's
 * numeric cell is written "=1.5", so that no decimal convention applies to it.
 *
 * @param span the number of physical lines that it takes
 */
record SourceRow(int number, List<String> cells, Oddity oddity, int span) {
  /** What a workbook's formula is read as, if no value was saved with it. */
  static final String UNSAVED = "=formula";

  /** What the reader of the file should know of a row. */
  enum Oddity {
    NONE,
    HIDDEN,
    STRAY_QUOTE
  }

  static final int MAX_COLUMNS = 4096;

  /** When sheets are read together, a row's number has so many times its sheet's number added. */
  static final int ROWS_PER_SHEET = 1 << 22;

  private static final Pattern MISSING = Pattern.compile("(?i)|#?n/?a|nan|null|none|-+|\\.|\\?");

  /** Trims each cell, of invisible spaces too. */
  static SourceRow of(int number, Stream<String> cells) {
    return new SourceRow(number, cells.map(SourceRow::trim).toList(), Oddity.NONE, 1);
  }

  /** A row's number in words. */
  static String place(int number) {
    int sheet = number / ROWS_PER_SHEET;
    return "line " + number % ROWS_PER_SHEET + (sheet > 0 ? " of sheet " + sheet : "");
  }

  SourceRow with(Oddity other, int lines) {
    return new SourceRow(number, cells, other, lines);
  }

  static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  static boolean isMissing(String cell) {
    return cell.length() < 5 && MISSING.matcher(cell).matches();
  }

  String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last that is not empty. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  int filled() {
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  /** Whether it could be a row of headings. */
  boolean isText() {
    return cells.stream()
            .noneMatch(
                cell ->
                    AmountColumn.isNumber(cell)
                        || cell.equals(UNSAVED)
                        || DateParser.looksLikeDate(cell))
        && !cells.stream().allMatch(SourceRow::isMissing);
  }

  private static boolean isSpace(char c) {
    return c <= ' '
        || (c >= 128 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}
