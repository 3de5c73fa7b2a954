package org.cedent.ruin;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.ruin.internal.ClaimPath;

/**
 * One strategy's surplus along a path of claims. With cash alone it only rises between claims. With
 * assets it can dip below zero unseen, so over steps of at most T/256 it is taken as a Brownian
 * bridge, which does so with probability exp(-2 U U′ / variance).
 */
final class SurplusWalk {

  /** Up to the horizon, when assets can move the surplus between claims. */
  private static final int STEPS = 256;

  private final InvestingInsurer model;
  private final double retention;
  private final double premiumRate;
  private final double cash;
  private final int[] moving;
  private final double[] invested;
  private final double[] holdings;
  private final NormalizedGaussianSampler[] shocks;

  private double time;
  private double surplus;
  private double safe;

  SurplusWalk(InvestingInsurer model, Strategy strategy) {
    this.model = model;
    retention = strategy.retention();
    premiumRate = Math.max(0, model.process().premiumRate(retention));
    moving =
        Arrays.stream(strategy.held())
            .filter(j -> !model.assets().get(j).equals(Asset.CASH))
            .toArray();
    invested =
        Arrays.stream(moving).mapToDouble(j -> model.capital() * strategy.weight(j)).toArray();
    cash = model.capital() - Arrays.stream(invested).sum();
    holdings = new double[moving.length];
    shocks = new NormalizedGaussianSampler[moving.length];
  }

  /** Writes whether the path ends ruined, and next to it the chance that it ever was. */
  void run(ClaimPath path, long market, double[] into, int at) {
    time = 0;
    surplus = cash;
    safe = 1;
    for (int k = 0; k < moving.length; k++) {
      holdings[k] = invested[k];
      surplus += invested[k];
      shocks[k] =
          ZigguratSampler.NormalizedGaussian.of(RandomStreams.MARKETS.stream(market, moving[k]));
    }
    for (int i = 0; i < path.count; i++) {
      moveTo(path.times[i]);
      surplus -= retention * path.amounts[i];
      safe = surplus < 0 ? 0 : safe;
    }
    moveTo(model.horizon());
    into[at] = surplus < 0 ? 1 : 0;
    into[at + 1] = 1 - safe;
  }

  private void moveTo(double end) {
    if (moving.length == 0) {
      surplus += premiumRate * (end - time);
    } else {
      int steps = (int) Math.ceil(STEPS * (end - time) / model.horizon());
      for (int step = 0; step < steps; step++) {
        diffuse((end - time) / steps);
      }
    }
    time = end;
  }

  private void diffuse(double length) {
    double before = surplus;
    double variance = 0;
    surplus += premiumRate * length;
    for (int k = 0; k < moving.length; k++) {
      Asset asset = model.assets().get(moving[k]);
      double next = holdings[k] * asset.growth(length, shocks[k].sample());
      variance += holdings[k] * next * asset.volatility() * asset.volatility() * length;
      surplus += next - holdings[k];
      holdings[k] = next;
    }
    if (before < 0 || surplus < 0) {
      safe = 0;
    } else if (before * surplus < 20 * variance) {
      safe *= -Math.expm1(-2 * before * surplus / variance);
    }
  }
}
