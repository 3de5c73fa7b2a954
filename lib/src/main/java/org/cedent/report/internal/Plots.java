package org.cedent.report.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cedent.files.internal.Resources;
import tech.tablesaw.plotly.components.Figure;

/** Any tablesaw-jsplot figure as HTML that needs no network. */
public final class Plots {
  private static final String SCRIPTS = "/META-INF/resources/webjars/plotly.js/1.54.1/dist/";

  /** The traces that Plotly's smaller script, a quarter of the whole, cannot draw. */
  private static final Pattern BEYOND_CARTESIAN =
      Pattern.compile("type: '(?!(scatter|bar|box|heatmap|histogram\\w*|contour|pie|violin)')");

  private static final Pattern HEIGHT = Pattern.compile("(?m)^\\s*height: (\\d+),");

  /** In pixels: the height that Plotly takes if none is stated, and room for a scroll bar. */
  private static final int PLOTLY_HEIGHT = 450;

  private static final int SCROLL_BAR = 24;

  private Plots() {}

  /**
   * For a page that has {@link #script}. A figure may stand twice there, so it finds its place
   * without an id.
   */
  public static String inPage(Figure figure) {
    return "<div class=\"chart\"></div>"
        + figure
            .asJavascript("plot")
            .replace(
                "document.getElementById('plot')", "document.currentScript.previousElementSibling");
  }

  /**
   * In a frame with its own copy of Plotly, which a notebook's module loader would otherwise
   * swallow. The frame opens once it has loaded, so where scripts do not run the picture stays.
   *
   * @param png the figure as a static picture, in Base64
   */
  public static String standalone(Figure figure, Optional<String> png) {
    String page =
        "<!DOCTYPE html><meta charset=utf-8><body style='margin:0'><script>"
            + script(List.of(figure))
            + "</script>"
            + inPage(figure);
    String open = "this.style.height='" + (height(figure) + SCROLL_BAR) + "px';";
    return "<div>"
        + png.map(data -> Html.image("A static picture of the figure", "image/png", data))
            .orElse("")
        + "</div><iframe style=\"width:100%;height:0;border:0\" onload=\""
        + open
        + "this.previousElementSibling.hidden=true\" srcdoc=\""
        + page.replace("&", "&amp;").replace("\"", "&quot;")
        + "\"></iframe>";
  }

  private static int height(Figure figure) {
    Matcher stated =
        HEIGHT.matcher(figure.getLayout() == null ? "" : figure.getLayout().asJavascript());
    return stated.find() ? Integer.parseInt(stated.group(1)) : PLOTLY_HEIGHT;
  }

  /** The source of a Plotly that can draw all these figures. */
  public static String script(List<Figure> figures) {
    boolean whole =
        figures.stream()
            .flatMap(figure -> Arrays.stream(figure.getTraces()))
            .anyMatch(trace -> BEYOND_CARTESIAN.matcher(trace.asJavascript(0)).find());
    String name = SCRIPTS + (whole ? "plotly.min.js" : "plotly-cartesian.min.js");
    return Resources.text(Plots.class, name);
  }
}
