package org.cedent.cli.notebook;

import java.util.List;
import java.util.Map;

/**
 * A cell of a notebook.
 *
 * @param type "code", "markdown" or "raw"
 * @param collapsed whether its source starts hidden
 * @param quick the values that --quick gives its variables
 * @param seconds roughly how long it takes at full size, for the forecast of the time left
 */
public record Cell(
    String type,
    String source,
    List<String> tags,
    boolean collapsed,
    Map<String, String> quick,
    double seconds) {
  public boolean isCode() {
    return type.equals("code");
  }

  /** Whether it refuses parameters that make no sense. */
  boolean isValidation() {
    return isCode() && tags.contains("validation");
  }

  /** Whether the notebook can go on if this cell fails. */
  boolean isOptional() {
    return tags.contains("optional") || tags.contains("solution");
  }
}
