package org.cedent.rl;

/** How the critic's output stands for a value. */
enum CriticLink {
  IDENTITY,

  /**
   * The value is sinh(output), and its error counts relative to its size. The cost of ruin falls by
   * powers of ten as the surplus grows, and a plain squared error would fit only its largest
   * values.
   */
  HYPERBOLIC;

  /** Keeps an untrained critic's values finite. */
  private static final double LARGEST_OUTPUT = 30;

  /** An error of more than so many times the value counts as that much. */
  private static final double LARGEST_ERROR = 10;

  double value(double output) {
    return this == IDENTITY
        ? output
        : Math.sinh(Math.max(-LARGEST_OUTPUT, Math.min(LARGEST_OUTPUT, output)));
  }

  /** The slope of the loss in the output. Its mean is 0 where the value is the mean target. */
  double error(double output, double target) {
    if (this == IDENTITY) {
      return output - target;
    }
    double value = value(output);
    double relative = (value - target) / Math.sqrt(1 + value * value);
    return Math.max(-LARGEST_ERROR, Math.min(LARGEST_ERROR, relative));
  }
}
