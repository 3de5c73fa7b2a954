package org.cedent.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.report.ScorecardRow.Kind;
import org.cedent.report.internal.Agreement;
import tech.tablesaw.api.Table;

/**
 * A paper's claims with computed verdicts, and apart from them its errata and our own checks. Each
 * method returns a new scorecard.
 */
public final class Scorecard implements Exhibit {
  private final List<ScorecardRow> rows;
  private final List<String> changed;
  private final Replications replications;

  /** An empty scorecard. */
  public Scorecard() {
    this(List.of(), List.of(), Replications.NONE);
  }

  private Scorecard(List<ScorecardRow> rows, List<String> changed, Replications replications) {
    this.rows = rows;
    this.replications = replications;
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
    return new Scorecard(checked.rows, plus(changed, settings.changed()), replications);
  }

  /**
   * The same for one setting that is no number in a table, such as the claims' law. It adds no row.
   */
  public Scorecard given(String setting, boolean asInThePaper) {
    return asInThePaper ? this : new Scorecard(rows, plus(changed, List.of(setting)), replications);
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

  /**
   * Names how the row last added reads the paper. Rows with the same item and claim are readings of
   * one claim, which the totals count once.
   */
  public Scorecard reading(String reading) {
    Require.count("the number of rows before a reading", rows.size(), 1, Integer.MAX_VALUE);
    ScorecardRow last = rows.get(rows.size() - 1).withReading(reading);
    return new Scorecard(
        plus(rows.subList(0, rows.size() - 1), List.of(last)), changed, replications);
  }

  /**
   * Compares each verdict with those that the notebook gave under other seeds, which are stored in
   * data/replications. Unless all agree, it becomes undecided.
   *
   * @param settings the notebook's parameters, without the seed and those that were {@link #given}.
   *     Only runs with the same ones are compared.
   */
  public Scorecard replicated(String notebook, Object... settings) throws IOException {
    Path folder = DataFiles.path("replications");
    return new Scorecard(
        rows, changed, Replications.read(folder, notebook, Arrays.deepToString(settings)));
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
        Frame.of(name(), title(), compared())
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
            .text("reading", ScorecardRow::reading)
            .text("printed number", row -> row.rule().testsPrintedNumber() ? "yes" : "no")
            .text("this seed", row -> row.ownVerdict().toString())
            .text(
                "other seeds",
                row ->
                    row.otherSeeds().stream()
                        .map(Verdict::toString)
                        .collect(Collectors.joining("; ")))
            .text(
                "varies with the seed",
                row -> row.replications().isEmpty() ? "" : row.variesWithSeed() ? "yes" : "no")
            .text(
                "settings", row -> changed.isEmpty() ? replications.settings() : "not the paper's")
            .table();
    table.column("ours error").setName("error");
    return table;
  }

  /** A table for each kind of row. */
  @Override
  public String html() {
    var html = new StringBuilder();
    for (Kind kind : Kind.values()) {
      List<ScorecardRow> own = compared().stream().filter(row -> row.kind() == kind).toList();
      if (!own.isEmpty()) {
        html.append(
            Frame.of(name(), kind.heading, own)
                .text("where", ScorecardRow::item)
                .text("statement", Scorecard::statement)
                .text("we measure", ScorecardRow::quantity)
                .text("ours", row -> shown(row.ours()))
                .text("rule", row -> row.rule().statement())
                .text("verdict", ScorecardRow::explained)
                .html());
      }
    }
    return html + (replications.equals(Replications.NONE) ? "" : "<p>" + agreement() + "</p>");
  }

  @Override
  public String toString() {
    return csv();
  }

  /** The rows by kind, each with its verdicts under other seeds if this is their experiment. */
  private List<ScorecardRow> compared() {
    return rows.stream()
        .map(row -> changed.isEmpty() ? row.withReplications(replications.of(row)) : row)
        .sorted(Comparator.comparing(ScorecardRow::kind))
        .toList();
  }

  private String agreement() {
    List<ScorecardRow> all = compared();
    if (all.stream().allMatch(row -> row.replications().isEmpty())) {
      return "These verdicts rest on one seed, since no other was stored with these parameters.";
    }
    List<List<Verdict>> varying =
        all.stream()
            .filter(ScorecardRow::variesWithSeed)
            .map(row -> plus(row.otherSeeds(), List.of(row.ownVerdict())))
            .toList();
    return Agreement.of(varying).toString();
  }

  private static String statement(ScorecardRow row) {
    String reading = row.reading().isEmpty() ? "" : ". Reading: " + row.reading();
    return row.claim() + " (" + row.rule().paper() + ")" + reading;
  }

  private static String shown(Estimate ours) {
    String text = ours.error() > 0 ? ours.toString() : Amount.text(ours.value(), 4);
    return text.replace(' ', '\u00a0');
  }

  private Scorecard add(
      Kind kind, String item, String claim, Rule rule, Estimate ours, String quantity) {
    var row = new ScorecardRow(kind, item, claim, "", rule, ours, quantity, changed, List.of());
    return new Scorecard(plus(rows, List.of(row)), changed, replications);
  }

  private static <T> List<T> plus(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
