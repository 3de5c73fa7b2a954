package org.cedent.surplus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cedent.Models.TABLE_1;
import static org.cedent.Models.assertAgree;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.claims.Arrivals;
import org.cedent.claims.Severity;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Moments;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.surplus.internal.simulation.PathBlock;
import org.cedent.surplus.internal.simulation.TotalTable;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TotalTableTest {
  static Stream<SurplusModel> tabulated() {
    return Stream.of(
        TABLE_1,
        TABLE_1.with(Arrivals.poisson(0.01)),
        TABLE_1.with(Arrivals.poisson(300)).with(Severity.lognormal(0, 0.8)),
        TABLE_1
            .with(Arrivals.poisson(2).withExposure(t -> Math.pow(1.2, t)))
            .with(Severity.gamma(0.5, 2e6)));
  }

  /** The final and the lowest surplus, whose laws feel every period's table and the shocks. */
  @ParameterizedTest
  @MethodSource("tabulated")
  void trainingPathsHaveTheLawOfExactOnes(SurplusModel model) {
    List<TotalTable> tables = TotalTable.byPeriod(model);
    assertThat(tables).hasSize(model.periods());
    List<Simulator.Statistic> statistics =
        List.of(
            (end, low) -> end,
            (end, low) -> end * end,
            (end, low) -> low,
            (end, low) -> low < 0 ? 1 : 0);
    List<Estimate> exact =
        new Simulator(model, (long) (4e6 / (10 + model.expectedClaims(9))), 1)
            .means(Policy.constant(1), statistics);
    List<Moments> sums = Stream.generate(Moments::new).limit(statistics.size()).toList();
    var block = new PathBlock(model);
    Arrays.fill(block.retention, 1);
    for (int index = 0; index < 2000; index++) {
      block.start(block.drawer.quickly(RandomStreams.TRAINING.stream(1, index), tables));
      IntStream.range(0, 10).forEach(block::advance);
      for (int s = 0; s < sums.size(); s++) {
        Simulator.Statistic statistic = statistics.get(s);
        // Antithetic paths are not independent, but blocks are.
        sums.get(s)
            .add(
                IntStream.range(0, PathBlock.SIZE)
                    .mapToDouble(p -> statistic.of(block.surplus[10][p], block.minimum[10][p]))
                    .average()
                    .orElseThrow());
      }
    }
    for (int s = 0; s < sums.size(); s++) {
      assertAgree(
          sums.get(s).estimate(), exact.get(s), 0.05 * Math.abs(exact.get(s).value()) + 1e-5);
    }
  }

  @Test
  void whatNoTableHoldsIsDrawnClaimByClaim() {
    assertThat(TotalTable.byPeriod(TABLE_1.with(Severity.pareto(2.5, 1.5)))).isEmpty();
    assertThat(TotalTable.byPeriod(TABLE_1.with(Reinsurance.excessOfLoss(0.7, 5)))).isEmpty();
    assertThat(TotalTable.byPeriod(TABLE_1.with(Arrivals.poisson(1).selfExciting(0.4, 1))))
        .isEmpty();
  }
}
