package org.cedent.report;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/** Turns a painting into a PNG or an SVG image. */
record Canvas(int width, int height, Consumer<Graphics2D> painting) {
  private static final double PNG_SCALE = 1.25;

  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 14);

  /** Only tags are tidied. What stands between them is the text of labels. */
  private static final Pattern TAG = Pattern.compile("<[a-zA-Z][^>]*>");

  private static final Pattern CLIP = Pattern.compile("clip-?\\d+");
  private static final Pattern LONG_NUMBER = Pattern.compile("\\d+\\.\\d{3,}(E-\\d+)?");

  /** On white, below a title. */
  static Canvas titled(String title, int width, int height, Consumer<Graphics2D> painting) {
    return new Canvas(
        width,
        height,
        graphics -> {
          graphics.setRenderingHint(
              RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
          graphics.setColor(Color.WHITE);
          graphics.fillRect(0, 0, width, height);
          graphics.setColor(Color.BLACK);
          write(graphics, title, TITLE, width / 2.0, 26, 0.5);
          painting.accept(graphics);
        });
  }

  /** Writes text as outlines, with the given share of its width to the left of x. */
  static void write(Graphics2D graphics, String text, Font font, double x, double y, double share) {
    if (!text.isEmpty()) {
      var layout = new TextLayout(text, font, new FontRenderContext(null, true, true));
      graphics.fill(
          layout.getOutline(
              AffineTransform.getTranslateInstance(x - share * layout.getAdvance(), y)));
    }
  }

  byte[] png() {
    var image =
        new BufferedImage(
            (int) (width * PNG_SCALE), (int) (height * PNG_SCALE), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PNG_SCALE, PNG_SCALE);
    painting.accept(graphics);
    graphics.dispose();
    var bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  String svg() {
    var graphics = new VectorGraphics2D();
    painting.accept(graphics);
    var bytes = new ByteArrayOutputStream();
    try {
      new SVGProcessor()
          .getDocument(graphics.getCommands(), new PageSize(0, 0, width, height))
          .writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // Text of 12 points gets no size, and the font that Java found may be missing elsewhere.
    String svg =
        bytes
            .toString(StandardCharsets.UTF_8)
            .replaceAll("(font-family:&quot;[^&]*&quot;);", "$1,sans-serif;");
    return tidy(svg.replaceFirst("<svg ", "<svg font-family=\"sans-serif\" font-size=\"12\" "));
  }

  /** Rounds the coordinates and renumbers the clips, so that files are small and repeatable. */
  private static String tidy(String svg) {
    Map<String, String> clips = new HashMap<>();
    return TAG.matcher(svg)
        .replaceAll(tag -> Matcher.quoteReplacement(rounded(renumbered(tag.group(), clips))));
  }

  private static String renumbered(String tag, Map<String, String> clips) {
    return CLIP.matcher(tag)
        .replaceAll(clip -> clips.computeIfAbsent(clip.group(), unused -> "clip" + clips.size()));
  }

  private static String rounded(String tag) {
    return LONG_NUMBER
        .matcher(tag)
        .replaceAll(
            number ->
                new BigDecimal(number.group())
                    .setScale(2, RoundingMode.HALF_UP)
                    .stripTrailingZeros()
                    .toPlainString());
  }
}
