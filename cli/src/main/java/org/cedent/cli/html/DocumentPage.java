package org.cedent.cli.html;

import java.io.IOException;
import org.cedent.report.Document;
import org.cedent.report.Picture;
import org.cedent.report.internal.Html;
import org.cedent.study.internal.Phrases;

/** A document as one page that needs no script, so that it can be printed or sent on. */
public final class DocumentPage {
  private DocumentPage() {}

  public static String of(Document document, String subject, String footer) throws IOException {
    var body = new StringBuilder(element("h1", document.title())).append(element("p", subject));
    for (Document.Part part : document.parts()) {
      if (part instanceof Document.Heading heading) {
        body.append(element("h2", heading.text()));
      } else if (part instanceof Document.Text text) {
        String style = text.text().startsWith(Phrases.CAUTION) ? " class=notice" : "";
        body.append("<p" + style + ">" + Html.escape(text.text()) + "</p>\n");
      } else if (part instanceof Document.Shown shown) {
        body.append("<figure>")
            .append(
                shown.exhibit() instanceof Picture picture
                    ? picture.image()
                    : shown.exhibit().html())
            .append("</figure>\n");
      }
    }
    return Page.of(document.title(), "", body + element("small", footer));
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + Html.escape(text) + "</" + tag + ">\n";
  }
}
