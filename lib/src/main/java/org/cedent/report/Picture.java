package org.cedent.report;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.cedent.report.internal.Html;

/** An exhibit that is drawn. */
public sealed interface Picture extends Exhibit permits Chart, Diagram, Heatmap {
  /** The static image as SVG. */
  String svg();

  /** The static image as PNG. */
  byte[] png();

  /** The static image as an HTML element that needs no script and no other file. */
  default String image() {
    String data = Base64.getEncoder().encodeToString(svg().getBytes(StandardCharsets.UTF_8));
    return Html.image(title(), "image/svg+xml", data);
  }
}
