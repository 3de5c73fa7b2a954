package org.cedent.claims.file;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * Chooses the dates of the losses on the evidence of headings and first rows, and names any rival.
 */
final class DateChooser {
  private final Layout layout;
  private final FirstRows sample;
  private final List<String> cautions;
  private Optional<String> whyNoDates = Optional.empty();

  DateChooser(Layout layout, FirstRows sample, List<String> cautions) {
    this.layout = layout;
    this.sample = sample;
    this.cautions = cautions;
  }

  /** Among the columns that are still free; -1 if there is none, or no clear one. */
  int date(List<Integer> free) {
    List<Integer> found = free.stream().filter(column -> sample.holdsDates(column, free)).toList();
    ToIntFunction<Integer> rank = column -> dateRank(column, free);
    int best = found.stream().mapToInt(rank).min().orElse(0);
    List<Integer> first = found.stream().filter(column -> rank.applyAsInt(column) == best).toList();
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
    // The date of a report or a payment is no rival to that of the loss.
    List<Integer> rivals =
        found.stream()
            .filter(column -> !first.contains(column))
            .filter(
                column ->
                    kind != Headings.DateKind.LOSS
                        || Headings.dateKind(layout.name(column)) == Headings.DateKind.PLAIN)
            .toList();
    if (!rivals.isEmpty()) {
      cautions.add(
          "The dates are taken from %s, not from %s. To take others, give %s."
              .formatted(layout.names(first), layout.names(rivals), option));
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

  /** The caution on columns of dates that {@link #date} found but did not take. */
  Optional<String> whyNoDates() {
    return whyNoDates;
  }

  /** A column of years, with the columns of months and of days that go with it. */
  List<Integer> withMonthAndDay(int date, List<Integer> free) {
    if (date < 0 || !sample.mostly(date, cell -> cell.matches("=?\\d{4}(\\.0)?"))) {
      return date < 0 ? List.of() : List.of(date);
    }
    Optional<Integer> month =
        sibling(
            date,
            free,
            "month|mon|mo|mm|monat|mois",
            cell -> cell.matches("=?(0?[1-9]|1[0-2])(\\.0)?") || DateParser.hasMonthName(cell));
    Optional<Integer> day =
        sibling(
            date, free, "day|dy|dd|tag|jour", cell -> cell.matches("=?([0-2]?\\d|3[01])(\\.0)?"));
    return Stream.of(Optional.of(date), month, month.flatMap(found -> day))
        .flatMap(Optional::stream)
        .toList();
  }

  /** "Start Month" goes with "Start Year". */
  private Optional<Integer> sibling(
      int years, List<Integer> free, String words, Predicate<String> valid) {
    String wanted =
        Headings.key(layout.name(years)).replaceFirst("year|yr|yyyy|jahr|annee", "(" + words + ")");
    return free.stream()
        .filter(column -> column != years && Headings.key(layout.name(column)).matches(wanted))
        .filter(column -> sample.cells(column).allMatch(valid))
        .findFirst();
  }

  /**
   * Lower is better. Whole dates beat years of the same kind, and a date that never changes comes
   * last.
   */
  private int dateRank(int column, List<Integer> free) {
    Headings.DateKind kind = Headings.dateKind(layout.name(column));
    boolean coarse =
        sample.mostly(column, cell -> cell.matches("=?\\d{2,4}(\\.0)?"))
            && withMonthAndDay(column, free).size() < 3;
    boolean constant =
        sample.rows.size() > 3 && sample.cells(column).distinct().count() == 1 && !coarse;
    int rank = kind == Headings.DateKind.LOSS && coarse ? 3 : kind.rank + (coarse ? 1 : 0);
    return constant && kind == Headings.DateKind.PLAIN ? 5 : rank;
  }

  private int noDates(String caution) {
    whyNoDates = Optional.of(caution);
    cautions.add(caution);
    return -1;
  }
}
