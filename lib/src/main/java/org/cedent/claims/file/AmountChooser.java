package org.cedent.claims.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Chooses the amounts on the evidence of headings and first rows, names any rival, or asks. */
final class AmountChooser {
  private final Layout layout;
  private final FirstRows sample;
  private final List<String> cautions;

  AmountChooser(Layout layout, FirstRows sample, List<String> cautions) {
    this.layout = layout;
    this.sample = sample;
    this.cautions = cautions;
  }

  /** Among the columns that are still free: one, or several to add up. */
  List<Integer> choose(List<Integer> free, RowKind kind) {
    List<Integer> numeric =
        free.stream()
            .filter(
                column ->
                    sample.mostly(
                        column,
                        cell -> AmountColumn.isNumber(cell) || cell.equals(SourceRow.UNSAVED)))
            .toList();
    List<Integer> eligible = kind == RowKind.PAYMENT ? singlePayments(numeric) : numeric;
    List<Integer> named = eligible.stream().filter(sample::namesClaims).toList();
    List<Integer> unreadable =
        free.stream()
            .filter(
                column ->
                    !numeric.contains(column)
                        && sample.namesClaims(column)
                        && !sample.holdsDates(column, free))
            .filter(column -> sample.mostly(column, cell -> cell.matches("\\D{0,12}\\d.{0,24}")))
            .toList();
    if (named.isEmpty() && unreadable.size() == 1) {
      // Its cells are then refused one by one, which shows what is wrong with them.
      return unreadable;
    }
    List<Integer> first =
        named.isEmpty() && unreadable.isEmpty() ? likeliest(unnamed(eligible)) : fullest(named);
    if (first.size() == 1
        && numeric.size() > 1
        && boundsAnother(first.get(0), rivalsInKind(first.get(0), unnamed(numeric)))) {
      first = numeric;
    }
    if (first.size() != 1) {
      throw question(narrowed(numeric, column -> !isClaimNumber(column)), free);
    }
    List<Integer> chosen = withOtherParts(first.get(0), free, kind);
    List<Integer> candidates = Stream.concat(numeric.stream(), unreadable.stream()).toList();
    nameRivals(chosen, kind == RowKind.PAYMENT ? withoutBalances(candidates, chosen) : candidates);
    return chosen;
  }

  private IllegalArgumentException question(List<Integer> numeric, List<Integer> free) {
    String option = ReadOptions.spelled("column");
    return new IllegalArgumentException(
        numeric.isEmpty()
            ? "no column looks like amounts; choose among %s with %s"
                .formatted(layout.names(free), option)
            : "choose the amounts among %s with %s, or sum some with %s"
                .formatted(layout.names(numeric), option, ReadOptions.spelled("add-columns")));
  }

  /**
   * Gross before net. Then a total, unless it is only of the payments; or else what is incurred.
   */
  private List<Integer> fullest(List<Integer> named) {
    List<Integer> gross = having(named, Headings::isGross);
    boolean hasRival =
        !gross.isEmpty()
            || !having(
                    named,
                    name ->
                        !Headings.isNet(name)
                            && !Headings.isPaid(name)
                            && Headings.namesAmountPlainly(name))
                .isEmpty();
    List<Integer> kept = hasRival ? having(named, name -> !Headings.isNet(name)) : named;
    List<Integer> incurred = having(kept, Headings::isIncurred);
    List<Integer> totals =
        having(
            kept, name -> Headings.isTotal(name) && (incurred.isEmpty() || !Headings.isPaid(name)));
    List<Integer> best =
        Stream.of(totals, incurred, having(kept, Headings::namesAmountPlainly))
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElse(kept);
    return narrowed(best, column -> Headings.isGross(layout.name(column)));
  }

  /** Payments are summed, so a column that is a sum already would count them again. */
  private List<Integer> singlePayments(List<Integer> numeric) {
    List<Integer> single = numeric.stream().filter(column -> !isBalance(column, numeric)).toList();
    return single.stream().anyMatch(column -> mayBePayments(column, numeric)) ? single : numeric;
  }

