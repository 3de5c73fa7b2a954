package org.cedent.claims.file;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Signs that a table is no list of claims: a catastrophe model's table, a triangle, or totals. */
final class TableSigns {
  /** With fewer periods, a pattern may be chance. */
  private static final int FEWEST_PERIODS = 5;

  private static final String NEEDS_CLAIMS =
      " Layers need single claims, which totals do not show.";

  private final Evidence file;
  private final Layout layout;

  TableSigns(Evidence file) {
    this.file = file;
    layout = file.layout();
  }

  /** Rows of numbers that each have one cell fewer than the one before. */
  static void refuseWideTriangle(List<SourceRow> head, ClaimsReader told) {
    ToLongFunction<SourceRow> numbers =
        row -> row.cells().stream().filter(AmountColumn::isNumber).count();
    int steps = 0;
    for (int k = 1; k < head.size() && !told.rows.equals("claims"); k++) {
      SourceRow row = head.get(k);
      SourceRow above = head.get(k - 1);
      boolean shorter =
          row.width() == above.width() - 1
              && numbers.applyAsLong(row) == numbers.applyAsLong(above) - 1;
      steps = shorter ? steps + 1 : 0;
      if (steps == FEWEST_PERIODS - 1) {
        throw new IllegalArgumentException(
            "the rows up to "
                + SourceRow.place(row.number())
                + " form a development triangle."
                + NEEDS_CLAIMS
                + " To take each row as it stands, give --rows claims (in a scenario, rows)");
      }
    }
  }

  void check() {
    if (file.told().kind().isModelled()) {
      file.columns().stream()
          .filter(
              column ->
                  Headings.namesSpread(layout.name(column))
                      && file.values(column).numbers().anyMatch(x -> x > 0))
          .findFirst()
          .ifPresent(this::nameSpread);
    } else if (!file.told().joinsRowsOfClaims() && !file.takesRowsAsClaims()) {
      file.columns().stream()
          .filter(column -> !isExceedanceCurve(column))
          .forEach(this::checkRates);
      file.columns().stream()
          .filter(this::isExceedanceCurve)
          .findFirst()
          .ifPresent(this::nameCurve);
      Stream.concat(layout.dates.stream().limit(1), file.columns().stream())
          .forEach(this::checkYears);
      if (layout.date() >= 0 && file.columns(KeyHeading.CLAIM).isEmpty()) {
        file.columns().forEach(this::checkTriangle);
        checkTotals();
      }
    }
  }

  private void nameSpread(int column) {
    file.caution(
        "Each event has just its stated loss. Its spread, in column %s, is not used, so high layers are understated. A table of sampled losses has it."
            .formatted(layout.quoted(column)));
  }

  private boolean isExceedanceCurve(int column) {
    return Headings.namesExceedance(layout.name(column))
        && layout.date() < 0
        && file.values(column).numbers().anyMatch(x -> x > 0);
  }

  private void nameCurve(int column) {
    file.caution(
        "Column %s suggests an exceedance curve, whose points are no claims. Give the model's events with %s, or its years with %s."
            .formatted(
                layout.quoted(column),
                ReadOptions.spelled("rate-column"),
                ReadOptions.spelled("year-column")));
  }

  /** Numbers between 0 and 1, in a table of events without dates. */
  private void checkRates(int column) {
    String name = layout.quoted(column);
    double[] values = file.values(column).numbers().toArray();
    boolean small =
        values.length > 0
            && Arrays.stream(values).filter(x -> x > 0 && x < 1).count() >= 0.8 * values.length;
    boolean named =
        file.key(column)
            .matches(
                "(annual|event|occurrence|mean)*(rate|freq|frequency|prob|probability|lambda)(ofoccurrence|peryear|pa)?");
    boolean events = file.hasEventColumn();
    String sentence =
        "Column %s looks like each event's rate a year, in an event-loss table. If so, give %s."
            .formatted(name, ReadOptions.spelled("rate-column"));
    if (small && named && events && layout.date() < 0) {
      file.ask(sentence);
    } else if (small && (layout.date() < 0 ? named || events : named && events)) {
      file.caution(sentence);
    }
  }

