package org.cedent.surplus.internal.induction.menu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.search.internal.dynamic.MultiplierSearch;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.junit.jupiter.api.Test;

/** Each period has exactly one exponential claim, of which a move keeps a share. */
class MenuInductionTest {
  private static final SurplusCells CELLS = SurplusCells.upTo(8, 2048);

  /** Survival from x is 1 - exp(-x - c) - (x + c) exp(-x - 2c) for a premium c. */
  @Test
  void ruinInTwoPeriodsHasItsClosedForm() {
    Transition move = keeping(1, 1.2, 0);
    MenuPlan plan = new MenuInduction(2, 2, CELLS, List.of(move), surplus -> 0).solve(0);
    assertThat(plan.start(move).ruin())
        .isCloseTo(Math.exp(-3.2) + 3.2 * Math.exp(-4.4), within(1e-6));
  }

  /** Survivors of one period from the funds f keep E[(f - Z)+] = f - 1 + exp(-f). */
  @Test
  void aPayoffOfTheFinalSurplusIsPaidToSurvivorsOnly() {
    Transition move = keeping(1, 1.2, 0.3);
    MenuPlan plan = new MenuInduction(2, 1, CELLS, List.of(move), surplus -> surplus).solve(0);
    assertThat(plan.start(move).value()).isCloseTo(3.2 - 1 + Math.exp(-3.2) - 0.3, within(1e-5));
  }

  @Test
  void theLastPeriodBuysCoverWhereverItSavesMoreRuinThanItCosts() {
    List<Transition> moves = List.of(keeping(1, 1.2, 0), keeping(0.5, 0.55, 0.15));
    MenuPlan plan = new MenuInduction(2, 2, CELLS, moves, surplus -> 0).solve(5);
    int covered = 0;
    for (int cell = 0; cell < CELLS.count(); cell++) {
      double surplus = CELLS.centre(cell);
      double gain = 5 * (Math.exp(-surplus - 1.2) - Math.exp(-2 * (surplus + 0.55))) - 0.15;
      if (Math.abs(gain) > 1e-4) {
        assertThat((int) plan.moves(1, 0)[cell]).as("at %s", surplus).isEqualTo(gain > 0 ? 1 : 0);
      }
      covered += plan.moves(1, 0)[cell];
    }
    assertThat(covered).as("cover is bought in a band of surpluses").isBetween(100, 1000);
  }

  /** Over one period, keeping b has the ruin exp(-(2 + 1.3b - 0.1)/b) and costs 0.3 (1 - b). */
  @Test
  void theMultiplierSearchTakesTheCheapestMoveWithinTheLimit() {
    List<Transition> moves =
        DoubleStream.of(1, 0.8, 0.6, 0.4, 0.2)
            .mapToObj(kept -> keeping(kept, 1.3 * kept - 0.1, 0.3 * (1 - kept)))
            .toList();
    var search =
        new MultiplierSearch(
            new MenuInduction(2, 1, CELLS, moves, surplus -> 0), 0.015, 1e-3, 1, 0);
    MultiplierSearch.Found found = search.run(0);
    assertThat(found.first()).isEqualTo(2);
    assertThat(found.start().ruin()).isCloseTo(Math.exp(-(1.9 + 1.3 * 0.6) / 0.6), within(1e-6));
    assertThat(found.start().value()).isCloseTo(-0.12, within(1e-12));
  }

  private static Transition keeping(double share, double premium, double cost) {
    return new Transition(premium, cost, PeriodLoss.single(Severity.exponential(share), 1 << 15));
  }
}
