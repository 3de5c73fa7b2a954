package org.cedent.claims.file;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cedent.numerics.internal.Parallel;

/**
 * Reads a column of amounts. The decimal mark is a property of the whole column: it is the one
 * under which more cells are well formed.
 */
final class AmountColumn {
  /** So many cells are read side by side. */
  private static final int BLOCK = 1 << 14;

  private static final String CURRENCIES =
      Currency.getAvailableCurrencies().stream()
          .map(Currency::getCurrencyCode)
          .sorted()
          .collect(Collectors.joining("|"));
  private static final Pattern SIGN =
      Pattern.compile(
          "(?iu)[a-z]{0,2}\\p{Sc}|kr\\.?|fr\\.?|zł|kč|rs\\.?|r[mp]?|ft|lei|лв\\.?|руб\\.?|грн\\.?|tl|kn|din\\.?|dh|[ktu]sh|s/\\.?|[dsn]?kr\\.?|s?fr\\.?|euros?|元|円");
  private static final Pattern CODE = Pattern.compile("(?i)" + CURRENCIES);

  /** Whatever stands before the digits, the digits with their marks, and whatever follows. */
  private static final Pattern PARTS =
      Pattern.compile(
          "(\\D{0,8}?)((?<!\\p{L})[.,]\\d+|\\d(?:[\\d.,'’\\h]{0,40}\\d)?)([eE][-+]?\\d{1,3})?(?:[.,][-–]{0,2})?(\\D{0,8})");

  /** As in 24.5K, with whatever follows. */
  private static final Pattern MAGNITUDE =
      Pattern.compile("(?i)\\h?(?:(k|tsd)|(m|mm|mn|mio)|(b|bn|mrd))\\.?(\\h.*|\\))?");

  private static final Pattern WITH_POINT = convention("\\.", ",");
  private static final Pattern WITH_COMMA = convention(",", "\\.");

  /** A cell under each convention, NaN where it is not well formed. */
  private record Reading(double point, double comma, String currency) {
    static final Reading NONE = new Reading(Double.NaN, Double.NaN, "");
  }

  private AmountColumn() {}

  /** A cell's value under either convention, or NaN. */
  static double roughly(String cell) {
    Reading reading = read(cell);
    return Double.isNaN(reading.point) ? reading.comma : reading.point;
  }

  static boolean isCurrency(String text) {
    return SIGN.matcher(text).matches() || CODE.matcher(text).matches();
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(roughly(cell));
  }

  /** NaN for a cell that is no number. */
  static double[] parse(List<String> cells, IntArrayList lines, String decimal, char delimiter) {
    double[] point = new double[cells.size()];
    double[] comma = new double[cells.size()];
    int votesForPoint = 0;
    boolean decided = false;
    String currency = "";
    var readings = new Reading[BLOCK];
    for (int row = 0; row < point.length; row++) {
      if (row % BLOCK == 0) {
        int first = row;
        Parallel.forEach(
            Math.min(BLOCK, point.length - first), k -> readings[k] = read(cells.get(first + k)));
      }
      Reading reading = readings[row % BLOCK];
      point[row] = reading.point;
      comma[row] = reading.comma;
      int vote = Boolean.compare(Double.isNaN(reading.comma), Double.isNaN(reading.point));
      votesForPoint += vote;
      decided |= vote != 0;
      if (!reading.currency.isEmpty()
          && !currency.isEmpty()
          && !reading.currency.equalsIgnoreCase(currency)) {
        throw new IllegalArgumentException(
            SourceRow.place(lines.getInt(row))
                + " is in "
                + reading.currency
                + " and earlier ones are in "
                + currency
                + "; convert them to one currency");
      }
      currency = reading.currency.isEmpty() ? currency : reading.currency;
    }
    requireOneUnit(cells, lines, currency);
    if (!decimal.isEmpty()) {
      return decimal.equals("point") ? point : comma;
    }
    int doubtful = Arrays.mismatch(point, comma);
    boolean usesPoint =
        (decided || doubtful < 0)
            ? votesForPoint >= 0
            : settle(cells, lines.getInt(doubtful), cells.get(doubtful), delimiter);
    return usesPoint ? point : comma;
  }

