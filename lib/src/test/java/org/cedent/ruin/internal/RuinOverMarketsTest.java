package org.cedent.ruin.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cedent.claims.Severity;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.Asset;
import org.cedent.ruin.CramerLundberg;
import org.cedent.ruin.InvestingInsurer;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.ruin.Strategy;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuinOverMarketsTest {
  /** The capitals put ruin between 1e-7 and 1e-4, which plain draws would hardly see. */
  @ParameterizedTest
  @CsvSource({"0.05, 65", "0.4, 300", "1.5, 1e5", "4, 1e13"})
  void tiltedMarketsAgreeWithQuadratureForOneAsset(double volatility, double capital) {
    var asset = new Asset(0, volatility);
    var gross = new CramerLundberg(10_000, Severity.exponential(0.01), 50);
    var process = new ReinsuredProcess(gross, Reinsurance.quotaShare(0).keepingAtLeast(0.6));
    var model = new InvestingInsurer(process, capital, 1, 0, List.of(asset));
    var markets = new RuinOverMarkets(model, InflatedClaims.poisson(model), 12_000, 1);

    Estimate sampled = markets.focusedOn(new double[] {1}).probability(Strategy.at(1, 1), 0);

    double exact = LognormalGrowth.of(asset, 1).ruin(model, markets.claims, 1, 1);
    assertThat(exact).isBetween(1e-7, 1e-4);
    assertThat(sampled.value()).isCloseTo(exact, within(4 * sampled.error()));
    assertThat(sampled.error()).isLessThan(0.1 * exact);
  }
}
