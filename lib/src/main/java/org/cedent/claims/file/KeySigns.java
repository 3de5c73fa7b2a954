package org.cedent.claims.file;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.cedent.numerics.internal.Amount;

/**
 * Signs in the values that rows share: of one claim, one event, a currency or a line of business.
 */
final class KeySigns {
  static final String PAYMENTS =
      "--claim-column and --rows payments (in a scenario, claim_column and rows)";

  /** So large a share of the rows repeating a value is a pattern, and no accident. */
  private static final double OFTEN = 0.1;

  private static final double NEARLY_ALL = 0.9;

  /** The days within which an event's claims come. */
  private static final int NEAR = 14;

  /** Groups whose typical amounts differ by this factor, and by five errors, are unlike. */
  private static final double UNLIKE = 5;

  private static final int MOST_GROUPS = 20;

  /**
   * The rows that repeat an earlier row's value.
   *
   * @param sameDay those of them with that row's date
   * @param near those with a date close to it
   * @param otherTime those that differ from it in another date, or a development period
   */
  private record Repeats(int filled, int count, int sameDay, int near, int otherTime) {
    boolean areOften() {
      return count >= Math.max(3, OFTEN * filled);
    }

    boolean mostly(int some) {
      return some >= NEARLY_ALL * count;
    }
  }

  private final Evidence file;
  private final Layout layout;
  private final double[] amounts;

  KeySigns(Evidence file) {
    this.file = file;
    layout = file.layout();
    amounts = file.parsed().sums();
  }

  void check() {
    file.columns().forEach(this::checkCurrency);
    if (file.hasEventColumn()) {
      file.columns(KeyHeading.SAMPLE).forEach(this::checkSamples);
    }
    if (file.told().kind().isModelled()) {
      file.columns(KeyHeading.EVENT).stream()
          .filter(any -> layout.event < 0)
          .forEach(this::checkModelledEvents);
      return;
    }
    boolean claimsRepeat =
        !file.told().joinsRowsOfClaims()
            && !file.takesRowsAsClaims()
            && file.columns(KeyHeading.CLAIM).stream().anyMatch(this::checkClaims);
    if (!claimsRepeat && layout.event < 0) {
      findEvents();
    }
    if (file.told().kind() == RowKind.PAYMENT) {
      file.columns().forEach(this::checkKindsOfPayment);
    }
    file.columns().stream().filter(this::holdsLines).findFirst().ifPresent(this::nameLines);
  }

  private void checkCurrency(int column) {
    Set<String> values = file.distinct(column);
    boolean named = KeyHeading.of(layout.name(column)) == KeyHeading.CURRENCY;
    boolean codes =
        values.stream()
            .allMatch(
                value ->
                    AmountColumn.isCurrency(value)
                        && value.equals(value.toUpperCase(Locale.ROOT))
                        && value.length() != 2);
    boolean several =
        values.stream().map(value -> value.toUpperCase(Locale.ROOT)).distinct().count() > 1;
    if (!several || !(codes || (named && values.stream().noneMatch(AmountColumn::isNumber)))) {
      return;
    }
    String sentence =
        "Column %s has the currencies %s, which cannot be added up. Unless the amounts are converted, take one with %s."
            .formatted(layout.quoted(column), BadRows.quoted(values), ReadOptions.spelled("where"));
    String heading = layout.name(layout.amounts.get(0));
    boolean converted =
        Stream.of(heading.split("[^\\p{L}\\p{Sc}]+", -1))
            .anyMatch(
                word ->
                    (word.matches("[A-Z]{3}") && AmountColumn.isCurrency(word))
                        || values.contains(word.toUpperCase(Locale.ROOT))
                        || word.matches("(?i)\\p{Sc}|converted|reporting|base|group"));
    if (converted || file.takesRowsAsClaims()) {
      file.caution(sentence);
    } else {
      file.ask(sentence);
    }
  }

  private void checkSamples(int column) {
    if (file.distinct(column).size() > 1) {
      file.ask(
          "Column %s looks like several results for each event (%s), which would all count as losses. Take one with %s."
              .formatted(
                  layout.quoted(column),
                  BadRows.quoted(file.distinct(column)),
                  ReadOptions.spelled("where")));
    }
  }

