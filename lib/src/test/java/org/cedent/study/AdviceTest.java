package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cedent.Models.assertAgree;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.study.internal.decision.Recommendation;
import org.cedent.study.internal.decision.Recommender;
import org.cedent.study.internal.decision.SolvedScenario;
import org.cedent.study.internal.scenario.ScenarioChecks;
import org.cedent.treaty.Programme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** Scenarios on real scales, and what the advice says beside its figures. */
class AdviceTest {
  private static final String ONE_YEAR =
      "kind = 'surplus-under-ruin-limit', horizon = 1, periods = 1, ruin_limit = 0.005";
  private static final String FIVE_YEARS =
      "kind = 'surplus-under-ruin-limit', horizon = 5, periods = 5, ruin_limit = ";
  private static final String SMALL = "law = 'lognormal', meanlog = 0, sdlog = 1, intensity = 50";
  private static final String MOTOR =
      "law = 'lognormal', meanlog = 7, sdlog = 1.5, intensity = 50000";
  private static final String GAMMA_MOTOR =
      "law = 'gamma', shape = 2, scale = 1500, intensity = 50000";
  private static final String DANISH =
      "file = '../data/danish-fire.csv', threshold = 1, law = 'spliced', splice = 10";
  private static final String CAPS = "treaty = 'excess-of-loss', loading = ";
  private static final String SHARES = "treaty = 'quota-share', loading = ";

  private static Scenario scenario(
      String claims, double capital, double loading, String cover, String objective)
      throws IOException {
    String text =
        "claims = { %s }\ninsurer = { capital = %s, loading = %s }\nreinsurance = { %s }\nobjective = { %s }";
    return Scenario.parse(text.formatted(claims, capital, loading, cover, objective), Path.of(""));
  }

  private static double ruin(Outcome outcome) {
    return outcome.ruin().value();
  }

