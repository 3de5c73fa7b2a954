package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.claims.Copula;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.search.internal.terms.GridEvaluator;
import org.cedent.study.internal.decision.AccountsComparison;
import org.cedent.study.internal.decision.GivenProgramme;
import org.cedent.study.internal.decision.QuoteFigures;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.RequiredCapital;
import org.cedent.treaty.internal.RiskMeasure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference figures come from transforms and simulations written apart from the library. */
class HeavyTailsTest {
  private static final RiskMeasure TVAR = RiskMeasure.tailValueAtRisk(0.99);

  @Test
  void oneVastDrawDoesNotSetTheStep() throws IOException {
    Problem problem = scenario("heavy-refused").problem();
    Assessment whole =
        GridEvaluator.precise(ResolvedProblem.of(problem))
            .assess(problem.contractAt(0))
            .assessment();
    assertThat(whole.ruin().value()).isCloseTo(0.0040, within(2e-4));
  }

  @Test
  void aGivenProgrammeFreesNoMoreThanItPaysAndIsJudged() throws IOException {
    Study study = Study.of(scenario("heavy-programme"));
    AccountsComparison accounts = study.solved.accounts();
    GivenProgramme given = accounts.given().orElseThrow();
    assertThat(accounts.freed(given.accounts())).isCloseTo(18.2, within(0.1));
    assertThat(given.held().orElseThrow().score()).isCloseTo(-132.4, within(0.1));
    assertThat(given.check().isDisputed()).isFalse();
  }

  @Test
  void noSliverOfALayerIsBought() throws IOException {
    Study study = Study.of(scenario("heavy-sliver"));
    assertThat(study.shares()).containsExactly(0.0);
    assertThat(study.solved.accounts().recommended().capital().value())
        .isCloseTo(1007.6, within(0.1));
    assertThat(study.recommended().value().orElseThrow().value()).isCloseTo(-33.455, within(0.005));
  }

  @Test
  void aTowerOnATailIndexOfOnePointOne() throws IOException {
    Study study = Study.of(scenario("heavy-tower"));
    assertThat(study.solved.recommendation().check().isDisputed()).isFalse();
    assertThat(study.solved.accounts().recommended().capital().value())
        .isCloseTo(1961e6, within(9e6));
    assertThat(study.solved.quotes().get(2).breakEvenPremium().orElseThrow())
        .isCloseTo(7.03e6, withinPercentage(2));
  }

  @Test
  void aPolicyLimitAtALayersTopStaysAnAtom() throws IOException {
    QuoteFigures layer = Study.of(scenario("policy-limit")).solved.quotes().get(0);
    assertThat(layer.paysWholeLimit().orElseThrow()).isCloseTo(0.3619, within(0.002));
    assertThat(layer.exhausted().orElseThrow()).isCloseTo(0.0758, within(0.001));
  }

  @Test
  void capitalIsContinuousAsAShareGoesToZero() {
    PeriodBook book = book(1.1);
    var sliver = new Placement(List.of(Quote.layer(20, 10, 1)), List.of(1e-6));
    assertThat(capital(book, sliver, TVAR)).isCloseTo(3097, within(1.0));
    RiskMeasure atRisk = RiskMeasure.valueAtRisk(0.99);
    assertThat(capital(book, sliver, atRisk))
        .isCloseTo(capital(book, Programme.NONE, atRisk), within(1e-3));
  }

  /** The same cover by transform, as a quote, and as a contract that sees the whole period. */
  @ParameterizedTest
  @CsvSource({"1.05, 50", "1.05, Infinity", "1.5, 50", "3, Infinity"})
  void simulatedCapitalIsThatByTransform(double tailIndex, double limit) {
    PeriodBook book = book(tailIndex);
    Programme layer = Programme.of(new Layer(3, 3 + limit, 0.4));
    var quoted = new Placement(List.of(Quote.layer(limit, 3, 1)), List.of(0.6));
    Contract onPeriod = layer::recovery;
    for (RiskMeasure measure : List.of(TVAR, RiskMeasure.valueAtRisk(0.995))) {
      double exact = capital(book, layer, measure);
      double allowed = 0.005 * Math.max(Math.abs(exact), book.expected());
      assertThat(capital(book, quoted, measure)).isCloseTo(exact, within(allowed));
      assertThat(capital(book, onPeriod, measure)).isCloseTo(exact, within(allowed));
    }
  }

  /** By enumeration, the year's total has its 99% quantile at an atom of 54. Its mean is 13.8. */
  @Test
  void theJudgeFindsAValueAtRiskThatIsAnAtom() {
    Problem problem =
        Problem.builder()
            .capital(25)
            .losses(LossModel.poisson(3, Severity.empirical(1, 1, 1, 1, 2, 2, 3, 5, 10, 20)))
            .loading(0.3)
            .horizon(1)
            .periods(1)
            .offer(Reinsurance.excessOfLoss(0.6))
            .goal(Goal.costOfValueAtRisk(0.99, 0.1))
            .build();
    Estimate value =
        new Judge(problem, 1).assess(Control.fixed(Programme.NONE)).value().orElseThrow();
    assertThat(value.value()).isCloseTo(0.3 * 13.8 - 0.1 * (54 - 13.8), within(1e-6));
  }

  /** A transform of each line's law gives the truth, since the lines are independent. */
  @Test
  void theErrorOfACopulasPointsIsMeasured() {
    Severity law = Severity.lognormal(0, 1.5);
    String[] names = IntStream.range(0, 20).mapToObj(k -> "line " + k).toArray(String[]::new);
    LossModel.Builder lines = LossModel.builder();
    Stream.of(names).forEach(name -> lines.line(name, law));
    LossModel joint = lines.events(CountLaw.exactly(1), Copula.INDEPENDENT, names).build();
    PeriodBook book = PeriodBook.of(joint, 1, false, PeriodBook.FULL_NODES);
    PeriodLoss truth = PeriodLoss.of(CountLaw.exactly(20), law, 1000, 1 << 16);
    for (double loss : new double[] {200, 350, 500, 700}) {
      double found = book.netLaw(Programme.NONE, loss, PeriodBook.FULL_NODES).survival(loss);
      double error = book.copulaError().addedTo(Estimate.exact(found), Programme.NONE, 1).error();
      assertThat(error).isLessThan(0.05 * found);
      assertThat(found).isCloseTo(truth.survival(loss), within(3 * error));
    }
  }

  private static PeriodBook book(double tailIndex) {
    return PeriodBook.of(new CompoundSum(Frequency.poisson(5), Severity.pareto(tailIndex, 1)));
  }

  private static double capital(PeriodBook book, Contract terms, RiskMeasure measure) {
    return RequiredCapital.of(book, terms, measure, PeriodBook.FULL_NODES).amount().value();
  }

  private static Scenario scenario(String name) throws IOException {
    return Scenario.read(Path.of("src/test/resources/scenarios", name + ".toml"));
  }
}
