package org.cedent.cli.html;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cedent.cli.notebook.Tally;
import org.cedent.cli.notebook.Tally.Outcome;
import org.cedent.report.internal.Html;
import org.cedent.report.internal.ScorecardFile;

/** Links the reports in a folder, from this run and earlier ones, and sums up their scorecards. */
public final class IndexPage {
  private static final Pattern NOTICE = Pattern.compile("<p class=notice>([^<]*)</p>");

  private IndexPage() {}

  public static String of(Path folder) throws IOException {
    var rows = new StringBuilder();
    Map<Path, Tally> tallies = new LinkedHashMap<>();
    for (Path results : results(folder)) {
      boolean scored = Files.exists(results.resolve(ScorecardFile.NAME));
      Tally tally = scored ? Tally.read(results) : Tally.EMPTY;
      tallies.put(results, tally);
      rows.append(row(link(results), tally));
    }
    Tally all = tallies.values().stream().reduce(Tally.EMPTY, Tally::plus);
    var body = new StringBuilder("<h1>Cedent: results</h1>\n<table>\n<tr><th>notebook</th>");
    for (Outcome outcome : Outcome.values()) {
      body.append("<th>" + outcome + "</th>");
    }
    body.append("<th>of all these, test a printed number</th></tr>\n");
    body.append(rows + row("<b>all</b>", all) + "</table>\n");
    body.append(
        "<p>A claim counts once, whatever its readings and however many notebooks test it.");
    if (all.agreement().rows() > 0) {
      body.append(" " + all.agreement() + " An undecided claim counts as not comparable.");
    }
    body.append("</p>\n");
    body.append(list("Claims that differ", Outcome.DIFFERS, tallies));
    body.append(list("Claims that depend on the reading", Outcome.BY_READING, tallies));
    return Page.of("Cedent: results", "", body.toString());
  }

  private static String list(String heading, Outcome outcome, Map<Path, Tally> tallies) {
    var items = new StringBuilder();
    tallies.forEach(
        (results, tally) -> {
          for (Tally.Claim claim : tally.with(outcome)) {
            String text = results.getFileName() + ", " + claim.item() + ": " + claim.text();
            items.append("<li>" + Html.escape(text) + "</li>\n");
          }
        });
    return items.isEmpty() ? "" : "<h2>" + heading + "</h2>\n<ul>\n" + items + "</ul>\n";
  }

  private static List<Path> results(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(
              entry ->
                  Files.exists(entry.resolve("report.html"))
                      || Files.exists(entry.resolve(ScorecardFile.NAME)))
          .sorted()
          .toList();
    }
  }

  /** The link repeats the report's notice, so that a quick run cannot pass for a full one. */
  private static String link(Path results) throws IOException {
    String name = results.getFileName().toString();
    Path report = results.resolve("report.html");
    if (!Files.exists(report)) {
      return Html.escape(name) + "<br><small>Run it to get its report.</small>";
    }
    String address = URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
    Matcher notice = NOTICE.matcher(new String(Files.readAllBytes(report), StandardCharsets.UTF_8));
    return "<a href=\""
        + address
        + "/report.html\">"
        + Html.escape(name)
        + "</a>"
        + (notice.find() ? "<br><small>" + notice.group(1) + "</small>" : "");
  }

  private static String row(String heading, Tally tally) {
    var row = new StringBuilder("<tr><td>" + heading + "</td>");
    for (Outcome outcome : Outcome.values()) {
      row.append("<td>" + tally.with(outcome).size() + "</td>");
    }
    return row.append("<td>" + tally.ofPrintedNumbers() + "</td></tr>\n").toString();
  }
}
