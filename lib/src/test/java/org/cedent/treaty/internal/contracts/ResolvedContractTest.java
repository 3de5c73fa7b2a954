package org.cedent.treaty.internal.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cedent.Formulas;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.sampling.PeriodSampler;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.RequiredCapital;
import org.cedent.treaty.internal.RiskMeasure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ResolvedContractTest {
  private static final Severity CLAIMS = Severity.exponential(1);
  private static final LossModel ONE_LINE = LossModel.poisson(10, CLAIMS);
  private static final LossModel TWO_LINES =
      LossModel.builder()
          .line("a", CLAIMS, Frequency.poisson(4))
          .line("b", CLAIMS, Frequency.poisson(6))
          .build();
  private static final Programme SHARE = Programme.above(0, 0.6);

  /** Every kind of contract, each stated so as to keep 60% of every claim. */
  static List<Arguments> kinds() {
    ClaimContract ownOnClaims = claim -> 0.6 * claim;
    Contract ownOnPeriod = claims -> 0.4 * Arrays.stream(claims).sum();
    return List.of(
        Arguments.of(SHARE, ONE_LINE),
        Arguments.of(ownOnClaims, ONE_LINE),
        Arguments.of(new LineCover(List.of("a", "b"), List.of(SHARE, SHARE)), TWO_LINES),
        Arguments.of(new Placement(List.of(Quote.quotaShare(0.8, 0)), List.of(0.5)), ONE_LINE),
        Arguments.of(new AnnualCover(0.4, List.of(), Optional.empty()), ONE_LINE),
        Arguments.of(ownOnPeriod, ONE_LINE));
  }

  /** The chance is 0.028, and the smallest sample behind it has a standard error of 0.0003. */
  @ParameterizedTest
  @MethodSource("kinds")
  void everyKindHasTheNetLawAndTheRecoveryOfItsTerms(Contract contract, LossModel losses) {
    PeriodBook book = PeriodBook.of(losses, 1, false, 4096);
    ResolvedContract resolved = ResolvedContract.of(contract);
    NetLoss net = resolved.netLoss(book, 4096);
    PeriodLoss law = net.law(30);
    assertThat(law.survival(12)).isCloseTo(Formulas.compoundSurvival(10, 20), within(0.0013));
    double atRisk = Formulas.compoundQuantile(10, 0.1);
    assertThat(net.risk(RiskMeasure.tailValueAtRisk(0.9)).amount().value())
        .isCloseTo(0.6 * (atRisk + Formulas.compoundStopLoss(10, atRisk) / 0.1), within(0.005));
    assertThat(net.risk(RiskMeasure.valueAtRisk(0.9)).amount().value())
        .isCloseTo(0.6 * atRisk, within(0.005));
    assertThat(resolved.meanRecovery(book, 4096).value()).isCloseTo(4, within(1e-6));
    assertThat(resolved.shareOfVastClaim(10)).isCloseTo(0.4, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void everyKindLeavesItsShareOfASimulatedPeriod(Contract contract, LossModel losses) {
    PeriodBook book = PeriodBook.of(losses, 1, false, 4096);
    var sampler = new PeriodSampler(book.parts(), book.attritional(), 0);
    ToDoubleFunction<PeriodSampler.Draw> outgo =
        ResolvedContract.of(contract).netOutgo(book, sampler);
    PeriodSampler.Draw draw = sampler.new Draw();
    for (int period = 0; period < 20; period++) {
      draw.next(RandomStreams.TEST.stream(1, period));
      assertThat(outgo.applyAsDouble(draw)).isCloseTo(0.6 * draw.gross(), within(1e-12));
    }
  }

  @Test
  void termsAreRoundedEachWay() {
    ResolvedContract cap = ResolvedContract.of(Programme.above(263, 0.13));
    assertThat(cap.rounded(Rounding.TOWARDS_MORE_COVER)).isEqualTo(Programme.above(250, 0.13));
    assertThat(cap.rounded(Rounding.TOWARDS_LESS_COVER)).isEqualTo(Programme.above(300, 0.13));
    assertThat(ResolvedContract.of(Programme.above(0, 0.98)).rounded(Rounding.NEAREST))
        .isEqualTo(Programme.NONE);
    List<Quote> quote = List.of(Quote.layer(2, 1, 1));
    assertThat(
            ResolvedContract.of(new Placement(quote, List.of(0.61)))
                .rounded(Rounding.TOWARDS_MORE_COVER))
        .isEqualTo(new Placement(quote, List.of(0.65)));
  }

  @Test
  void capitalIsTheRiskMeasureLessTheMeanAndStatesItsLostMass() {
    PeriodBook book = PeriodBook.of(ONE_LINE, 1, false, 4096);
    double atRisk = Formulas.compoundQuantile(10, 0.01);
    double tailAtRisk = atRisk + Formulas.compoundStopLoss(10, atRisk) / 0.01;
    RequiredCapital byVar = RequiredCapital.of(book, SHARE, RiskMeasure.valueAtRisk(0.99), 4096);
    RequiredCapital byTvar =
        RequiredCapital.of(book, SHARE, RiskMeasure.tailValueAtRisk(0.99), 4096);
    assertThat(byVar.amount().value()).isCloseTo(0.6 * (atRisk - 10), within(1e-3));
    assertThat(byTvar.amount().value()).isCloseTo(0.6 * (tailAtRisk - 10), within(1e-3));
    // The grid ends 1% past twice the gross mean.
    assertThat(byVar.lostMass())
        .isCloseTo(Formulas.compoundSurvival(10, 20.2 / 0.6), withinPercentage(1));
  }
}
