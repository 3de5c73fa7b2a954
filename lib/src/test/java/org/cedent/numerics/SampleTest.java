package org.cedent.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.cedent.claims.Severity;
import org.junit.jupiter.api.Test;

class SampleTest {
  @Test
  void theDistanceIsCommonsMaths() {
    double[] first = Severity.gamma(2, 1).draw(300, 1);
    double[] second = Severity.exponential(2).draw(700, 2);
    assertThat(Sample.of(first).distance(Sample.of(second)))
        .isCloseTo(
            new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(first, second), within(1e-12));
    assertThat(Sample.of(1, 1, 2).distance(Sample.of(1, 2, 2))).isCloseTo(1.0 / 3, within(1e-12));
  }

  /** The densities of Exp(1) and of Exp with mean 2 cross at 2 log 2, where the gap is 1/4. */
  @Test
  void theDistanceLiesWhereTheDensitiesCross() {
    double[] levels = IntStream.range(0, 10_000).mapToDouble(k -> (k + 0.5) / 10_000).toArray();
    Sample first = Sample.of(Arrays.stream(levels).map(u -> -Math.log(u)).toArray());
    Sample second = Sample.of(Arrays.stream(levels).map(u -> -2 * Math.log(u)).toArray());
    // The gap falls as x²/16, so a step of 1/10,000 hides a distance of 0.04.
    assertThat(first.placeOfDistance(second)).isCloseTo(2 * Math.log(2), within(0.06));
    assertThat(Sample.of(1, 3).placeOfDistance(Sample.of(2, 4))).isEqualTo(1);
  }

  /** A plain standard error would miss forty times as often. */
  @Test
  void threeErrorsOfThreeRunsHoldTheTruth() {
    var random = new Random(1);
    long misses =
        Stream.generate(
                () ->
                    Sample.of(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()))
            .limit(10_000)
            .map(Sample::meanOfRuns)
            .filter(mean -> Math.abs(mean.value()) > 3 * mean.error())
            .count();
    assertThat(misses).isCloseTo(27, within(20L));
  }
}
