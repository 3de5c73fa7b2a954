package org.cedent.rl;

import org.cedent.numerics.internal.Require;

/**
 * The reward of a period, with L its retained claims and v the 99% quantile of a period's gross
 * claims:
 *
 * <pre>  ΔS - η premium - λ [ruin] - κ (L - v)+ / 0.01 + ρ [solvent at the horizon].</pre>
 *
 * The κ term is Rockafellar and Uryasev's form of CVaR, less its constant. The ruin weight λ is not
 * set here, but calibrated.
 *
 * @param premiumWeight η
 * @param tailWeight κ
 * @param bonus ρ
 * @param centred whether ΔS counts the expected retained claims instead of L. That changes no
 *     policy's expected reward, and removes most of its noise.
 */
public record Reward(double premiumWeight, double tailWeight, double bonus, boolean centred) {
  /** The tail term counts the losses above the value at risk that is exceeded with this chance. */
  static final double TAIL = 0.01;

  /** Checks the arguments. */
  public Reward {
    Require.nonNegative("premiumWeight", premiumWeight);
    Require.nonNegative("tailWeight", tailWeight);
    Require.nonNegative("bonus", bonus);
  }
}
