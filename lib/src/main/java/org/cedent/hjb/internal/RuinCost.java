package org.cedent.hjb.internal;

import java.util.function.DoubleUnaryOperator;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.QuantileTable;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.Penalty;
import org.jspecify.annotations.Nullable;

/** E[w(x, R - x); R &gt; x]: the expected penalty that one claim causes at a surplus x. */
final class RuinCost {
  final DiscountedPenalty goal;

  private final Severity claims;
  private final RetentionFamily family;
  private final @Nullable QuantileTable hazards;

  RuinCost(RetentionFamily family, DiscountedPenalty goal) {
    this.goal = goal;
    this.family = family;
    claims = family.gross().severity();
    hazards = goal.penalty() == Penalty.RUIN ? null : new QuantileTable(claims);
  }

  /** {@code ruinChance} is P(R &gt; x), which the caller has at hand. */
  double at(double surplus, double retention, double ruinChance) {
    if (ruinChance == 0 || hazards == null) {
      return ruinChance;
    }
    // The kept part rises with the claim, so the ruinous claims are the top of their law.
    DoubleUnaryOperator penalty =
        claim -> goal.at(surplus, Math.max(0, family.kept(claim, retention) - surplus));
    double[] kinks = family.kinks(retention);
    double cost = 0;
    double above = ruinChance;
    for (double kink : kinks) {
      double beyond = Math.min(above, claims.survival(kink));
      cost += hazards.expectation(above, beyond, penalty);
      above = beyond;
    }
    if (above > 0) {
      double cap = kinks.length > 0 ? family.cap(retention) : Double.POSITIVE_INFINITY;
      cost +=
          Double.isFinite(cap)
              ? above * goal.at(surplus, Math.max(0, cap - surplus))
              : hazards.expectation(above, 0, penalty);
    }
    return requireFinite(cost, retention);
  }

  double requireFinite(double cost, double retention) {
    if (!Double.isFinite(cost)) {
      throw new IllegalArgumentException(
          "the expected penalty is infinite at retention "
              + retention
              + ": it grows too fast for the tail of "
              + claims
              + ". Cap the penalty, or offer excess of loss with a finite largest retention");
    }
    return cost;
  }
}
