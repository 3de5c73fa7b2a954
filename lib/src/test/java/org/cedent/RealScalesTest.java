package org.cedent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cedent.Models.assertAgree;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.Arrivals;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.control.Control;
import org.cedent.gradient.RuinGradients;
import org.cedent.neural.Schedule;
import org.cedent.neural.SurrogateLoss;
import org.cedent.neural.Trainer;
import org.cedent.neural.Training;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.Asset;
import org.cedent.ruin.CramerLundberg;
import org.cedent.ruin.InvestingInsurer;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.TerminalRuin;
import org.cedent.search.DynamicProgramme;
import org.cedent.search.MonteCarloSearch;
import org.cedent.surplus.BackwardInduction;
import org.cedent.surplus.ConstantRetention;
import org.cedent.surplus.FiniteTimeRuin;
import org.cedent.surplus.Fluctuation;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.Optimum;
import org.cedent.surplus.Policy;
import org.cedent.surplus.Simulator;
import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Layer;
import org.cedent.treaty.LayerTerms;
import org.cedent.treaty.Principle;
import org.cedent.treaty.Programme;
import org.cedent.treaty.ReinstatedLayer;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Library calls far from the papers' examples. The references are exact sums, or from SciPy. */
class RealScalesTest {
  private static final Severity UNIT = Severity.exponential(1);
  private static final UtilityAndRuin RUIN = new UtilityAndRuin(0, 0.3);

