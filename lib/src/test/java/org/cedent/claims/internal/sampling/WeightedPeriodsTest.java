package org.cedent.claims.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WeightedPeriodsTest {
  /** Amounts with ties, zeros and many orders of magnitude, against the definition. */
  @Property(seed = "1", tries = 50)
  void aQuantileIsTheLeastAmountExceededThatRarely(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    double[] amounts = random.doubles(300).map(u -> Math.floor(Math.pow(u, -4) - 1) / 7).toArray();
    double[] ratios = random.doubles(300, 0.01, 2).toArray();
    var periods = new WeightedPeriods(ratios, amounts, new double[300], 1, 0);
    double chance = random.nextDouble();
    double expected =
        Arrays.stream(amounts)
            .filter(amount -> periods.survival(amounts, amount) <= chance)
            .min()
            .orElseThrow();
    assertThat(periods.exceeded(amounts, chance)).isEqualTo(expected);
  }
}
