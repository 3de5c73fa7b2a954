package org.cedent.claims.file;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Chooses the dates and the amounts on the evidence of headings and first rows, names any rival, or
 * asks.
 */
final class ColumnChooser {
  private final Layout layout;
  private final List<SourceRow> body;
  private final List<String> cautions;
  private Optional<String> whyNoDates = Optional.empty();

  ColumnChooser(Layout layout, List<SourceRow> body, List<String> cautions) {
    this.layout = layout;
    this.body = body;
    this.cautions = cautions;
  }

  /** Among the columns that are still free; -1 if there is none, or no clear one. */
  int date(List<Integer> free) {
    List<Integer> found = free.stream().filter(column -> holdsDates(column, free)).toList();
    int best = found.stream().mapToInt(this::dateRank).min().orElse(0);
    List<Integer> first = found.stream().filter(column -> dateRank(column) == best).toList();
    if (found.isEmpty()) {
      return -1;
    }
    String option = ReadOptions.spelled("date-column");
    if (first.size() > 1) {
      return noDates(
          "Dates are not read: choose among " + layout.names(found) + " with " + option + ".");
    }
    Headings.DateKind kind = Headings.dateKind(layout.name(first.get(0)));
    if (kind == Headings.DateKind.UNRELATED) {
      return noDates(
          "Dates are not read, since %s would not be those of the losses. To take them, give %s."
              .formatted(layout.names(found), option));
    }
    if (found.size() > 1) {
      cautions.add(rivals("dates", first.get(0), found, option));
    } else if (kind == Headings.DateKind.NEARBY) {
      cautions.add(
          "The dates in "
              + layout.names(first)
              + " may not be those of the losses, and stand in for them.");
    } else if (kind == Headings.DateKind.PLAIN && !Headings.isBareDate(layout.name(first.get(0)))) {
      cautions.add(
          "The dates in "
              + layout.names(first)
              + " are taken for those of the losses. If they are not, give "
              + option
              + ".");
    }
    return first.get(0);
  }

  /** Among the columns that are still free. */
  int amount(List<Integer> free) {
    List<Integer> numeric =
        free.stream()
            .filter(
                column ->
                    mostly(
                        column,
                        cell -> AmountColumn.isNumber(cell) || cell.equals(SourceRow.UNSAVED)))
            .toList();
    List<Integer> named = numeric.stream().filter(this::namesClaims).toList();
    List<Integer> unreadable =
        free.stream()
            .filter(
                column ->
                    !numeric.contains(column) && namesClaims(column) && !holdsDates(column, free))
            .filter(column -> mostly(column, cell -> cell.matches("\\D{0,12}\\d.{0,24}")))
            .toList();
    if (named.isEmpty() && unreadable.size() == 1) {
      // Its cells are then refused one by one, which shows what is wrong with them.
      return unreadable.get(0);
    }
    List<Integer> first =
        named.isEmpty() && unreadable.isEmpty() ? unnamed(numeric) : fullest(named);
    if (first.size() == 1 && numeric.size() > 1 && boundsAnother(first.get(0), unnamed(numeric))) {
      first = numeric;
    }
    if (first.size() != 1) {
      throw question(numeric, free);
    }
    // Policy terms get a caution of their own.
    List<Integer> rivals =
        Stream.concat(numeric.stream(), unreadable.stream())
            .filter(
                column ->
                    named.contains(column) || Headings.policyTerm(layout.name(column)).isEmpty())
            .toList();
    if (rivals.size() > 1) {
      cautions.add(rivals("amounts", first.get(0), rivals, ReadOptions.spelled("column")));
    }
    return first.get(0);
  }

  private IllegalArgumentException question(List<Integer> numeric, List<Integer> free) {
    String choice =
        numeric.isEmpty()
            ? "no column looks like amounts; choose among " + layout.names(free)
            : "choose the amounts among " + layout.names(numeric);
    return new IllegalArgumentException(choice + " with " + ReadOptions.spelled("column"));
  }

  /**
   * A total, unless it is only of the payments; or else what is incurred, or is plainly an amount.
   */
  private List<Integer> fullest(List<Integer> named) {
    Predicate<Integer> isTotal = column -> Headings.isTotal(layout.name(column));
    List<Integer> incurred =
        named.stream()
            .filter(column -> Headings.key(layout.name(column)).contains("incurred"))
            .toList();
    List<Integer> totals =
        named.stream()
            .filter(isTotal)
            .filter(
                column -> incurred.isEmpty() || !Headings.key(layout.name(column)).contains("paid"))
            .toList();
    List<Integer> plain =
        named.stream().filter(column -> Headings.namesAmountPlainly(layout.name(column))).toList();
    return Stream.of(totals, incurred, plain)
        .filter(some -> !some.isEmpty())
        .findFirst()
        .orElse(named);
  }

  /** Round amounts that always exceed another column's are sums insured, whatever their heading. */
  private boolean boundsAnother(int column, List<Integer> others) {
    Predicate<Integer> round =
        own -> cells(own).allMatch(cell -> AmountColumn.roughly(cell) % 100 == 0);
    Predicate<Integer> below =
        other ->
            body.stream()
                .noneMatch(
                    line ->
                        AmountColumn.roughly(line.cell(other))
                            > AmountColumn.roughly(line.cell(column)));
    return body.size() >= 10
        && round.test(column)
        && others.stream().anyMatch(round.negate().and(below));
  }

