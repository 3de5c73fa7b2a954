package org.cedent.ruin;

import java.util.ArrayList;
import java.util.List;
import org.cedent.claims.CountLaw;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.MonteCarlo;
import org.cedent.numerics.internal.Proportion;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.internal.AssetPrices;
import org.cedent.ruin.internal.InflatedClaims;
import org.cedent.ruin.internal.LognormalGrowth;

/**
 * F(p, b) = P(U(T) &lt; 0) and its gradient, exact in the claims. With G and f the survival
 * function and density of the inflated claims' total, and y the {@linkplain
 * InvestingInsurer#ruinLevel ruin level},
 *
 * <pre>  F = E[G(y)],   ∂F/∂pⱼ = -E[f(y) u Sⱼ(T)] / b,   ∂F/∂b = -E[f(y) (c₂T - y)] / b.</pre>
 *
 * Only the assets are sampled, and not even those if none has any volatility.
 */
public final class TerminalRuin {
  /** The mass that the grids may leave out. */
  private static final double LOST = 2e-9;

  private final InvestingInsurer model;
  private final InflatedClaims claims;

  /** With half the nodes, for the error. */
  private final InflatedClaims coarse;

  private final long markets;
  private final long seed;

  /** Averages over so many draws of the assets, the same for every strategy. */
  public TerminalRuin(InvestingInsurer model, long markets, long seed) {
    this(model, InflatedClaims.poisson(model), markets, seed);
  }

  /** The same with another law for the number of claims up to the horizon. */
  public TerminalRuin(InvestingInsurer model, CountLaw count, long markets, long seed) {
    Require.between(
        "the mean of the count law, over the model's",
        count.mean() / InflatedClaims.poisson(model).mean(),
        1 - 1e-9,
        1 + 1e-9);
    Require.count("markets", markets, 2, 1L << 40);
    this.model = model;
    this.markets = model.assets().stream().allMatch(asset -> asset.volatility() == 0) ? 2 : markets;
    this.seed = seed;
    claims = new InflatedClaims(model, count, InflatedClaims.NODES);
    coarse = new InflatedClaims(model, count, InflatedClaims.NODES / 2);
  }

  /**
   * The probability F of ruin at the horizon. Its error is at least the ruin in markets too rare
   * for the sample.
   */
  public Estimate probability(Strategy strategy) {
    List<Estimate> means =
        average(
            strategy,
            2,
            (assets, level, into) -> {
              into[0] = claims.survival(level);
              into[1] = Math.abs(into[0] - coarse.survival(level));
            });
    double sampling = Math.max(means.get(0).error(), inUnseenMarkets(strategy));
    return new Estimate(means.get(0).value(), Math.hypot(sampling, means.get(1).value() + LOST));
  }

  /** The partial derivatives of F in (p₁, …, pₘ, b), each with the others held fixed. */
  public List<Estimate> gradient(Strategy strategy) {
    int size = model.assets().size() + 1;
    double b = strategy.retention();
    List<Estimate> sampled =
        average(
            strategy,
            size,
            (assets, level, into) -> assets.gradient(claims.density(level), level, b, into));
    List<Estimate> gridErrors =
        average(
            strategy,
            size,
            (assets, level, into) ->
                assets.gradient(
                    Math.abs(claims.density(level) - coarse.density(level)), level, b, into));
    List<Estimate> gradient = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      gradient.add(
          new Estimate(
              sampled.get(k).value(),
              Math.hypot(sampled.get(k).error(), gridErrors.get(k).value())));
    }
    return gradient;
  }

  /** What the worst markets add to the ruin in the median one, if the sample may well miss them. */
  private double inUnseenMarkets(Strategy strategy) {
    var growth = LognormalGrowth.below(model, strategy.point());
    if (growth.deviation() == 0) {
      return 0;
    }
    double unseen = Proportion.of(0, markets).error();
    double usual = claims.survival(model.ruinLevel(growth.median(), strategy.retention()));
    return growth.ruin(model, claims, strategy.retention(), unseen) - unseen * usual;
  }

  private interface Integrand {
    void at(AssetPrices assets, double level, double[] into);
  }

  private List<Estimate> average(Strategy strategy, int size, Integrand integrand) {
    model.requireFeasible(strategy);
    double[] point = strategy.point();
    return MonteCarlo.means(
        markets,
        point.length,
        size,
        () -> {
          var assets = new AssetPrices(model);
          return (market, into) -> {
            assets.draw(RandomStreams.MARKETS.stream(seed, market));
            integrand.at(assets, model.ruinLevel(assets.growth(point), strategy.retention()), into);
          };
        });
  }
}
