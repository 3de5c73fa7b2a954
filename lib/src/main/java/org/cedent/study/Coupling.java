package org.cedent.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.claims.Copula;
import org.cedent.claims.CountLaw;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.Slices;
import org.cedent.generative.ClaimsGenerator;
import org.cedent.generative.ClaimsHistory;
import org.cedent.generative.Vae;

/** Joins the lines of a file's rows in the way that a scenario's {@code dependence} names. */
final class Coupling {
  static final String EMPIRICAL = "empirical";
  static final String VAE = "vae";
  static final List<String> KINDS =
      Stream.concat(Stream.of(EMPIRICAL, VAE), Copula.NAMES.stream()).toList();

  private static final int ROWS = 100_000;
  private static final int VAE_STEPS = 3000;

  /** A generalised Pareto tail is fitted to the top tenth of a line, or to so many losses. */
  private static final int LEAST_IN_TAIL = 25;

  private Coupling() {}

  /**
   * The losses of some lines.
   *
   * @param laws of each line; without them, the rows' own amounts serve
   */
  static LossModel losses(
      String kind,
      List<String> names,
      double[][] rows,
      Optional<List<Severity>> laws,
      CountLaw count,
      long seed) {
    if (!KINDS.contains(kind)) {
      throw new IllegalArgumentException(
          "the dependence cannot be \"" + kind + "\"; there are " + KINDS);
    }
    if (Copula.NAMES.contains(kind)) {
      List<Severity> observed =
          IntStream.range(0, names.size())
              .mapToObj(line -> Severity.empirical(losses(rows, line)))
              .toList();
      return LossModel.fitted(names, laws.orElse(observed), kind, count, rows);
    }
    double[][] own = kind.equals(VAE) ? generated(rows, seed) : rows;
    return LossModel.resampling(names, count, laws.isPresent() ? onto(laws.get(), own) : own);
  }

  /** One line's amounts above zero. */
  static double[] losses(double[][] rows, int line) {
    return Arrays.stream(rows).mapToDouble(row -> row[line]).filter(amount -> amount > 0).toArray();
  }

  private static double[][] generated(double[][] rows, long seed) {
    int lines = rows[0].length;
    ClaimsGenerator generator = new Vae(lines + 1, VAE_STEPS).fit(ClaimsHistory.byLine(rows), seed);
    double level = tailLevel(rows);
    return (level >= 0.5 ? generator.withParetoTails(level) : generator).claims(ROWS, seed);
  }

  /**
   * Where the autoencoder's Pareto tails begin. Below a half, some line has too few losses for any.
   */
  static double tailLevel(double[][] rows) {
    int fewest =
        IntStream.range(0, rows[0].length)
            .map(line -> losses(rows, line).length)
            .min()
            .orElseThrow();
    return Math.min(0.9, 1 - (double) LEAST_IN_TAIL / fewest);
  }

  /**
   * Keeps the ranks, and gives each the mean of its slice of a law. Few rows are repeated, for
   * thinner slices.
   */
  private static double[][] onto(List<Severity> laws, double[][] rows) {
    double[][] moved = new double[rows.length * Math.max(1, ROWS / rows.length)][];
    Arrays.setAll(moved, k -> rows[k % rows.length].clone());
    for (int line = 0; line < laws.size(); line++) {
      int column = line;
      int[] hit = IntStream.range(0, moved.length).filter(k -> moved[k][column] > 0).toArray();
      double[] weights = DoubleStream.generate(() -> 1.0 / hit.length).limit(hit.length).toArray();
      double[] amounts =
          new Slices(laws.get(line))
              .byRank(Arrays.stream(hit).mapToDouble(k -> moved[k][column]).toArray(), weights);
      IntStream.range(0, hit.length).forEach(k -> moved[hit[k]][column] = amounts[k]);
    }
    return moved;
  }
}
