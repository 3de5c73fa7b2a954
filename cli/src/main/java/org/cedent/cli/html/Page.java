package org.cedent.cli.html;

import java.io.IOException;
import org.cedent.files.internal.Resources;
import org.cedent.report.internal.Html;

/** The frame that all pages share. */
final class Page {
  private Page() {}

  static String of(String title, String head, String body) throws IOException {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>%s</title>
        <style>%s</style>
        %s
        </head>
        <body><main>
        %s
        </main></body>
        </html>
        """
        .formatted(Html.escape(title), resource("page.css"), head, body);
  }

  static String resource(String name) {
    return Resources.text(Page.class, name);
  }
}