  private boolean mayBePayments(int column, List<Integer> numeric) {
    String name = layout.name(column);
    return sample.namesClaims(column)
        || (Headings.isPaid(name) && !Headings.namesOtherNumber(name))
        || numeric.stream().anyMatch(total -> sample.accumulates(total, column));
  }

  /** A running total or a reserve, by its heading or by its numbers. */
  private boolean isBalance(int column, List<Integer> numeric) {
    String name = layout.name(column);
    return Headings.isOutstanding(name)
        || Headings.isCumulative(name)
        || numeric.stream().anyMatch(steps -> sample.accumulates(column, steps));
  }

  /** Where no heading names an amount: money before bare numbers, and then what is paid. */
  private List<Integer> likeliest(List<Integer> columns) {
    return narrowed(inMoney(columns), column -> Headings.isPaid(layout.name(column)));
  }

  /** Amounts such as 24.5K or $300 are money, and bare numbers beside them may be anything. */
  private List<Integer> inMoney(List<Integer> columns) {
    return narrowed(columns, this::isMoney);
  }

  /** The columns that the chosen one could be the sum insured of. */
  private List<Integer> rivalsInKind(int chosen, List<Integer> columns) {
    String name = layout.name(chosen);
    if (Headings.isIncurred(name) || Headings.isGross(name)) {
      return List.of();
    }
    return (isMoney(chosen) ? inMoney(columns) : columns)
        .stream().filter(column -> !isSmall(column, chosen)).toList();
  }

  private boolean isMoney(int column) {
    return sample.mostly(column, cell -> cell.matches(".*(\\p{Sc}|\\d\\h?[kKmMbB]).*"));
  }

  /**
   * What is paid is completed by what is outstanding. Under one upper heading, so is an indemnity
   * by its expenses. A reserve beside a single payment is not added, since it may be a balance.
   */
  private List<Integer> withOtherParts(int chosen, List<Integer> free, RowKind kind) {
    String name = layout.name(chosen);
    String group = layout.headings.group(chosen);
    List<Integer> others =
        free.stream()
            .filter(
                column -> column != chosen && sample.cells(column).allMatch(AmountColumn::isNumber))
            .filter(column -> sample.cells(column).findAny().isPresent())
            .toList();
    List<Integer> parts = new ArrayList<>(List.of(chosen));
    if (!group.isEmpty() && !Headings.isTotal(name)) {
      having(others, Headings::isExpense).stream()
          .filter(column -> layout.headings.group(column).equals(group))
          .forEach(parts::add);
    }
    for (int paid :
        kind == RowKind.PAYMENT ? List.<Integer>of() : having(parts, Headings::isPaid)) {
      String own = layout.name(paid);
      List<Integer> reserves = having(others, other -> Headings.isReserveFor(other, own));
      List<Integer> matching =
          narrowed(
              reserves, column -> Headings.isTotal(layout.name(column)) == Headings.isTotal(own));
      if (matching.size() == 1) {
        parts.add(matching.get(0));
      }
    }
    return parts;
  }

  /**
   * A running total or a reserve cannot be summed over a claim's payments, so it is not offered.
   */
  private List<Integer> withoutBalances(List<Integer> columns, List<Integer> chosen) {
    List<Integer> balances =
        columns.stream()
            .filter(column -> !chosen.contains(column) && isBalance(column, columns))
            .toList();
    if (!balances.isEmpty()) {
      cautions.add(
          "Only %s is summed, and not %s, so claims that are still open may be understated. If a column holds each claim's incurred amount to date, take it with %s and read the rows as valuations."
              .formatted(
                  layout.names(chosen), layout.names(balances), ReadOptions.spelled("column")));
    }
    return columns.stream().filter(column -> !balances.contains(column)).toList();
  }

