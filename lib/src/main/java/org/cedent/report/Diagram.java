package org.cedent.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.cedent.numerics.internal.Require;
import tech.tablesaw.api.Table;

/** Boxes on a grid with labelled arrows between them. Each method returns a new diagram. */
public final class Diagram implements Picture {
  private static final int COLUMN = 225;
  private static final int ROW = 130;
  private static final int BOX_WIDTH = 140;
  private static final int BOX_HEIGHT = 64;
  private static final int TOP = 36;
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Color BLUE = new Color(0x0072B2);

  private record Box(String label, String detail, double x, double y) {}

  private record Arrow(Box from, Box to, String label) {}

  private final String name;
  private final String title;
  private final List<Box> boxes;
  private final List<Arrow> arrows;

  private Diagram(String name, String title, List<Box> boxes, List<Arrow> arrows) {
    this.name = name;
    this.title = title;
    this.boxes = boxes;
    this.arrows = arrows;
  }

  /** An empty diagram. */
  public static Diagram of(String name, String title) {
    return new Diagram(Tables.fileName(name), title, List.of(), List.of());
  }

  /** Adds a box with a heading and a short second line. Columns and rows count from 0. */
  public Diagram box(int column, int row, String label, String detail) {
    Require.count("column", column, 0, 9);
    Require.count("row", row, 0, 9);
    var box = new Box(label, detail, (column + 0.5) * COLUMN, TOP + (row + 0.5) * ROW);
    return new Diagram(name, title, Stream.concat(boxes.stream(), Stream.of(box)).toList(), arrows);
  }

  /** Adds an arrow between two boxes, named by their headings. */
  public Diagram arrow(String from, String to, String label) {
    var arrow = new Arrow(find(from), find(to), label);
    return new Diagram(
        name, title, boxes, Stream.concat(arrows.stream(), Stream.of(arrow)).toList());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String title() {
    return title;
  }

  /** One row per arrow. */
  @Override
  public Table table() {
    return Frame.of(name, title, arrows)
        .text("from", arrow -> arrow.from.label)
        .text("to", arrow -> arrow.to.label)
        .text("carries", Arrow::label)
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

  private Box find(String label) {
    return boxes.stream()
        .filter(box -> box.label.equals(label))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no box is headed \"" + label + "\""));
  }

  private Canvas canvas() {
    int width = (int) (boxes.stream().mapToDouble(Box::x).max().orElse(COLUMN) + COLUMN / 2.0);
    int height = (int) (boxes.stream().mapToDouble(Box::y).max().orElse(ROW) + ROW / 2.0);
    return Canvas.titled(
        title,
        width,
        height,
        graphics -> {
          graphics.setStroke(new BasicStroke(1.5f));
          boxes.forEach(box -> paint(graphics, box));
          arrows.forEach(arrow -> paint(graphics, arrow));
        });
  }

  private static void paint(Graphics2D graphics, Box box) {
    graphics.setColor(BLUE);
    graphics.draw(
        new RoundRectangle2D.Double(
            box.x - BOX_WIDTH / 2.0, box.y - BOX_HEIGHT / 2.0, BOX_WIDTH, BOX_HEIGHT, 12, 12));
    graphics.setColor(Color.BLACK);
    Canvas.write(graphics, box.label, FONT.deriveFont(Font.BOLD, 13), box.x, box.y - 4, 0.5);
    Canvas.write(graphics, box.detail, FONT.deriveFont(11f), box.x, box.y + 15, 0.5);
  }

  /** Arrows keep to their own side, so that two between the same boxes do not overlap. */
  private static void paint(Graphics2D graphics, Arrow arrow) {
    double dx = arrow.to.x - arrow.from.x;
    double dy = arrow.to.y - arrow.from.y;
    double length = Math.hypot(dx, dy);
    double inBox =
        length * Math.min(BOX_WIDTH / 2.0 / Math.abs(dx), BOX_HEIGHT / 2.0 / Math.abs(dy));
    var along = AffineTransform.getTranslateInstance(arrow.from.x, arrow.from.y);
    along.rotate(dx, dy);
    along.translate(0, -7);
    var head = new Path2D.Double();
    head.moveTo(length - inBox - 2, 0);
    head.lineTo(length - inBox - 12, -4);
    head.lineTo(length - inBox - 12, 4);
    graphics.setColor(Color.DARK_GRAY);
    graphics.draw(
        along.createTransformedShape(new Line2D.Double(inBox + 2, 0, length - inBox - 6, 0)));
    graphics.fill(along.createTransformedShape(head));
    double x = arrow.from.x + dx / 2 + 16 * dy / length;
    double y = arrow.from.y + dy / 2 - 18 * dx / length + 4;
    graphics.setColor(Color.BLACK);
    Canvas.write(graphics, arrow.label, FONT.deriveFont(11f), x, y, 0.5 - 0.5 * dy / length);
  }
}
