package org.cedent.hjb.internal;

import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.numerics.internal.Quadrature;
import org.cedent.ruin.CramerLundberg;

/**
 * What happens above the top node X if its retention is kept there. Nothing is reflected or cut
 * off: the surplus next falls below X by an amount with the known discounted density -(λ/c) T′, so
 *
 * <pre>
 *   V(X) = (λ/c) [ -∫₀^X V(X - y) T′(y) dy + ∫₀^∞ exp(-ρz) P(X + z) dz ],
 *   T(y) = ∫₀^∞ exp(-ρz) S(y + z) dz,</pre>
 *
 * with S the retained claims' survival, P the {@link RuinCost} and ρ the ascent coefficient. This
 * is Gerber and Shiu's renewal equation, and it holds for heavy tails as for light ones.
 *
 * @param weights of the value at each node
 * @param penalty the last term
 * @param escape 1 minus the sum of the weights, computed without cancellation
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never leaves the package
record TopBoundary(double[] weights, double penalty, double escape) {
  static TopBoundary of(Scheme scheme, RetentionWeights control) {
    int n = scheme.cells;
    double top = scheme.surplus(n);
    Severity law = control.retained;
    double discount = scheme.cost.goal.discount();
    var net = new CramerLundberg(scheme.intensity, law, control.premiumRate);
    double rho = net.ascentCoefficient(discount);
    double ratio = scheme.intensity / control.premiumRate;
    double[] tail = new double[n + 1];
    tail[n] =
        scheme.cost.requireFinite(
            TailIntegrals.exponentiallyWeighted(law, top, -rho), control.retention);
    double fade = Math.exp(-rho * scheme.step);
    double cell = rho == 0 ? scheme.step : -Math.expm1(-rho * scheme.step) / rho;
    for (int k = n - 1; k >= 0; k--) {
      tail[k] = fade * tail[k + 1] + cell * control.average(k);
    }
    // The chance of never coming back is known exactly; the weights are scaled to fit it.
    double lost =
        rho == 0 ? Math.max(0, 1 - ratio * law.mean()) : discount / (control.premiumRate * rho);
    double scale = tail[0] > 0 ? (1 - lost) / tail[0] : 0;
    double[] weights = new double[n + 1];
    for (int k = 0; k < n; k++) {
      double half = scale * (tail[k] - tail[k + 1]) / 2;
      weights[n - k] += half;
      weights[n - k - 1] += half;
    }
    double penalty =
        Quadrature.outwards(
            z -> {
              double weight = Math.exp(-rho * z);
              return weight == 0
                  ? 0
                  : weight * scheme.cost.at(top + z, control.retention, law.survival(top + z));
            },
            Math.min(top, 1 / rho),
            law.max() - top);
    return new TopBoundary(
        weights,
        scale * scheme.cost.requireFinite(penalty, control.retention),
        lost + scale * tail[n]);
  }
}
