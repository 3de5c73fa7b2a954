package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cedent.Formulas;
import org.cedent.control.Solver;
import org.cedent.study.internal.cautions.ScenarioCautions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScenarioTest {
  private static final String LIGHT =
      "claims = { law = 'exponential', mean = 1, intensity = 10 }\n";
  private static final String HEAVY =
      "claims = { law = 'pareto', shape = 3, scale = 2, intensity = 10 }\n";
  private static final String SHARES =
      "insurer = { capital = 6, loading = 0.2 }\nreinsurance = { treaty = 'quota-share', loading = 0.3 }\n";
  private static final String UTILITY =
      "objective = { kind = 'utility-and-ruin', horizon = 2, periods = 2, risk_aversion = 0.05, utility_weight = 0.5 }\n";
  private static final String LIMIT =
      "objective = { kind = 'surplus-under-ruin-limit', horizon = 1, periods = 1, ruin_limit = 0.01 }\n";
  private static final String ATTRITIONAL = "attritional = { mean = 5, cv = 0.1 }\n";

  static List<String> objectives() {
    return List.of(
        UTILITY,
        LIMIT,
        "objective = { kind = 'terminal-ruin', horizon = 1 }",
        "objective = { kind = 'discounted-penalty', discount = 0.05 }",
        "objective = { kind = 'cost-of-capital', measure = 'tvar', level = 0.99, rate = 0.1 }");
  }

  @ParameterizedTest
  @MethodSource("objectives")
  void itsMethodsAreThoseWithoutAnObstacle(String objective) throws IOException {
    Scenario scenario = parse(LIGHT + SHARES + objective);
    List<String> applying =
        Solvers.applying(scenario.problem()).stream().map(Solver::toString).toList();
    assertThat(scenario.methods())
        .containsExactlyInAnyOrderElementsOf(applying)
        .startsWith(scenario.method(""));
  }

  /** The learned methods have tests of their own. */
  @ParameterizedTest
  @MethodSource("objectives")
  void noOtherMethodThatItListsBeatsTheDefault(String objective) throws IOException {
    Scenario scenario = parse(LIGHT + SHARES + objective);
    Study usual = Study.of(scenario);
    double best = usual.solved.advice().recommended().score();
    for (String method : scenario.methods().subList(1, scenario.methods().size())) {
      if (!List.of("neural", "deep-monte-carlo", "pathwise", "ppo").contains(method)) {
        Study other = Study.of(scenario, method);
        assertThat(other.solved.advice().recommended().score())
            .as(method)
            .isLessThan(best + 1e-3 * Math.abs(best) + 1e-6);
        assertThat(other.advice().words())
            .anyMatch(sentence -> sentence.contains("independent simulation"));
      }
    }
  }

  @Test
  void aMethodThatDoesNotApplyIsRefusedWithItsObstacle() throws IOException {
    assertThatThrownBy(() -> parse(LIGHT + SHARES + LIMIT).method("nsga-ii"))
        .hasMessageContainingAll("it adjusts layers", "these do: dynamic-programming");
    assertThatThrownBy(() -> parse(LIGHT + SHARES + LIMIT).method("montecarlo"))
        .hasMessageContainingAll("there is no method", "monte-carlo");
    assertThat(parse(LIGHT + ATTRITIONAL + SHARES + UTILITY).method("")).isEqualTo("fixed-terms");
  }

  @Test
  void aProblemBeyondTheDefaultMethodIsNotGivenToALesserOne() throws IOException {
    Scenario scenario = parse(HEAVY + SHARES + UTILITY);
    assertThat(scenario.methods()).doesNotContain("backward-induction");
    assertThatThrownBy(() -> Study.of(scenario))
        .hasMessageContainingAll("too heavy", "These apply: fixed-terms");
  }

  @Test
  void aSeedOfNineteenDigitsIsReadWhole() throws IOException {
    assertThat(parse("seed = 1234567890123456789\n" + LIGHT + SHARES + LIMIT).parsed.seed())
        .isEqualTo(1234567890123456789L);
  }

  @Test
  void cautionsCarryTheirKindAndTheirFigures() throws IOException {
    Scenario scenario = parse(LIGHT + SHARES.replace("0.3", "30") + LIMIT.replace("0.01", "0.5"));
    assertThat(Study.of(scenario).solved.cautions())
        .containsExactly(
            new ScenarioCautions.RateOrPercentage("objective.ruin_limit", 0.5),
            new ScenarioCautions.RateOrPercentage("reinsurance.loading", 30));
  }

  /** A quota share of 0.4 costs 0.4 × 13 and recovers 4, so it leaves a profit of 0.8. */
  @Test
  void aGivenProgrammeHasAnOutcomeBesideAnyTreaty() throws IOException {
    Study study = Study.of(parse(LIGHT + SHARES + LIMIT + "programme = { quota_share = 0.4 }"));
    Outcome given = study.givenProgramme().orElseThrow();
    assertThat(study.givenContract().orElseThrow().quotaShare()).isEqualTo(0.4);
    assertThat(given.profit().value()).isCloseTo(0.8, within(1e-9));
    assertThat(given.ruin().value())
        .isCloseTo(Formulas.compoundSurvival(10, 12.8 / 0.6), withinPercentage(3));
  }

  @Test
  void theTotalsOfABookStateTheMassBeyondTheirGrid() throws IOException {
    Study study = Study.of(parse(HEAVY + ATTRITIONAL + SHARES.replace("6", "30") + LIMIT));
    // The grid need reach only past the amount that is exceeded in one year of 400.
    assertThat(study.solved.yearTotals())
        .hasSize(2)
        .allSatisfy(total -> assertThat(total.lostMass()).isBetween(1e-6, 0.0025));
  }

  private static Scenario parse(String toml) throws IOException {
    return Scenario.parse(toml, Path.of(""));
  }
}
