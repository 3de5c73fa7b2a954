package org.cedent.ruin;

import java.util.ArrayList;
import java.util.List;
import org.cedent.claims.CountLaw;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Proportion;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.internal.InflatedClaims;
import org.cedent.ruin.internal.LognormalGrowth;
import org.cedent.ruin.internal.RuinOverMarkets;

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
  private final InvestingInsurer model;
  private final long markets;
  private final RuinOverMarkets ruin;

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
    this.markets = markets;
    ruin = new RuinOverMarkets(model, count, markets, seed);
  }

  /**
   * The probability F of ruin at the horizon. Its error is at least the ruin in markets too rare
   * for the sample.
   */
  public Estimate probability(Strategy strategy) {
    model.requireFeasible(strategy);
    return ruin.probability(strategy, inUnseenMarkets(strategy));
  }

  /** The partial derivatives of F in (p₁, …, pₘ, b), each with the others held fixed. */
  public List<Estimate> gradient(Strategy strategy) {
    List<Estimate> sampled = ruin.gradient(strategy);
    List<Estimate> gridErrors = ruin.gradientGridErrors(strategy);
    List<Estimate> gradient = new ArrayList<>();
    for (int k = 0; k < sampled.size(); k++) {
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
    double usual = ruin.claims.survival(model.ruinLevel(growth.median(), strategy.retention()));
    return growth.ruin(model, ruin.claims, strategy.retention(), unseen) - unseen * usual;
  }
}