  /** Identifiers, years, and what is plainly only a part of the chosen amounts, are no rivals. */
  private void nameRivals(List<Integer> chosen, List<Integer> numeric) {
    String name = layout.name(chosen.get(0));
    boolean whole = isWholeClaim(chosen);

    List<Integer> rivals = new ArrayList<>();
    for (int column : numeric) {
      String other = layout.name(column);
      boolean plainlyNot =
          isPart(other)
              ? whole
              : isOtherNumber(column, chosen.get(0))
                  || (Headings.isNet(other) && Headings.isGross(name));
      if (!chosen.contains(column)
          && !plainlyNot
          && (sample.namesClaims(column) || Headings.policyTerm(other).isEmpty())) {
        rivals.add(column);
      }
    }
    if (!rivals.isEmpty()) {
      boolean paidOnly =
          Headings.isPaid(name) && !having(rivals, Headings::isOutstanding).isEmpty();
      cautions.add(
          "The amounts are taken from %s, not from %s%s. To take others, give %s; to sum some, %s."
              .formatted(
                  layout.names(chosen),
                  layout.names(rivals),
                  paidOnly ? ", so claims that are still open may be understated" : "",
                  ReadOptions.spelled("column"),
                  ReadOptions.spelled("add-columns")));
    }
  }

  private boolean isWholeClaim(List<Integer> chosen) {
    String name = layout.name(chosen.get(0));
    if (Headings.isPaid(name)) {
      boolean hasReserve = !having(chosen, Headings::isOutstanding).isEmpty();
      return hasReserve && Headings.subject(name).isEmpty();
    }
    return Headings.isIncurred(name) || Headings.isTotal(name);
  }

  private static boolean isPart(String heading) {
    return Headings.isPaid(heading)
        || Headings.isOutstanding(heading)
        || Headings.isExpense(heading)
        || Headings.isRecovery(heading);
  }

  private boolean isOtherNumber(int column, int chosen) {
    String name = layout.name(column);
    if (Headings.namesSpread(name) || isClaimNumber(column)) {
      return true;
    }
    boolean other =
        Headings.namesOtherNumber(name)
            || sample.isCounter(column)
            || sample.holdsYears(column)
            || isSmall(column, chosen);
    return other && sample.namesClaims(chosen) && !Headings.namesAmount(name);
  }

  private boolean isClaimNumber(int column) {
    String name = layout.name(column);
    return KeyHeading.of(name) == KeyHeading.CLAIM
        && (Headings.namesOtherNumber(name)
            || sample.isCounter(column)
            || !sample.mostly(column, AmountColumn::isNumber));
  }

  /** Codes, ages and shares: numbers that stay far below the largest amount. */
  private boolean isSmall(int column, int amounts) {
    ToDoubleFunction<Integer> largest =
        own -> sample.cells(own).mapToDouble(AmountColumn::roughly).max().orElse(0);
    boolean codes = sample.cells(column).allMatch(cell -> cell.matches("=?\\d\\d?"));
    return codes || 1000 * largest.applyAsDouble(column) < largest.applyAsDouble(amounts);
  }

  private List<Integer> having(List<Integer> columns, Predicate<String> heading) {
    return columns.stream().filter(column -> heading.test(layout.name(column))).toList();
  }

  /** Those that pass a test, or all if none does. */
  private static List<Integer> narrowed(List<Integer> columns, Predicate<Integer> test) {
    List<Integer> passing = columns.stream().filter(test).toList();
    return passing.isEmpty() ? columns : passing;
  }

  /** Round amounts that always exceed another column's are sums insured, whatever their heading. */
  private boolean boundsAnother(int column, List<Integer> others) {
    Predicate<Integer> round =
        own -> sample.cells(own).allMatch(cell -> AmountColumn.roughly(cell) % 100 == 0);
    Predicate<Integer> below =
        other ->
            sample.rows.stream()
                .noneMatch(
                    line ->
                        AmountColumn.roughly(line.cell(other))
                            > AmountColumn.roughly(line.cell(column)));
    return sample.rows.size() >= 10
        && round.test(column)
        && others.stream().anyMatch(round.negate().and(below));
  }

  /**
   * Those that nothing speaks against. A lone column is also taken if its heading speaks both ways.
   */
  private List<Integer> unnamed(List<Integer> numeric) {
    if (numeric.size() == 1
        && Headings.namesAmount(layout.name(numeric.get(0)))
        && !sample.isCounter(numeric.get(0))) {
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
                    && !sample.isCounter(column)
                    && !sample.holdsYears(column))
        .filter(column -> sample.namesClaims(column) || !Headings.namesAmount(layout.name(column)))
        .toList();
  }
}