  /** Years that are counted from 1, and run through numbers that no calendar year has. */
  private void checkYears(int column) {
    boolean named =
        file.key(column)
            .matches(
                "(sim|simulated|simulation|model|event|stochastic)?(year|yr|jahr|period|trial|sim|simulation|iteration)(id|no|number)?");
    double[] years = file.values(column).numbers().filter(x -> !Double.isNaN(x)).toArray();
    if (!named || years.length == 0 || Arrays.stream(years).anyMatch(x -> x != Math.rint(x))) {
      return;
    }
    double first = StatUtils.min(years);
    boolean noCalendar =
        Arrays.stream(years)
                .filter(x -> (x >= 100 && x < 1800) || (first <= 30 && x > 35 && x < 50))
                .distinct()
                .count()
            > 1;
    String sentence =
        "Column %s looks like the simulated years of a year-loss table. If so, give %s, and their number with %s."
            .formatted(
                layout.quoted(column),
                ReadOptions.spelled("year-column"),
                ReadOptions.spelled("years"));
    boolean isDate = column == layout.date();
    if (noCalendar && (isDate || file.hasEventColumn())) {
      file.ask(sentence);
    } else if (noCalendar ? layout.date() < 0 : first <= 1 && file.hasEventColumn()) {
      file.caution(sentence);
    }
  }

  /** Each origin period has each development period equally often, as far as it has come. */
  private void checkTriangle(int column) {
    ColumnValues steps = file.values(column);
    Map<Long, Map<Long, Integer>> byOrigin = new TreeMap<>();
    for (int row : file.sampledRows()) {
      byOrigin
          .computeIfAbsent(file.parsed().day(row), day -> new HashMap<>())
          .merge(steps.key(row), 1, Integer::sum);
    }
    int[] lengths = byOrigin.values().stream().mapToInt(Map::size).toArray();
    IntSummaryStatistics counts =
        byOrigin.values().stream()
            .flatMap(one -> one.values().stream())
            .mapToInt(count -> count)
            .summaryStatistics();
    boolean even = counts.getMax() - counts.getMin() <= (counts.getMin() >= FEWEST_PERIODS ? 1 : 0);
    boolean dense =
        lengths.length >= 3
            && steps.distinct.size() >= 3
            && 2 * counts.getCount() >= (long) lengths.length * steps.distinct.size();
    boolean staircase =
        lengths.length >= FEWEST_PERIODS - 1
            && steps.distinct.size() == lengths[0]
            && IntStream.range(1, lengths.length).allMatch(k -> lengths[k] < lengths[k - 1]);
    if (even && dense && (staircase || Headings.namesDevelopment(layout.name(column)))) {
      file.ask(
          "Columns %s and %s form a development triangle, whose rows are totals of many claims.%s"
              .formatted(layout.quoted(layout.date()), layout.quoted(column), NEEDS_CLAIMS));
    }
  }

  /** Just one row for each of a run of years, quarters or months. */
  private void checkTotals() {
    List<LocalDate> dates =
        Arrays.stream(file.sampledRows())
            .mapToObj(file.parsed()::date)
            .flatMap(Optional::stream)
            .sorted()
            .toList();
    int[] months =
        dates.stream().mapToInt(date -> 12 * date.getYear() + date.getMonthValue()).toArray();
    boolean regular =
        dates.size() >= FEWEST_PERIODS
            && dates.stream().map(date -> Math.min(28, date.getDayOfMonth())).distinct().count()
                == 1
            && months[1] > months[0]
            && IntStream.range(1, months.length)
                .allMatch(k -> months[k] - months[k - 1] == months[1] - months[0]);
    if (!regular) {
      return;
    }
    int step = months[1] - months[0];
    String period = step == 12 ? "year" : step == 3 ? "quarter" : step == 1 ? "month" : "period";
    String start =
        "Column %s has one row for each %s".formatted(layout.quoted(layout.date()), period);
    Optional<Integer> counts =
        file.columns().stream()
            .filter(
                column ->
                    file.key(column)
                        .matches(
                            ".*(count|anzahl|nombre).*|(number|no|num|nb|n)(of)?(claims|losses|events)|claims"))
            .filter(column -> file.values(column).numbers().average().orElse(0) > 1)
            .findFirst();
    if (counts.isPresent()) {
      file.ask(
          "%s, and column %s counts claims, so the rows are totals by %s.%s"
              .formatted(start, layout.quoted(counts.get()), period, NEEDS_CLAIMS));
    } else if (step > 1) {
      file.caution(
          "%s, so the rows may be totals by %s.%s If each is one claim, give --rows claims (in a scenario, rows)."
              .formatted(start, period, NEEDS_CLAIMS));
    }
  }
}
