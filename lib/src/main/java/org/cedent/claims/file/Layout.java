package org.cedent.claims.file;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where a file's headings are, and which columns to read. An absent column is -1. */
final class Layout {
  final HeadingRows headings;

  /** The row of headings, numbered 0 if the file has none. */
  final SourceRow heading;

  /** One column, one for each line of business, or several to add up. */
  final List<Integer> amounts;

  final boolean addsAmounts;

  /** One column; or those of the year, the month and perhaps the day; or none. */
  final List<Integer> dates;

  final int limit;
  final int threshold;
  final int claim;
  final int event;
  final int rate;
  final int year;

  /** The values that a row must have, by column. */
  final Map<Integer, List<String>> conditions = new LinkedHashMap<>();

  /** The columns that play no part in the reading. */
  final List<Integer> unused;

  /** Those of them that could put a claim's rows in order: dates and development periods. */
  final List<Integer> otherTimes;

  final List<String> notes = new ArrayList<>();
  final List<String> cautions = new ArrayList<>();
  final Optional<String> whyNoDates;

  private final Set<Integer> taken = new HashSet<>();

  Layout(List<SourceRow> head, ClaimsReader told) {
    headings = new HeadingRows(head, told.knownHeading());
    heading = headings.names;
    if (headings.body.isEmpty()) {
      throw new IllegalArgumentException("the file holds no claims");
    }
    limit = take(told.options.limitColumn(), "limit-column");
    threshold = take(told.thresholdColumn, "threshold-column");
    claim = take(told.claimColumn, "claim-column");
    event = take(told.eventColumn, "event-column");
    rate = take(told.rateColumn, "rate-column");
    year = take(told.yearColumn, "year-column");
    for (Map.Entry<String, String> condition : told.conditions) {
      int column = named(condition.getKey(), "where");
      conditions.computeIfAbsent(column, key -> new ArrayList<>()).add(condition.getValue());
    }
    List<Integer> given = given(told);
    var sample = new FirstRows(this, headings.body);
    var dateChooser = new DateChooser(this, sample, cautions);
    dates = dateChooser.withMonthAndDay(date(told, dateChooser), free());
    whyNoDates = dateChooser.whyNoDates();
    taken.addAll(dates);
    taken.addAll(conditions.keySet());
    amounts =
        given.isEmpty()
            ? new AmountChooser(this, sample, cautions).choose(free(), told.kind())
            : given;
    addsAmounts = amounts.size() > 1 && told.lines.isEmpty();
    taken.addAll(amounts);
    unused = free();
    otherTimes =
        unused.stream()
            .filter(
                column ->
                    sample.holdsDates(column, columns(any -> true))
                        || Headings.namesDevelopment(name(column)))
            .toList();
    headings.report(amounts, notes, cautions);
    if (!told.kind().isModelled() && event < 0) {
      unused.forEach(this::noticePolicyTerm);
    }
  }

  /** The first column of {@link #dates}. */
  int date() {
    return dates.isEmpty() ? -1 : dates.get(0);
  }

  private int date(ClaimsReader told, DateChooser chooser) {
    String name = told.options.dateColumn();
    if (told.kind().isModelled() || name.equals("none")) {
      return -1;
    }
    return name.isEmpty() ? chooser.date(free()) : named(name, "date-column");
  }

  private List<Integer> given(ClaimsReader told) {
    String single = told.options.column();
    if (told.lines.isEmpty() && told.added.isEmpty()) {
      return single.isEmpty() ? List.of() : List.of(take(single, "column"));
    }
    boolean byLine = !told.lines.isEmpty();
    String flag = byLine ? "columns" : "add-columns";
    List<Integer> given =
        (byLine ? told.lines : told.added).stream().map(name -> take(name, flag)).toList();
    boolean clashes = !single.isEmpty() || (byLine && (limit >= 0 || !told.added.isEmpty()));
    if (Set.copyOf(given).size() < given.size() || clashes) {
      throw new IllegalArgumentException(
          ReadOptions.spelled(flag)
              + " needs different columns, and goes with no single column"
              + (byLine ? " and no column of limits, nor with columns to add" : ""));
    }
    return given;
  }

  private void noticePolicyTerm(int column) {
    Headings.policyTerm(heading.cell(column))
        .filter(flag -> (flag.startsWith("limit") ? limit : threshold) < 0)
        .map(
            flag ->
                "The column %s is not used. If it holds each claim's own terms, give %s."
                    .formatted(quoted(column), ReadOptions.spelled(flag)))
        .ifPresent(cautions::add);
  }

  String name(int column) {
    return heading.cell(column).isEmpty()
        ? String.valueOf(column + 1)
        : heading.cell(column).replaceFirst("^=", "");
  }

  String quoted(int column) {
    return BadRows.quoted(name(column));
  }

  String names(List<Integer> columns) {
    return columns.stream().limit(30).map(this::quoted).collect(Collectors.joining(", "));
  }

  private int take(String name, String flag) {
    int column = name.isEmpty() ? -1 : named(name, flag);
    taken.add(column);
    return column;
  }

  /** By its whole heading, by its cell in one of two heading rows, or by its number. */
  private int named(String name, String flag) {
    List<Integer> found =
        Stream.concat(Stream.of(heading), headings.rows.stream())
            .map(
                row -> columns(column -> Headings.key(row.cell(column)).equals(Headings.key(name))))
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (found.size() > 1) {
      throw new IllegalArgumentException(
          "columns %s are all headed \"%s\"; give the number with %s"
              .formatted(
                  found.stream().map(column -> column + 1).toList(),
                  name,
                  ReadOptions.spelled(flag)));
    }
    if (!found.isEmpty()) {
      return found.get(0);
    }
    if (name.matches("[1-9]\\d{0,3}") && Integer.parseInt(name) <= heading.cells().size()) {
      return Integer.parseInt(name) - 1;
    }
    throw new IllegalArgumentException(
        "no column \"%s\" for %s; there are %s%s"
            .formatted(
                name,
                ReadOptions.spelled(flag),
                names(columns(column -> true)),
                ReadOptions.encodingHint(name)));
  }

  private List<Integer> free() {
    return columns(column -> !taken.contains(column));
  }

  private List<Integer> columns(IntPredicate test) {
    return IntStream.range(0, heading.width()).filter(test).boxed().toList();
  }
}
