package org.cedent.study;

import java.util.stream.IntStream;
import org.cedent.claims.internal.PeriodLoss;
import org.cedent.control.Problem;
import org.cedent.control.internal.FixedTerms;
import org.cedent.control.internal.Goals;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Placement;
import org.cedent.treaty.internal.NetBook;
import org.cedent.treaty.internal.QuotedBook;
import org.cedent.treaty.internal.Quotes;

/**
 * A year's expected accounts under one contract, and its risk.
 *
 * @param year a problem whose periods are years
 */
record Ledger(String name, Problem year, Contract terms) {
  /** What a contract is expected to pay in a year, before any reinstatement premiums. */
  static double recoveries(Problem problem, Contract terms) {
    return problem.recovery(terms).value() + reinstatements(problem, terms);
  }

  private static double reinstatements(Problem problem, Contract terms) {
    if (!(terms instanceof Placement taken)) {
      return 0;
    }
    QuotedBook book = problem.market().book.quoted(taken.quotes());
    return IntStream.range(0, taken.quotes().size())
        .mapToDouble(k -> taken.shares().get(k) * book.reinstatementPremiums(taken, k))
        .sum();
  }

  double recoveries() {
    return recoveries(year, terms);
  }

  /** Up front and for reinstatements, before any commission. */
  double cededPremium() {
    return year.price(terms) + commission() + reinstatements(year, terms);
  }

  double commission() {
    if (!(terms instanceof Placement taken && year.offer() instanceof Quotes offer)) {
      return 0;
    }
    return IntStream.range(0, taken.quotes().size())
        .mapToDouble(k -> offer.cededPremium(taken, k) * taken.quotes().get(k).commission())
        .sum();
  }

  Estimate result() {
    return new Estimate(year.profit(terms), year.recovery(terms).error());
  }

  Estimate capital(Goals.CostOfCapital measure) {
    return year.market().book.capital(terms, measure.level(), measure.beyond(), NetBook.NODES);
  }

  /** The chance of a negative surplus at the year's end. */
  Estimate ruin() {
    double funds = year.capital() + year.income() - year.price(terms);
    PeriodLoss law = year.market().book.law(terms, funds, NetBook.NODES);
    double chance = law.exceeds(funds);
    return FixedTerms.ruin(
        year, new Estimate(chance, 1e-9 + 1e-4 * chance + law.doubt(funds, 1.5)));
  }
}
