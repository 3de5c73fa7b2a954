package org.cedent.surplus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cedent.Layered.LAW;
import static org.cedent.Layered.TIGHT;
import static org.cedent.Layered.insurer;
import static org.cedent.Models.assertAgree;
import static org.cedent.Models.onThreads;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.cedent.claims.Severity;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Programme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayeredInsurerTest {
  private static final ProgrammeSimulator SIMULATOR = new ProgrammeSimulator(TIGHT, 60_000, 1);
  private static final LayeredInsurer THRIFTY = insurer(1000, 500);

  /** The reference's ruin is from 60,000 paths too, and has two digits. */
  @ParameterizedTest
  @CsvSource({
    "1e9, 0.2, 2092.0, 0.070",
    "0, 0.5, 1273.0, 0.016",
    "100, 0.2, 1814.6, 0.0077",
    "150, 0.2, 1928.1, 0.015"
  })
  void fixedProgrammesMatchTheReference(
      double attachment, double retention, double surplus, double ruin) {
    var programme = Programme.above(attachment, retention);
    var outcome = SIMULATOR.evaluate(ProgrammePolicy.fixed(programme));
    assertThat(1000 + 200 * TIGHT.profit(programme)).isCloseTo(surplus, within(0.05));
    assertAgree(outcome.surplus(), Estimate.exact(surplus));
    assertAgree(outcome.ruin(), new Estimate(ruin, Math.sqrt(ruin * (1 - ruin) / 60_000)), 0.003);
  }

  @Test
  void aProgrammeCedesEachLayerAndLeavesTheGaps() {
    var programme = Programme.of(new Layer(10, 20, 0.5), new Layer(30, 50, 0.25));
    assertThat(
            new double[] {programme.retained(5), programme.retained(25), programme.retained(100)})
        .containsExactly(5, 20, 80);
    assertThat(TIGHT.price(programme))
        .isCloseTo(
            0.5 * 1.3 * (0.5 * LAW.layerMean(10, 20) + 0.75 * LAW.layerMean(30, 50)), within(1e-8));
  }

  @Property(seed = "1", tries = 300)
  void anyAdjustmentsGiveAProgrammeOnOffer(
      @ForAll @Size(15) List<@DoubleRange(min = -30, max = 30) Double> values) {
    double[] adjustments = values.stream().mapToDouble(x -> x).toArray();
    Programme programme = THRIFTY.adjusted(adjustments);
    assertThat(programme.layers())
        .allMatch(layer -> layer.retention() >= 0.2 && layer.retention() <= 0.5);
    // Bisection leaves a millionth of the range of logarithms unspent.
    assertThat(200 * THRIFTY.price(programme))
        .isCloseTo(Math.min(500, 200 * TIGHT.price(TIGHT.adjusted(adjustments))), within(0.01));
  }

  @Test
  void shocksCostWhatTheyShould() {
    var calm = Stress.claims(LAW);
    var none = ProgrammePolicy.fixed(Programme.NONE);
    assertAgree(
        SIMULATOR.under(calm.with(new Stress.Pandemic(2, 3, 2))).evaluate(none).surplus(),
        Estimate.exact(2092 - 10 * LAW.mean()));
    var storms = calm.with(new Stress.Catastrophes(0.1, 8, Severity.exponential(100)));
    assertAgree(SIMULATOR.under(storms).evaluate(none).surplus(), Estimate.exact(2092 - 800));
  }

  @Test
  void aDynamicPolicyGivesTheSameBitsOnAnyNumberOfThreads() throws Exception {
    ProgrammePolicy policy =
        (period, surplus, ruined) -> Programme.above(Math.max(0, surplus) / 10, 0.2);
    var simulator = new ProgrammeSimulator(TIGHT, 5000, 2);
    assertThat(onThreads(4, () -> simulator.evaluate(policy)))
        .isEqualTo(onThreads(1, () -> simulator.evaluate(policy)));
  }

  @Test
  void whatIsNotOnOfferIsExplained() {
    assertThatThrownBy(() -> Programme.of(new Layer(10, 30, 0.3), new Layer(20, 40, 0.3)))
        .hasMessageContaining("layers overlap");
    assertThatThrownBy(() -> new Layer(10, 30, 1.2))
        .hasMessageContaining("retention must be between 0.0 and 1.0");
    assertThatThrownBy(() -> SIMULATOR.evaluate(ProgrammePolicy.fixed(Programme.above(10, 0.1))))
        .hasMessageContaining("between 0.2 and 0.5");
    assertThatThrownBy(() -> THRIFTY.requireOnOffer(Programme.above(10, 0.2)))
        .hasMessageContaining("over the budget");
    assertThatThrownBy(() -> TIGHT.adjusted(new double[14]))
        .hasMessageContaining("number of adjustments");
  }
}
