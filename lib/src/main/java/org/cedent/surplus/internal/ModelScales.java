package org.cedent.surplus.internal;

import org.cedent.surplus.SurplusModel;

/** Amounts of money taken from a model, so that grids and network inputs are free of units. */
public final class ModelScales {
  /** On a path that is simulated claim by claim. */
  public static final int MAX_CLAIMS = 50_000;

  private ModelScales() {}

  /** The expected number of claims up to the horizon. */
  public static double totalClaims(SurplusModel model) {
    double sum = 0;
    for (int i = 0; i < model.periods(); i++) {
      sum += model.expectedClaims(i);
    }
    return sum;
  }

  /**
   * A change of surplus that matters to the decision: the order of the claims' spread over a tenth
   * of the horizon, but no less than a mean claim or an eighth of the capital. It avoids the
   * variance, which a heavy tail may lack.
   */
  public static double unit(SurplusModel model) {
    double spread = model.severity().mean() * Math.sqrt(Math.max(1, totalClaims(model) / 10));
    return Math.max(spread, model.capital() / 8);
  }

  /**
   * A surplus that paths all but never exceed, even between a period's premium and its claims: all
   * premiums with no claims, or for a large book its profit plus twelve spreads.
   */
  public static double reach(SurplusModel model) {
    double mean = model.severity().mean();
    double claims = totalClaims(model);
    double busiest = 0;
    double overcharged = 0;
    for (int i = 0; i < model.periods(); i++) {
      busiest = Math.max(busiest, model.expectedClaims(i));
      overcharged +=
          (1 + model.loading())
              * mean
              * Math.max(0, model.pricedClaims(i) - model.expectedClaims(i));
    }
    double premiums = (1 + model.loading()) * mean * claims;
    double margin = Math.max(0, model.loading());
    double likely = mean * (margin * claims + 12 * Math.sqrt(claims) + (1 + margin) * busiest);
    var levels = new FluctuationLaw(model);
    double fluctuation = Math.max(0, levels.totalMean()) + 4 * Math.sqrt(levels.totalVariance());
    return Math.max(
        model.capital() + Math.min(premiums, likely) + overcharged + fluctuation, 4 * unit(model));
  }
}
