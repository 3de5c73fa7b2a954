package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cedent.Models.assertAgree;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.cedent.Models;
import org.cedent.claims.Severity;
import org.cedent.claims.fit.Family;
import org.cedent.claims.fit.Losses;
import org.cedent.report.Document;
import org.cedent.ruin.CramerLundberg;
import org.cedent.study.internal.cautions.DataCautions;
import org.cedent.study.internal.history.FittedLaws;
import org.cedent.study.internal.scenario.LineModel;
import org.cedent.study.internal.scenario.ScenarioChecks;
import org.cedent.study.internal.wording.FitTables;
import org.cedent.surplus.BackwardInduction;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.Policy;
import org.cedent.surplus.ProgrammePolicy;
import org.cedent.surplus.ProgrammeSimulator;
import org.cedent.treaty.Layer;
import org.cedent.treaty.LayerTerms;
import org.cedent.treaty.Programme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
  private static final Path EXAMPLES = Path.of("../data/scenarios");

  /** These stand for what users have stored: never regenerate them. */
  private static final Path SCENARIO_1 = Path.of("src/test/resources/scenario-version-1.toml");

  private static final Path POLICY_1 = Path.of("src/test/resources/treaty-policy-version-1.json");

  private static final String PENALTY =
      """
      claims = { law = "exponential", mean = 1, intensity = 1 }
      insurer = { capital = 2, loading = 0.5 }
      reinsurance = { treaty = "quota-share", loading = 0.7 }
      objective = { kind = "discounted-penalty", discount = 0.05, penalty = "ruin" }
      """;

  @TempDir Path folder;

  @Test
  void utilityMatchesTheReferenceAndItsSavedPolicyDeliversIt() throws IOException {
    Study study = Study.of(Scenario.read(EXAMPLES.resolve("exponential-utility.toml")));
    assertThat(value(study.recommended())).isCloseTo(-0.3861, within(0.001));
    assertThat(value(study.uninsured())).isCloseTo(0.4 * -0.6044 - 0.6 * 0.341, within(0.001));
    TreatyPolicy saved = reloaded(study);
    Policy policy =
        (period, x, level, ruined) -> saved.programme(period, x, level, ruined).retained(1);
    assertThat(
            new BackwardInduction(Models.TABLE_1)
                .evaluate(policy, Models.goal(0.4))
                .objective()
                .value())
        .isCloseTo(-0.3861, within(0.001));
  }

  @Test
  void thePenaltyMatchesTheReferenceAndFixedTermsTheirClosedForm() throws IOException {
    Study study = Study.of(parse(PENALTY));
    assertThat(value(study.recommended())).isCloseTo(0.14610, withinPercentage(0.2));
    assertThat(study.uninsured().ruin().value())
        .isCloseTo(Math.exp(-2 / 3.0) / 1.5, withinPercentage(0.01));
    Outcome fixed = study.bestFixed().orElseThrow();
    double kept = fixed.terms().retained(1);
    double decay =
        new CramerLundberg(1, Severity.exponential(kept), 1.7 * kept - 0.2)
            .adjustmentCoefficient(0.05);
    assertThat(value(fixed))
        .isCloseTo((1 - kept * decay) * Math.exp(-2 * decay), withinPercentage(0.05))
        .isLessThan(value(study.uninsured()));
  }

  @Test
  void terminalRuinMatchesTheReferenceByEveryMethodButTheLearners() throws IOException {
    Scenario scenario =
        parse(
            """
            claims = { law = "gamma", shape = 5, scale = 3, intensity = 40, inflation = 0.05 }
            insurer = { capital = 640, loading = 0.08 }
            reinsurance = { treaty = "quota-share", loading = 0.32, min_retention = 0.19 }
            objective = { kind = "terminal-ruin", horizon = 5 }
            """);
    for (String method : scenario.methods()) {
      if (List.of("pathwise", "ppo").contains(method)) {
        continue;
      }
      Study study = Study.of(scenario, method);
      boolean onSurplusGrid = method.equals("backward-induction");
      assertThat(study.retention()).isEqualTo(1);
      assertThat(value(study.recommended()))
          .isCloseTo(0.039965, within(onSurplusGrid ? 2e-5 : 2e-6));
    }
  }

  @Test
  void theDanishAdviceKeepsItsLimitInSimulationAndItsReportIsWhole() throws IOException {
    Scenario scenario = Scenario.read(SCENARIO_1);
    Study study = Study.of(scenario);
    var terms = new LayerTerms(Programme.above(1, 0), List.of(0.4), 0, 0, Double.POSITIVE_INFINITY);
    var simulator =
        new ProgrammeSimulator(
            new LayeredInsurer(300, 5, 5, 197, scenario.problem().claims(), 0.15, terms)
                .with(scenario.problem().losses().count()),
            100_000,
            1);
    TreatyPolicy saved = reloaded(study);
    var dynamic = simulator.evaluate((period, x, ruined) -> saved.programme(period, x, 0, ruined));
    assertAgree(dynamic.ruin(), study.recommended().ruin());
    assertAgree(dynamic.surplus(), study.recommended().value().orElseThrow());
    Outcome fixed = study.bestFixed().orElseThrow();
    assertAgree(simulator.evaluate(ProgrammePolicy.fixed(fixed.terms())).ruin(), fixed.ruin());
    assertThat(study.recommended().ruin().value()).isBetween(0.0098, 0.01);
    assertThat(value(study.recommended()))
        .isStrictlyBetween(value(fixed), value(study.uninsured()));
    assertThat(
            study.report().parts().stream()
                .filter(Document.Shown.class::isInstance)
                .map(part -> ((Document.Shown) part).exhibit().name()))
        .containsExactly(
            "comparison",
            "treaty",
            "terms",
            "policy",
            "accounts",
            "capital",
            "frontier",
            "aggregate",
            "programme",
            "stresses",
            "other-laws",
            "refits",
            "fits",
            "quantiles",
            "mean-excess");
    assertThat(
            study.sensitivity().refits().orElseThrow().table().column("mean claim").countUnique())
        .isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"utility", "penalty", "investment"})
  void theOtherDanishExamplesCutRuinUnderPoissonCounts(String name) throws IOException {
    String text = Files.readString(EXAMPLES.resolve("danish-" + name + ".toml"));
    Study study =
        Study.of(Scenario.parse(text.replace("[claims]", "[claims]\ndispersion = 1"), EXAMPLES));
    assertThat(study.recommended().ruin().value())
        .isPositive()
        .isLessThan(study.uninsured().ruin().value() / 4);
    assertThat(study.uninsured().value().isPresent()).isEqualTo(!name.equals("utility"));
    assertThat(
            reloaded(study)
                .programme(0, study.solved.advice().problem().stated().capital())
                .retained(50))
        .isCloseTo(study.recommended().terms().retained(50), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dynamic-programming", "monte-carlo", "deep-monte-carlo", "nsga-ii"})
  void everySearchKeepsTheBudgetAndTheCurrencyDoesNotMatter(String method) throws IOException {
    String text =
        """
        claims = { law = "exponential", mean = 1%1$s, intensity = 10 }
        insurer = { capital = 8%1$s, loading = 0.2 }
        reinsurance = { treaty = "layers", loading = 0.3, min_retention = 0.2 }
        objective = { kind = "surplus-under-ruin-limit", horizon = 2, periods = 4, ruin_limit = 0.02, budget = 9%1$s }
        """;
    Study small = Study.of(parse(text.formatted("")), method);
    assertThat(2 * small.solved.advice().problem().stated().price(small.recommended().terms()))
        .isPositive()
        .isLessThanOrEqualTo(9);
    assertThat(small.recommended().ruin().value()).isBetween(0.015, 0.0215);
    if (method.equals("dynamic-programming")) {
      assertThat(Study.of(parse(text.formatted("e6"))).retention())
          .isCloseTo(small.retention(), within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "capital | captial | insurer.captial; did you mean capital?",
        "insurer | insurers | did you mean insurer?",
        "mean = 1 | shape = 1 | unknown key claims.shape",
        "exponential | exponental | did you mean exponential?",
        "capital = 2 | capital = nan | insurer.capital must be finite",
        "capital = 2 | capital = \"2\" | insurer.capital must be a number",
        "capital = 2 | capital 2 | not valid TOML near line 2",
        "intensity = 1 | intensity = 1, inflation = 0.1 | only to the objective terminal-ruin",
        "quota-share | layers | layers goes with [surplus-under-ruin-limit, cost-of-capital]",
        "\"exponential\", mean = 1 | \"pareto\", shape = 1, scale = 1 | no finite mean",
        "claims = | version = 2; claims = | version 2 is unknown"
      })
  void aBadScenarioNamesItsMistake(String right, String wrong, String message) {
    assertThatThrownBy(() -> parse(PENALTY.replace(right, wrong.replace("; ", "\n"))))
        .hasMessageContaining(message);
  }

  @Test
  void aLawThatCannotProduceTheLargestClaimIsPassedOverOrFlagged() throws IOException {
    String text =
        PENALTY.replace(
            "law = \"exponential\", mean = 1, intensity = 1", "file = '../data/danish-fire.csv'%s");
    var tooLight = new DataCautions.InLine("", new DataCautions.TailTooLight());
    LineModel chosen = parse(text.formatted("")).parsed.lines().get("");

    assertThat(chosen.fit().orElseThrow().family()).isEqualTo(Family.SINGLE_PARAMETER_PARETO);
    assertThat(ScenarioChecks.of(parse(text.formatted("")).parsed)).doesNotContain(tooLight);
    double[] amounts = Severity.gamma(5, 1).draw(5000, 1);
    amounts[0] = 27;
    var laws = new FittedLaws(Losses.of(amounts), OptionalDouble.empty(), amounts, law -> law);
    assertThat(laws.fits.get(0).family()).isEqualTo(Family.GAMMA);
    assertThat(laws.best().family()).isEqualTo(Family.LOGNORMAL_MIXTURE);
    assertThat(ScenarioChecks.of(parse(text.formatted(", law = 'gamma'")).parsed))
        .contains(tooLight);
  }

  @Test
  void aNamedLawThatIsAlsoAmongTheBestIsDrawnOnce() throws IOException {
    LineModel claims =
        parse(
                PENALTY.replace(
                    "\"exponential\", mean = 1",
                    "'burr', threshold = 1, file = '../data/danish-fire.csv'"))
            .parsed
            .lines()
            .get("");
    List<Document.Part> parts =
        FitTables.withFits(
                new Document(""), claims.data().orElseThrow(), claims.fit().orElseThrow())
            .parts();
    assertThat(
            ((Document.Shown) parts.get(parts.size() - 1))
                .exhibit()
                .table()
                .stringColumn("series")
                .asSet())
        .hasSize(4)
        .contains("burr");
  }

  @Test
  void aMethodThatDoesNotFitNamesThoseThatDo() {
    assertThatThrownBy(() -> Study.of(parse(PENALTY), "ppo"))
        .hasMessageContaining("these do: policy-iteration");
  }

  @Test
  void version1OfThePolicyOpensWhole() throws IOException {
    TreatyPolicy policy = TreatyPolicy.load(POLICY_1);
    assertThat(policy.programme(0, 10)).isEqualTo(Programme.above(5, 0));
    assertThat(policy.programme(1, 9.9, 0.8, false))
        .isEqualTo(Programme.of(new Layer(2, 4, 0.5), new Layer(4, 8, 0.25)));
    assertThat(policy.programme(1, 9.9, 0.8, true)).isEqualTo(Programme.NONE);
    assertThat(policy.assetWeights()).containsExactly(0.25, 0.75);
    Path damaged =
        Files.writeString(
            folder.resolve("damaged.json"),
            Files.readString(POLICY_1).replace("\"periods\": 2", "\"periods\": 3"));
    assertThatThrownBy(() -> TreatyPolicy.load(damaged)).hasMessageContaining("number of choices");
  }

  private Scenario parse(String text) throws IOException {
    return Scenario.parse(text, folder);
  }

  private TreatyPolicy reloaded(Study study) throws IOException {
    study.policy().save(folder.resolve("policy.json"));
    return TreatyPolicy.load(folder.resolve("policy.json"));
  }

  private static double value(Outcome outcome) {
    return outcome.value().orElseThrow().value();
  }
}
