package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cedent.control.Control;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.search.internal.terms.BreakEvenPremium;
import org.cedent.search.internal.terms.Evaluator;
import org.cedent.search.internal.terms.GridEvaluator;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Placement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Quotes on named lines, with rivals and bounds on their shares, and a programme beside them. */
class QuoteConditionsTest {
  private static final String BOOK =
      """
      refits = 0
      lines = [
        { name = "fire", law = "exponential", mean = 10, intensity = 2 },
        { name = "storm", law = "exponential", mean = 40, intensity = 0.3 },
      ]
      insurer = { loading = 0.4, capital = 20 }
      objective = { kind = "cost-of-capital", measure = "tvar", level = 0.99, rate = 0.1 }
      """;

  private static final String DEEMED = "reinsurance = { treaty = 'quotes' }\n";
  private static final String BOUGHT = "reinsurance = { treaty = 'quotes', inuring = 'bought' }\n";

  private static final String RISK_AND_EVENT =
      """
      quotes = [
        { name = "Risk", limit = 20, attachment = 10, premium = 30, lines = ["fire"] },
        { name = "Cat", limit = 100, attachment = 20, premium = 12, basis = "event" },
      ]
      """;

  private static Scenario parse(String toml) throws IOException {
    return Scenario.parse(toml, Path.of(""));
  }

  /** What an exponential law of some mean brings to the band between two amounts. */
  private static double band(double mean, double from, double to) {
    return mean * (Math.exp(-from / mean) - Math.exp(-to / mean));
  }

  @Test
  void aLayerPerEventSeesWhatTheShareBoughtLeaves() throws IOException {
    Problem bought = parse(BOOK + BOUGHT + RISK_AND_EVENT).problem();
    Problem deemed = parse(BOOK + DEEMED + RISK_AND_EVENT).problem();
    double risk = 2 * band(10, 10, 30);
    double storms = 0.3 * band(40, 20, 120);
    assertThat(deemed.recovery(deemed.contractAt(0, 1)).value()).isCloseTo(risk, within(1e-4));
    assertThat(deemed.recovery(deemed.contractAt(1, 0)).value())
        .isCloseTo(storms + 2 * band(10, 40, 140), within(1e-4));
    assertThat(bought.recovery(bought.contractAt(1, 0)).value())
        .isCloseTo(storms + 2 * band(10, 20, 120), within(1e-4));

    // With half of the layer per risk, a fire leaves 20 at 30, and 120 at 130.
    Contract half = bought.contractAt(0.5, 0);
    double exact = risk / 2 + storms + 2 * band(10, 30, 130);
    Estimate found = bought.recovery(half);
    assertThat(found.value()).isCloseTo(exact, within(4 * found.error()));
    assertThat(found.error()).isLessThan(0.002 * exact);
    Estimate judged =
        new Judge(bought, 1).withPaths(200_000).assess(Control.fixed(half)).profit().orElseThrow();
    assertThat(judged.value())
        .isCloseTo(
            bought.income() - 27 - 32 + exact, within(4 * judged.error() + 4 * found.error()));
  }

  @Test
  void aProgrammeHasItsOwnPricesAndTheAdviceSaysWhatItAssumed() throws IOException {
    String programme =
        """
        [programme]
        layers = [
          { limit = 15, attachment = 10, premium = 7, lines = "fire" },
          { limit = 100, attachment = 25, basis = "event" },
        ]
        """;
    Study study = Study.of(parse(BOOK + DEEMED + RISK_AND_EVENT + programme));
    List<AnnualCover.Cost> costs = study.solved.givenProgramme().orElseThrow().priced().costs();
    double quoted = 0.3 * band(40, 20, 120) + 2 * band(10, 40, 140);
    double own = 0.3 * band(40, 25, 125) + 2 * band(10, 40, 140);
    assertThat(costs.get(0).premium().value()).isEqualTo(7);
    assertThat(costs.get(1).premium().value()).isCloseTo(12 * own / quoted, within(1e-3));
    assertThat(study.givenContract()).isEmpty();
    assertThat(String.join("\n", study.advice().cautions()))
        .contains(
            "more than the capital held, 20",
            "from the nearest quote, \"Cat\"",
            "\"Cat\" is taken to exclude the whole of \"Risk\"");
    var values = study.sensitivity().stresses().table().numberColumn("value");
    assertThat(values.getDouble(1)).as("with more claims").isLessThan(values.getDouble(0));
  }