  private static SurplusModel capped(double max) {
    return Models.TABLE_1.with(Fluctuation.NONE).with(Reinsurance.excessOfLoss(0.7, max));
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 1e4, 1e12})
  void aGenerousBoundChangesNothingForAGivenPolicy(double max) {
    var simulator = new Simulator(capped(max), 200_000, 1);
    var ruin = new Estimate(0.2573, 1e-4);
    assertAgree(simulator.evaluate(Policy.constant(1), RUIN).ruin(), ruin);
    assertAgree(
        simulator.means(Policy.constant(1), List.of((end, low) -> end)).get(0),
        new Estimate(3.4248, 1e-4));
    assertThat(new BackwardInduction(capped(max)).evaluate(Policy.constant(1), RUIN).ruin().value())
        .isCloseTo(0.2573, within(1e-3));
  }

  @Test
  void aGenerousBoundNeverHarmsAnOptimum() {
    double narrow = new BackwardInduction(capped(5)).optimize(RUIN).performance().ruin().value();
    Optimum wide = new BackwardInduction(capped(1e4)).optimize(RUIN);
    assertThat(wide.performance().ruin().value()).isLessThanOrEqualTo(narrow + 1e-9);
    assertAgree(
        wide.performance().ruin(),
        new Simulator(capped(1e4), 200_000, 1).evaluate(wide.policy(), RUIN).ruin());
    assertThat(ConstantRetention.best(capped(1e9), 0.3))
        .isCloseTo(Math.log(1.7) / 0.3, within(1e-5));

    var process = new CramerLundberg(1, UNIT, 1.5);
    assertThat(new ReinsuredProcess(process, Reinsurance.excessOfLoss(0.7, 1e9)).safestRetention(0))
        .isCloseTo(
            new ReinsuredProcess(process, Reinsurance.excessOfLoss(0.7, 3)).safestRetention(0),
            within(1e-5));
  }

  @Test
  void aNetworkLearnsItsCapUnderAGenerousBound() {
    var goal = new UtilityAndRuin(1, 0.3);
    Training training =
        new Trainer(new SurrogateLoss(10), new Schedule(200, 2048, 25, 1e-2))
            .train(capped(1e6), goal, 1);
    assertThat(training.policy().retention(5, 3, 0, false))
        .isCloseTo(Math.log(1.7) / 0.3, within(0.3));
  }

  @ParameterizedTest
  @CsvSource({"1e5, 1154.8", "1e6, 3645.6"})
  void aLargeBooksMarginIsRight(double claims, double margin) {
    var loss = AggregateLoss.of(Frequency.poisson(claims), UNIT);
    assertThat(loss.valueAtRisk(0.995) - loss.mean()).isCloseTo(margin, within(0.6));
    assertThat(loss.variance()).isCloseTo(2 * claims, withinPercentage(0.05));
    double[] masses = loss.masses();
    assertThat(
            IntStream.range(0, masses.length).mapToDouble(k -> k * loss.step() * masses[k]).sum())
        .isCloseTo(claims, withinPercentage(0.01));
  }

  /** Given their number, gamma claims have a gamma total. */
  @Property(seed = "1", tries = 25)
  void anyBookOfGammaClaimsMatchesTheExactSum(
      @ForAll @DoubleRange(min = -1, max = 6) double size,
      @ForAll @DoubleRange(min = 1, max = 30) double dispersion,
      @ForAll @DoubleRange(min = 0.2, max = 8) double shape,
      @ForAll @DoubleRange(min = -3, max = 9) double currency) {
    var count = new Frequency(Math.pow(10, size), dispersion);
    double scale = Math.pow(10, currency);
    var claims = Severity.gamma(shape, scale);
    double funds = AggregateLoss.of(count, claims).valueAtRisk(0.995);
    double reach = 12 * Math.sqrt(count.mean() * dispersion) + 40 * dispersion;
    double exact =
        IntStream.range((int) Math.max(1, count.mean() - reach), (int) (count.mean() + reach))
            .mapToDouble(
                n -> count.probability(n) * RegularizedGamma.Q.value(n * shape, funds / scale))
            .sum();
    assertThat(exact).isCloseTo(0.005, withinPercentage(1));
    assertThat(new FiniteTimeRuin(count, claims, 0, 1).probability(funds).value())
        .isCloseTo(exact, withinPercentage(0.05));
  }

  /** On the coarsest grid a step is hundreds of claims, whose skewness must come out right too. */
  @Test
  void aMillionClaimsAPeriodFitOnTheGrid() {
    var model =
        new SurplusModel(
            3000,
            0.001,
            1,
            1,
            Arrivals.poisson(1e6),
            UNIT,
            Reinsurance.quotaShare(0.002),
            Fluctuation.NONE);
    var count = Frequency.poisson(1e6);
    double exact =
        IntStream.range(990_000, 1_010_000)
            .mapToDouble(n -> count.probability(n) * RegularizedGamma.Q.value(n, 1_004_000))
            .sum();
    assertThat(
            new BackwardInduction(model)
                .evaluate(Policy.constant(1), new UtilityAndRuin(0, 1e-4))
                .ruin()
                .value())
        .isCloseTo(exact, withinPercentage(0.2));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.2062", "0.3, 0.1535"})
  void aLargeBookFitsOnTheGrid(double share, double ruin) {
    var model =
        new SurplusModel(
            60,
            0.01,
            5,
            5,
            Arrivals.poisson(10_000),
            UNIT,
            Reinsurance.quotaShare(0.012),
            Fluctuation.NONE);
    assertThat(new BackwardInduction(model).evaluate(Policy.constant(share), RUIN).ruin().value())
        .isCloseTo(ruin, within(3e-4));
  }

  @Test
  void anAssetThatIsNotHeldChangesNothing() {
    var gross = new CramerLundberg(100, Severity.pareto(2.5, 1.5), 110);
    var process = new ReinsuredProcess(gross, Reinsurance.quotaShare(0.15).keepingAtLeast(0.05));
    var model =
        new InvestingInsurer(process, 100, 10, 0, List.of(Asset.CASH, new Asset(0.05, 0.5)));
    assertThat(new TerminalRuin(model, 100, 1).probability(Strategy.at(1, 0, 1)).value())
        .isCloseTo(0.01085, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 20, 50, 1e6})
  void aUsersLawWithAKinkIsPricedRightly(double cap) {
    double exact = cap < 1 ? 1.5 - cap : 0.5 / (cap * cap);
    assertThat(Reinsurance.excessOfLoss(0).price(Models.USERS_PARETO, cap))
        .isCloseTo(exact, withinPercentage(1e-5));
  }

  @Test
  void integralsSeeTheJumpsOfAnEmpiricalLaw() {
    Severity claims = Treaty.EXCESS_OF_LOSS.retained(Severity.empirical(1, 3, 10), 9);
    assertThat(new CramerLundberg(1, claims, 1.02 * claims.mean()).adjustmentCoefficient(0))
        .isCloseTo(
            new CramerLundberg(1, Severity.empirical(1, 3, 9), 1.02 * 13 / 3)
                .adjustmentCoefficient(0),
            withinPercentage(1e-3))
        .isCloseTo(0.005625, within(1e-6));
    assertThat(Principle.VARIANCE.premium(claims, 1)).isCloseTo((13 + 91) / 3.0, within(1e-6));
  }

  @Test
  void aSurplusOfExactlyZeroIsNoRuin() {
    var count = Frequency.poisson(10);
    double exact = 1 - IntStream.rangeClosed(0, 18).mapToDouble(count::probability).sum();
    var year = new FiniteTimeRuin(count, Severity.empirical(1000), 12_000, 1);
    assertThat(year.probability(6000).value()).isCloseTo(exact, within(1e-6));
    assertThat(year.probability(5999.9).value())
        .isCloseTo(exact + count.probability(18), within(1e-6));
  }

  @Test
  void aLayerIsPricedByWhereItLies() {
    double end = Double.POSITIVE_INFINITY;
    var base =
        Programme.of(new Layer(50, 100, 0.2), new Layer(100, 800, 0.2), new Layer(800, end, 0.2));
    var terms = new LayerTerms(base, List.of(0.1, 0.5, 3.0), 0.2, 1, end);
    var insurer = new LayeredInsurer(1000, 1, 1, 10, Layered.LAW, 0.2, terms);
    double top = 10 * 0.8 * 4 * (Layered.LAW.mean() - Layered.LAW.layerMean(0, 800));
    var padded =
        Programme.of(new Layer(50, 50, 0.2), new Layer(100, 100, 0.2), new Layer(800, end, 0.2));
    assertThat(insurer.price(Programme.above(800, 0.2))).isCloseTo(top, withinPercentage(1e-4));
    assertThat(insurer.price(padded)).isCloseTo(top, withinPercentage(1e-4));
    double lower =
        10 * 0.8 * (1.1 * Layered.LAW.layerMean(20, 100) + 1.5 * Layered.LAW.layerMean(100, 800));
    assertThat(insurer.price(Programme.above(20, 0.2)))
        .isCloseTo(lower + top, withinPercentage(1e-4));
  }

  @Test
  void aBoundedLayerHasAPriceUnderAnyTail() {
    var layer = new ReinstatedLayer(10, 5, Integer.MAX_VALUE, 0);
    var cover = new AnnualCover(0, List.of(layer), Optional.empty());
    assertThat(
            cover
                .costs(Frequency.poisson(3), Severity.pareto(1, 1), 0, 100, 1)
                .get(0)
                .recovery()
                .value())
        .isCloseTo(3 * Math.log(16.0 / 6), within(1e-9));
    assertThatThrownBy(
            () ->
                new AnnualCover(0.1, List.of(), Optional.empty())
                    .costs(Frequency.poisson(3), Severity.pareto(1, 1), 0, 100, 1))
        .hasMessageContaining("infinite");
  }

  @Test
  void scaleScoresAreDerivativesOfTheDensityOrNamedObstacles() {
    for (Severity law :
        List.of(
            Severity.weibull(0.7, 2),
            Severity.burr(1.5, 2, 3),
            Severity.generalisedPareto(0, 2, 0.3),
            Severity.mixture(0.3, UNIT, Severity.pareto(4, 5)))) {
      for (double x : new double[] {0.3, 2, 9}) {
        double h = 1e-3 * x;
        double slope = (law.survival(x + h) - law.survival(x - h)) / (2 * h);
        double bend = (law.survival(x + h) - 2 * law.survival(x) + law.survival(x - h)) / (h * h);
        assertThat(law.scaleScore(x)).isCloseTo(-1 - x * bend / slope, within(1e-4));
      }
    }
    for (Severity law : List.of(UNIT.given(1, 4), Severity.generalisedPareto(2, 1, 0.2))) {
      assertThatThrownBy(
              () -> RuinGradients.likelihoodRatio(Insurers.small(law, 0.05, List.of(Asset.CASH))))
          .hasMessageContaining("thresholds");
    }
  }

  @Test
  void dynamicProgrammingUsesItsLimitWhenSafetyIsCheap() {
    var terms =
        new LayerTerms(Programme.above(1, 0), List.of(1e-4), 0, 0, Double.POSITIVE_INFINITY);
    var insurer = new LayeredInsurer(40, 5, 5, 100, Severity.pareto(2.5, 1.5), 0.1, terms);
    List<Programme> menu =
        Stream.concat(
                Stream.of(Programme.NONE),
                IntStream.range(1, 40).mapToObj(k -> Programme.above(Math.pow(1.15, k), 0)))
            .toList();
    DynamicProgramme.Result best = new DynamicProgramme(insurer).best(menu, 0.01);
    assertThat(best.ruinWeight()).isLessThan(0.01 * insurer.income());
    assertThat(best.ruin()).isBetween(0.0099, 0.01);
  }

  @Test
  void aPolicyForOneTreatyIsRefusedByTheOther() {
    Policy shares =
        new BackwardInduction(capped(5).with(Reinsurance.quotaShare(0.7))).optimize(RUIN).policy();
    assertThatThrownBy(() -> new Simulator(capped(5), 100, 1).evaluate(shares, RUIN))
        .hasMessageContaining("QUOTA_SHARE");
    assertThatThrownBy(() -> new BackwardInduction(capped(5)).evaluate(shares, RUIN))
        .hasMessageContaining("QUOTA_SHARE");
    assertThatThrownBy(() -> Control.of(shares, Treaty.EXCESS_OF_LOSS))
        .hasMessageContaining("not made for");
  }

  @Test
  void noRuinInASearchIsNoPromiseOfNone() {
    var rich = Layered.insurer(20_000, 150_000);
    assertThatThrownBy(
            () -> new MonteCarloSearch(rich, 1000, 1).best(List.of(Programme.NONE), 1e-4))
        .hasMessageContaining("paths");
  }
}
