package org.cedent.claims.internal.sampling;

import org.cedent.numerics.Estimate;

/**
 * A weighted mean with a control variate, in one pass. The weights add up to 1, and the variance of
 * such a mean is Σ w² (x - mean)².
 */
public final class ControlledMean {
  private double mean;
  private double controlMean;

  // Sums with the squared weights: of 1, of each amount, and of their products.
  private double ones;
  private double sum;
  private double controlSum;
  private double squares;
  private double products;
  private double controlSquares;

  void add(double weight, double amount, double control) {
    double own = weight * amount;
    double other = weight * control;
    mean += own;
    controlMean += other;
    ones += weight * weight;
    sum += weight * own;
    controlSum += weight * other;
    squares += own * own;
    products += own * other;
    controlSquares += other * other;
  }

  /** The multiple of the control that takes out the most variance; 0 if the control is constant. */
  public double slope() {
    double variance = controlSquares - controlMean * (2 * controlSum - controlMean * ones);
    return variance > 1e-10 * controlSquares ? covariance() / variance : 0;
  }

  /** The standard error that is then left. */
  public double error() {
    double variance = squares - mean * (2 * sum - mean * ones);
    return Math.sqrt(Math.max(0, variance - slope() * covariance()));
  }

  /** The mean, given that of the control. */
  Estimate given(double knownMean) {
    return new Estimate(mean - slope() * (controlMean - knownMean), error());
  }

  private double covariance() {
    return products - mean * controlSum - controlMean * (sum - mean * ones);
  }
}
