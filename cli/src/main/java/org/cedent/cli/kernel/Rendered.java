package org.cedent.cli.kernel;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cedent.report.Display;

/** A value in the MIME types that a cell asked for, as in {@code display(text, "text/html")}. */
public record Rendered(Map<String, String> forms) {
  private static final List<String> TEXT_TYPES =
      List.of("text/plain", "text/html", "text/markdown", "text/latex", "image/svg+xml");

  /** Text is taken to be in those types already. Any other value must have such a form. */
  static Rendered as(Object value, List<String> types) {
    Map<String, String> own = new TreeMap<>(Display.forms(value));
    if (value instanceof CharSequence text) {
      TEXT_TYPES.forEach(type -> own.put(type, text.toString()));
    }
    if (!own.keySet().containsAll(types)) {
      throw new IllegalArgumentException(
          "this value can be displayed as " + own.keySet() + ", not as " + types);
    }
    own.keySet().removeIf(type -> !types.contains(type) && !type.equals("text/plain"));
    return new Rendered(own);
  }
}