  /**
   * Every mark in the column has exactly three digits after it. Returns whether points are decimal.
   */
  private static boolean settle(List<String> cells, int line, String example, char delimiter) {
    boolean isPoint = example.matches(".*\\d\\.\\d.*");
    boolean someWhole = cells.stream().anyMatch(cell -> cell.matches("\\D*\\d+\\D*"));
    if (cells.stream().anyMatch(cell -> !cell.startsWith("=") && cell.matches("\\D*\\d{4,}\\D*"))) {
      return isPoint; // Thousands are not separated in this column.
    }
    // Amounts that were rounded to three decimals would seldom be whole, and have no currency sign.
    boolean thousandsToo = isPoint && someWhole && mayBeThousands(cells);
    if (!thousandsToo
        && (delimiter == ',' ? isPoint || someWhole : isPoint && !someWhole && delimiter != ';')) {
      return true;
    }
    throw new IllegalArgumentException(
        "on "
            + SourceRow.place(line)
            + ", "
            + BadRows.quoted(example)
            + " could have three decimals or a thousands separator; give the decimal mark, point or comma, with "
            + ReadOptions.spelled("decimal"));
  }

  /** "250 k€" cannot stand beside a bare 250. */
  private static void requireOneUnit(List<String> cells, IntArrayList lines, String currency) {
    boolean scaled = currency.matches("(?iu)(k|m|mn|md|bn|t)\\p{Sc}");
    for (int row = 0; row < cells.size() && scaled; row++) {
      if (read(cells.get(row)).currency.isEmpty() && roughly(cells.get(row)) > 0) {
        throw new IllegalArgumentException(
            SourceRow.place(lines.getInt(row))
                + " has a bare number, and others are in "
                + currency
                + "; give all in one unit");
      }
    }
  }

  /** Whether whole numbers below 1,000 are too many, or too large, for the others to be small. */
  private static boolean mayBeThousands(List<String> cells) {
    List<String> whole =
        cells.stream()
            .filter(cell -> !cell.startsWith("=") && cell.matches("\\D*\\d+\\D*"))
            .toList();
    return 20 * whole.size() > cells.size()
        || whole.stream().anyMatch(cell -> cell.matches("\\D*\\d{3}\\D*"));
  }

  private static Reading read(String cell) {
    int digits = 0;
    int points = 0;
    for (int i = 0; i < cell.length(); i++) {
      digits += cell.charAt(i) >= '0' && cell.charAt(i) <= '9' ? 1 : 0;
      points += cell.charAt(i) == '.' ? 1 : 0;
    }
    // The common case, which needs no pattern: 1234 or 12.34, but not 1.234.
    if (digits > 0
        && points <= 1
        && digits + points == cell.length()
        && (points == 0 || cell.indexOf('.') != cell.length() - 4)) {
      double value = Double.parseDouble(cell);
      return new Reading(value, points == 0 ? value : Double.NaN, "");
    }
    return digits == 0
        ? Reading.NONE
        : cell.startsWith("=") ? readExact(cell) : readDecorated(cell);
  }

  private static Reading readExact(String cell) {
    try {
      double value = Double.parseDouble(cell.substring(1));
      return new Reading(value, value, "");
    } catch (NumberFormatException formula) {
      return Reading.NONE;
    }
  }

  private static Reading readDecorated(String cell) {
    Matcher parts = PARTS.matcher(cell);
    if (!parts.matches()) {
      return Reading.NONE;
    }
    String exponent = parts.group(3) == null ? "" : parts.group(3);
    String after = parts.group(4);
    Matcher magnitude = MAGNITUDE.matcher(after);
    if (exponent.isEmpty() && magnitude.matches()) {
      exponent = magnitude.group(1) != null ? "e3" : magnitude.group(2) != null ? "e6" : "e9";
      after = Objects.requireNonNullElse(magnitude.group(4), "");
    }
    String around = parts.group(1) + after;
    String currency = around.isEmpty() ? "" : around.replaceAll("[-−–+()'\\h]", "");
    if (!currency.isEmpty() && !isCurrency(currency)) {
      return Reading.NONE;
    }
    double sign = around.chars().anyMatch(c -> "-−–(".indexOf(c) >= 0) ? -1 : 1;
    return new Reading(
        sign * value(parts.group(2), exponent, WITH_POINT, '.'),
        sign * value(parts.group(2), exponent, WITH_COMMA, ','),
        currency.replace(".", ""));
  }

  private static double value(String number, String exponent, Pattern convention, char mark) {
    if (!convention.matcher(number).matches()) {
      return Double.NaN;
    }
    var plain = new StringBuilder();
    number
        .chars()
        .filter(c -> c == mark || (c >= '0' && c <= '9'))
        .forEach(c -> plain.append(c == mark ? '.' : (char) c));
    return Double.parseDouble(plain + exponent);
  }

  /** Groups are of three digits, or of two before the last as in India. */
  private static Pattern convention(String mark, String separator) {
    String gap = "[" + separator + "'’\\h]";
    return Pattern.compile(
        "(\\d*|[1-9]\\d{0,2}("
            + gap
            + "\\d{3})+|[1-9]\\d?("
            + gap
            + "\\d\\d)+"
            + gap
            + "\\d{3})("
            + mark
            + "\\d+)?");
  }
}
