package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cedent.Models.assertAgree;
import static org.cedent.Models.heldThroughout;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cedent.claims.Copula;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.internal.quotes.Tower;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuotesTest {
  private static final String BOOK =
      """
      claims = { law = "lognormal", meanlog = 2, sdlog = 1.1, intensity = 4 }
      insurer = { loading = 0.4 }
      reinsurance = { treaty = "quotes" }
      objective = { kind = "cost-of-capital", measure = "tvar", level = 0.99, rate = 0.06 }
      quotes = [
        { limit = 20, attachment = 20, premium = 8.5, reinstatements = 2, reinstatement_rate = 1 },
        { limit = 60, attachment = 40, rate_on_line = 0.125, reinstatements = 1, reinstatement_rate = 1 },
        { limit = 200, attachment = 100, premium = 5.2, reinstatements = 1, reinstatement_rate = 1 },
      ]
      """;

  /** These stand for what users have stored: never regenerate them. */
  private static final Path STORED = Path.of("src/test/resources");

  @TempDir Path folder;

  private static Scenario parse(String toml) throws IOException {
    return Scenario.parse(toml, Path.of(""));
  }

  @Test
  void theReferenceAndEachHighestPriceHold() throws IOException {
    String programme =
        """
        [programme]
        layers = [
          { limit = 20, attachment = 20, reinstatements = 2, reinstatement_rate = 1 },
          { limit = 60, attachment = 40, reinstatements = 1, reinstatement_rate = 1 },
          { limit = 200, attachment = 100, reinstatements = 1, reinstatement_rate = 1 },
        ]
        """;
    Study study = Study.of(parse(BOOK + programme));
    assertThat(study.shares().subList(0, 2)).containsExactly(0.0, 1.0);
    assertThat(study.shares().get(2)).isCloseTo(0.65, within(0.05));
    assertAgree(study.recommended().value().orElseThrow(), new Estimate(8.55, 0.01));
    assertAgree(study.simulated().value().orElseThrow(), new Estimate(8.55, 0.01));
    assertThat(study.uninsured().value().orElseThrow().value()).isCloseTo(6.37, within(0.01));
    assertAgree(
        study.givenProgramme().orElseThrow().value().orElseThrow(), new Estimate(6.19, 0.01));
    assertThat(study.advice().words().get(0)).contains("buy 2 of the 3 quotes");
    assertThat(study.advice().decisions().orElseThrow().csv())
        .contains("20 xs 20,decline,0,0\n60 xs 40,buy,100,8.2");
    double highest =
        Double.parseDouble(
            study.advice().quotes().orElseThrow().table().getString(2, "worth buying up to"));
    for (double factor : new double[] {0.95, 1.03}) {
      Problem dearer =
          parse(BOOK.replace("premium = 5.2", "premium = " + factor * highest)).problem();
      assertThat(((Placement) dearer.contract(0.5)).shares().get(2) > 0).isEqualTo(factor < 1);
    }
    study.policy().save(folder.resolve("policy.json"));
    assertThat(TreatyPolicy.load(folder.resolve("policy.json")).contract(0, 0, 0, false))
        .isEqualTo(study.contract());
  }

  /** Claims beyond the tower keep ruin on a plateau near the limit, with cliffs beside it. */
  @Test
  void underARuinLimitNoSharesOnAGridBeatTheSearch() {
    List<Quote> quotes =
        List.of(
            Quote.layer(20, 10, 9).reinstated(1, 1),
            Quote.layer(170, 30, 12).reinstated(1, 1),
            Quote.layer(800, 200, 9).reinstated(0, 0));
    Problem problem =
        Problem.builder()
            .capital(90)
            .losses(LossModel.poisson(5, Severity.pareto(1.3, 1)))
            .loading(1.5)
            .horizon(1)
            .periods(1)
            .offer(Offer.quotes(quotes, 40))
            .goal(Goal.meanSurplus())
            .ruinLimit(0.004)
            .build();
    double found =
        Solvers.best(problem).solve(problem, 1).claim().orElseThrow().value().orElseThrow().value();
    double onGrid =
        IntStream.range(0, 54)
            .mapToObj(
                k ->
                    heldThroughout(
                        problem, problem.contractAt(k % 3 / 2.0, k / 3 % 6 / 5.0, k / 18 / 2.0)))
            .filter(one -> one.ruinBound() <= 0.004)
            .mapToDouble(one -> one.assessment().value().orElseThrow().value())
            .max()
            .orElseThrow();
    assertThat(found).isGreaterThan(onGrid - 0.01);
  }

  @Test
  void quotesApplyInTheirStatedOrder() {
    Quote layer = Quote.layer(10, 5, 4).reinstated(1, 0.5).withAggregateDeductible(3);
    var taken =
        new Placement(
            List.of(Quote.stopLoss(5, 20, 1), Quote.quotaShare(0.5, 0.2), layer),
            List.of(1.0, 0.8, 0.5));
    // The layer sees 10 + 10 + 7 less 3, and pays 20, of which half is taken: 52 - 10 = 42 is left.
    // The quota share leaves 25.2, the stop loss pays 5, and one limit is reinstated for 0.5 × 2.
    assertThat(taken.recovery(20, 17, 12, 3)).isCloseTo(52 - (25.2 - 5 + 1), within(1e-12));
    assertThat(
            Offer.quotes(taken.quotes(), 102)
                .pricing()
                .premium(taken, Frequency.poisson(1), Severity.exponential(1)))
        .isCloseTo(1 + 2 + 0.4 * 100 * 0.8, within(1e-12));
    var event = new Occurrences(2);
    event.extend(1);
    event.amounts[0] = 20;
    event.amounts[1] = 8;
    Quote catastrophe = Quote.layer(50, 12, 1).perEvent();
    assertThat(new Tower(List.of(layer, catastrophe), 2).recovery(1, event)).isEqualTo(10 + 5 - 12);
  }

  @ParameterizedTest
  @CsvSource({"0.05, 1, 2.5, true", "6, 4, 1.4, true", "6, 1, 3, false", "20000, 3, 2.5, false"})
  void anyMixOfQuotesAgreesWithTheJudge(
      double count, double dispersion, double shape, boolean beyond) {
    Severity law = Severity.pareto(shape, 1e6);
    LossModel losses =
        LossModel.builder()
            .line("a", law, new Frequency(count, dispersion))
            .line("b", law)
            .events(Frequency.poisson(Math.min(1, count)), Copula.gumbel(0.5), "a", "b")
            .build()
            .withAttritional(1e5 * count, 0.1);
    double high = law.quantile(1 - Math.min(0.5, 0.5 / count));
    List<Quote> quotes =
        List.of(
            Quote.layer(high, high, high / 5).reinstated(2, 1).withAggregateDeductible(high / 3),
            Quote.layer(5 * high, 2 * high, high / 4).reinstated(1, 0.5).perEvent(),
            Quote.quotaShare(0.4, 0.1),
            Quote.stopLoss(2 * high, 0.9 * losses.expected(), high / 10));
    Problem problem =
        Problem.builder()
            .capital(3 * high)
            .losses(losses)
            .loading(0.001)
            .horizon(1)
            .periods(1)
            .offer(Offer.quotes(quotes, losses.expected()))
            .goal(
                beyond ? Goal.costOfTailValueAtRisk(0.98, 0.1) : Goal.costOfValueAtRisk(0.98, 0.1))
            .build();
    Contract taken = problem.contractAt(0.3, 0.1, 0.6, 0.5);
    Assessment own = heldThroughout(problem, taken).assessment();
    Assessment judged = new Judge(problem, 1).withPaths(300_000).assess(Control.fixed(taken));
    assertAgree(own.value().orElseThrow(), judged.value().orElseThrow());
    assertAgree(own.ruin(), judged.ruin());
    assertAgree(own.profit().orElseThrow(), judged.profit().orElseThrow());
  }

  @Test
  void theCapitalOfABookOfAttritionalClaimsIsTheGammaLaws() {
    Severity total = Severity.gamma(25, 40);
    Problem problem =
        Problem.builder()
            .capital(0)
            .losses(LossModel.poisson(1e-6, Severity.exponential(1)).withAttritional(1000, 0.2))
            .income(1100)
            .horizon(1)
            .periods(1)
            .offer(Reinsurance.quotaShare(0.3))
            .goal(Goal.costOfValueAtRisk(0.995, 0.06))
            .build();
    assertThat(
            heldThroughout(problem, Programme.above(0, 0.75))
                .assessment()
                .value()
                .orElseThrow()
                .value())
        .isCloseTo(100 - 0.3 * 250 - 0.06 * 0.75 * (total.quantile(0.995) - 1000), within(0.005));
  }

  @Test
  void aRuinLimitIsKeptAndAGivenProgrammeIsWhatAnAnnualCoverPays() throws IOException {
    String text =
        BOOK.replace("loading = 0.4", "capital = 130, premium = 100, expense_ratio = 0.25")
                .replaceFirst(
                    "kind = .*0.06",
                    "kind = 'surplus-under-ruin-limit', horizon = 1, periods = 1, ruin_limit = 0.005")
            + "programme = { quota_share = 0.3, layers = [{ limit = 30, attachment = 20, reinstatements = 1 }], stop_loss = { limit = 40, attachment = 60 } }";
    Study study = Study.of(parse(text));
    assertThat(study.recommended().ruin().value()).isBetween(0.0047, 0.005);
    assertAgree(study.recommended().ruin(), study.simulated().ruin());
    Placement given = study.solved.givenProgramme().orElseThrow().priced().placement();
    var random = new Random(1);
    for (int year = 0; year < 50; year++) {
      double[] claims = random.doubles(6, 0, 70).toArray();
      assertThat(given.recovery(claims))
          .isCloseTo(study.givenContract().orElseThrow().recovery(claims), within(1e-9));
    }
    assertThat(study.advice().accounts().table().doubleColumn("combined ratio, %").get(0))
        .isEqualTo(79.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "attachment = 40 | attachment = 35 | overlap from 35 to 40",
        "premium = 8.5 | premium = 8.5, rate_on_line = 0.4 | quote 1: give either",
        "premium = 5.2 | premium = -1 | quote 3: quotes.premium must be positive",
        "limit = 20, | limit = 20, basis = 'year', | a stop loss has no reinstatements",
        "limit = 20, | quota_share = 0.3, | a quota share has no attachment",
        "level = 0.99 | level = 99 | 99% is 0.99",
        "\"quotes\" | 'layers', loading = 0.3 | need each other"
      })
  void aMalformedQuoteIsNamed(String right, String wrong, String message) {
    assertThatThrownBy(() -> parse(BOOK.replace(right, wrong))).hasMessageContaining(message);
  }

  @Test
  void storedPoliciesOfVersion2Open() throws IOException {
    TreatyPolicy lines = TreatyPolicy.load(STORED.resolve("treaty-policy-version-2-lines.json"));
    assertThat(lines.contract(0, 15, 0, false)).hasToString("fire: 100% above 8; theft: no cover");
    assertThat(
            TreatyPolicy.load(STORED.resolve("treaty-policy-version-2-quotes.json"))
                .contract(0, 0, 0, false))
        .hasToString(
            "First: 60 xs 40, 1 reinstatement at 100%, take 100%; 30% quota share, 25% commission, take 50%");
    lines.save(folder.resolve("again.json"));
    assertThat(new ObjectMapper().readTree(folder.resolve("again.json").toFile()))
        .isEqualTo(
            new ObjectMapper()
                .readTree(STORED.resolve("treaty-policy-version-2-lines.json").toFile()));
    assertThatThrownBy(() -> lines.programme(0, 1)).hasMessageContaining("ask for its contract");
  }
}
