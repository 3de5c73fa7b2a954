package org.cedent.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cedent.claims.internal.joint.CopulaSource;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.joint.OccurrenceSource;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.numerics.internal.Require;

/** Builds the joint law of a {@link LossModel}'s lines. */
final class JointLaws {

  /** Kinds of claims and events. More would leave each copula too few points. */
  static final int MAX_SOURCES = 256;

  /** For one copula, and for all together. */
  private static final int POINTS = 1 << 16;

  private static final int ALL_POINTS = 1 << 19;

  /** A set of lines that is hit less often borrows the occurrences that hit more lines too. */
  private static final int FEWEST_FITTED = 10;

  private JointLaws() {}

  static void requireNames(List<String> names) {
    Require.count("the number of lines", names.size(), 1, JointSeverity.MAX_LINES);
    if (names.stream().anyMatch(String::isBlank) || Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException(
          "each line needs a name of its own, but the names are " + names);
    }
  }

  static int place(List<String> names, String name) {
    if (!names.contains(name)) {
      throw new IllegalArgumentException("there is no line \"" + name + "\"; there are " + names);
    }
    return names.indexOf(name);
  }

  /** In a book that has so many copulas. */
  static OccurrenceSource source(
      List<Integer> lines, List<Severity> laws, Copula copula, long copulas) {
    if (lines.size() == 1) {
      return OccurrenceSource.Single.of(lines.get(0), laws.get(lines.get(0)));
    }
    int points = Math.min(POINTS, Integer.highestOneBit((int) (ALL_POINTS / copulas)));
    return new CopulaSource(
        lines, lines.stream().map(laws::get).toList(), copula.on(lines.size()), points);
  }

  static JointSeverity resampling(List<String> names, double[][] rows) {
    requireRows(names, rows);
    double[][] columns = new double[names.size()][];
    Arrays.setAll(columns, line -> Arrays.stream(rows).mapToDouble(row -> row[line]).toArray());
    return new JointSeverity(
        names, List.of(new JointSeverity.Share(1, OccurrenceSource.Rows.of(columns))));
  }

  static JointSeverity fitted(
      List<String> names, List<Severity> laws, String family, double[][] rows) {
    requireRows(names, rows);
    Require.count("the number of laws", laws.size(), names.size(), names.size());
    laws.forEach(LossModel::checked);
    Map<List<Integer>, List<double[]>> byLinesHit =
        Arrays.stream(rows)
            .collect(
                Collectors.groupingBy(JointLaws::hit, LinkedHashMap::new, Collectors.toList()));
    Require.count(
        "the number of different sets of lines that are hit together",
        byLinesHit.size(),
        1,
        MAX_SOURCES);
    long copulas = byLinesHit.keySet().stream().filter(lines -> lines.size() > 1).count();
    List<JointSeverity.Share> shares = new ArrayList<>();
    byLinesHit.forEach(
        (lines, own) -> {
          Copula copula = copula(family, lines, own.size() < FEWEST_FITTED ? List.of(rows) : own);
          shares.add(new JointSeverity.Share(own.size(), source(lines, laws, copula, copulas)));
        });
    return new JointSeverity(names, shares);
  }

  private static Copula copula(String family, List<Integer> lines, List<double[]> rows) {
    double[][] own =
        rows.stream()
            .filter(row -> lines.stream().allMatch(line -> row[line] > 0))
            .map(row -> lines.stream().mapToDouble(line -> row[line]).toArray())
            .toArray(double[][]::new);
    return lines.size() < 2 || own.length < 3 ? Copula.named(family, 0) : Copula.fit(family, own);
  }

  private static List<Integer> hit(double[] row) {
    return IntStream.range(0, row.length).filter(line -> row[line] > 0).boxed().toList();
  }

  private static void requireRows(List<String> names, double[][] rows) {
    requireNames(names);
    Require.count("the number of occurrences", rows.length, 1, 10_000_000);
    Occurrences.requireValid(rows, names.size());
  }
}