  /** Each seed draws two pairs of rivals with bounds on their shares, and perhaps a budget. */
  @ParameterizedTest
  @MethodSource("seeds")
  void noAllowedSharesOnALatticeDoBetter(int seed) throws IOException {
    var random = new Random(seed);
    var toml =
        new StringBuilder(
            BOOK.replace(
                "rate = 0.1",
                "rate = 0.1" + (seed % 2 == 0 ? ", budget = " + random.nextDouble(4, 12) : "")));
    toml.append(seed % 3 == 0 ? BOUGHT : DEEMED);
    for (int k = 0; k < 4; k++) {
      double attachment = k < 2 ? random.nextDouble(10, 30) : random.nextDouble(30, 70);
      double limit = random.nextDouble(40, 200);
      double expected =
          k < 2
              ? 2 * band(10, attachment, attachment + limit)
              : 0.3 * band(40, attachment, attachment + limit);
      toml.append(
          "[[quotes]]\nlimit = %s\nattachment = %s\npremium = %s\nmin_share = %s\nmax_share = %s\ngroup = '%s'\n%s\n"
              .formatted(
                  limit,
                  attachment,
                  k < 2 ? expected * random.nextDouble(1, 1.3) : expected + random.nextDouble(2, 9),
                  0.3 * random.nextInt(3),
                  1 - 0.3 * random.nextInt(2),
                  k / 2,
                  k < 2 ? "lines = ['fire']" : "basis = 'event'"));
    }
    Problem problem = parse(toml.toString()).problem();
    ResolvedProblem resolved = ResolvedProblem.of(problem);
    Contract best =
        Solvers.named("fixed-terms").solve(problem, 1).control().contract(0, 0, 0, false);
    assertThat(resolved.market().allows(best)).as("%s", toml).isTrue();
    Evaluator evaluator = GridEvaluator.coarse(resolved, 1024);
    double found = evaluator.assess(best).score();
    for (int index = 0; index < 2 * 2 * 11 * 11; index++) {
      Double[] shares = {0.0, 0.0, 0.0, 0.0};
      shares[index % 2] = index / 4 % 11 / 10.0;
      shares[2 + index / 2 % 2] = index / 44 / 10.0;
      var other = new Placement(resolved.offer().quotes(), List.of(shares));
      if (resolved.market().allows(other)) {
        // The search has other years than this evaluator, which moves a value by about this.
        assertThat(evaluator.assess(other).score())
            .as("%s%n%s", other, toml)
            .isLessThan(found + 0.02);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void underABudgetAQuoteIsTakenJustBelowWhatItIsWorth(int least) throws IOException {
    String toml =
        BOOK.replace("rate = 0.1", "rate = 0.1, budget = 6")
            + DEEMED
            + """
            quotes = [
              { limit = 40, attachment = 40, premium = %%s, min_share = %1$s, lines = "storm" },
              { limit = 200, attachment = 80, premium = 4, min_share = %1$s, lines = "storm" },
            ]
            """
                .formatted(least);
    Function<Double, Placement> bestAt =
        premium ->
            (Placement)
                Solvers.named("fixed-terms")
                    .solve(problem(toml.formatted(premium)), 1)
                    .control()
                    .contract(0, 0, 0, false);
    double worth =
        BreakEvenPremium.of(ResolvedProblem.of(problem(toml.formatted(9))), bestAt.apply(9.0), 0)
            .orElseThrow();
    assertThat(bestAt.apply(0.97 * worth).shares().get(0)).isPositive();
    assertThat(bestAt.apply(1.03 * worth).shares().get(0)).isZero();
  }

  /** The shares that are best with L1b when it is cheap break the limit as soon as it is not. */
  @Test
  void aDearerQuoteMayBeWorthItWithOtherChoices() {
    String toml =
        """
        lines = [
          { name = "fire", law = "lognormal", meanlog = 0.5, sdlog = 1.2, intensity = 6 },
          { name = "liab", law = "lognormal", meanlog = 1.2, sdlog = 1.3, intensity = 2 },
          { name = "marine", law = "lognormal", meanlog = 0.8, sdlog = 1.1, intensity = 3 },
        ]
        insurer = { loading = 0.4, capital = 50 }
        objective = { kind = "surplus-under-ruin-limit", horizon = 1, periods = 1, ruin_limit = 0.018 }
        quotes = [
          { lines = "fire", attachment = 20, limit = 30, premium = 1.75, min_share = 1 },
          { lines = "fire", attachment = 50, limit = 100, premium = 0.64, min_share = 1 },
          { lines = "liab", attachment = 15, limit = 35, premium = 4.26, min_share = 1, group = "L" },
          { lines = "liab", attachment = 30, limit = 20, premium = 1.51, min_share = 1, group = "L", name = "L1b" },
          { lines = "liab", attachment = 50, limit = 150, premium = 2.24, min_share = 1 },
        ]
        """;
    Problem problem = problem(DEEMED + toml);
    var best = (Placement) problem.contractAt(0, 1, 0, 1, 1);
    double behind = problem.profit(best) - problem.profit(problem.contractAt(1, 0, 1, 0, 0));
    assertThat(BreakEvenPremium.of(ResolvedProblem.of(problem), best, 3).orElseThrow())
        .isCloseTo(1.51 - behind, withinPercentage(1.5));
  }

  private static Problem problem(String toml) {
    try {
      return parse(toml).problem();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static IntStream seeds() {
    return IntStream.rangeClosed(2, 1 + Integer.getInteger("cedent.portfolios", 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{ limit = 9, attachment = 1, premium = 1, lines = ['flood'] } | names the line \"flood\"",
        "{ quota_share = 0.5, lines = ['fire'] } | only a layer can name lines",
        "{ limit = 9, attachment = 1, premium = 1, min_share = 0.6, max_share = 0.5 } | min_share",
        "{ limit = 9, attachment = 1, premium = 1, lines = ['fire'] }, { limit = 9, attachment = 5, premium = 1 } | the same group",
        "{ limit = 9, attachment = 0, premium = 1, basis = 'event', lines = ['fire'] }, { limit = 9, attachment = 0, premium = 1, basis = 'event', lines = ['storm'] }, { limit = 9, attachment = 9, premium = 1, basis = 'event' } | together can pay 18"
      },
      quoteCharacter = '`')
  void conditionsThatCannotHoldAreRefused(String quotes, String cause) {
    assertThatThrownBy(() -> parse(BOOK + DEEMED + "quotes = [" + quotes + "]"))
        .hasMessageContaining(cause);
  }
}
