package org.cedent.control.internal;

/**
 * The Lagrange multiplier λ of a ruin limit, which moves at every step of a training. Its logarithm
 * integrates the relative excess of ruin over its target. A term in the recent excess itself damps
 * the swings that a slow policy would cause, as in an augmented Lagrangian.
 */
public final class RuinPrice {
  /**
   * Of the limit. The final check needs about this margin, and a shift is a worse way to get it.
   */
  private static final double TARGET = 0.96;

  /** The weight of the recent excess in log λ, and that of the last step in the recent excess. */
  private static final double DAMPING = 0.7;

  private static final double RECENT = 0.2;

  /** The excess counts as at most this, so that one wild step does little. */
  private static final double MAX_EXCESS = 2;

  /**
   * Where cover moves ruin little, the excess is always small, and λ would hardly move. So one
   * whose root mean square is below the first of these is scaled up to it, as if from at least the
   * second.
   */
  private static final double USUAL_EXCESS = 0.15;

  private static final double LEAST_EXCESS = 0.02;

  /** λ stays within this factor of where it began, each way. */
  private static final double RANGE = 1e6;

  /** A limit with more room than this share of it does not bind. */
  private static final double SLACK = 0.2;

  private final double limit;
  private final double gain;
  private final double first;
  private double logarithm;
  private double recentExcess;

  // Over a longer time.
  private double meanExcess;
  private double meanSquare = 1;

  /**
   * From a first value.
   *
   * @param gain how far the logarithm moves in a step if ruin is twice the target
   */
  public RuinPrice(double limit, double first, double gain) {
    this.limit = limit;
    this.first = first;
    this.gain = gain;
  }

  /** 0 if there is no limit. */
  public double value() {
    return limit < 1 ? first * Math.exp(logarithm + DAMPING * recentExcess) : 0;
  }

  /** Whether ruin has stayed near the limit of late. If not, the limit asks for no cover. */
  public boolean binds() {
    return meanExcess > -SLACK;
  }

  public void observe(double ruin) {
    double excess = Math.min(MAX_EXCESS, ruin / (TARGET * limit) - 1);
    recentExcess += RECENT * (excess - recentExcess);
    double weight = Math.min(1, 5 * gain);
    meanExcess += weight * (excess - meanExcess);
    meanSquare += weight * (excess * excess - meanSquare);
    double boost = Math.max(1, USUAL_EXCESS / Math.max(LEAST_EXCESS, Math.sqrt(meanSquare)));
    double reach = Math.log(RANGE);
    logarithm = Math.max(-reach, Math.min(reach, logarithm + gain * boost * excess));
  }
}
