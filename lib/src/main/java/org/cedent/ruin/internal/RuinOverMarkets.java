package org.cedent.ruin.internal;

import java.util.ArrayList;
import java.util.List;
import org.cedent.claims.CountLaw;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.MonteCarlo;
import org.cedent.numerics.internal.SimulatedPeriods;
import org.cedent.ruin.InvestingInsurer;
import org.cedent.ruin.Strategy;

/** Terminal ruin and its gradient: exact in the claims, and averaged over simulated markets. */
public final class RuinOverMarkets {
  /** The mass that the grids may leave out. */
  private static final double LOST = 2e-9;

  public final InflatedClaims claims;

  /** With half the nodes, for the error. */
  private final InflatedClaims coarse;

  private final InvestingInsurer model;
  private final Markets markets;

  /** With plain draws of the markets, the same for every strategy. */
  public RuinOverMarkets(InvestingInsurer model, CountLaw count, long markets, long seed) {
    this.model = model;
    claims = new InflatedClaims(model, count, InflatedClaims.NODES);
    coarse = new InflatedClaims(model, count, InflatedClaims.NODES / 2);
    boolean riskless = model.assets().stream().allMatch(asset -> asset.volatility() == 0);
    this.markets = Markets.plain(riskless ? 2 : markets, seed);
  }

  private RuinOverMarkets(RuinOverMarkets plain, Markets markets) {
    model = plain.model;
    claims = plain.claims;
    coarse = plain.coarse;
    this.markets = markets;
  }

  /**
   * With importance sampling of the markets that are bad for the portfolio whose weights begin a
   * point. It stays unbiased for other portfolios, but may miss their rare markets.
   */
  public RuinOverMarkets focusedOn(double[] point) {
    return new RuinOverMarkets(this, markets.badFor(model, point));
  }

  /** On as many other markets, drawn plainly. */
  public RuinOverMarkets next() {
    return new RuinOverMarkets(this, markets.next());
  }

  /** The probability of ruin, with a sampling error of at least the given one. */
  public Estimate probability(Strategy strategy, double leastError) {
    var assets = new AssetPrices(model);
    assets.expect();
    // Centred on the expected market, the integrand gives the error of the weighted mean.
    double centre = claims.survival(level(assets, strategy.point()));
    List<Estimate> means =
        average(
            strategy,
            2,
            (prices, level, into) -> {
              double ruin = claims.survival(level);
              into[0] = ruin - centre;
              into[1] = Math.abs(ruin - coarse.survival(level));
            });
    double ruin = Math.max(0, Math.min(1, centre + means.get(0).value()));
    double sampling = Math.max(means.get(0).error(), leastError);
    return new Estimate(ruin, Math.hypot(sampling, means.get(1).value() + LOST));
  }

  /** The partial derivatives in (p₁, …, pₘ, b), with their sampling errors. */
  public List<Estimate> gradient(Strategy strategy) {
    return average(
        strategy,
        model.assets().size() + 1,
        (assets, level, into) ->
            assets.gradient(claims.density(level), level, strategy.retention(), into));
  }

  /** How far each partial derivative moves on a grid of half the nodes. */
  public List<Estimate> gradientGridErrors(Strategy strategy) {
    return average(
        strategy,
        model.assets().size() + 1,
        (assets, level, into) -> {
          double change = Math.abs(claims.density(level) - coarse.density(level));
          assets.gradient(change, level, strategy.retention(), into);
        });
  }

  private interface Integrand {
    void at(AssetPrices assets, double level, double[] into);
  }

  /** Means weighted by the likelihood ratios, and divided by the mean of those. */
  private List<Estimate> average(Strategy strategy, int size, Integrand integrand) {
    model.requireFeasible(strategy);
    double[] point = strategy.point();
    SimulatedPeriods.add(markets.count(), 1);
    List<Estimate> means =
        MonteCarlo.means(
            markets.count(),
            point.length,
            size + 1,
            () -> {
              var assets = new AssetPrices(model);
              return (market, into) -> {
                double ratio = markets.draw(market, assets);
                integrand.at(assets, level(assets, point), into);
                for (int k = 0; k < size; k++) {
                  into[k] *= ratio;
                }
                into[size] = ratio;
              };
            });
    List<Estimate> normalised = new ArrayList<>();
    for (Estimate mean : means.subList(0, size)) {
      normalised.add(mean.times(1 / means.get(size).value()));
    }
    return normalised;
  }

  private double level(AssetPrices assets, double[] point) {
    return model.ruinLevel(assets.growth(point), point[point.length - 1]);
  }
}
