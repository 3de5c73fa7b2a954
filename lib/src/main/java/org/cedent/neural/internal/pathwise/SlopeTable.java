package org.cedent.neural.internal.pathwise;

import org.cedent.control.internal.learners.LearningProblem;
import org.cedent.control.internal.learners.Particle;

/**
 * A running mean of the adjoint ∂V/∂surplus, by period, regime and the surplus at the period's end.
 * Where only ruin gives the surplus a worth, a path's own adjoint is 0 unless a descendant ends on
 * the ramp. The mean is far less noisy, and also serves the outcomes that no path went on from.
 */
final class SlopeTable {
  /** The gap between the first two knots, in spreads of a period's claims. */
  private static final double FIRST_GAP = 0.1;

  /** Gaps widen by a factor of e over so many knots. */
  private static final double KNOTS_PER_E = 16;

  private static final int KNOTS = 192;

  /** Each step of the training counts so many times as much as the one before. */
  private static final double RECENCY = 1.05;

  private final double unit;

  // In a row for each period and regime.
  private final double[][] sums;
  private final double[][] weights;

  private double emphasis = 1;

  SlopeTable(LearningProblem task) {
    unit = KNOTS_PER_E * FIRST_GAP * task.spread;
    sums = new double[2 * task.problem.periods()][KNOTS + 1];
    weights = new double[sums.length][KNOTS + 1];
  }

  /**
   * Under a payoff the adjoint is smooth anyway, and a fluctuation or an uncertain rate would need
   * a dimension more.
   */
  static boolean suits(LearningProblem task) {
    boolean ruinGivesWorth = task.rewards.countProfit || task.problem.goal().isRuinAlone();
    boolean surplusSaysAll = !task.problem.hasFluctuation() && task.rates.count() == 0;
    return ruinGivesWorth && task.problem.periods() > 1 && surplusSaysAll;
  }

  void nextStep() {
    emphasis *= RECENCY;
  }

  /** Takes in the adjoint of a child. */
  void add(Particle parent, Particle child, double slope) {
    double place = place(child.surplus());
    for (int knot = (int) place; knot <= (int) place + 1; knot++) {
      double weight = emphasis * child.weight * (1 - Math.abs(place - knot));
      sums[row(parent)][knot] += weight * slope;
      weights[row(parent)][knot] += weight;
    }
  }

  /** For a particle that ends its period with a surplus. It is 0 where no path has been. */
  double after(Particle parent, double surplus) {
    double place = place(surplus);
    double slope = 0;
    for (int knot = (int) place; knot <= (int) place + 1; knot++) {
      double weight = weights[row(parent)][knot];
      slope += weight > 0 ? (1 - Math.abs(place - knot)) * sums[row(parent)][knot] / weight : 0;
    }
    return slope;
  }

  private double place(double surplus) {
    return Math.min(KNOTS - 1, KNOTS_PER_E * Math.log(1 + Math.max(0, surplus) / unit));
  }

  private static int row(Particle parent) {
    return 2 * parent.period() + (parent.catastrophe() ? 1 : 0);
  }
}
