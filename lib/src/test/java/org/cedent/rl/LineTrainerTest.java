package org.cedent.rl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import org.cedent.claims.Copula;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.Regime;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.study.Solvers;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;

class LineTrainerTest {
  private static final LossModel LOSSES =
      LossModel.builder()
          .line("a", Severity.lognormal(0, 1.2), Frequency.poisson(3))
          .line("b", Severity.exponential(1))
          .events(Frequency.poisson(2), Copula.gumbel(0.5), "a", "b")
          .build();

  private static Problem.Builder book() {
    return Problem.builder()
        .capital(25)
        .losses(LOSSES)
        .loading(0.3)
        .horizon(5)
        .periods(5)
        .offer(Offer.byLine(Collections.nCopies(2, Reinsurance.excessOfLoss(0.5))))
        .goal(Goal.meanSurplus())
        .ruinLimit(0.03);
  }

  @Test
  void itKeepsTheLimitComesNearTheOptimumAndGoesOn() {
    Problem problem = book().build();
    LineTrainer trainer = new LineTrainer(problem).withEffort(0.2);
    LineTrainer.Agent agent = trainer.train(1);
    var judge = new Judge(problem, 1).withPaths(50_000);
    Control best = Solvers.best(problem).withEffort(0.25).solve(problem, 1).control();
    assertThat(judge.assess(Control.fixed(Programme.NONE)).breaks(0.03)).isTrue();
    assertThat(judge.assess(agent.control()).breaks(0.03)).isFalse();
    // An untrained agent cedes an eighth, which costs 0.5 × 5 years of that.
    assertThat(judge.regret(agent.control(), best).orElseThrow().value())
        .isLessThan(2.5 * LOSSES.expected() / 8);
    LineTrainer.Agent resumed = trainer.withEffort(0.0625).resume(agent, 2);
    assertThat(resumed.ppo().iterations().get(0).entropy())
        .isCloseTo(agent.ppo().policy().entropy(), within(0.1));
  }

  @Test
  void withEverySignalItKeepsABudgetThatBinds() {
    Problem problem =
        book()
            .regime(new Regime(0.3, 1, LOSSES.times(0.5)))
            .exposure(year -> 1 + year / 10)
            .budget(2)
            .build();
    LineTrainer.Agent agent =
        new LineTrainer(problem).seeing(LineTrainer.Signal.values()).withEffort(0.0625).train(1);
    assertThat(agent.ppo().policy().action(new double[8])).hasSize(2);
    LineCover most = new LineActions(ResolvedProblem.of(problem)).cover(new double[] {3, 3});
    assertThat(problem.allows(most)).isTrue();
    assertThat(problem.toBuilder().budget(1.4).build().allows(most)).isFalse();
    // The judge would refuse any contract over the budget.
    assertThat(new Judge(problem, 1).withPaths(2000).assess(agent.control()).ruin().value())
        .isPositive();
    assertThatThrownBy(() -> new LineTrainer(book().offer(Reinsurance.quotaShare(0.5)).build()))
        .hasMessageContaining("cover by line");
  }
}
