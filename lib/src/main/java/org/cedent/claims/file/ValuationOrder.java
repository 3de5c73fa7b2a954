package org.cedent.claims.file;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cedent.numerics.internal.Amount;

/**
 * What puts a claim's valuations in order: the column of dates or development periods that differs
 * most often within a claim, or else the order of the rows.
 */
record ValuationOrder(String description, IntToLongFunction time) {

  static ValuationOrder of(
      SelectedCells cells,
      Layout layout,
      ParsedRows parsed,
      RowSource source,
      ReadOptions options) {
    List<ValuationOrder> candidates = new ArrayList<>();
    // A heading such as "Valuation Date" wins a tie.
    layout.otherTimes.stream()
        .sorted(Comparator.comparing(column -> !Headings.namesDevelopment(layout.name(column))))
        .forEach(
            column ->
                candidates.add(
                    byColumn(
                        layout,
                        column,
                        cells.others.getOrDefault(column, List.of()),
                        source,
                        options)));
    if (layout.date() >= 0) {
      candidates.add(new ValuationOrder("by column " + layout.quoted(layout.date()), parsed::day));
    }
    ColumnValues claims = Objects.requireNonNull(cells.surveyed.get(layout.claim));
    var best = new ValuationOrder("in the order of the file", row -> 0);
    long claimCount = best.distinctTimes(claims, cells.lines.size());
    long most = claimCount;
    for (ValuationOrder candidate : candidates) {
      long distinct = candidate.distinctTimes(claims, cells.lines.size());
      if (distinct > most) {
        best = candidate;
        most = distinct;
      }
    }
    if (most == claimCount && most < claims.filled()) {
      layout.cautions.add(
          "No column of dates or development periods puts the valuations in order, so each claim's last row in the file is taken. If the newest come first, turn the rows round.");
    } else if (most < claims.filled()) {
      layout.cautions.add(
          "Some claims have several rows at one time, %s, and only the last of those is taken. If they are parts of the claim, choose some with %s."
              .formatted(best.description, ReadOptions.spelled("where")));
    }
    long cut =
        IntStream.range(0, cells.lines.size())
            .mapToLong(claims::key)
            .filter(cells.filter.otherClaims::contains)
            .distinct()
            .count();
    if (cut > 0) {
      layout.cautions.add(
          "Of %s claims some valuations are left out by %s, so the last of the rest may not be their latest."
              .formatted(Amount.count(cut), ReadOptions.spelled("where")));
    }
    return best;
  }

  private static ValuationOrder byColumn(
      Layout layout, int column, List<String> texts, RowSource source, ReadOptions options) {
    Set<String> distinct = new LinkedHashSet<>(texts);
    Map<String, Long> times = new HashMap<>();
    if (distinct.stream()
        .allMatch(cell -> SourceRow.isMissing(cell) || cell.matches("=?\\d{1,5}(\\.\\d+)?"))) {
      distinct.forEach(cell -> times.put(cell, Math.round(1e4 * AmountColumn.roughly(cell))));
    } else {
      Set<String> days =
          distinct.stream()
              .map(DateParser::withoutTime)
              .collect(Collectors.toCollection(LinkedHashSet::new));
      Map<String, LocalDate> dates =
          DateColumn.parse(days, options.dateOrder(), source.serialZero(), new ArrayList<>());
      distinct.forEach(
          cell ->
              Optional.ofNullable(dates.get(DateParser.withoutTime(cell)))
                  .ifPresent(date -> times.put(cell, date.toEpochDay())));
    }
    return new ValuationOrder(
        "by column " + layout.quoted(column),
        row -> times.getOrDefault(texts.get(row), Long.MIN_VALUE));
  }

  /** The number of different pairs of a claim and a time. */
  private long distinctTimes(ColumnValues claims, int rows) {
    var pairs = new LongOpenHashSet(rows);
    IntStream.range(0, rows)
        .forEach(row -> pairs.add(ColumnValues.pair(claims.key(row), time.applyAsLong(row))));
    return pairs.size();
  }
}
