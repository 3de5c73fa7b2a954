package org.cedent.claims.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a file's headings are, and which columns to read. An absent column is -1. */
final class Layout {

  /** The row of headings, numbered 0 if the file has none. */
  final SourceRow heading;

  /** One column, or one for each line of business. */
  final List<Integer> amounts;

  final int date;

  /** Of the months, if the dates are years alone. */
  final int month;

  final int limit;
  final int threshold;
  final List<String> notes = new ArrayList<>();
  final List<String> cautions = new ArrayList<>();
  final Optional<String> whyNoDates;

  Layout(List<SourceRow> head, ReadOptions options, List<String> lines, String thresholdColumn) {
    int row = headingRow(head, lines.isEmpty() ? options.column() : lines.get(0));
    List<SourceRow> body = head.subList(row + 1, head.size());
    if (body.isEmpty()) {
      throw new IllegalArgumentException("the file holds no claims");
    }
    heading =
        row >= 0
            ? head.get(row)
            : SourceRow.of(
                0, IntStream.rangeClosed(1, head.get(0).width()).mapToObj(String::valueOf));
    if (row > 0) {
      notes.add("Text above the headings on line " + heading.number() + " is skipped.");
    }
    limit = options.limitColumn().isEmpty() ? -1 : named(options.limitColumn(), "limit-column");
    threshold = thresholdColumn.isEmpty() ? -1 : named(thresholdColumn, "threshold-column");
    List<Integer> given = given(options, lines);
    var chooser = new ColumnChooser(this, body, cautions);
    IntPredicate free = column -> column != limit && column != threshold && !given.contains(column);
    if (options.dateColumn().isEmpty()) {
      date = chooser.date(columns(free));
    } else {
      date = options.dateColumn().equals("none") ? -1 : named(options.dateColumn(), "date-column");
    }
    whyNoDates = chooser.whyNoDates();
    month = chooser.month(date, columns(free));
    amounts =
        given.isEmpty()
            ? List.of(
                chooser.amount(columns(free.and(column -> column != date && column != month))))
            : given;
    columns(free.and(column -> !amounts.contains(column))).forEach(this::noticePolicyTerm);
  }

  private List<Integer> given(ReadOptions options, List<String> lines) {
    if (lines.isEmpty()) {
      return options.column().isEmpty() ? List.of() : List.of(named(options.column(), "column"));
    }
    List<Integer> given = lines.stream().map(line -> named(line, "columns")).toList();
    if (Set.copyOf(given).size() < given.size() || !options.column().isEmpty() || limit >= 0) {
      throw new IllegalArgumentException(
          ReadOptions.spelled("columns")
              + " needs different columns, and goes with no single column and no column of limits");
    }
    return given;
  }

  private void noticePolicyTerm(int column) {
    Headings.policyTerm(heading.cell(column))
        .filter(flag -> (flag.startsWith("limit") ? limit : threshold) < 0)
        .ifPresent(
            flag ->
                cautions.add(
                    "The column "
                        + names(List.of(column))
                        + " is not used. If it holds each claim's own terms, give "
                        + ReadOptions.spelled(flag)
                        + "."));
  }

  /**
   * The last row that names the column. Failing that, the widest row of text before the data begin,
   * or -1.
   */
  static int headingRow(List<SourceRow> head, String column) {
    int[] widths =
        head.stream().filter(line -> !line.isText()).mapToInt(SourceRow::filled).sorted().toArray();
    int usual = widths.length == 0 ? 1 : widths[widths.length / 2];
    int best = -1;
    boolean named = false;
    for (int row = 0; row < head.size(); row++) {
      SourceRow line = head.get(row);
      if (names(line, column)) {
        best = row;
        named = true;
      } else if (line.isText()) {
        best =
            !named && (best < 0 || usual == 1 || line.filled() >= head.get(best).filled())
                ? row
                : best;
      } else if (named || line.filled() >= usual) {
        break;
      }
    }
    return best;
  }

  private static boolean names(SourceRow line, String column) {
    return !Headings.key(column).isEmpty()
        && !column.matches("\\d{1,3}")
        && line.cells().stream().anyMatch(cell -> Headings.key(cell).equals(Headings.key(column)));
  }

  String name(int column) {
    return heading.cell(column).isEmpty()
        ? String.valueOf(column + 1)
        : heading.cell(column).replaceFirst("^=", "");
  }

  private int named(String name, String flag) {
    List<Integer> found =
        columns(column -> Headings.key(heading.cell(column)).equals(Headings.key(name)));
    if (found.size() > 1) {
      throw new IllegalArgumentException(
          "columns "
              + found.stream().map(column -> column + 1).toList()
              + " are all headed \""
              + name
              + "\"; give the number with "
              + ReadOptions.spelled(flag));
    }
    if (found.isEmpty()
        && name.matches("[1-9]\\d{0,3}")
        && Integer.parseInt(name) <= heading.cells().size()) {
      return Integer.parseInt(name) - 1;
    }
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "no column \""
              + name
              + "\" for "
              + ReadOptions.spelled(flag)
              + "; there are "
              + names(columns(column -> true))
              + (name.chars().anyMatch(c -> c > 127)
                  ? ". If these are garbled, give " + ReadOptions.spelled("encoding")
                  : ""));
    }
    return found.get(0);
  }

  private List<Integer> columns(IntPredicate test) {
    return IntStream.range(0, heading.width()).filter(test).boxed().toList();
  }

  String names(List<Integer> columns) {
    return columns.stream()
        .limit(30)
        .map(column -> BadRows.quoted(name(column)))
        .collect(Collectors.joining(", "));
  }
}
