package org.cedent.study.internal.history;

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
import org.cedent.claims.internal.laws.QuantileMapping;
import org.cedent.generative.ClaimsGenerator;
import org.cedent.generative.ClaimsHistory;
import org.cedent.generative.Vae;

/** Joins the lines of a file's rows in the way that a scenario's {@code dependence} names. */
public final class LineDependence {
  public static final String EMPIRICAL = "empirical";
  public static final String VAE = "vae";
  public static final List<String> KINDS =
      Stream.concat(Stream.of(EMPIRICAL, VAE), Copula.NAMES.stream()).toList();

  /** So many occurrences stand for a generated or a reranked law, which leaves little noise. */
  private static final int ROWS = 100_000;

  /** The autoencoder's training steps. */
  private static final int VAE_STEPS = 3000;

  /** A generalised Pareto tail is fitted to the top tenth of a line, or to so many losses. */
  private static final int LEAST_IN_TAIL = 25;

  private LineDependence() {}

  /**
   * The losses of some lines.
   *
   * @param laws of each line; without them, the rows' own amounts serve
   */
  public static LossModel losses(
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
              .mapToObj(line -> Severity.empirical(positiveAmounts(rows, line)))
              .toList();
      return LossModel.fitted(names, laws.orElse(observed), kind, count, rows);
    }
    double[][] own = kind.equals(VAE) ? generated(rows, seed) : rows;
    return LossModel.resampling(
        names, count, laws.isPresent() ? withMargins(laws.get(), own) : own);
  }

  /** One line's amounts above zero. */
  public static double[] positiveAmounts(double[][] rows, int line) {
    return Arrays.stream(rows).mapToDouble(row -> row[line]).filter(amount -> amount > 0).toArray();
  }

  private static double[][] generated(double[][] rows, long seed) {
    int lines = rows[0].length;
    ClaimsGenerator generator = new Vae(lines + 1, VAE_STEPS).fit(ClaimsHistory.byLine(rows), seed);
    ClaimsGenerator tailed =
        hasParetoTails(rows) ? generator.withParetoTails(tailLevel(rows)) : generator;
    return tailed.claims(ROWS, seed);
  }

  /** Whether every line has enough losses for a tail that begins at its median or higher. */
  public static boolean hasParetoTails(double[][] rows) {
    return tailLevel(rows) >= 0.5;
  }

  /** The quantile at which the autoencoder's Pareto tails begin. */
  private static double tailLevel(double[][] rows) {
    int fewest =
        IntStream.range(0, rows[0].length)
            .map(line -> positiveAmounts(rows, line).length)
            .min()
            .orElseThrow();
    return Math.min(0.9, 1 - (double) LEAST_IN_TAIL / fewest);
  }

  /**
   * Moves each line's amounts onto its law by {@link QuantileMapping}, which keeps their ranks. A
   * short file is repeated first, so that the law is cut more finely.
   */
  private static double[][] withMargins(List<Severity> laws, double[][] rows) {
    double[][] moved = new double[rows.length * Math.max(1, ROWS / rows.length)][];
    Arrays.setAll(moved, k -> rows[k % rows.length].clone());
    for (int line = 0; line < laws.size(); line++) {
      int column = line;
      int[] hit = IntStream.range(0, moved.length).filter(k -> moved[k][column] > 0).toArray();
      double[] weights = DoubleStream.generate(() -> 1.0 / hit.length).limit(hit.length).toArray();
      double[] amounts =
          new QuantileMapping(laws.get(line))
              .byRank(Arrays.stream(hit).mapToDouble(k -> moved[k][column]).toArray(), weights);
      IntStream.range(0, hit.length).forEach(k -> moved[hit[k]][column] = amounts[k]);
    }
    return moved;
  }
}
