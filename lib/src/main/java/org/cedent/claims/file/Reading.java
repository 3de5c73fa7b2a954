package org.cedent.claims.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cedent.numerics.internal.Amount;

/** One pass from a file's text to its claims or events. */
final class Reading {
  final Layout layout;
  final SelectedCells cells;
  final ParsedRows parsed;
  final JoinedRows entries;

  private final ClaimsReader told;
  private final RowSource source;

  Reading(ClaimsReader told) throws IOException {
    this.told = told;
    source = RowSource.open(told.path, told.options, told.knownHeading());
    List<SourceRow> head = source.head();
    TableSigns.refuseWideTriangle(head, told);
    layout = new Layout(head, told);
    source.report(layout.notes, layout.cautions);
    cells = new SelectedCells(source, layout, told.kind());
    parsed = new ParsedRows(cells, layout, source, told);
    var totals =
        new TotalRows(
            cells, parsed.sums(), row -> parsed.date(row).isPresent(), layout.date() >= 0);
    totals.report(layout.notes, layout.cautions);
    int[] others =
        IntStream.range(0, cells.lines.size()).filter(row -> !totals.rows.get(row)).toArray();
    JoinedRows claims = claims(readable(others));
    var evidence =
        new Evidence(
            told,
            layout,
            cells,
            parsed,
            told.joinsRowsOfClaims() ? claims.rows.toIntArray() : others);
    new TableSigns(evidence).check();
    new KeySigns(evidence).check();
    reportProblems();
    cells.report(layout.notes, layout.cautions);
    if (claims.size() == 0) {
      throw new IllegalArgumentException("the file holds no claims that can be read");
    }
    entries = layout.event < 0 ? claims : events(claims);
  }

  private JoinedRows readable(int[] rows) {
    var readable = new JoinedRows(parsed, cells, layout);
    readable.expect(rows.length);
    for (int row : rows) {
      parsed
          .problem(row)
          .ifPresentOrElse(
              problem -> cells.problems.add(cells.lines.getInt(row), problem),
              () -> readable.add(row));
    }
    return readable;
  }

  private JoinedRows claims(JoinedRows rows) {
    if (!told.joinsRowsOfClaims()) {
      return rows;
    }
    String start =
        "Its %s rows are %s of the claims in column %s"
            .formatted(Amount.count(rows.size()), told.rows, layout.quoted(layout.claim));
    if (told.kind() == RowKind.PAYMENT) {
      layout.notes.add(start + ", and are summed by claim.");
      String amounts = layout.name(layout.amounts.get(0));
      if (Headings.isCumulative(amounts) && !Headings.isTotal(amounts)) {
        layout.cautions.add(
            "Column %s is summed over each claim's rows. If it is a running total, give --rows valuations (in a scenario, rows)."
                .formatted(BadRows.quoted(amounts)));
      }
      return rows.byPayments();
    }
    var order = ValuationOrder.of(cells, layout, parsed, source, told.options);
    layout.notes.add(start + ". Each claim's last is taken, " + order.description() + ".");
    return rows.byValuations(order.time());
  }

  private JoinedRows events(JoinedRows claims) {
    JoinedRows events = claims.byEvents(told.kind());
    layout.notes.add(
        "Its %s %s are parts of the events in column %s, and are summed by event."
            .formatted(
                Amount.count(claims.size()),
                told.kind().isModelled() ? "rows" : "claims",
                layout.quoted(layout.event)));
    return events;
  }

  private void reportProblems() {
    if (cells.problems.isEmpty()) {
      return;
    }
    boolean negative =
        !told.joinsRowsOfClaims() && Arrays.stream(parsed.sums()).anyMatch(sum -> sum < 0);
    String recoveries =
        negative
            ? ". If negative amounts are recoveries, leaving them out overstates the claims: net them with "
                + KeySigns.PAYMENTS
            : "";
    if (!told.options.skipBadRows()) {
      throw new IllegalArgumentException(
          cells.problems
              + ". Mend these rows, or leave them out with "
              + ReadOptions.spelled("skip-bad-rows")
              + recoveries);
    }
    layout.notes.add("Left out: " + cells.problems + ".");
    layout.cautions.add(
        "Rows that cannot be read are left out, of the frequency too: "
            + cells.problems
            + recoveries
            + ".");
  }
}
