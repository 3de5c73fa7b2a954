package org.cedent.report.internal;

import java.util.List;
import org.cedent.report.Verdict;

/**
 * How the verdicts fared under several seeds, among the rows whose number varies with the seed.
 *
 * @param held those that all seeds decided alike
 * @param open those that no seed decided
 * @param disputed the others
 */
public record Agreement(long held, long open, long disputed) {

  /** From each row's verdicts, one for each seed. */
  public static Agreement of(List<List<Verdict>> rows) {
    List<List<Verdict>> alike =
        rows.stream().filter(row -> row.stream().distinct().count() == 1).toList();
    long open = alike.stream().filter(row -> row.get(0) == Verdict.NOT_COMPARABLE).count();
    return new Agreement(alike.size() - open, open, rows.size() - alike.size());
  }

  public long rows() {
    return held + open + disputed;
  }

  @Override
  public String toString() {
    if (rows() == 0) {
      return "No row's number varies with the seed.";
    }
    return "Of the %s rows whose number varies with the seed, all seeds decided %s alike, left %s open, and disagreed on %s."
        .formatted(rows(), held, open, disputed);
  }
}
