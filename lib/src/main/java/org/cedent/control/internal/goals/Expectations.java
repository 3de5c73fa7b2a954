package org.cedent.control.internal.goals;

import java.util.OptionalDouble;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.internal.RiskMeasure;

/** What a grid can tell a goal about a policy. Each is computed only if the goal asks for it. */
public interface Expectations {
  /** The probability of ruin. */
  Estimate ruin();

  /** The expected profit up to the horizon. */
  Estimate profit();

  /** The mean of the goal's {@link ResolvedGoal#survivorsPayoff}, with 0 for a ruined path. */
  Estimate survivorsPayoff();

  /** E[-exp(-α × final surplus)], unless that is infinite or beyond floating point. */
  OptionalDouble utility(double riskAversion);

  /** How far a measure of the net outgo lies above its mean. */
  Estimate capital(RiskMeasure measure);
}
