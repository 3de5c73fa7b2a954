package org.cedent.neural.internal.pathwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.learners.DrawPools;
import org.cedent.control.internal.learners.Ensemble;
import org.cedent.control.internal.learners.LearnedPolicy;
import org.cedent.control.internal.learners.LearningProblem;
import org.cedent.learning.internal.Logistic;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Sample;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.search.internal.terms.GridEvaluator;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;

/** For terms that are held throughout, against a finite difference of the grid's values. */
class AdjointSweepTest {
  @Test
  void theGradientOfAPayoffWithRuinIsThatOfTheGrid() {
    LearningProblem task = task(Goal.ofSurvivors(Math::log1p, -20));
    assertIsGridsGradient(task, sampledGradient(task, Optional.empty()));
  }

  @Test
  void aTableOfSlopesKeepsTheGradientOfRuin() {
    LearningProblem task = task(Goal.leastRuin());
    assertIsGridsGradient(task, sampledGradient(task, Optional.of(new SlopeTable(task))));
  }

  private static LearningProblem task(Goal goal) {
    Problem problem =
        Problem.builder()
            .capital(6)
            .losses(LossModel.poisson(5, Severity.exponential(1)))
            .loading(0.2)
            .horizon(4)
            .periods(4)
            .offer(Reinsurance.quotaShare(0.3))
            .goal(goal)
            .build();
    return new LearningProblem(ResolvedProblem.of(problem));
  }

  /** In a logit of -1 that all particles share. */
  private static Estimate sampledGradient(LearningProblem task, Optional<SlopeTable> means) {
    UniformRandomProvider random = RandomStreams.TEST.stream(1, 0);
    double ramp = 0.1 * task.spread;
    double[] gradients = new double[60];
    for (int run = 0; run < gradients.length; run++) {
      var ensemble = new Ensemble(task, 4000, new DrawPools(8000, random), random);
      Ensemble.Run found = ensemble.run(LearnedPolicy.actor(now -> new double[] {-1}), ramp);
      gradients[run] =
          StatUtils.sum(new AdjointSweep(task, means, 0, ramp).gradients(found.periods()));
    }
    return Sample.of(gradients).mean();
  }

  private static void assertIsGridsGradient(LearningProblem task, Estimate sampled) {
    DoubleUnaryOperator value =
        logit -> {
          Contract terms = task.actions.contract(task.actions.rungs(new double[] {logit}));
          return GridEvaluator.precise(task.problem).assess(terms).score();
        };
    double slope = (value.applyAsDouble(-0.9) - value.applyAsDouble(-1.1)) / 0.2;
    double share = Logistic.of(-1);
    double scaled = slope / Math.pow(share * (1 - share) + 1e-3, 0.25);
    assertThat(sampled.error()).isLessThan(0.03 * scaled);
    // The ramp adds a bias of the order of its squared width.
    assertThat(sampled.value()).isCloseTo(scaled, within(3.5 * sampled.error() + 0.02 * scaled));
  }
}