  /** An event has one row, or one in each year in which it comes. */
  private void checkModelledEvents(int column) {
    double[] years = file.parsed().years;
    ColumnValues events = file.values(column);
    Repeats repeats =
        repeats(
            row ->
                years.length > 0
                    ? ColumnValues.pair(events.key(row), (long) years[row])
                    : events.key(row));
    String sentence =
        "In column %s, %s rows repeat an event. If they are its parts, give %s; if they are alternatives, take one with %s."
            .formatted(
                layout.quoted(column),
                Amount.count(repeats.count),
                ReadOptions.spelled("event-column"),
                ReadOptions.spelled("where"));
    if (repeats.areOften()) {
      file.ask(sentence);
    } else if (repeats.count > 0 && years.length == 0) {
      file.caution(sentence);
    }
  }

  /** Returns whether claim numbers repeat. */
  private boolean checkClaims(int column) {
    if (!file.values(column).hasRepeats()) {
      return false;
    }
    Repeats repeats =
        repeats(file.values(column)::key); // A few values in many rows are a count or a code.
    if (repeats.count == 0 || 200L * (repeats.filled - repeats.count) < repeats.filled) {
      return false;
    }
    String sentence =
        "In column %s, %s of %s rows repeat a claim number. %s"
            .formatted(
                layout.quoted(column),
                Amount.count(repeats.count),
                Amount.count(repeats.filled),
                claimOptions());
    boolean recoveries = Arrays.stream(file.rows()).anyMatch(row -> amounts[row] < 0);
    boolean history =
        repeats.areOften()
            && repeats.mostly(repeats.sameDay)
            && (repeats.otherTime > 0 || 2 * repeats.count > repeats.filled);
    if (history || (recoveries && !file.told().options.skipBadRows())) {
      file.ask(sentence);
    } else {
      file.caution(sentence);
    }
    return true;
  }

  /** Whatever its heading, a value that recurs only within a few days marks a claim or an event. */
  private void findEvents() {
    boolean datesTell = datesTell();
    for (int column : file.columns()) {
      boolean named = KeyHeading.of(layout.name(column)) == KeyHeading.EVENT;
      if (!named && !(datesTell && mayIdentify(column))) {
        continue;
      }
      long none = ColumnValues.hash("0");
      Repeats repeats =
          repeats(
              row ->
                  file.values(column).key(row) == none
                      ? ColumnValues.NONE
                      : file.values(column).key(row));
      String start =
          "In column %s, %s rows repeat the value of another"
              .formatted(layout.quoted(column), Amount.count(repeats.count));
      String events =
          "If they are parts of one event, give %s, or layers per event will see each alone."
              .formatted(ReadOptions.spelled("event-column"));
      if (named && repeats.count > 0 && 2 * repeats.near >= repeats.count) {
        file.caution(start + ". " + events);
        return;
      }
      if (!named && repeats.areOften() && repeats.mostly(repeats.near)) {
        boolean ofClaims = repeats.mostly(repeats.sameDay) && !file.told().joinsRowsOfClaims();
        file.caution(
            start + " from the same days. " + events + (ofClaims ? " " + claimOptions() : ""));
        return;
      }
    }
  }

  /** Whether the dates are to the day, and two rows are seldom near each other by chance. */
  private boolean datesTell() {
    int[] sampled = file.sampledRows();
    IntUnaryOperator partner = k -> sampled[(int) ((7919L * k + 13) % sampled.length)];
    long near =
        IntStream.range(0, sampled.length)
            .filter(k -> file.parsed().daysBetween(sampled[k], partner.applyAsInt(k)) <= NEAR)
            .count();
    return 4 * near < sampled.length
        && Arrays.stream(sampled)
            .mapToObj(file.parsed()::date)
            .flatMap(Optional::stream)
            .anyMatch(date -> date.getDayOfMonth() > 1);
  }

  private boolean mayIdentify(int column) {
    String name = layout.name(column);
    return !file.takesRowsAsClaims()
        && !layout.otherTimes.contains(column)
        && !Headings.namesDate(name)
        && !file.key(column).matches(".*(week|day|time).*")
        && (!Headings.namesAmount(name) || Headings.namesOtherNumber(name))
        && file.distinct(column).size() >= 3;
  }