  @ParameterizedTest
  @CsvSource({
    "1500, 200000, 1, 1.5e6, 0.002, 0.003, 0.3691, 0.05028",
    "1.5, 100, 5, 80, 0.1, 0.15, 0.3985, 0.06831"
  })
  void oneYearMatchesTheExactReferences(
      double scale,
      double claims,
      double dispersion,
      double capital,
      double loading,
      double theta,
      double kept,
      double uninsured)
      throws IOException {
    String law =
        "law = 'gamma', shape = 2, scale = %s, intensity = %s, dispersion = %s"
            .formatted(scale, claims, dispersion);
    Study study = Study.of(scenario(law, capital, loading, SHARES + theta, ONE_YEAR));
    assertThat(study.retention()).isCloseTo(kept, within(1e-4));
    assertThat(ruin(study.uninsured())).isCloseTo(uninsured, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dynamic-programming", "monte-carlo"})
  void aLargeBookThatNeedsNoCoverBuysNone(String method) throws IOException {
    Study study = Study.of(scenario(GAMMA_MOTOR, 1.56e6, 0.004, CAPS + 0.3, ONE_YEAR), method);
    assertThat(study.recommended()).isEqualTo(study.uninsured());
    assertThat(ruin(study.uninsured())).isCloseTo(0.004372, within(1e-6));
    assertThat(study.advice().words().get(0)).contains("1,560,000");
  }

  @Test
  void dynamicCoverUsesItsLimitInALargeBookAndInASmallOne() throws IOException {
    Study motor = Study.of(scenario(GAMMA_MOTOR, 1.4e6, 0.004, SHARES + 0.005, FIVE_YEARS + 0.01));
    assertThat(motor.recommended().profit().value()).isGreaterThan(508_000);
    String law =
        "law = 'generalised-pareto', threshold = 10, scale = 20, shape = 0.6, intensity = 0.3";
    Study storms =
        Study.of(
            scenario(
                law,
                150,
                0.8,
                CAPS + 1,
                "kind = 'surplus-under-ruin-limit', horizon = 10, periods = 10, ruin_limit = 0.02"));
    assertThat(storms.recommended().profit().value()).isGreaterThan(8.98);
    for (Study study : List.of(motor, storms)) {
      assertThat(ruin(study.recommended()) / study.solved.advice().problem().stated().ruinLimit())
          .isBetween(0.99, 1.0);
      assertTheSimulationAgrees(study);
      assertAgree(study.simulated().profit(), study.recommended().profit());
    }
  }

  @Test
  void aVastCurrencyDoesNotDrownTheProbabilities() throws IOException {
    String law = "law = 'exponential', intensity = 50, mean = ";
    Study plain = Study.of(scenario(law + 1, 20, 0.1, SHARES + 0.13, FIVE_YEARS + 0.01));
    Study vast = Study.of(scenario(law + 1e13, 2e14, 0.1, SHARES + 0.13, FIVE_YEARS + 0.01));
    assertThat(vast.recommended().profit().value() / 1e13)
        .isCloseTo(plain.recommended().profit().value(), within(1e-6));
  }

  @Test
  void moreChoiceDoesNoHarmWhereRuinJumpsAcrossTheLimit() throws IOException {
    String law = "law = 'pareto', shape = 1.15, scale = 3, intensity = 0.2, dispersion = 8";
    String objective =
        "kind = 'surplus-under-ruin-limit', horizon = 6, periods = 6, ruin_limit = 0.004";
    Study narrow = Study.of(scenario(law, 60, 0.3, CAPS + "0.45, max_retention = 1000", objective));
    Study wide = Study.of(scenario(law, 60, 0.3, CAPS + 0.45, objective));
    assertThat(wide.recommended().profit().value())
        .isGreaterThan(narrow.recommended().profit().value() - 1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"monte-carlo", "deep-monte-carlo"})
  void aLimitTooStrictForASearchFallsToExactFixedTerms(String method) throws IOException {
    String law = "law = 'pareto', shape = 2.5, scale = 1.5, intensity = 4000";
    Study study = Study.of(scenario(law, 400, 0.08, CAPS + 0.4, FIVE_YEARS + 1e-4), method);
    assertThat(study.retention()).isCloseTo(337, within(1.0));
    assertThat(study.recommended().value().orElseThrow().value()).isCloseTo(1997.6, within(0.1));
    assertThat(study.advice().cautions())
        .singleElement()
        .asString()
        .contains(method, "fixed terms instead");
  }

  @Test
  void theUnstressedRowIsTheAdviceAndOnlyAnInfeasibleRowHasNoSolution() throws IOException {
    Study study = Study.of(scenario(MOTOR, 2.48e6, 0.02, CAPS + 0.3, ONE_YEAR));
    Table stresses = study.sensitivity().stresses().table();
    assertThat(stresses.numberColumn("value").getDouble(0))
        .isEqualTo(study.recommended().value().orElseThrow().value());
    // At the premium as agreed, a quarter more claims is ruinous.
    assertThat(stresses.stringColumn("ceded today").get(1)).startsWith("No solution");
    assertThat(stresses.stringColumn("ceded today").get(3))
        .startsWith("No solution")
        .contains("least ruin");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kind = 'utility-and-ruin', horizon = 3, periods = 3, risk_aversion = 2e-7, utility_weight = 0.4",
        "kind = 'terminal-ruin', horizon = 3"
      })
  void theOtherPeriodicObjectivesTakeALargeOverdispersedBook(String objective) throws IOException {
    Study study =
        Study.of(
            scenario(
                MOTOR + ", dispersion = 3",
                3e6,
                0.02,
                objective.contains("terminal") ? SHARES + 0.022 : CAPS + 0.3,
                objective));
    assertThat(ruin(study.recommended())).isLessThan(ruin(study.uninsured()));
    assertTheSimulationAgrees(study);
    assertThat(study.advice().cautions()).noneMatch(line -> line.contains("disagree"));
  }

  @Test
  void continuousTimeNamesTheObjectivesThatTakeALargeBookAndCautionsOnDispersion()
      throws IOException {
    String penalty = "kind = 'discounted-penalty', discount = 0.05";
    assertThatThrownBy(() -> Study.of(scenario(MOTOR, 1e7, 0.02, CAPS + 0.3, penalty)))
        .hasMessageContaining("surplus-under-ruin-limit");
    assertThat(inputCautions(scenario(SMALL + ", dispersion = 2", 30, 0.1, CAPS + 0.3, penalty)))
        .singleElement()
        .asString()
        .contains("needs Poisson");
  }

  @Test
  void aSimulationThatStopsTooEarlyDoesNotOverruleTheSolver() throws IOException {
    String law = "law = 'exponential', mean = 1, intensity = 100000";
    Study study =
        Study.of(
            scenario(
                law, 400, 0.002, SHARES + 0.003, "kind = 'discounted-penalty', discount = 0.05"));
    assertThat(ruin(study.recommended())).isGreaterThan(10 * ruin(study.simulated()));
    assertThat(study.advice().cautions()).anyMatch(line -> line.contains("cannot confirm"));
  }

  @Test
  void aFileThatRejectsPoissonIsOptimisedAtItsDispersionUnlessTold() throws IOException {
    Scenario measured = scenario(DANISH, 300, 0.15, CAPS + 0.4, FIVE_YEARS + 0.01);
    Scenario poisson =
        scenario(DANISH + ", dispersion = 1", 300, 0.15, CAPS + 0.4, FIVE_YEARS + 0.01);
    assertThat(inputCautions(measured))
        .filteredOn(line -> line.contains("dispersion"))
        .singleElement()
        .asString()
        .contains("measured dispersion of 4.9");
    Study old = Study.of(poisson);
    assertThat(ruin(old.uninsured())).isCloseTo(0.04164, within(2e-5));
    assertThat(inputCautions(poisson))
        .filteredOn(line -> line.contains("dispersion"))
        .singleElement()
        .asString()
        .contains("more likely than stated");
    assertThat(new Judge(measured.problem(), 1).assess(old.policy()).ruin().value())
        .isGreaterThan(0.03);
  }

  @Test
  void aLimitThatOnlyTheMeasuredDispersionPutsOutOfReachGetsTheSafestPolicy() throws IOException {
    String burr = DANISH.replace("spliced", "burr");
    Study study = Study.of(scenario(burr, 300, 0.15, CAPS + 0.4, FIVE_YEARS + 0.01));
    assertThat(study.advice().words().get(0)).startsWith("Caution").contains("out of reach");
    assertThat(study.simulated().ruin().value()).isBetween(0.01, ruin(study.uninsured()) / 4);
    assertThat(study.bestFixedWithinLimit()).isEmpty();
    assertThatThrownBy(
            () ->
                Study.of(
                    scenario(burr + ", dispersion = 5", 300, 0.15, CAPS + 0.4, FIVE_YEARS + 0.01)))
        .hasMessageContaining("unreachable");
  }

  @Test
  void coverThatInflationMakesTooCheapIsFlaggedOrPriced() throws IOException {
    String claims = "law = 'lognormal', meanlog = 0, sdlog = 1, intensity = 200, inflation = 0.06";
    // Ruin is next to 0 at any small share, so the bound fixes the terms.
    String cover = SHARES + "0.15, max_retention = 0.0101";
    String objective =
        "kind = 'terminal-ruin', horizon = 5, assets = [{ drift = 0.02, volatility = 0 }, { drift = 0.07, volatility = 0.2 }]";
    assertThat(Study.of(scenario(claims, 100, 0.15, cover, objective)).advice().cautions())
        .singleElement()
        .asString()
        .contains("375.4", "380.7");
    assertThat(
            Study.of(scenario(claims + ", inflation_priced = true", 100, 0.15, cover, objective))
                .advice()
                .words()
                .get(0))
        .contains("437.8");
  }

  @Test
  void aNamedLawTakesALimitAndALoadingMayBeNegative() throws IOException {
    Scenario limited =
        scenario(
            "law = 'pareto', shape = 0.95, scale = 1, intensity = 50, limit = 100",
            100,
            0.1,
            CAPS + 0.3,
            ONE_YEAR);
    assertThat(limited.problem().claims().mean())
        .isCloseTo((Math.pow(101, 0.05) - 1) / 0.05, within(1e-9));
    Study losing = Study.of(scenario(SMALL, 30, -0.02, CAPS + 0.3, ONE_YEAR));
    for (Study study : List.of(Study.of(limited), losing)) {
      assertTheSimulationAgrees(study);
    }
    assertThat(losing.advice().cautions()).singleElement().asString().contains("loses money");
  }

  @Test
  void ratesThatLookLikePercentagesAreQueried() throws IOException {
    Study study = Study.of(scenario(SMALL, 30, 15, CAPS + 40, ONE_YEAR.replace("0.005", "0.5")));
    assertThat(study.advice().cautions()).hasSize(3).allMatch(line -> line.contains("percentage"));
    assertThat(study.advice().words())
        .anyMatch(line -> line.contains("met no ruin, which shows only"));
  }

  @Test
  void aSolverThatFlattersItselfIsRefinedAndThenOverruled() throws IOException {
    Problem problem = scenario(SMALL, 30, 0.1, CAPS + 0.3, ONE_YEAR).problem();
    var boast = new Assessment(Optional.empty(), Estimate.exact(0.001), Optional.empty());
    List<Double> efforts = new ArrayList<>();
    Solver flatterer =
        new Solver() {
          @Override
          public Answer solve(Problem posed, long seed) {
            return Answer.of((period, surplus, level, ruined) -> Programme.NONE, boast);
          }

          @Override
          public Solver withEffort(double effort) {
            efforts.add(effort);
            return this;
          }
        };
    var result = Recommender.recommend(ResolvedProblem.of(problem), flatterer, false, 1);
    assertThat(efforts).containsExactly(2.0);
    assertThat(result.rejected().orElseThrow().isDisputed()).isTrue();
    assertThat(result.source()).isEqualTo(Recommendation.Source.FIXED_TERMS_AFTER_BREACH);
    assertThat(result.check().trusted().ruin().value()).isBetween(0.0049, 0.005);

    var unlimited =
        new Study(
            new SolvedScenario(
                scenario(SMALL, 30, 0.1, CAPS + 0.3, ONE_YEAR.replace("0.005", "0.09")).parsed,
                flatterer));
    assertThat(unlimited.advice().words().get(0)).startsWith("Caution").contains("disagree");
    assertThat(unlimited.recommended().ruin()).isEqualTo(unlimited.simulated().ruin());
    // It buys nothing, so each figure beside it must be the same simulation's.
    assertThat(unlimited.uninsured()).isEqualTo(unlimited.simulated());
    assertThat(unlimited.solved.accounts().recommended().ruin().error()).isGreaterThan(3e-5);
    assertThat(unlimited.solved.yearTotals()).allMatch(total -> total.atRisk().error() > 0.01);
  }

  /** Four errors of the judge's 200,000 paths are 13% of a ruin of 0.5%, or six paths of none. */
  private static void assertTheSimulationAgrees(Study study) {
    Estimate computed = study.recommended().ruin();
    assertAgree(study.simulated().ruin(), computed, 0.13 * computed.value() + 3e-5);
  }

  private static List<String> inputCautions(Scenario scenario) {
    return ScenarioChecks.of(scenario.parsed).stream().map(Caution::text).toList();
  }
}
