package org.cedent.ruin;

import java.util.Arrays;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Require;

/**
 * The Pollaczek-Khinchine formula as a renewal equation, with S the claims' survival function:
 *
 * <pre>  ψ(x) = (λ/c) [∫ₓ^∞ S(y) dy + ∫₀ˣ ψ(x - y) S(y) dy].</pre>
 *
 * All its terms are positive, so tiny probabilities keep their relative accuracy.
 */
final class PollaczekKhinchine {

  /** The recursion takes time in the square of the cells. */
  private static final int MAX_CELLS = 1 << 15;

  private PollaczekKhinchine() {}

  /** The rule is of second order; the error quoted is the step that extrapolation takes. */
  static Estimate ruin(CramerLundberg process, double capital) {
    double claims = capital / process.severity().mean();
    Require.between("the capital in mean claims", claims, 0, 4096);
    if (capital == 0) {
      return Estimate.exact(
          process.intensity() * process.severity().mean() / process.premiumRate());
    }
    int cells = (int) Math.max(256, Math.min(MAX_CELLS / 2, 64 * claims));
    double fine = solve(process, capital, 2 * cells);
    double step = (fine - solve(process, capital, cells)) / 3;
    return new Estimate(fine + step, Math.abs(step));
  }

  private static double solve(CramerLundberg process, double capital, int cells) {
    Severity law = process.severity();
    double h = capital / cells;
    double ratio = process.intensity() / process.premiumRate();
    double[] layers = new double[cells];
    Arrays.setAll(layers, k -> law.layerMean(k * h, (k + 1) * h));
    double[] tails = new double[cells + 1];
    tails[cells] = TailIntegrals.meanAbove(law, capital);
    for (int k = cells - 1; k >= 0; k--) {
      tails[k] = tails[k + 1] + layers[k];
    }
    double[] midpoints = new double[cells + 1];
    double ruin = ratio * tails[0];
    try (var progress = new Progress("ruin probability", cells)) {
      for (int j = 1; j <= cells; j++) {
        double sum = tails[j] + layers[0] * ruin / 2;
        for (int k = 1; k < j; k++) {
          sum += layers[k] * midpoints[j - k];
        }
        double next = ratio * sum / (1 - ratio * layers[0] / 2);
        midpoints[j] = (ruin + next) / 2;
        ruin = next;
        progress.advance(1);
      }
    }
    return ruin;
  }
}
