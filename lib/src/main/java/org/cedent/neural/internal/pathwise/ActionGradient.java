package org.cedent.neural.internal.pathwise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.control.internal.learners.ActionSpace;
import org.cedent.control.internal.learners.Claims;
import org.cedent.control.internal.learners.LearningProblem;
import org.cedent.control.internal.learners.Particle;
import org.cedent.control.internal.learners.Terms;
import org.cedent.learning.internal.Logistic;
import org.jspecify.annotations.Nullable;

/**
 * The gradient of one particle's value in its logits, by finite differences between rungs, so that
 * any offer will do.
 */
final class ActionGradient {
  /** How strongly an action beyond the budget is drawn back, relative to its gradient. */
  private static final double PULL_BACK = 0.1;

  /** Of the logistic curve's slope, where the gradient is divided by a root of it. */
  private static final double LEAST_SLOPE = 1e-3;

  private final LearningProblem task;
  private final ActionSpace actions;
  private final Particle particle;
  private final Terms own;

  /** For each dimension: the terms some rungs away, and how far that is in the logit. */
  private final Terms[] beside;

  private final double[] distances;
  private final double[] assetWeights;
  private final double[] gradient;

  /**
   * With differences over so many rungs, upwards or downwards. It starts from the period's reward.
   */
  ActionGradient(LearningProblem task, Particle particle, int rungs) {
    this.task = task;
    this.particle = particle;
    actions = task.actions;
    own = particle.stage.terms(particle.rungs);
    beside = new Terms[actions.dimensions];
    distances = new double[beside.length];
    for (int k = 0; k < beside.length; k++) {
      int[] moved = particle.rungs.clone();
      int step = moved[k] + rungs >= 0 && moved[k] + rungs < actions.rungCount ? rungs : -rungs;
      moved[k] += step;
      beside[k] = particle.stage.terms(moved);
      distances[k] = step * actions.step;
    }
    assetWeights = task.assetWeights(particle.logits);
    gradient = new double[actions.size()];
    if (particle.rewardClaims != null) {
      addReward(particle.rewardClaims, particle.rewardRatio);
    }
  }

  /** Given the slope of the particle's value in the surplus that some claims and returns leave. */
  void add(@Nullable Claims claims, double[] growth, double slope) {
    if (slope == 0 || claims == null) {
      return;
    }
    double result = own.result(claims);
    for (int k = 0; k < beside.length; k++) {
      gradient[k] += slope * (beside[k].result(claims) - result) / distances[k];
    }
    addReturns(growth, slope);
  }

  /**
   * A control variate, whose mean is 0: takes off a multiple of the slope of what some claims add
   * to the result, beyond the expected profit at their rates.
   */
  void subtractNoise(@Nullable Claims claims, double multiple) {
    if (multiple == 0 || claims == null) {
      return;
    }
    double noise = own.result(claims) - own.profit(claims, 1);
    for (int k = 0; k < beside.length; k++) {
      double besideNoise = beside[k].result(claims) - beside[k].profit(claims, 1);
      gradient[k] -= multiple * (besideNoise - noise) / distances[k];
    }
  }

  /**
   * Towards either end a logit moves the cover less and less, and learning would stall. So each is
   * divided by the fourth root of the logistic curve's slope, which leaves its zeros where they
   * are.
   */
  double[] total() {
    if (task.problem.hasBudget()) {
      keepToBudget();
    }
    for (int k = 0; k < beside.length; k++) {
      double share = Logistic.of(actions.logit(particle.rungs[k]));
      gradient[k] /= Math.sqrt(Math.sqrt(share * (1 - share) + LEAST_SLOPE));
    }
    return gradient;
  }

  /**
   * Beyond the budget all logits were lowered together, so only the gradient along the budget's
   * edge counts. A pull back to that edge lets the action return if less cover becomes better.
   */
  private void keepToBudget() {
    int[] wanted = actions.nearestRungs(particle.logits);
    int lowered =
        IntStream.range(0, wanted.length).map(k -> wanted[k] - particle.rungs[k]).max().orElse(0);
    double[] prices = new double[beside.length];
    Arrays.setAll(prices, k -> (own.premium() - beside[k].premium()) / distances[k]);
    double price = StatUtils.sum(prices);
    if (lowered > 0 && price > 0) {
      double outward = StatUtils.sum(gradient, 0, beside.length);
      double pull = PULL_BACK * Math.abs(outward) * lowered * actions.step;
      for (int k = 0; k < beside.length; k++) {
        gradient[k] -= (outward + pull) * prices[k] / price;
      }
    }
  }

  private void addReward(Claims claims, double ratio) {
    double profit = own.profit(claims, ratio);
    for (int k = 0; k < beside.length; k++) {
      gradient[k] += (beside[k].profit(claims, ratio) - profit) / distances[k];
    }
    if (actions.assets > 0) {
      double horizon = task.problem.horizon();
      addReturns(
          task.problem.assets().stream()
              .mapToDouble(asset -> Math.exp(asset.drift() * horizon))
              .toArray(),
          1);
    }
  }

  /** The softmax has ∂(Σ w g)/∂logit j = wⱼ (gⱼ - Σ w g). */
  private void addReturns(double[] growth, double slope) {
    double whole = task.investmentReturn(assetWeights, growth);
    for (int j = 0; j < actions.assets; j++) {
      double alone = task.problem.capital() * (growth[j] - 1);
      gradient[beside.length + j] += slope * assetWeights[j] * (alone - whole);
    }
  }
}
