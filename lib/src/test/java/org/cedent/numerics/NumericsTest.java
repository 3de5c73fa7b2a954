package org.cedent.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.claims.Frequency;
import org.cedent.claims.internal.totals.CountTransform;
import org.cedent.numerics.internal.Moments;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Spectrum;
import org.junit.jupiter.api.Test;

class NumericsTest {
  @Property(seed = "1", tries = 200)
  void momentsMergeAsIfOneSample(
      @ForAll @Size(20) List<@DoubleRange(min = -100, max = 100) Double> sample,
      @ForAll @IntRange(min = 1, max = 19) int cut) {
    double[] values = sample.stream().mapToDouble(x -> x).toArray();
    var moments = new Moments();
    moments.add(values, cut);
    moments.add(Arrays.copyOfRange(values, cut, 20), 20 - cut);
    assertThat(moments.estimate().value()).isCloseTo(StatUtils.mean(values), within(1e-12));
    assertThat(moments.estimate().error())
        .isCloseTo(Math.sqrt(StatUtils.variance(values) / 20), within(1e-12));
  }

  @Test
  void streamsDifferByFamilySeedAndIndex() {
    var firstDraws = new HashSet<Long>();
    for (RandomStreams family : RandomStreams.values()) {
      for (int k = 0; k < 2500; k++) {
        assertThat(firstDraws.add(family.stream(k / 50, k % 50).nextLong())).isTrue();
      }
    }
  }

  @Test
  void compoundOfUnitJumpsIsPoissonEvenWhenTheGridCutsItOff() {
    double[] tails = new double[65];
    tails[1] = 1;
    double[] law = Spectrum.compound(tails, new CountTransform(Frequency.poisson(60)), 0, 0, 0);
    for (int k = 0; k < 64; k++) {
      assertThat(law[k]).isCloseTo(new PoissonDistribution(60).probability(k), within(1e-10));
    }
  }

  @Test
  void anEstimateShowsTheDigitsThatItsErrorWarrants() {
    assertThat(new Estimate(0.341279, 0.00082)).hasToString("0.34128 ± 0.00082");
    assertThat(new Estimate(21092.4, 130)).hasToString("21,090 ± 130");
    assertThatThrownBy(() -> new Estimate(Double.NaN, 0)).hasMessageContaining("value");
  }

  @Test
  void progressReportsFractionsAndStopsOnInterrupt() {
    List<Double> fractions = new ArrayList<>();
    var previous = Progress.listen((task, fraction, remaining) -> fractions.add(fraction));
    try (var progress = new Progress("counting", 4)) {
      progress.advance(1);
      progress.advance(2);
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> progress.advance(1)).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
      Progress.listen(previous);
    }
    assertThat(fractions).containsExactly(0.25, 0.75);
  }
}
