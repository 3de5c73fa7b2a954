package org.cedent.claims.file;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Reads a column of dates. Its order, and the meaning of its short forms, are properties of the
 * whole.
 */
final class DateColumn {
  /** In the logarithm of a likelihood: what settles an order, and what an impossible date costs. */
  private static final double DECISIVE = Math.log(100);

  private static final double IMPOSSIBLE = Math.log(10_000);

  private final List<String> cells;
  private final DateParser.Shorthand shorthand;
  private final LocalDate serialZero;
  private final List<String> cautions;

  private DateColumn(List<String> cells, LocalDate serialZero, List<String> cautions) {
    this.cells = cells;
    this.serialZero = serialZero;
    this.cautions = cautions;
    shorthand = shorthand();
  }

  /** The date that each distinct cell means; cells that are no date are left out. */
  static Map<String, LocalDate> parse(
      Set<String> distinct, String order, LocalDate serialZero, List<String> cautions) {
    List<String> cells =
        distinct.stream()
            .filter(cell -> cell.length() < 64 && cell.chars().anyMatch(Character::isDigit))
            .toList();
    var column = new DateColumn(cells, serialZero, cautions);
    if (column.shorthand == DateParser.Shorthand.TREATY_YEARS) {
      cautions.add(
          "Dates such as "
              + BadRows.quoted(cells.get(0))
              + " are read as treaty years, each a year long.");
    }
    return order.isEmpty() ? column.settled() : column.read(order);
  }

  private DateParser.Shorthand shorthand() {
    if (mostly(cell -> cell.matches("=?\\d\\d?(\\.0)?"))) {
      return DateParser.Shorthand.TWO_DIGIT_YEARS;
    }
    if (mostly(cell -> cell.matches("=?(19|20)\\d\\d(0[1-9]|1[0-2])(\\.0)?"))) {
      return DateParser.Shorthand.MONTHS;
    }
    Predicate<String> spansYears =
        cell ->
            cell.matches("(\\d\\d){1,2} ?[-/–] ?(\\d\\d){1,2}")
                && (DateParser.numbers(cell)[0] + 1 - DateParser.numbers(cell)[1]) % 100 == 0;
    return mostly(spansYears) && (cells.size() > 1 || !cells.get(0).contains("-"))
        ? DateParser.Shorthand.TREATY_YEARS
        : DateParser.Shorthand.USUAL;
  }

  private boolean mostly(Predicate<String> test) {
    return cells.stream().filter(test).count() > 0.7 * cells.size();
  }

  private Map<String, LocalDate> settled() {
    requireYears();
    Map<String, LocalDate> dayFirst = read("dmy");
    Map<String, LocalDate> monthFirst = read("mdy");
    Map<String, LocalDate> yearLast = monthFirst.size() > dayFirst.size() ? monthFirst : dayFirst;
    if (cells.stream().anyMatch(cell -> !cell.matches(".*\\d{4}.*") || cell.matches("=?\\d{6}"))) {
      Map<String, LocalDate> yearFirst = read("ymd");
      Optional<String> either = differing(yearFirst, yearLast, cell -> true);
      double lead =
          either.isEmpty() ? Double.NEGATIVE_INFINITY : evidence(yearFirst) - evidence(yearLast);
      // With slashes, points or a month's name, the year seldom comes first.
      boolean usuallyLast =
          either.filter(cell -> cell.matches("=?\\d{6}|\\d\\d-\\d\\d-\\d\\d")).isEmpty();
      if (lead > (usuallyLast ? 2 : 1) * DECISIVE) {
        cautions.add(reading(either.orElseThrow(), yearFirst, "first"));
        return yearFirst;
      }
      if (lead > (usuallyLast ? DECISIVE : -DECISIVE)) {
        throw ambiguous(either.orElseThrow(), "its year first or last; say ymd, dmy or mdy");
      }
      if (yearFirst.size() >= yearLast.size() && !usuallyLast) {
        cautions.add(reading(either.orElseThrow(), yearLast, "last"));
      }
    }
    // Nobody writes the month first with points.
    Optional<String> doubtful = differing(dayFirst, monthFirst, cell -> !cell.contains("."));
    if (dayFirst.size() == monthFirst.size() && doubtful.isPresent()) {
      throw ambiguous(doubtful.get(), "its day or its month first; say dmy or mdy");
    }
    return yearLast;
  }

  /** "21-Jan" may be a day without its year, and so may "Jan-21" among numbers from 1 to 31. */
  private void requireYears() {
    List<String> brief =
        cells.stream()
            .filter(
                cell ->
                    cell.matches("(\\p{L}+\\W+)?\\p{L}+\\W*\\d\\d?|\\d\\d?\\W*\\p{L}+")
                        && DateParser.hasMonthName(cell))
            .toList();
    int[] numbers =
        brief.stream().mapToInt(cell -> DateParser.numbers(cell)[0]).distinct().sorted().toArray();
    if (numbers.length == 0 || numbers[numbers.length - 1] > 31) {
      return;
    }
    if (numbers[numbers.length - 1] - numbers[0] > 24
        || Character.isDigit(brief.get(0).charAt(0))) {
      throw ambiguous(brief.get(0), "a day or a year beside its month; if it is the year, say ymd");
    }
  }

  /**
   * The log-likelihood of a reading, if dates are spread evenly over its years, and over the days
   * of a month unless they keep to one day or to its end.
   */
  private double evidence(Map<String, LocalDate> dates) {
    if (dates.isEmpty()) {
      return -IMPOSSIBLE * cells.size();
    }
    int[] years = dates.values().stream().mapToInt(LocalDate::getYear).sorted().toArray();
    int spare = years.length / 20;
    boolean oneDay =
        dates.values().stream().map(date -> Math.min(28, date.getDayOfMonth())).distinct().count()
            == 1;
    double choices = (years[years.length - 1 - spare] - years[spare] + 1) * (oneDay ? 1.5 : 31);
    return -dates.size() * Math.log(choices) - (cells.size() - dates.size()) * IMPOSSIBLE;
  }

  private Optional<String> differing(
      Map<String, LocalDate> one, Map<String, LocalDate> other, Predicate<String> counts) {
    return cells.stream()
        .filter(
            cell ->
                one.containsKey(cell)
                    && counts.test(cell)
                    && !one.get(cell).equals(other.get(cell)))
        .findFirst();
  }

  private Map<String, LocalDate> read(String order) {
    var reader = new DateParser(order, shorthand, serialZero);
    Map<String, LocalDate> dates = new HashMap<>();
    cells.forEach(cell -> reader.read(cell).ifPresent(date -> dates.put(cell, date)));
    return dates;
  }

  private static String reading(String cell, Map<String, LocalDate> dates, String place) {
    return "Dates are read with the year "
        + place
        + ", which keeps them closest together"
        + (dates.containsKey(cell) ? ": " + BadRows.quoted(cell) + " is " + dates.get(cell) : "")
        + ". Otherwise give "
        + ReadOptions.spelled("date-order")
        + ".";
  }

  private static IllegalArgumentException ambiguous(String cell, String choice) {
    return new IllegalArgumentException(
        "the date "
            + BadRows.quoted(cell)
            + " could have "
            + choice
            + " with "
            + ReadOptions.spelled("date-order"));
  }
}
