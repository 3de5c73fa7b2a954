package org.cedent.report.internal;

/** Keeps text as text in a page. */
public final class Html {
  private Html() {}

  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** An image that needs no script and no other file. */
  public static String image(String description, String type, String base64) {
    return "<img class=\"static\" alt=\"%s\" src=\"data:%s;base64,%s\">"
        .formatted(escape(description), type, escape(base64));
  }
}