  /** A sum takes each sign as it stands. */
  private void checkKindsOfPayment(int column) {
    List<String> cells = file.values(column).sample;
    Set<String> doubtful = new LinkedHashSet<>();
    int rows = file.distinct(column).size() <= MOST_GROUPS ? cells.size() : 0;
    for (int row = 0; row < rows; row++) {
      String kind = cells.get(row).toLowerCase(Locale.ROOT);
      if (kind.contains("reserve")
          || (amounts[row] > 0 && kind.matches(".*(recover|salvage|subrog|refund).*"))) {
        doubtful.add(cells.get(row));
      }
    }
    if (!doubtful.isEmpty()) {
      file.caution(
          "Rows with %s in column %s are added like any payment. A recovery needs a minus sign, and a reserve must be a change; or choose the rows with %s."
              .formatted(
                  BadRows.quoted(doubtful), layout.quoted(column), ReadOptions.spelled("where")));
    }
  }

  /** By its heading, or because its few values part the claims into groups of very unlike size. */
  private boolean holdsLines(int column) {
    ColumnValues values = file.values(column);
    if (file.distinct(column).size() < 2
        || values.distinct.size() > MOST_GROUPS
        || (layout.amounts.size() > 1 && !layout.addsAmounts)) {
      return false;
    }
    KeyHeading heading = KeyHeading.of(layout.name(column));
    if (heading != KeyHeading.OTHER || values.distinct.stream().anyMatch(AmountColumn::isNumber)) {
      return heading == KeyHeading.LINE && 2 * values.distinct.size() < values.sample.size();
    }
    return !file.key(column).matches(".*(status|size|band|large|sever|open|flag).*")
        && hasUnlikeGroups(values);
  }

  private boolean hasUnlikeGroups(ColumnValues values) {
    Map<Long, SummaryStatistics> groups = new HashMap<>();
    for (int row : file.told().joinsRowsOfClaims() ? new int[0] : file.sampledRows()) {
      if (amounts[row] > 0 && values.key(row) != ColumnValues.NONE) {
        groups
            .computeIfAbsent(values.key(row), key -> new SummaryStatistics())
            .addValue(Math.log(amounts[row]));
      }
    }
    List<SummaryStatistics> large =
        groups.values().stream()
            .filter(group -> group.getN() >= 10)
            .sorted(Comparator.comparingDouble(SummaryStatistics::getMean))
            .toList();
    if (large.size() < 2) {
      return false;
    }
    SummaryStatistics low = large.get(0);
    SummaryStatistics high = large.get(large.size() - 1);
    double error =
        Math.sqrt(
            low.getVariance() / (double) low.getN() + high.getVariance() / (double) high.getN());
    return high.getMean() - low.getMean() > Math.max(Math.log(UNLIKE), 5 * error);
  }

  private void nameLines(int column) {
    file.caution(
        "The claims of %s in column %s are pooled into one law. To model each as a line of its own, choose its rows with %s."
            .formatted(
                BadRows.quoted(file.distinct(column)),
                layout.quoted(column),
                ReadOptions.spelled("where")));
  }

  private static String claimOptions() {
    return "If they are of one claim, name that column with %s, and give --rows payments to sum them or --rows valuations to take the last (in a scenario, rows)."
        .formatted(ReadOptions.spelled("claim-column"));
  }

  private Repeats repeats(IntToLongFunction keys) {
    var firsts = new Long2IntOpenHashMap();
    firsts.defaultReturnValue(-1);
    int count = 0;
    int sameDay = 0;
    int near = 0;
    int otherTime = 0;
    for (int row : file.rows()) {
      long key = keys.applyAsLong(row);
      int first = key == ColumnValues.NONE ? -1 : firsts.putIfAbsent(key, row);
      if (first >= 0) {
        long days = file.parsed().daysBetween(first, row);
        count++;
        sameDay += days == 0 ? 1 : 0;
        near += days <= NEAR ? 1 : 0;
        otherTime += row < ColumnValues.SAMPLE && differInTime(first, row) ? 1 : 0;
      }
    }
    return new Repeats(firsts.size() + count, count, sameDay, near, otherTime);
  }

  private boolean differInTime(int row, int other) {
    return layout.otherTimes.stream()
        .filter(file.cells().surveyed::containsKey)
        .anyMatch(column -> file.values(column).key(row) != file.values(column).key(other));
  }
}
