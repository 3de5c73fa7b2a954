package org.cedent.treaty.internal.quotes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import org.cedent.Formulas;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.PeriodBook;
import org.junit.jupiter.api.Test;

/** Ten exponential claims a year. Those above a level come at the rate 10 exp(-level). */
class QuotedBookTest {
  private static final PeriodBook BOOK =
      PeriodBook.of(new CompoundSum(Frequency.poisson(10), Severity.exponential(1)));

  /** Half a million years. */
  private static final int NODES = 4096;

  @Test
  void aRemoteLayersChanceAndMeanComeOutOfTheSimulatedYears() {
    Placement taken = whole(Quote.layer(2, 12, 1));
    SimulatedYears.Sample years = BOOK.quoted(taken.quotes()).years(NODES);
    double[] paid = years.recoveries(taken, 0);
    assertThat(years.periods().survival(paid, 0))
        .isCloseTo(-Math.expm1(-10 * Math.exp(-12)), withinPercentage(2));
    assertThat(years.periods().mean(paid, 0).value())
        .isCloseTo(10 * Formulas.layerMean(2, 12), withinPercentage(2));
  }

  /**
   * Above 3 the excesses are exponential again, so an aggregate deductible is a stop loss on them.
   */
  @Test
  void anAggregateDeductibleComesByTransform() {
    Placement taken = whole(Quote.layer(60, 3, 1).withAggregateDeductible(1.5));
    assertThat(BOOK.quoted(taken.quotes()).recovery(taken, 0, NODES).value())
        .isCloseTo(Formulas.compoundStopLoss(10 * Math.exp(-3), 1.5), within(1e-6));
  }

  @Test
  void theNetOutgoIsTheClaimsLessRecoveriesPlusReinstatementPremiums() {
    Placement taken =
        new Placement(List.of(Quote.layer(2, 1, 3).reinstated(Quote.UNLIMITED, 0.5)), List.of(0.6));
    QuotedBook book = BOOK.quoted(taken.quotes());
    // Each unit that is recovered costs 3 × 0.5/2 to reinstate.
    double netRecovery = 0.6 * 10 * Formulas.layerMean(2, 1) * (1 - 0.75);
    assertThat(book.netRecovery(taken, NODES).value()).isCloseTo(netRecovery, within(1e-12));
    SimulatedYears.Sample years = book.years(NODES);
    assertThat(years.periods().mean(years.outgo(taken), 1).value())
        .isCloseTo(10 - netRecovery, within(0.03));
  }

  @Test
  void aStopLossAfterAQuotaShareIsTheSeriesOfGammaLaws() {
    Placement taken = whole(Quote.quotaShare(0.5, 0), Quote.stopLoss(3, 7, 1));
    double expected = 0.5 * (Formulas.compoundStopLoss(10, 14) - Formulas.compoundStopLoss(10, 20));
    assertThat(BOOK.quoted(taken.quotes()).recovery(taken, 1, NODES).value())
        .isCloseTo(expected, withinPercentage(2));
  }

  private static Placement whole(Quote... quotes) {
    return new Placement(List.of(quotes), Collections.nCopies(quotes.length, 1.0));
  }
}
