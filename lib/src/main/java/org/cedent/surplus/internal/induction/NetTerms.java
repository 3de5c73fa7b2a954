package org.cedent.surplus.internal.induction;

import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.CountTransform;
import org.cedent.claims.internal.totals.LowerBound;

/**
 * One contract as backward induction sees it.
 *
 * @param retained the law of what it leaves of a claim
 * @param netPremium the premium left after paying for it, per expected claim
 */
public record NetTerms(Severity retained, double netPremium) {

  /** How much the surplus rises within so many periods, if claims are so many deviations low. */
  public double gain(CountLaw count, int periods, double deviations) {
    var transform = new CountTransform(count);
    double most = 0;
    // If money is lost on average, the highest point comes early.
    for (int elapsed = periods; elapsed > 0; elapsed = elapsed * 2 / 3) {
      double least = LowerBound.of(transform, retained, elapsed, deviations).amount();
      most = Math.max(most, elapsed * count.mean() * netPremium - least);
    }
    return most;
  }
}
