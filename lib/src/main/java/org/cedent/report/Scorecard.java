package org.cedent.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.ScorecardRow.Kind;
import tech.tablesaw.api.Table;

/**
 * A paper's claims with computed verdicts, and apart from them its errata and our own checks. Each
 * method returns a new scorecard.
 */
public final class Scorecard implements Exhibit {
  private final List<ScorecardRow> rows;
  private final List<String> changed;

  /** An empty scorecard. */
  public Scorecard() {
    this(List.of(), List.of());
  }

  private Scorecard(List<ScorecardRow> rows, List<String> changed) {
    this.rows = rows;
    this.changed = changed;
  }

  /**
   * Adds a check that the settings are the paper's. If any is not, this is another experiment:
   * later claims are not comparable, and their notes say whether they hold here.
   */
  public Scorecard given(String item, String claim, ParameterTable settings) {
    Scorecard checked =
        selfCheck(
            item,
            claim,
            Rule.atMost("as printed", 0),
            settings.changed().size(),
            "Number of settings that differ from print");
    return new Scorecard(checked.rows, plus(changed, settings.changed()));
  }

  /**
   * The same for one setting that is no number in a table, such as the claims' law. It adds no row.
   */
  public Scorecard given(String setting, boolean asInThePaper) {
    return asInThePaper ? this : new Scorecard(rows, plus(changed, List.of(setting)));
  }

  /**
   * Adds a claim of the paper.
   *
   * @param item the table, figure or section that makes it
   * @param quantity what our number measures, with its unit
   */
  public Scorecard claim(String item, String claim, Rule rule, Estimate ours, String quantity) {
    return add(Kind.CLAIM, item, claim, rule, ours, quantity);
  }

  /** Adds a claim whose number has no error. */
  public Scorecard claim(String item, String claim, Rule rule, double ours, String quantity) {
    return claim(item, claim, rule, Estimate.exact(ours), quantity);
  }

  /** Adds a misprint that leaves the paper's results as they are. */
  public Scorecard erratum(String item, String claim, Rule rule, double ours, String quantity) {
    return add(Kind.ERRATUM, item, claim, rule, Estimate.exact(ours), quantity);
  }

  /** Adds a statement that is ours, not the paper's. */
  public Scorecard selfCheck(String item, String claim, Rule rule, Estimate ours, String quantity) {
    return add(Kind.SELF_CHECK, item, claim, rule, ours, quantity);
  }

  /** Adds such a statement whose number has no error. */
  public Scorecard selfCheck(String item, String claim, Rule rule, double ours, String quantity) {
    return selfCheck(item, claim, rule, Estimate.exact(ours), quantity);
  }

  @Override
  public String name() {
    return "scorecard";
  }

  @Override
  public String title() {
    return "Scorecard";
  }

  /** The claims, then the errata, then the checks. */
  @Override
  public Table table() {
    Table table =
        Frame.of(
                name(),
                title(),
                rows.stream().sorted(Comparator.comparing(ScorecardRow::kind)).toList())
            .text("item", ScorecardRow::item)
            .text("claim", ScorecardRow::claim)
            .text("paper", row -> row.rule().paper())
            .estimate("ours", ScorecardRow::ours)
            .text("verdict", row -> row.verdict().toString())
            .text("note", ScorecardRow::note)
            .text("kind", row -> row.kind().label)
            .text("quantity", ScorecardRow::quantity)
            .text("rule", row -> row.rule().statement())
            .text("reason", ScorecardRow::reason)
            .table();
    table.column("ours error").setName("error");
    return table;
  }

  /** A table for each kind of row. */
  @Override
  public String html() {
    var html = new StringBuilder();
    for (Kind kind : Kind.values()) {
      List<ScorecardRow> own = rows.stream().filter(row -> row.kind() == kind).toList();
      if (!own.isEmpty()) {
        html.append(
            Frame.of(name(), kind.heading, own)
                .text("where", ScorecardRow::item)
                .text("statement", row -> row.claim() + " (" + row.rule().paper() + ")")
                .text("we measure", ScorecardRow::quantity)
                .text("ours", row -> shown(row.ours()))
                .text("rule", row -> row.rule().statement())
                .text("verdict", ScorecardRow::explained)
                .html());
      }
    }
    return html.toString();
  }

  @Override
  public String toString() {
    return csv();
  }

  private static String shown(Estimate ours) {
    String text = ours.error() > 0 ? ours.toString() : Amount.text(ours.value(), 4);
    return text.replace(' ', '\u00a0');
  }

  private Scorecard add(
      Kind kind, String item, String claim, Rule rule, Estimate ours, String quantity) {
    var row = new ScorecardRow(kind, item, claim, rule, ours, quantity, changed);
    return new Scorecard(plus(rows, List.of(row)), changed);
  }

  private static <T> List<T> plus(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
