package org.cedent.study;

import java.util.ArrayList;
import java.util.List;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Problem;
import org.cedent.control.internal.Goals;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.treaty.Programme;

/** A year's claims, gross and net: their mean, and their value at risk and the mean beyond it. */
final class YearTotals {
  private static final double LEVEL = Accounts.SOLVENCY.level();

  private record Total(
      String basis, boolean poisson, double mean, Estimate atRisk, Estimate beyond, double lost) {}

  private YearTotals() {}

  static Exhibit table(Scenario scenario, Ledger gross, Ledger net) {
    LossModel losses = net.year().losses();
    List<Total> totals = new ArrayList<>();
    if (net.terms() instanceof Programme terms && losses.lines().isEmpty() && losses.isCompound()) {
      // One line is shown under each count law that is in question.
      for (Frequency count : scenario.business.models().values().iterator().next().frequencies()) {
        totals.add(compound("gross", count, losses.severity()));
        totals.add(compound("net", count, terms.retained(losses.severity())));
      }
    } else {
      totals.addAll(List.of(ofBook("gross", gross), ofBook("net", net)));
    }
    return Frame.of("aggregate", "A year's claims, at today's prices and terms", totals)
        .text("basis", Total::basis)
        .text("counts", total -> total.poisson ? "Poisson" : "negative binomial")
        .number("mean", total -> Amount.rounded(total.mean))
        .estimate("VaR 99.5%", Total::atRisk)
        .estimate("TVaR 99.5%", Total::beyond)
        .text(
            "mass beyond the grid",
            total -> total.lost < 1e-9 ? "none" : Amount.text(total.lost, 2));
  }

  private static Total compound(String basis, Frequency count, Severity claims) {
    var loss = AggregateLoss.of(count, claims);
    var atRisk = new Estimate(loss.valueAtRisk(LEVEL), loss.step());
    var beyond = new Estimate(loss.tailValueAtRisk(LEVEL), loss.step());
    return new Total(basis, count.dispersion() == 1, loss.mean(), atRisk, beyond, loss.lostMass());
  }

  private static Total ofBook(String basis, Ledger ledger) {
    Problem year = ledger.year();
    double mean = year.losses().expected() - year.recovery(ledger.terms()).value();
    Estimate atRisk = ledger.capital(Accounts.SOLVENCY).minus(Estimate.exact(-mean));
    Estimate beyond =
        ledger.capital(new Goals.CostOfCapital(true, LEVEL, 0)).minus(Estimate.exact(-mean));
    return new Total(basis, year.losses().isPoisson(), mean, atRisk, beyond, 0);
  }
}
