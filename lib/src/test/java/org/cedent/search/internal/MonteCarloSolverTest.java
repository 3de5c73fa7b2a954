package org.cedent.search.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;

class MonteCarloSolverTest {
  private static Problem book(int lines, int years) {
    LossModel.Builder losses = LossModel.builder();
    for (int line = 0; line < lines; line++) {
      losses.line("line " + line, Severity.exponential(1 + line), Frequency.poisson(1));
    }
    return Problem.builder()
        .capital(3)
        .losses(losses.build())
        .loading(0.2)
        .horizon(years)
        .periods(years)
        .offer(Offer.byLine(Collections.nCopies(lines, Reinsurance.quotaShare(0.3))))
        .goal(Goal.leastRuin())
        .build();
  }

  /** A search on the grid would have left its result with the problem. */
  @Test
  void itTakesItsMixOfCoverFromNoGrid() {
    Problem problem = book(2, 1);
    var answer = new MonteCarloSolver(0.0625).solve(problem, 1);
    double[] unsearched = {};
    assertThat(ResolvedProblem.of(problem).cache().bestPositions(() -> unsearched))
        .isSameAs(unsearched);
    assertThat(answer.cautions()).noneMatch(text -> text.contains("roughly"));
  }

  @Test
  void aSlowBookGetsARoughMixAndSaysSo() {
    Problem slow = book(10, 50).toBuilder().goal(Goal.meanSurplus()).ruinLimit(0.01).build();
    assertThat(new MonteCarloSolver(1).restrictions(ResolvedProblem.of(slow)))
        .contains(new SolverCautions.RoughMix("monte-carlo"));
  }
}