  /** The column of months that goes with one of years, or -1. */
  int month(int date, List<Integer> free) {
    if (date < 0 || !mostly(date, cell -> cell.matches("=?\\d{4}"))) {
      return -1;
    }
    String wanted =
        Headings.key(layout.name(date)).replaceFirst("year|yr", "month").replace("jahr", "monat");
    return free.stream()
        .filter(column -> column != date && Headings.key(layout.name(column)).equals(wanted))
        .filter(
            column ->
                cells(column)
                    .allMatch(
                        cell ->
                            cell.matches("=?(0?[1-9]|1[0-2])") || DateParser.hasMonthName(cell)))
        .findFirst()
        .orElse(-1);
  }

  /**
   * Those that nothing speaks against. A lone column is also taken if its heading speaks both ways.
   */
  private List<Integer> unnamed(List<Integer> numeric) {
    if (numeric.size() == 1
        && Headings.namesAmount(layout.name(numeric.get(0)))
        && !isCounter(numeric.get(0))) {
      cautions.add(
          "The amounts are taken from "
              + layout.names(numeric)
              + ", the only column of numbers, though its heading suggests something else.");
      return numeric;
    }
    return numeric.stream()
        .filter(
            column ->
                !Headings.namesOtherNumber(layout.name(column))
                    && !isCounter(column)
                    && !holdsYears(column))
        .filter(column -> namesClaims(column) || !Headings.namesAmount(layout.name(column)))
        .toList();
  }

  private boolean namesClaims(int column) {
    String heading = layout.name(column);
    return Headings.namesAmount(heading)
        && !Headings.namesOtherNumber(heading)
        && !(Headings.key(heading).matches("claims?|schaden?|skade|sinistre|siniestro")
            && mayBeNumbering(column));
  }

  private String rivals(String what, int chosen, List<Integer> all, String option) {
    List<Integer> others = all.stream().filter(column -> column != chosen).toList();
    return "The "
        + what
        + " are taken from "
        + layout.names(List.of(chosen))
        + ", not from "
        + layout.names(others)
        + ". To take others, give "
        + option
        + ".";
  }

  private boolean holdsDates(int column, List<Integer> free) {
    String heading = layout.name(column);
    if (mostly(column, DateParser::looksLikeDate)) {
      return true;
    }
    if (Headings.namesDate(heading)) {
      return !namesClaims(column) && holdsShortDates(column, Headings.key(heading));
    }
    boolean lone =
        free.stream().noneMatch(other -> other != column && mostly(other, AmountColumn::isNumber));
    return holdsYears(column)
        && !lone
        && !Headings.namesAmount(heading)
        && !Headings.namesOtherNumber(heading);
  }

  /** A column that is called a date is one whatever its digits, so that bad ones are refused. */
  private boolean holdsShortDates(int column, String key) {
    if (key.matches(".*(date|datum|dato)")) {
      return mostly(
          column,
          cell -> cell.equals(SourceRow.UNSAVED) || cell.chars().anyMatch(Character::isDigit));
    }
    boolean mayBeShort = key.matches(".*(year|yr|jahr)|ay|uy");
    return mostly(column, cell -> DateParser.isCompact(cell) && (mayBeShort || cell.length() > 3));
  }

  /**
   * Lower is better. Whole dates beat years of the same kind, and a date that never changes comes
   * last.
   */
  private int dateRank(int column) {
    Headings.DateKind kind = Headings.dateKind(layout.name(column));
    boolean coarse = mostly(column, cell -> cell.matches("=?\\d{2,4}(\\.0)?"));
    boolean constant = body.size() > 3 && cells(column).distinct().count() == 1 && !coarse;
    int rank = kind == Headings.DateKind.LOSS && coarse ? 3 : kind.rank + (coarse ? 1 : 0);
    return constant && kind == Headings.DateKind.PLAIN ? 5 : rank;
  }

  /** Whole numbers in this century or the last half of the one before, some of them repeated. */
  private boolean holdsYears(int column) {
    List<String> cells = cells(column).toList();
    return cells.size() >= 5
        && Set.copyOf(cells).size() < cells.size()
        && cells.stream().allMatch(cell -> cell.matches("=?(19[5-9]|20[0-4])\\d"));
  }

  private boolean mayBeNumbering(int column) {
    double[] values = cells(column).mapToDouble(AmountColumn::roughly).toArray();
    return isCounter(column)
        || (values.length >= 5
            && Arrays.stream(values).allMatch(value -> value == Math.rint(value))
            && StatUtils.max(values) < 2 * StatUtils.min(values));
  }

  /** Different whole numbers that mostly step by one, or that are all of one great length. */
  private boolean isCounter(int column) {
    double[] values =
        cells(column)
            .mapToDouble(AmountColumn::roughly)
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    if (values.length < 5
        || Arrays.stream(values).anyMatch(value -> value != Math.rint(value))
        || Arrays.stream(values).distinct().count() < values.length) {
      return false;
    }
    long steps =
        IntStream.range(1, values.length).filter(k -> values[k] == values[k - 1] + 1).count();
    return steps >= 0.8 * (values.length - 1)
        || (values.length >= 10
            && values[0] >= 1e5
            && values[values.length - 1] < 1.05 * values[0]);
  }

  private Stream<String> cells(int column) {
    return body.stream().map(line -> line.cell(column)).filter(cell -> !SourceRow.isMissing(cell));
  }

  private boolean mostly(int column, Predicate<String> test) {
    return 2 * cells(column).filter(test).count() > cells(column).count();
  }

  /** The caution on columns of dates that {@link #date} found but did not take. */
  Optional<String> whyNoDates() {
    return whyNoDates;
  }

  private int noDates(String caution) {
    whyNoDates = Optional.of(caution);
    cautions.add(caution);
    return -1;
  }
}
