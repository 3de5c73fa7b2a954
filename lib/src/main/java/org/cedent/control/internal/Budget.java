package org.cedent.control.internal;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.cedent.control.NoSolutionException;
import org.cedent.numerics.internal.Amount;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.OfferCurve;

/** Which of an offer's contracts a problem's budget buys, as positions. */
public final class Budget {
  /** For rounding, a price may pass the budget by this share. */
  private static final double ROUNDING = 1e-12;

  /** How closely the most cover within the budget is found, in positions. */
  private static final double POSITION_TOLERANCE = 1e-7;

  /** A budget that cannot lower all positions by this much is spent. */
  private static final double LITTLE_MORE = 1e-3;

  private final double yearly;
  private final Function<double[], Contract> contracts;
  private final ToDoubleFunction<Contract> yearlyPrice;

  /** So much a year, which may be infinite, for the contracts at any positions. */
  Budget(
      double yearly,
      Function<double[], Contract> contracts,
      ToDoubleFunction<Contract> yearlyPrice) {
    this.yearly = yearly;
    this.contracts = contracts;
    this.yearlyPrice = yearlyPrice;
  }

  /** The same budget, if each contract is changed before it is priced. */
  public Budget changing(UnaryOperator<Contract> change) {
    return new Budget(yearly, contracts.andThen(change), yearlyPrice);
  }

  /**
   * The positions, all raised by the least amount that keeps the budget. Less cover costs less, so
   * bisection finds it.
   */
  public double[] affordable(double[] positions) {
    if (Double.isInfinite(yearly) || affordsAt(positions)) {
      return positions;
    }
    if (!affordsAt(raised(positions, 1))) {
      throw new NoSolutionException(
          NoSolutionException.Reason.INFEASIBLE,
          "the budget is too small even for the largest retention allowed");
    }
    return raised(positions, leastEnough(shift -> affordsAt(raised(positions, shift))));
  }

  /** In words, for a contract that it does not afford. */
  String excessOf(Contract contract) {
    return "over the budget: it costs %s a year, and the budget allows %s"
        .formatted(Amount.text(yearlyPrice.applyAsDouble(contract), 6), Amount.text(yearly, 6));
  }

  /** Whether it would not buy a little more cover in every dimension. */
  public boolean isSpent(double[] positions) {
    return Double.isFinite(yearly) && !affordsAt(raised(positions, -LITTLE_MORE));
  }

  /**
   * The position of one dimension that spends what the others leave: 0 if all its cover costs less,
   * and 1 if they leave nothing.
   */
  public double spendingRest(double[] positions, int index) {
    double[] tried = positions.clone();
    DoublePredicate within =
        position -> {
          tried[index] = position;
          return affordsAt(tried);
        };
    return within.test(0) ? 0 : leastEnough(within);
  }

  public boolean affords(Contract contract) {
    return Double.isInfinite(yearly)
        || yearlyPrice.applyAsDouble(contract) <= yearly * (1 + ROUNDING);
  }

  private boolean affordsAt(double[] positions) {
    return affords(contracts.apply(positions));
  }

  /** From 0 to 1, by bisection. */
  private static double leastEnough(DoublePredicate suffices) {
    double tooLittle = 0;
    double enough = 1;
    while (enough - tooLittle > POSITION_TOLERANCE) {
      double middle = (tooLittle + enough) / 2;
      if (suffices.test(middle)) {
        enough = middle;
      } else {
        tooLittle = middle;
      }
    }
    return enough;
  }

  private static double[] raised(double[] positions, double shift) {
    return Arrays.stream(positions).map(position -> OfferCurve.clamp(position + shift)).toArray();
  }
}
