package org.cedent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cedent.Layered.TIGHT;
import static org.cedent.Models.TABLE_1;
import static org.cedent.Models.goal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.gradient.RuinGradients;
import org.cedent.gradient.TimeWeight;
import org.cedent.hjb.PolicyIteration;
import org.cedent.neural.Schedule;
import org.cedent.neural.SurrogateLoss;
import org.cedent.neural.Trainer;
import org.cedent.rl.LayerTrainer;
import org.cedent.rl.PpoSettings;
import org.cedent.rl.Reward;
import org.cedent.ruin.Asset;
import org.cedent.ruin.CramerLundberg;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.InvestingInsurer;
import org.cedent.ruin.Penalty;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.ruin.RuinSimulator;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.TerminalRuin;
import org.cedent.search.DynamicProgramme;
import org.cedent.search.MonteCarloSearch;
import org.cedent.study.Scenario;
import org.cedent.study.Study;
import org.cedent.surplus.BackwardInduction;
import org.cedent.surplus.FiniteTimeRuin;
import org.cedent.surplus.Policy;
import org.cedent.surplus.ProgrammePolicy;
import org.cedent.surplus.ProgrammeSimulator;
import org.cedent.surplus.Simulator;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Seeded results of release 9338488. Each row of released-results.csv gives what it returned, and
 * how far and why a result may have moved since. Never regenerate the released values.
 */
class ReleasedResultsTest {
  private static final ReinsuredProcess PROCESS =
      new ReinsuredProcess(
          new CramerLundberg(1, Severity.exponential(1), 1.5), Reinsurance.quotaShare(0.7));
  private static final DiscountedPenalty PENALTY = new DiscountedPenalty(0.05, Penalty.RUIN);
  private static final InvestingInsurer INVESTOR =
      new InvestingInsurer(
          new ReinsuredProcess(
              new CramerLundberg(40, Severity.gamma(5, 3), 648),
              Reinsurance.quotaShare(0.32).keepingAtLeast(0.19)),
          640,
          5,
          0.05,
          List.of(Asset.CASH, new Asset(0.05, 0.1)));
  private static final List<Programme> MENU =
      Stream.concat(
              Stream.of(Programme.NONE),
              Stream.of(40, 80, 100, 130, 200, 350, 600).map(a -> Programme.above(a, 0.2)))
          .toList();

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/released-results.csv", numLinesToSkip = 1)
  void staysWhereItWasReleased(String name, double released, double allowedMove)
      throws IOException {
    double rounding = 1e-9 * Math.abs(released);
    double now = name.endsWith(".toml") ? advised(name) : computed(name);
    assertThat(now).isCloseTo(released, within(allowedMove + rounding));
  }

  private static double advised(String name) throws IOException {
    Study study = Study.of(Scenario.read(Path.of("../data/scenarios", name)));
    return study.recommended().value().orElseThrow().value();
  }

  private static double computed(String name) {
    return switch (name) {
      case "simulated quota share" -> simulated(Reinsurance.quotaShare(0.7));
      case "simulated excess of loss" -> simulated(Reinsurance.excessOfLoss(0.7, 5));
      case "backward induction" ->
          new BackwardInduction(TABLE_1).optimize(goal(0.4)).performance().objective().value();
      case "trained network" ->
          new Trainer(new SurrogateLoss(10), new Schedule(50, 1024))
              .train(TABLE_1, goal(0.4), 1)
              .policy()
              .retention(1);
      case "policy iteration" ->
          new PolicyIteration(PROCESS, PENALTY).solve(14, 1024).value(2).value();
      case "simulated penalty" ->
          new RuinSimulator(PROCESS, 20_000, 1).evaluate(x -> 0.6, PENALTY, 2).value();
      case "terminal ruin" ->
          new TerminalRuin(INVESTOR, 1000, 1).probability(Strategy.equalWeights(2, 0.8)).value();
      case "Malliavin gradient" ->
          RuinGradients.malliavin(INVESTOR, TimeWeight.power(1))
              .mean(Strategy.equalWeights(2, 0.8).point(), 2000, 1)
              .get(2)
              .value();
      default -> layered(name);
    };
  }

  private static double layered(String name) {
    return switch (name) {
      case "simulated programme" ->
          new ProgrammeSimulator(TIGHT, 5000, 1)
              .evaluate(ProgrammePolicy.fixed(MENU.get(3)))
              .surplus()
              .value();
      case "dynamic programme" -> new DynamicProgramme(TIGHT).best(MENU, 0.01).surplus();
      case "Monte Carlo search" ->
          new MonteCarloSearch(TIGHT, 5000, 1).best(MENU, 0.01).surplus().value();
      case "PPO" -> {
        var settings = new PpoSettings(4, 64, 16, 2, 256, 2e-3);
        var reward = new Reward(0, 0, 0, true);
        yield new LayerTrainer(TIGHT, Layered.LAW, reward, settings, true, 0.01, 800)
            .train(List.of(1L))
            .get(0)
            .validation()
            .surplus()
            .value();
      }
      case "finite-time ruin" ->
          new FiniteTimeRuin(new Frequency(10, 2), Layered.LAW, 655, 10).probability(1000).value();
      case "value at risk" ->
          AggregateLoss.of(Frequency.poisson(200), Severity.pareto(2.5, 1.5)).valueAtRisk(0.995);
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static double simulated(Reinsurance cover) {
    return new Simulator(TABLE_1.with(cover), 50_000, 1)
        .evaluate(Policy.constant(0.8), goal(0.4))
        .objective()
        .value();
  }
}
