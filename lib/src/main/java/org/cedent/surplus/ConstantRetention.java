package org.cedent.surplus;

import java.util.function.DoubleUnaryOperator;
import org.cedent.numerics.internal.Require;
import org.cedent.numerics.internal.Solve;
import org.cedent.surplus.internal.FluctuationLaw;
import org.cedent.treaty.internal.RetentionScale;

/** Closed forms for a retention that never changes, under utility -exp(-αx). */
public final class ConstantRetention {
  private ConstantRetention() {}

  /** E[u(Xₙ)], for any claim law, exposure and self-excitation. */
  public static double utility(SurplusModel model, double riskAversion, double retention) {
    new UtilityAndRuin(1, riskAversion).requireFinite(model);
    var cover = model.reinsurance();
    Require.between("retention", retention, cover.minRetention(), cover.maxRetention());
    return -Math.exp(logDisutility(model, riskAversion, retention));
  }

  /**
   * The constant retention with the highest expected utility. With independent periods, each priced
   * on its own claims, no dynamic policy does better, because exponential utility factorises over
   * them.
   */
  public static double best(SurplusModel model, double riskAversion) {
    new UtilityAndRuin(1, riskAversion).requireFinite(model);
    var cover = model.reinsurance();
    DoubleUnaryOperator retention =
        position -> RetentionScale.at(cover, model.severity(), position);
    return retention.applyAsDouble(
        Solve.scannedArgMin(
            position -> logDisutility(model, riskAversion, retention.applyAsDouble(position))));
  }

  /** log E[exp(-αXₙ)]. Seen from any period it is affine in the excitation H of the arrivals. */
  static double logDisutility(SurplusModel model, double alpha, double retention) {
    double moment =
        model.reinsurance().treaty().retained(model.severity(), retention).momentGenerating(alpha);
    double excitation = model.arrivals().excitation();
    double memory = Math.exp(-model.arrivals().decay() * model.periodLength());
    double constant = 0;
    double perExcitation = 0;
    for (int i = model.periods() - 1; i >= 0; i--) {
      double count = model.expectedClaims(i);
      double claims = count * (moment * Math.exp(perExcitation * (1 - memory) / count) - 1);
      constant += (1 - excitation) * claims - alpha * model.netPremium(i, retention);
      perExcitation = memory * perExcitation + excitation * claims;
    }
    var levels = new FluctuationLaw(model);
    double fluctuation = -levels.totalMean() + alpha * levels.totalVariance() / 2;
    return constant + perExcitation + alpha * (fluctuation - model.capital());
  }
}
