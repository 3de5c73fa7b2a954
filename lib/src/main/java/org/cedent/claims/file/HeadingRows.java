package org.cedent.claims.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A file's headings: one row, or two that belong together, and any row of units below them. */
final class HeadingRows {
  private static final String SCALE =
      "['’]?000['’]?s?|thousands?|millions?|billions?|k|m|mn|mio\\.?|bn|tsd\\.?|teur";

  private static final Pattern SCALED =
      Pattern.compile("(?iu)(?<![\\p{L}\\d])(" + SCALE + ")(?![\\p{L}\\d])");

  /** What is left of a unit without its brackets, its currency and its scale. */
  private static final Pattern PLAIN_UNIT =
      Pattern.compile(
          "(?iu)|%|#.*|[dmyjt]{2,4}([-/.][dmyjt]{2,4}){0,2}|text|string|date|number|no\\.?|id|count|days|years|units?|per year|1/(yr|year|a)");

  /**
   * The names of the columns. It has the number of the last heading line, or 0 if there is none.
   */
  final SourceRow names;

  /** The rows as they stand in the file. */
  final List<SourceRow> rows = new ArrayList<>();

  /** The rows below them. */
  final List<SourceRow> body;

  private final List<String> groups = new ArrayList<>();
  private final Optional<SourceRow> units;
  private final boolean hasTitle;

  /** The column is one that the file must have, or empty. */
  HeadingRows(List<SourceRow> head, String column) {
    int first = find(head, column);
    first -= first > 0 && isUnits(head.get(first)) ? 1 : 0;
    int last = first;
    if (belongTogether(head, first)) {
      last++;
    } else if (belongTogether(head, first - 1)) {
      first--;
    }
    List<String> cells = first < 0 ? numbered(head) : joined(head.get(first), head.get(last));
    units = head.stream().skip(last + 1L).findFirst().filter(HeadingRows::isUnits);
    int end = last + (first >= 0 && units.isPresent() ? 2 : 1);
    rows.addAll(head.subList(Math.max(0, first), end));
    names = SourceRow.of(first < 0 ? 0 : head.get(end - 1).number(), cells.stream());
    body = head.subList(end, head.size());
    hasTitle = first > 0;
  }

  /** The heading above a column and its neighbours, or an empty text. */
  String group(int column) {
    return column < groups.size() ? groups.get(column) : "";
  }

  /** The cells of the row of units that give a currency or a scale. */
  Set<String> moneyUnits() {
    return units.stream()
        .flatMap(row -> row.cells().stream())
        .filter(
            cell ->
                SCALED.matcher(cell).find()
                    || AmountColumn.isCurrency(cell.replaceAll("[()\\[\\]]", "")))
        .collect(Collectors.toSet());
  }

  void report(List<Integer> amounts, List<String> notes, List<String> cautions) {
    if (hasTitle) {
      notes.add(
          "Text above the headings on " + SourceRow.place(rows.get(0).number()) + " is skipped.");
    }
    if (rows.size() > 1) {
      notes.add(
          "The headings take "
              + rows.size()
              + " lines"
              + (units.isPresent() ? ", with the units." : "."));
    }
    List<String> own =
        units.stream().flatMap(row -> amounts.stream().map(row::cell)).distinct().toList();
    if (own.stream().filter(unit -> !unit.isEmpty() && !unit.startsWith("#")).count() > 1) {
      throw new IllegalArgumentException(
          "the amounts are in different units, " + own + "; give all in one");
    }
    own.stream()
        .filter(unit -> SCALED.matcher(unit).find())
        .map(
            unit ->
                "The amounts are in %s, and are taken as they stand. State capital, premiums and layers in that unit too."
                    .formatted(BadRows.quoted(unit)))
        .forEach(cautions::add);
  }

  /**
   * The last row that names the column. Failing that, the widest row of text before the data begin,
   * or -1.
   */
  static int find(List<SourceRow> head, String column) {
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
        boolean wider = best < 0 || usual == 1 || line.filled() >= head.get(best).filled();
        best = !named && wider ? row : best;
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

  /** Whether a row and the next are one heading: one fills the other's gaps, or names repeat. */
  private static boolean belongTogether(List<SourceRow> head, int row) {
    if (row < 0 || row + 1 >= head.size()) {
      return false;
    }
    SourceRow upper = head.get(row);
    SourceRow lower = head.get(row + 1);
    if (!isHeading(upper) || !isHeading(lower) || lower.number() > upper.number() + upper.span()) {
      return false;
    }
    boolean repeats =
        lower.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count() < lower.filled();
    boolean indented = upper.cell(0).isEmpty() != lower.cell(0).isEmpty();
    boolean interlock = fillsGap(upper, lower) && fillsGap(lower, upper);
    return upper.filled() > 1 ? repeats || indented || interlock : repeats && indented;
  }

  /** A line such as "Insured:, Acme" is a title. */
  private static boolean isHeading(SourceRow row) {
    return row.isText()
        && !isUnits(row)
        && row.cells().stream().noneMatch(cell -> cell.endsWith(":"));
  }

  private static boolean fillsGap(SourceRow row, SourceRow other) {
    return IntStream.range(0, row.width())
        .anyMatch(k -> !row.cell(k).isEmpty() && other.cell(k).isEmpty());
  }

  private static boolean isUnits(SourceRow row) {
    List<String> bare =
        row.cells().stream().map(cell -> cell.replaceAll("[()\\[\\]]|(?i)^\\W?in ", "")).toList();
    Predicate<String> isUnit =
        cell -> {
          String rest = SCALED.matcher(cell).replaceAll("").strip();
          return SourceRow.isMissing(rest)
              || PLAIN_UNIT.matcher(rest).matches()
              || AmountColumn.isCurrency(rest);
        };
    Predicate<String> isTelling =
        cell ->
            SCALED.matcher(cell).find()
                || AmountColumn.isCurrency(cell)
                || cell.matches("#\\p{L}+.*|(?i).*yyyy.*");
    return bare.stream().allMatch(isUnit)
        && bare.stream().filter(cell -> !SourceRow.isMissing(cell)).anyMatch(isTelling);
  }

  /** An upper cell stands over the lower ones to its right, as a merged cell does. */
  private List<String> joined(SourceRow upper, SourceRow lower) {
    if (upper.number() == lower.number()) {
      return upper.cells();
    }
    List<String> cells = new ArrayList<>();
    String group = "";
    for (int column = 0; column < Math.max(upper.width(), lower.width()); column++) {
      String own = lower.cell(column);
      group = upper.cell(column).isEmpty() && !own.isEmpty() ? group : upper.cell(column);
      cells.add(group.equals(own) ? own : (group + " " + own).strip());
      group = own.isEmpty() ? "" : group;
      groups.add(group);
    }
    return cells;
  }

  private static List<String> numbered(List<SourceRow> head) {
    int width = head.isEmpty() ? 0 : head.get(0).width();
    return IntStream.rangeClosed(1, width).mapToObj(String::valueOf).toList();
  }
}
