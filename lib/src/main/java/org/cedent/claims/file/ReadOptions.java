package org.cedent.claims.file;

import java.util.List;

/**
 * What to read from a claims file. Whatever is left empty is worked out from the file, or refused
 * if that is ambiguous. Columns are named by their heading in any letter case, or by their number
 * from 1.
 *
 * @param column the amounts
 * @param dateColumn the dates, or "none"
 * @param limitColumn each claim's policy limit; an empty cell is no limit
 * @param decimal "point" or "comma"
 * @param dateOrder "dmy", "mdy" or "ymd"
 * @param sheet of a workbook; several with commas between, or "all"
 * @param encoding of a text file, such as "windows-1250"
 * @param skipBadRows whether to go on without the rows that cannot be read, and list them
 */
public record ReadOptions(
    String column,
    String dateColumn,
    String limitColumn,
    String decimal,
    String dateOrder,
    String sheet,
    String encoding,
    boolean skipBadRows) {
  /** Nothing given. */
  public static final ReadOptions DETECT = column("");

  /** Checks the choices. */
  public ReadOptions {
    if (!List.of("", "point", "comma").contains(decimal)) {
      throw new IllegalArgumentException("decimal must be point or comma, not \"" + decimal + "\"");
    }
    if (!List.of("", "dmy", "mdy", "ymd").contains(dateOrder)) {
      throw new IllegalArgumentException(
          "the date order must be dmy, mdy or ymd, not \"" + dateOrder + "\"");
    }
  }

  /** Only the column of amounts given. */
  public static ReadOptions column(String column) {
    return new ReadOptions(column, "", "", "", "", "", "", false);
  }

  /** These options with the column of dates given. */
  public ReadOptions withDates(String dates) {
    return new ReadOptions(
        column, dates, limitColumn, decimal, dateOrder, sheet, encoding, skipBadRows);
  }

  /** For a message about a name that was not found. */
  static String encodingHint(String name) {
    return name.chars().anyMatch(c -> c > 127)
        ? ". If these are garbled, give " + spelled("encoding")
        : "";
  }

  /** An option as the command line and a scenario spell it. */
  static String spelled(String flag) {
    return "--" + flag + " (in a scenario, " + flag.replace('-', '_') + ")";
  }
}
