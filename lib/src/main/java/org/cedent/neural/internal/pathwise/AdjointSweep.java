package org.cedent.neural.internal.pathwise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.cedent.control.Goal;
import org.cedent.control.internal.learners.ActionSpace;
import org.cedent.control.internal.learners.LearningProblem;
import org.cedent.control.internal.learners.Particle;

/**
 * The gradient of value - λ × ruin in every particle's logits, by going backwards through the
 * family tree of an ensemble. A particle's value V and its adjoint p = ∂V/∂surplus are weighted
 * sums over its children. Its action moves each child's surplus, and so has the gradient
 *
 * <pre>
 *   ∂reward/∂action + Σ (branch × p + ∂branch/∂surplus × V) × ∂(the child's surplus)/∂action.
 * </pre>
 *
 * The adjoint leaves out how later actions follow the surplus. At an optimum that term is 0 by the
 * envelope theorem, as in Pontryagin's principle, and elsewhere it adds mostly noise. With a {@link
 * SlopeTable}, the sum of branch × p runs over all outcomes, and takes p from the table.
 */
final class AdjointSweep {
  /** The least distance in the logit over which a slope is taken. */
  private static final double STENCIL = 0.1;

  /**
   * The value from a particle on, and its slopes. The last two are those of a ruined path's goal.
   */
  private static final class Adjoint {
    double value;
    double surplus;
    double deficit;
    double surplusBeforeRuin;
  }

  private final LearningProblem task;
  private final ActionSpace actions;
  private final Optional<SlopeTable> means;
  private final double atRuin;
  private final double rampWidth;
  private final int reach;

  AdjointSweep(
      LearningProblem task, Optional<SlopeTable> means, double ruinPrice, double rampWidth) {
    this.task = task;
    this.means = means;
    this.rampWidth = rampWidth;
    actions = task.actions;
    atRuin = task.rewards.atRuin - ruinPrice;
    reach = (int) Math.max(1, Math.round(STENCIL / actions.step));
  }

  /** The gradient in each particle's logits, in rows, for all periods but the horizon. */
  double[] gradients(List<List<Particle>> periods) {
    int rows = periods.stream().limit(periods.size() - 1L).mapToInt(List::size).sum();
    double[] gradients = new double[rows * actions.size()];
    means.ifPresent(SlopeTable::nextStep);
    List<Particle> children = periods.get(periods.size() - 1);
    List<Adjoint> later = children.stream().map(this::atHorizon).toList();
    for (int period = periods.size() - 2; period >= 0; period--) {
      List<Particle> parents = periods.get(period);
      rows -= parents.size();
      later = stepBack(parents, children, later, gradients, rows);
      children = parents;
    }
    return gradients;
  }

  private Adjoint atHorizon(Particle particle) {
    Goal.Ending end = particle.ending();
    var adjoint = new Adjoint();
    adjoint.value = task.rewards.atHorizon(end);
    if (!task.rewards.countProfit) {
      double time = end.ruinTime();
      adjoint.surplus =
          slope(
              x -> new Goal.Ending(x, time, end.surplusBeforeRuin(), end.deficit()), end.surplus());
      if (end.ruined()) {
        adjoint.deficit =
            slope(
                y -> new Goal.Ending(end.surplus(), time, end.surplusBeforeRuin(), Math.max(0, y)),
                end.deficit());
        adjoint.surplusBeforeRuin =
            slope(
                x -> new Goal.Ending(end.surplus(), time, Math.max(0, x), end.deficit()),
                end.surplusBeforeRuin());
      }
    }
    return adjoint;
  }

  /** Across the ramp's width, so that a step in the goal is seen as ruin is. */
  private double slope(DoubleFunction<Goal.Ending> ending, double at) {
    double higher = task.rewards.atHorizon(ending.apply(at + rampWidth / 2));
    return (higher - task.rewards.atHorizon(ending.apply(at - rampWidth / 2))) / rampWidth;
  }

  /** Children are in the order of their parents. */
  private List<Adjoint> stepBack(
      List<Particle> parents,
      List<Particle> children,
      List<Adjoint> later,
      double[] gradients,
      int firstRow) {
    List<Adjoint> adjoints = new ArrayList<>(parents.size());
    for (int k = 0; means.isPresent() && k < children.size(); k++) {
      Particle child = children.get(k);
      means.get().add(parents.get(child.parent), child, later.get(k).surplus);
    }
    double[] usual = usualAdjoints(parents, children, later);
    int next = 0;
    for (int index = 0; index < parents.size(); index++) {
      Particle parent = parents.get(index);
      var own = new Adjoint();
      own.value = parent.reward + parent.ruinChance * atRuin;
      var action = new ActionGradient(task, parent, index % 2 == 0 ? reach : -reach);
      for (; next < children.size() && children.get(next).parent == index; next++) {
        Particle child = children.get(next);
        double slope = inherit(own, parent, child, later.get(next));
        double replaced = means.isPresent() ? child.branch * later.get(next).surplus : 0;
        action.add(child.claims, child.growth, slope - replaced);
        action.subtractNoise(child.claims, child.branch * usual[index]);
      }
      if (means.isPresent()) {
        for (Particle.Outcome outcome : parent.outcomes) {
          double slope = outcome.chance() * means.get().after(parent, outcome.surplus());
          action.add(outcome.claims(), outcome.growth(), slope);
        }
      }
      double[] gradient = action.total();
      for (int k = 0; k < gradient.length; k++) {
        gradients[(firstRow + index) * gradient.length + k] = parent.weight * gradient[k];
      }
      adjoints.add(own);
    }
    return adjoints;
  }

  /**
   * For each parent, a guess at its children's adjoints that does not depend on their claims: the
   * marginal worth of its own surplus, scaled to their mean. It is 0, for no control variate, where
   * the draws are stratified or only ruin gives the surplus a worth.
   */
  private double[] usualAdjoints(
      List<Particle> parents, List<Particle> children, List<Adjoint> later) {
    double[] worths = new double[parents.size()];
    if (task.rates.count() == 0 || task.rewards.countProfit) {
      return worths;
    }
    double meanWorth = 0;
    for (int k = 0; k < worths.length; k++) {
      worths[k] = task.rewards.worth(parents.get(k).surplus(), rampWidth);
      meanWorth += parents.get(k).weight * worths[k];
    }
    double meanAdjoint = 0;
    for (int k = 0; k < children.size(); k++) {
      meanAdjoint += children.get(k).weight * later.get(k).surplus;
    }
    return MathArrays.scale(meanWorth > 0 ? meanAdjoint / meanWorth : 0, worths);
  }

  /**
   * Adds a child to its parent's adjoint, and returns the slope of the parent's value in the
   * child's surplus.
   */
  private double inherit(Adjoint own, Particle parent, Particle child, Adjoint later) {
    double overRuin = child.ruined() ? later.value : later.value - atRuin;
    double slope = child.branch * later.surplus + child.branchSlope * overRuin;
    if (parent.ruined()) {
      own.deficit += child.branch * later.deficit;
      own.surplusBeforeRuin += child.branch * later.surplusBeforeRuin;
    } else if (child.ruined()) {
      slope -= child.branch * later.deficit;
      own.surplus += child.branch * later.surplusBeforeRuin;
    }
    own.value += child.branch * later.value;
    own.surplus += slope;
    return slope;
  }
}
