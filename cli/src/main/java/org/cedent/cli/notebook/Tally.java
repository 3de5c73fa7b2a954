package org.cedent.cli.notebook;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.cedent.report.Verdict;
import org.cedent.report.internal.Csv;

/** The paper's claims in a written scorecard, without its errata and self-checks. */
public record Tally(List<Claim> claims) {
  public static final String FILE = "scorecard.csv";

  public record Claim(String item, String text, String verdict) {}

  /** Reads the scorecard in a notebook's folder of results. */
  public static Tally read(Path folder) throws IOException {
    List<List<String>> rows = Csv.read(folder.resolve(FILE));
    if (rows.isEmpty()
        || rows.get(0).indexOf("verdict") != 5
        || rows.stream().anyMatch(row -> row.size() != rows.get(0).size())) {
      throw new IOException(
          folder.resolve(FILE) + " is not a scorecard; remove it, or run its notebook again");
    }
    int kind = rows.get(0).indexOf("kind");
    return new Tally(
        rows.stream()
            .skip(1)
            .filter(row -> kind < 0 || row.get(kind).equals("claim"))
            .map(row -> new Claim(row.get(0), row.get(1), row.get(5)))
            .toList());
  }

  public List<Claim> with(Verdict verdict) {
    return claims.stream().filter(claim -> claim.verdict.equals(verdict.toString())).toList();
  }

  @Override
  public String toString() {
    return claims.isEmpty()
        ? "done"
        : Arrays.stream(Verdict.values())
            .map(verdict -> with(verdict).size() + " " + verdict)
            .collect(Collectors.joining(", "));
  }
}
