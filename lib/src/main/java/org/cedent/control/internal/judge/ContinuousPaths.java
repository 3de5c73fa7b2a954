package org.cedent.control.internal.judge;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.internal.PremiumFlow;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/**
 * Simulates a problem in continuous time, from claim to claim. A path stops after a time that
 * depends on the problem alone. The ruin in the last three quarters of that time estimates the ruin
 * that would still come later, and is added to the error.
 */
final class ContinuousPaths implements PathModel {
  /** A path is followed for at least and at most so many expected claims. */
  private static final double LEAST_CLAIMS = 400;

  private static final double MOST_CLAIMS = 30_000;

  private final ResolvedProblem problem;
  private final double intensity;
  private final double end;

  ContinuousPaths(ResolvedProblem problem) {
    this.problem = problem;
    intensity = problem.losses().count().mean();
    end = Math.max(LEAST_CLAIMS, Math.min(MOST_CLAIMS, claimsNeeded(problem))) / intensity;
  }

  /**
   * Whether a path would need many more claims than it gets, so that it may show no ruin at all.
   */
  static boolean isCutShort(ResolvedProblem problem) {
    return claimsNeeded(problem) > 4 * MOST_CLAIMS;
  }

  /**
   * Ruin gets rare once the profit has outgrown both the capital and the claims' spread. With a
   * margin θ, n claims earn θn mean claims and spread over about √n, which gives the two terms.
   */
  private static double claimsNeeded(ResolvedProblem problem) {
    double mean = problem.claims().mean();
    double margin = Math.max(1e-9, Math.abs(problem.loading()));
    return 12 * problem.capital() / (margin * mean) + 60 / (margin * margin);
  }

  @Override
  public double work() {
    return 6 * end * intensity;
  }

  @Override
  public long periods() {
    return (long) Math.ceil(end);
  }

  @Override
  public Supplier<Walker> walkers(List<Control> controls) {
    List<Insurer> insurers = controls.stream().map(Insurer::new).toList();
    Walker walker =
        (random, into) -> {
          long seed = random.nextLong();
          for (int k = 0; k < insurers.size(); k++) {
            insurers.get(k).walk(RandomStreams.MARKETS.stream(seed, 0), into, k * STATISTICS);
          }
        };
    return () -> walker;
  }

  private final class Insurer {
    private final ClaimContract[] contracts = new ClaimContract[PremiumFlow.CELLS];
    private final PremiumFlow flow;
    private final double profit;

    Insurer(Control control) {
      double unit = problem.claims().mean();
      Set<Contract> custom = new HashSet<>();
      for (int cell = 0; cell < PremiumFlow.CELLS; cell++) {
        Contract contract = control.contract(0, PremiumFlow.edge(unit, cell), 0, false);
        if (!(contract instanceof ClaimContract each)) {
          throw new IllegalArgumentException(
              "continuous time needs a ClaimContract, not " + contract);
        }
        if (!ResolvedContract.of(contract).isQuickToPrice() && custom.add(contract)) {
          Require.count(
              "the number of different contracts in a policy", custom.size(), 0, MAX_OWN_CONTRACTS);
        }
        problem.market().requireAllowed(contract);
        contracts[cell] = each;
      }
      flow =
          new PremiumFlow(
              unit, intensity, cell -> problem.income() - problem.price(contracts[cell]));
      profit = problem.profit(control.contract(0, problem.capital(), 0, false));
    }

    void walk(UniformRandomProvider random, double[] into, int at) {
      Goal.Ending path = follow(random);
      boolean late = path.ruined() && path.ruinTime() > end / 4;
      double discount = problem.goal().penalty().map(DiscountedPenalty::discount).orElse(0.0);
      into[at + PAYOFF] = problem.goal().payoff(path);
      into[at + RUIN] = path.ruined() ? 1 : 0;
      into[at + PROFIT] = profit;
      into[at + LATE_PAYOFF] =
          late ? into[at + PAYOFF] * Math.exp(-discount * (end - path.ruinTime())) : 0;
      into[at + LATE_RUIN] = late ? 1 : 0;
    }

    private Goal.Ending follow(UniformRandomProvider random) {
      ContinuousSampler waits = ZigguratSampler.Exponential.of(random, 1 / intensity);
      ContinuousSampler sizes = problem.claims().sampler(random);
      var state = new PremiumFlow.State();
      state.surplus = problem.capital();
      while (true) {
        flow.advance(state, waits.sample(), random.nextDouble());
        if (state.elapsed > end) {
          return new Goal.Ending(0, Double.POSITIVE_INFINITY, 0, 0);
        }
        if (state.ruined) {
          return new Goal.Ending(0, state.elapsed, 0, 0);
        }
        double retained = contracts[state.cell].retained(sizes.sample());
        if (retained > state.surplus * (1 + 1e-12)) {
          return new Goal.Ending(0, state.elapsed, state.surplus, retained - state.surplus);
        }
        state.surplus = Math.max(0, state.surplus - retained);
      }
    }
  }
}
