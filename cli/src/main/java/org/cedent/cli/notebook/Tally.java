package org.cedent.cli.notebook;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cedent.report.Verdict;
import org.cedent.report.internal.Agreement;
import org.cedent.report.internal.ScorecardFile;
import org.cedent.report.internal.ScorecardFile.Row;

/**
 * Counts the papers' claims in written scorecards, without errata and self-checks. Rows with the
 * same place and statement are one claim, under several readings or in several notebooks.
 */
public record Tally(List<Row> rows) {
  public static final Tally EMPTY = new Tally(List.of());

  /** What became of a claim under all its readings. */
  public enum Outcome {
    REPRODUCED("reproduced"),
    DIFFERS("differs"),
    NOT_COMPARABLE("not comparable"),
    BY_READING("depends on the reading");

    private final String label;

    Outcome(String label) {
      this.label = label;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  public record Claim(String item, String text, Outcome outcome, boolean testsPrintedNumber) {}

  /** Reads the scorecard in a notebook's folder of results. */
  public static Tally read(Path folder) throws IOException {
    return new Tally(ScorecardFile.read(folder));
  }

  public Tally plus(Tally other) {
    return new Tally(Stream.concat(rows.stream(), other.rows.stream()).toList());
  }

  public List<Claim> claims() {
    return rows.stream()
        .filter(Row::isClaim)
        .collect(
            Collectors.groupingBy(
                row -> List.of(row.item(), row.claim()), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Tally::claim)
        .toList();
  }

  public List<Claim> with(Outcome outcome) {
    return claims().stream().filter(claim -> claim.outcome == outcome).toList();
  }

  public long ofPrintedNumbers() {
    return claims().stream().filter(Claim::testsPrintedNumber).count();
  }

  /** How the claims' rows fared under the seeds. */
  public Agreement agreement() {
    return Agreement.of(
        rows.stream()
            .filter(row -> row.isClaim() && row.varies())
            .map(
                row ->
                    Stream.concat(Stream.of(row.ownVerdict()), row.otherSeeds().stream()).toList())
            .toList());
  }

  @Override
  public String toString() {
    if (claims().isEmpty()) {
      return "done";
    }
    return Arrays.stream(Outcome.values())
        .filter(outcome -> outcome != Outcome.BY_READING || !with(outcome).isEmpty())
        .map(outcome -> with(outcome).size() + " " + outcome)
        .collect(Collectors.joining(", "));
  }

  private static Claim claim(List<Row> readings) {
    Row first = readings.get(0);
    boolean printed = readings.stream().anyMatch(Row::testsPrintedNumber);
    return new Claim(first.item(), first.claim(), outcome(readings), printed);
  }

  /** A reading that is open leaves the claim open, unless two others already conflict. */
  private static Outcome outcome(List<Row> readings) {
    Set<Verdict> verdicts = readings.stream().map(Row::verdict).collect(Collectors.toSet());
    if (verdicts.contains(Verdict.REPRODUCED) && verdicts.contains(Verdict.DIFFERS)) {
      return Outcome.BY_READING;
    }
    if (verdicts.contains(Verdict.NOT_COMPARABLE)) {
      return Outcome.NOT_COMPARABLE;
    }
    return verdicts.contains(Verdict.DIFFERS) ? Outcome.DIFFERS : Outcome.REPRODUCED;
  }
}
