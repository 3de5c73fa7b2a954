package org.cedent.ruin.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.ruin.Asset;
import org.cedent.ruin.InvestingInsurer;

/** One thread's workspace for the assets' prices at the horizon. */
public final class AssetPrices {
  public final double[] prices;

  private final InvestingInsurer model;
  private final double[] shocks;

  public AssetPrices(InvestingInsurer model) {
    this.model = model;
    prices = new double[model.assets().size()];
    shocks = new double[prices.length];
  }

  /** Draws all prices, so that every portfolio meets the same market. */
  public void draw(UniformRandomProvider random) {
    price(drawShocks(random));
  }

  /** Standard normal shocks, in an array that the next draw overwrites. */
  double[] drawShocks(UniformRandomProvider random) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    Arrays.setAll(shocks, j -> normal.sample());
    return shocks;
  }

  /** Sets the prices that follow from the given shocks. */
  void price(double[] given) {
    List<Asset> assets = model.assets();
    for (int j = 0; j < prices.length; j++) {
      prices[j] = assets.get(j).growth(model.horizon(), given[j]);
    }
  }

  /** Sets each price to its expected value. */
  void expect() {
    Arrays.setAll(prices, j -> Math.exp(model.assets().get(j).drift() * model.horizon()));
  }

  /** The growth of the portfolio whose weights begin the given point. */
  public double growth(double[] point) {
    double sum = 0;
    for (int j = 0; j < prices.length; j++) {
      sum += point[j] * prices[j];
    }
    return sum;
  }

  /** The chain rule from f, the claims' density at the ruin level, to the gradient in (p, b). */
  public void gradient(double density, double level, double retention, double[] into) {
    for (int j = 0; j < prices.length; j++) {
      into[j] = -density * model.capital() * prices[j] / retention;
    }
    into[prices.length] = -density * (model.fullCoverPrice() - level) / retention;
  }
}
