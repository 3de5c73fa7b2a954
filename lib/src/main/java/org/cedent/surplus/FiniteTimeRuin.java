package org.cedent.surplus;

import java.util.Optional;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.internal.induction.NetTerms;
import org.cedent.surplus.internal.induction.menu.PlanValuation;

/**
 * Ruin within a horizon under fixed terms, without sampling. With S a period's claims and c its
 * premium, the chance of surviving n periods is φₙ(x) = E[φₙ₋₁(x + c - S); S ≤ x + c].
 *
 * @param count the number of claims in a period
 * @param premium c, net of what reinsurance costs
 * @param periods ruin is a negative surplus at the end of one of these, up to 100,000
 */
public record FiniteTimeRuin(Frequency count, Severity claims, double premium, int periods) {

  /** Checks the arguments. */
  public FiniteTimeRuin {
    Require.finite("premium", premium);
    Require.count("periods", periods, 1, 100_000);
    Require.nonNegative("the mean claim", claims.mean());
  }

  /** The probability of ruin. Its error is the change from a grid half as fine. */
  public Estimate probability(double capital) {
    Require.nonNegative("capital", capital);
    if (claims.mean() == 0) {
      return Estimate.exact(capital + premium * periods < 0 ? 1 : 0);
    }
    double gain = new NetTerms(claims, premium / count.mean()).gain(count, periods - 1, 4);
    PlanValuation.Law law = (amount, nodes) -> PeriodLoss.of(count, claims, amount, nodes);
    return PlanValuation.ofFixed(capital, periods, premium, gain, law, Optional.empty()).ruin();
  }
}
