package org.cedent.claims;

import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.claims.internal.totals.CountTransform;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.Require;

/**
 * The law of a sum S of claims, by Fourier transform on the grid 0, h, 2h, …. Mass beyond the grid
 * does not wrap around: it is reported as lost, and means above the grid come from the exact E[S].
 */
public final class AggregateLoss {

  /** Fine enough for quantiles to four digits, and still a quick transform. */
  private static final int NODES = 1 << 16;

  /**
   * A figure has converged if a grid that reaches twice as far changes it by less than this share.
   */
  private static final double CONVERGED = 1e-3;

  /** Beyond this mass, the rounding of the transform would show in a figure. */
  private static final double LEAST_LOST = 1e-8;

  private final Lazy<PeriodLoss> grid;
  private final CountLaw count;
  private final Severity claims;
  private final double mean;

  private AggregateLoss(PeriodLoss law, CountLaw count, Severity claims) {
    this(() -> law, count, claims);
  }

  /** The transform waits until it is needed, which the mean and the variance never do. */
  private AggregateLoss(Supplier<PeriodLoss> law, CountLaw count, Severity claims) {
    grid = new Lazy<>(law);
    this.count = count;
    this.claims = claims;
    mean = count.mean() * claims.mean();
  }

  /**
   * On 2^16 nodes, from the least that the sum can be to past its 99.99% quantile. The step is a
   * power of two, so whole amounts lie on nodes. It may exceed a claim: the variance stays right.
   */
  public static AggregateLoss of(CountLaw count, Severity claims) {
    return new AggregateLoss(usualLaw(count, claims), count, claims);
  }

  /** The same for Poisson or negative binomial counts. */
  public static AggregateLoss of(Frequency count, Severity claims) {
    return of((CountLaw) count, claims);
  }

  /**
   * On a given grid from zero, whose number of nodes is a power of two up to 2^22. Each claim is
   * split between its two nodes so as to keep its mean, so the step must be small beside a claim.
   */
  public static AggregateLoss of(Frequency count, Severity claims, double step, int nodes) {
    Require.positive("step", step);
    Require.count("nodes", nodes, 2, 1 << 22);
    Require.that(Integer.bitCount(nodes) == 1, "nodes", "a power of two", nodes);
    return new AggregateLoss(PeriodLoss.onGrid(count, claims, step, nodes), count, claims);
  }

  /**
   * A function of the sum's law, such as a premium principle that adds over the {@link #masses}.
   * The grid starts as that of {@link #of(CountLaw, Severity)}, and is widened until twice its
   * reach changes the result by under 0.1%.
   *
   * @param negligible a change that is too small to refuse the result for
   * @throws IllegalArgumentException if it still changes when the mass beyond the grid is 1e-8
   */
  public static double evaluate(
      CountLaw count,
      Severity claims,
      double negligible,
      ToDoubleFunction<AggregateLoss> function) {
    var near = new AggregateLoss(() -> coveringPositiveClaims(count, claims), count, claims);
    while (true) {
      double value = function.applyAsDouble(near.resized(1, 2 * NODES));
      double change = Math.abs(function.applyAsDouble(near) - value);
      if (!(change > CONVERGED * Math.abs(value))) {
        return value;
      }
      if (near.lostMass() >= LEAST_LOST) {
        near = near.resized(2, NODES);
      } else if (change <= negligible) {
        return value;
      } else {
        throw new IllegalArgumentException(
            "the result depends on totals above %s, whose chance is too small to compute: the tail is too heavy for it. Give the cover a limit"
                .formatted(Amount.text(near.law().highest())));
      }
    }
  }

  /** The distance h between nodes. */
  public double step() {
    return law().step;
  }

  /** P(S = kh) for each node k from zero on, of which there may be 2^26. */
  public double[] masses() {
    Require.count("the number of nodes from zero", law().offset + law().nodes(), 0, 1 << 26);
    double[] masses = new double[(int) law().offset + law().nodes()];
    for (int k = 0; k < law().nodes(); k++) {
      masses[(int) law().offset + k] = mass(k);
    }
    return masses;
  }

  /** The probability beyond the last node. */
  public double lostMass() {
    return law().lost();
  }

  /** E[S], exactly. */
  public double mean() {
    return mean;
  }

  /** The variance, exactly; it may be infinite. */
  public double variance() {
    double extra = new CountTransform(count).variance() - count.mean();
    double square = TailIntegrals.secondMoment(claims);
    return Double.isFinite(square)
        ? Math.max(0, count.mean() * square + extra * claims.mean() * claims.mean())
        : square;
  }

  /** P(S &gt; x). Beyond the grid it is the lost mass. */
  public double survival(double x) {
    Require.nonNegative("x", x);
    return 1 - law().cumulative((int) (Math.floor(x / law().step) - law().offset));
  }

  /** E[(S - x)+], for x on the grid or infinite. */
  public double meanAbove(double x) {
    if (x == Double.POSITIVE_INFINITY) {
      return 0;
    }
    Require.between("an amount on the grid", x, 0, law().highest() + law().step);
    return Math.max(0, mean - law().limitedMean(x));
  }

  /** The quantile at a level such as 0.995, good to one step. */
  public double valueAtRisk(double level) {
    Require.between("level", level, 0, Math.nextDown(1 - lostMass()));
    int node = 0;
    while (law().cumulative(node) < level) {
      node++;
    }
    return (law().offset + node) * law().step;
  }

  /** The mean of the quantiles above the level. */
  public double tailValueAtRisk(double level) {
    double quantile = valueAtRisk(level);
    return quantile + meanAbove(quantile) / (1 - level);
  }

  private static PeriodLoss usualLaw(CountLaw count, Severity claims) {
    // A sum that is seldom positive, such as a high layer's, is followed into its own tail.
    double lost = Math.max(1e-9, Math.min(1e-4, 0.01 * count.mean() * claims.survival(0)));
    return PeriodLoss.losingAtMost(lost, count, claims, NODES);
  }

  /** If claims are almost never positive, the usual grid may end before any that is. */
  private static PeriodLoss coveringPositiveClaims(CountLaw count, Severity claims) {
    PeriodLoss usual = usualLaw(count, claims);
    double positiveMean = TailIntegrals.positiveMean(claims);
    if (usual.highest() >= positiveMean) {
      return usual;
    }
    double width = Math.scalb(4.0, Math.getExponent(positiveMean));
    return PeriodLoss.withStep(count, claims, width / NODES, NODES);
  }

  private AggregateLoss resized(double stepFactor, int nodes) {
    return new AggregateLoss(
        () -> PeriodLoss.withStep(count, claims, stepFactor * step(), nodes), count, claims);
  }

  private PeriodLoss law() {
    return grid.get();
  }

  private double mass(int node) {
    return law().cumulative(node) - law().cumulative(node - 1);
  }
}
