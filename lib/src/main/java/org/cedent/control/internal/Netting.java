package org.cedent.control.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.claims.internal.Joint;
import org.cedent.claims.internal.Occurrences;
import org.cedent.claims.internal.PartDraws;
import org.cedent.claims.internal.PeriodDraws;
import org.cedent.control.Problem;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.NetLoss;
import org.cedent.treaty.internal.Quotes;
import org.cedent.treaty.internal.Tower;
import org.jspecify.annotations.Nullable;

/** What one contract leaves of a simulated period, straight from its terms. */
final class Netting {
  private final Contract contract;
  private final double attritionalKept;
  private final List<PartDraws.Small> small;
  private final @Nullable Tower tower;

  Netting(Contract contract, Problem problem, PeriodDraws draws) {
    this.contract = contract;
    attritionalKept = problem.market().book.attritionalKept(contract);
    tower =
        contract instanceof Placement taken
            ? new Tower(taken.quotes(), Joint.width(problem.claims()))
            : null;
    if (contract instanceof ClaimContract each) {
      small = draws.small(row -> each.retained(StatUtils.sum(row)), contract instanceof Programme);
    } else {
      small =
          contract instanceof LineCover
              ? draws.small(row -> StatUtils.sum(row) - contract.recovery(row), true)
              : List.of();
    }
  }

  /** Occurrences up to this total may be drawn as a pool under every contract on offer. */
  static double poolable(Problem problem) {
    if (problem.offer() instanceof Quotes offer) {
      return new Tower(offer.quotes(), Joint.width(problem.claims())).lowestAttachment();
    }
    return Lowering.isPerClaim(problem) ? Double.POSITIVE_INFINITY : 0;
  }

  double net(PeriodDraws.Draw draw) {
    Occurrences period = draw.occurrences;
    if (tower != null) {
      return tower.outgo(period, draw.gross(), (Placement) contract);
    }
    double sum = attritionalKept * draw.attritionalClaims;
    if (contract instanceof ClaimContract each) {
      for (int k = 0; k < period.count; k++) {
        sum += each.retained(period.total(k));
      }
      return sum + draw.pooled(small);
    }
    if (contract instanceof LineCover cover) {
      for (int line = 0; line < period.lines; line++) {
        Programme programme = cover.programmes().get(line);
        for (int k = 0; k < period.count; k++) {
          sum += programme.retained(period.amounts[k * period.lines + line]);
        }
      }
      return sum + draw.pooled(small);
    }
    double[] totals = IntStream.range(0, period.count).mapToDouble(period::total).toArray();
    return sum + period.sum() - NetLoss.checkedRecovery(contract, totals, period.sum());
  }
}
