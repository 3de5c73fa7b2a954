package org.cedent.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import tech.tablesaw.api.Table;

/**
 * A grid of named rows and columns, whose cells show a number or a few words. The larger a number,
 * the darker its cell. Rows and columns come in the order of their first cells. Each method returns
 * a new heatmap.
 */
public final class Heatmap implements Picture {
  private static final int MAX_CELLS = 2500;
  private static final int CELL_WIDTH = 68;
  private static final int CELL_HEIGHT = 36;
  private static final int LEFT = 150;
  private static final int TOP = 84;
  private static final int MARGIN = 12;

  /** Labels are broken into lines of about so many letters. */
  private static final int LETTERS = 10;

  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  private static final Color LIGHTEST = new Color(0xE8F4FB);
  private static final Color DARKEST = new Color(0x004A75);
  private static final Color VERMILION = new Color(0xC04A00);

  private record Cell(
      String row, String column, Optional<Estimate> value, String words, Color ink) {}

  private final String name;
  private final String title;
  private final double darkest;
  private final List<Cell> cells;

  private Heatmap(String name, String title, double darkest, List<Cell> cells) {
    this.name = name;
    this.title = title;
    this.darkest = darkest;
    this.cells = cells;
  }

  /** An empty one, whose shades run from 0 to the given number. */
  public static Heatmap of(String name, String title, double darkest) {
    Require.positive("darkest", darkest);
    return new Heatmap(Tables.fileName(name), title, darkest, List.of());
  }

  /** Adds a cell with a number, and any words below it. The error is only in the table. */
  public Heatmap cell(String row, String column, Estimate value, String words) {
    return with(new Cell(row, column, Optional.of(value), words, Color.BLACK));
  }

  /** Adds a cell that says why it has no number. */
  public Heatmap cell(String row, String column, String words) {
    return with(new Cell(row, column, Optional.empty(), words, Color.GRAY));
  }

  /** The same for a failure, which stands out. */
  public Heatmap failure(String row, String column, String words) {
    return with(new Cell(row, column, Optional.empty(), words, VERMILION));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String title() {
    return title;
  }

  /** One row per cell. */
  @Override
  public Table table() {
    return Frame.of(name, title, cells)
        .text("row", Cell::row)
        .text("column", Cell::column)
        .optionalEstimate("value", Cell::value)
        .text("words", Cell::words)
        .table();
  }

  @Override
  public String html() {
    return image();
  }

  @Override
  public String svg() {
    return canvas().svg();
  }

  @Override
  public byte[] png() {
    return canvas().png();
  }

  @Override
  public String toString() {
    return title;
  }

  private Heatmap with(Cell cell) {
    Require.count("the number of cells", cells.size() + 1L, 1, MAX_CELLS);
    if (cells.stream()
        .anyMatch(old -> old.row.equals(cell.row) && old.column.equals(cell.column))) {
      throw new IllegalArgumentException(
          "there is already a cell for \"%s\" and \"%s\"".formatted(cell.row, cell.column));
    }
    return new Heatmap(
        name, title, darkest, Stream.concat(cells.stream(), Stream.of(cell)).toList());
  }

  private List<String> names(Function<Cell, String> axis) {
    return cells.stream().map(axis).distinct().toList();
  }

  private Canvas canvas() {
    List<String> rows = names(Cell::row);
    List<String> columns = names(Cell::column);
    int width = LEFT + Math.max(6, columns.size()) * CELL_WIDTH + MARGIN;
    int height = TOP + rows.size() * CELL_HEIGHT + MARGIN;
    return Canvas.titled(
        title,
        width,
        height,
        graphics -> {
          graphics.setColor(Color.BLACK);
          for (int k = 0; k < rows.size(); k++) {
            Canvas.write(
                graphics, rows.get(k), FONT, LEFT - 8, TOP + (k + 0.5) * CELL_HEIGHT + 4, 1);
          }
          for (int k = 0; k < columns.size(); k++) {
            writeLines(graphics, lines(columns.get(k)), LEFT + (k + 0.5) * CELL_WIDTH, TOP - 22);
          }
          for (Cell cell : cells) {
            double x = LEFT + (double) columns.indexOf(cell.column) * CELL_WIDTH;
            double y = TOP + (double) rows.indexOf(cell.row) * CELL_HEIGHT;
            paint(
                graphics,
                cell,
                new Rectangle2D.Double(x + 1, y + 1, CELL_WIDTH - 2, CELL_HEIGHT - 2));
          }
        });
  }

  private void paint(Graphics2D graphics, Cell cell, Rectangle2D box) {
    List<String> lines = lines(cell.words);
    if (cell.value.isEmpty()) {
      graphics.setColor(cell.ink.brighter());
      graphics.draw(box);
      graphics.setColor(cell.ink);
    } else {
      double value = cell.value.get().value();
      // The root tells small numbers apart.
      double shade = Math.sqrt(Math.max(0, Math.min(1, value / darkest)));
      graphics.setColor(blend(shade));
      graphics.fill(box);
      graphics.setColor(shade > 0.55 ? Color.WHITE : cell.ink);
      lines = Stream.concat(Stream.of(rounded(value)), lines.stream()).toList();
    }
    writeLines(graphics, lines, box.getCenterX(), box.getCenterY());
  }

  /** To a hundredth of the darkest number, and one digit more for those below a tenth of it. */
  private String rounded(double value) {
    int decimals =
        (int) Math.ceil(2 - Math.log10(darkest)) + (Math.abs(value) < darkest / 10 ? 1 : 0);
    String text = String.format(Locale.ROOT, "%." + Math.max(0, decimals) + "f", value);
    return text.matches("-[0.]*") ? text.substring(1) : text;
  }

  private static Color blend(double shade) {
    float[] from = LIGHTEST.getRGBColorComponents(null);
    float[] to = DARKEST.getRGBColorComponents(null);
    for (int k = 0; k < from.length; k++) {
      from[k] += (float) shade * (to[k] - from[k]);
    }
    return new Color(from[0], from[1], from[2]);
  }

  /** Breaks a label after spaces and hyphens. */
  private static List<String> lines(String label) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : label.split("(?<=[ -])", -1)) {
      if (!line.isEmpty() && (line + word).strip().length() > LETTERS) {
        lines.add(line.strip());
        line = "";
      }
      line += word;
    }
    return line.isBlank() ? lines : Stream.concat(lines.stream(), Stream.of(line)).toList();
  }

  private static void writeLines(Graphics2D graphics, List<String> lines, double x, double middle) {
    for (int k = 0; k < lines.size(); k++) {
      Canvas.write(
          graphics, lines.get(k), FONT, x, middle + 4 + 13 * (k - (lines.size() - 1) / 2.0), 0.5);
    }
  }
}
