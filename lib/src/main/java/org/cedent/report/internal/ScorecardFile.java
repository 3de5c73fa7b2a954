package org.cedent.report.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import org.cedent.report.Verdict;

/** Reads a written scorecard, of this release or an earlier one with fewer columns. */
public final class ScorecardFile {
  public static final String NAME = "scorecard.csv";

  /** Places among the columns that every release has written. */
  private static final int OURS = 3;

  private static final int VERDICT = 5;

  /**
   * One row.
   *
   * @param verdict after the comparison with other seeds
   * @param ownVerdict before it
   * @param otherSeeds the verdicts under those
   * @param varies whether our number differs between the seeds
   */
  public record Row(
      String item,
      String claim,
      String reading,
      boolean isClaim,
      boolean testsPrintedNumber,
      double ours,
      Verdict verdict,
      Verdict ownVerdict,
      List<Verdict> otherSeeds,
      boolean varies,
      String settings) {
    /** What tells it from the other rows. */
    public List<String> key() {
      return List.of(item, claim, reading);
    }
  }

  private ScorecardFile() {}

  /** From a notebook's folder of results. */
  public static List<Row> read(Path folder) throws IOException {
    Path file = folder.resolve(NAME);
    List<List<String>> lines = Csv.read(file);
    if (lines.isEmpty()
        || lines.get(0).indexOf("verdict") != VERDICT
        || lines.stream().anyMatch(line -> line.size() != lines.get(0).size())) {
      throw damaged(file);
    }
    List<String> headings = lines.get(0);
    List<Row> rows = new ArrayList<>();
    for (List<String> line : lines.subList(1, lines.size())) {
      BinaryOperator<String> cell =
          (heading, missing) ->
              headings.contains(heading) ? line.get(headings.indexOf(heading)) : missing;
      rows.add(
          new Row(
              line.get(0),
              line.get(1),
              cell.apply("reading", ""),
              cell.apply("kind", "claim").equals("claim"),
              cell.apply("printed number", "no").equals("yes"),
              Csv.isNumber(line.get(OURS)) ? Double.parseDouble(line.get(OURS)) : Double.NaN,
              verdict(line.get(VERDICT), file),
              verdict(cell.apply("this seed", line.get(VERDICT)), file),
              verdicts(cell.apply("other seeds", ""), file),
              cell.apply("varies with the seed", "").equals("yes"),
              cell.apply("settings", "")));
    }
    return rows;
  }

  private static List<Verdict> verdicts(String text, Path file) throws IOException {
    List<Verdict> all = new ArrayList<>();
    for (String part : text.isEmpty() ? new String[0] : text.split("; ", -1)) {
      all.add(verdict(part, file));
    }
    return all;
  }

  private static Verdict verdict(String text, Path file) throws IOException {
    for (Verdict verdict : Verdict.values()) {
      if (verdict.toString().equals(text)) {
        return verdict;
      }
    }
    throw damaged(file);
  }

  private static IOException damaged(Path file) {
    return new IOException(file + " is not a scorecard; remove it, or run its notebook again");
  }
}
