package org.cedent.ruin;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.MonteCarlo;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.internal.PremiumFlow;

/**
 * Simulates a reinsured process from claim to claim, under any policy. It shares no discretisation
 * with the HJB solver. Discounting ends each path at an exponential time, which adds no bias. Each
 * path has its own stream, so all policies meet the same claims.
 *
 * @param horizon only ruin before this time counts; may be infinite if there is discounting
 */
public record RuinSimulator(ReinsuredProcess process, long paths, long seed, double horizon) {
  private static final double MAX_CLAIMS_PER_PATH = 1e5;

  /** Checks the arguments. */
  public RuinSimulator {
    Require.count("paths", paths, 2, 1L << 40);
    Require.that(horizon > 0, "horizon", "positive", horizon);
  }

  /** A simulator with no horizon. */
  public RuinSimulator(ReinsuredProcess process, long paths, long seed) {
    this(process, paths, seed, Double.POSITIVE_INFINITY);
  }

  /** The expected discounted penalty from a capital, under a policy from surplus to retention. */
  public Estimate evaluate(DoubleUnaryOperator policy, DiscountedPenalty goal, double capital) {
    Require.nonNegative("capital", capital);
    double claims = process.gross().intensity() * Math.min(horizon, 1 / goal.discount());
    Require.that(
        claims <= MAX_CLAIMS_PER_PATH,
        "the expected number of claims on a path (set a horizon, or discount more)",
        "at most 100000",
        claims);
    double unit = process.gross().severity().mean();
    var cover = process.reinsurance();
    double[] retentions = new double[PremiumFlow.CELLS];
    double[] rates = new double[PremiumFlow.CELLS];
    for (int k = 0; k < PremiumFlow.CELLS; k++) {
      retentions[k] = policy.applyAsDouble(PremiumFlow.edge(unit, k));
      Require.between(
          "the policy's retention", retentions[k], cover.minRetention(), cover.maxRetention());
      rates[k] =
          k > 0 && retentions[k] == retentions[k - 1]
              ? rates[k - 1]
              : process.premiumRate(retentions[k]);
    }
    var flow = new PremiumFlow(unit, process.gross().intensity(), k -> rates[k]);
    MonteCarlo.Path path =
        (index, into) ->
            into[0] =
                penalty(flow, retentions, goal, capital, RandomStreams.TEST.stream(seed, index));
    return MonteCarlo.means(paths, 4 * (1 + claims), 1, () -> path).get(0);
  }

  private double penalty(
      PremiumFlow flow,
      double[] retentions,
      DiscountedPenalty goal,
      double capital,
      UniformRandomProvider random) {
    ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
    ContinuousSampler sizes = process.gross().severity().sampler(random);
    double end = Math.min(horizon, exponential.sample() / goal.discount());
    var state = new PremiumFlow.State();
    state.surplus = capital;
    while (true) {
      double wait = exponential.sample() / process.gross().intensity();
      flow.advance(state, wait, random.nextDouble());
      if (state.elapsed > end) {
        return 0;
      }
      if (state.ruined) {
        return goal.at(0, 0);
      }
      double retained =
          process.reinsurance().treaty().retained(sizes.sample(), retentions[state.cell]);
      if (retained > state.surplus) {
        return goal.at(state.surplus, retained - state.surplus);
      }
      state.surplus -= retained;
    }
  }
}
