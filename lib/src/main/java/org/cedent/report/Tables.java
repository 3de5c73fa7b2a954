package org.cedent.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.internal.Csv;
import org.cedent.report.internal.Html;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Writes Tablesaw tables as CSV and HTML, the same in every locale. */
final class Tables {
  private static final int MAX_ROWS_SHOWN = 200;

  private static final Pattern FILE_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9-]{0,79}");

  private Tables() {}

  static String fileName(String name) {
    if (!FILE_NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "an exhibit's name becomes a file name, so it must be up to 80 letters, digits and hyphens, but is \""
              + name
              + "\"");
    }
    return name;
  }

  static String csv(Table table) {
    List<List<String>> rows = new ArrayList<>(List.of(table.columnNames()));
    for (int row = 0; row < table.rowCount(); row++) {
      int at = row;
      rows.add(table.columns().stream().map(column -> cell(column, at)).toList());
    }
    return Csv.write(rows);
  }

  /** Shows each error beside its value, as "value ± error". */
  static String html(String caption, Table table) {
    var html = new StringBuilder("<table>\n<caption>" + Html.escape(caption) + "</caption>\n<tr>");
    List<Integer> shown = new ArrayList<>();
    for (int c = 0; c < table.columnCount(); c++) {
      if (!holdsErrors(table, c)) {
        shown.add(c);
        html.append(tag("th", table.column(c), table.column(c).name()));
      }
    }
    html.append("</tr>\n");
    for (int row = 0; row < Math.min(table.rowCount(), MAX_ROWS_SHOWN); row++) {
      html.append("<tr>");
      for (int c : shown) {
        html.append(tag("td", table.column(c), cellWithError(table, c, row)));
      }
      html.append("</tr>\n");
    }
    html.append("</table>");
    if (table.rowCount() > MAX_ROWS_SHOWN) {
      html.append("<p>The first " + MAX_ROWS_SHOWN + " of " + table.rowCount() + " rows.</p>");
    }
    return html.toString();
  }

  static String text(Table table) {
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(table.rowCount() + 1L).toList();
    for (int c :
        IntStream.range(0, table.columnCount())
            .filter(column -> !holdsErrors(table, column))
            .toArray()) {
      List<String> cells =
          Stream.concat(
                  Stream.of(table.column(c).name()),
                  IntStream.range(0, table.rowCount())
                      .mapToObj(row -> cellWithError(table, c, row)))
              .toList();
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      for (int row = 0; row < cells.size(); row++) {
        String gap = " ".repeat(width - cells.get(row).length());
        lines
            .get(row)
            .append(
                table.column(c) instanceof NumericColumn<?>
                    ? gap + cells.get(row)
                    : cells.get(row) + gap)
            .append("  ");
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  private static boolean holdsErrors(Table table, int column) {
    return column > 0
        && column < table.columnCount()
        && Csv.holdsErrors(table.column(column).name(), table.column(column - 1).name())
        && table.column(column) instanceof NumericColumn<?>
        && table.column(column - 1) instanceof NumericColumn<?>;
  }

  private static String cellWithError(Table table, int column, int row) {
    if (holdsErrors(table, column + 1)) {
      double value = table.numberColumn(column).getDouble(row);
      double error = table.numberColumn(column + 1).getDouble(row);
      if (error >= 0 && Double.isFinite(value + error)) {
        return new Estimate(value, error).toString();
      }
    }
    // Smaller numbers stay as they are, since they may be years.
    if (table.column(column) instanceof NumericColumn<?> numbers
        && Math.abs(numbers.getDouble(row)) >= 1e4) {
      double value = numbers.getDouble(row);
      return Amount.text(value, value == Math.rint(value) ? 15 : 6);
    }
    return cell(table.column(column), row);
  }

  private static String cell(Column<?> column, int row) {
    return column instanceof NumericColumn<?> numbers
        ? Amount.plain(numbers.getDouble(row))
        : column.getString(row);
  }

  private static String tag(String tag, Column<?> column, String text) {
    String style = column instanceof NumericColumn<?> ? "text-align:right" : "text-align:left";
    String kept =
        column instanceof NumericColumn<?> && tag.equals("td") ? text.replace(' ', '\u00a0') : text;
    return "<" + tag + " style=\"" + style + "\">" + Html.escape(kept) + "</" + tag + ">";
  }
}
