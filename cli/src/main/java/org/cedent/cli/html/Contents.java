package org.cedent.cli.html;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A page's table of contents. Headings get the anchors that GitHub gives them, so links hold. */
final class Contents {
  private static final Pattern HEADING = Pattern.compile("<h([1-3])>(.*?)</h\\1>");

  private Contents() {}

  /** The body, after a navigation bar with the given links and its own headings. */
  static String around(String body, String links) {
    var items = new StringBuilder();
    Map<String, Integer> uses = new HashMap<>();
    String anchored =
        HEADING
            .matcher(body)
            .replaceAll(
                heading -> {
                  String text = heading.group(2).replaceAll("</?a\\b[^>]*>", "");
                  String anchor = anchor(text);
                  int repeats = uses.merge(anchor, 1, Integer::sum) - 1;
                  String id = repeats == 0 ? anchor : anchor + "-" + repeats;
                  items.append(
                      "<li class=level%s><a href=\"#%s\">%s</a></li>\n"
                          .formatted(heading.group(1), id, text));
                  return Matcher.quoteReplacement(
                      "<h%1$s id=\"%2$s\">%3$s</h%1$s>"
                          .formatted(heading.group(1), id, heading.group(2)));
                });
    return "<nav>" + links + "<ul class=contents>\n" + items + "</ul></nav>\n" + anchored;
  }

  private static String anchor(String html) {
    return html.replaceAll("<[^>]*>|&\\w+;", "")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N} _-]", "")
        .replace(' ', '-');
  }
}
