package org.cedent.treaty.internal.contracts;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.claims.internal.sampling.PeriodSampler;
import org.cedent.claims.internal.sampling.PeriodSimulator;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Moments;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.PeriodBook;

/**
 * Any contract that sees all of a period's claims at once, as a stop loss does. Its laws and means
 * come from simulated periods. Every contract meets the same ones (common random numbers), so two
 * contracts differ by their terms alone.
 */
public class PeriodContract extends ResolvedContract {
  /** In a period. Each must be drawn, so more would leave too few periods for a tail. */
  private static final int MAX_CLAIMS = 1000;

  private static final String TOO_MANY_CLAIMS =
      "a contract that is no ClaimContract takes at most 1,000 claims in a period";

  /** These bound the time for one contract to a few hundredths of a second. */
  private static final double MAX_DRAWS = 4e6;

  private static final int MAX_PERIODS = 1 << 18;

  /** A recovery may be outside its bounds by this share of the claims, for rounding. */
  private static final double ROUNDING = 1e-9;

  /** Makes the law of one amount the law of a sum. */
  private static final CountLaw EXACTLY_ONE =
      new CountLaw() {
        @Override
        public double mean() {
          return 1;
        }

        @Override
        public double probability(int count) {
          return count == 1 ? 1 : 0;
        }
      };

  /** The gross claims and the recovery of each simulated period. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Periods(double[] gross, double[] recoveries) {}

  private final Contract terms;

  PeriodContract(Contract terms) {
    this.terms = terms;
  }

  /** The number of periods that are simulated under a count law. */
  public static int simulatedPeriods(CountLaw count) {
    return (int) Math.min(MAX_PERIODS, MAX_DRAWS / count.mean());
  }

  @Override
  public Contract terms() {
    return terms;
  }

  @Override
  public final Optional<OccurrenceContract> perOccurrence() {
    return Optional.empty();
  }

  @Override
  public Optional<String> obstacle(PeriodBook book, double years) {
    boolean tooMany = CompoundSum.count(book.parts()).mean() > MAX_CLAIMS;
    return tooMany ? Optional.of(TOO_MANY_CLAIMS) : Optional.empty();
  }

  @Override
  public NetLoss netLoss(PeriodBook book, int nodes) {
    Periods periods = simulate(onlyPart(book));
    double[] net = new double[periods.gross.length];
    Arrays.setAll(net, k -> Math.max(0, periods.gross[k] - periods.recoveries[k]));
    double[] weights = new double[net.length];
    Arrays.fill(weights, 1.0 / net.length);
    return new NetLoss() {
      @Override
      public PeriodLoss law(double upTo) {
        return PeriodLoss.sampled(net, weights, net.length, upTo, nodes);
      }

      @Override
      public Estimate meanExcess(PeriodLoss law, double amount) {
        var excess = new Moments();
        Arrays.stream(net).forEach(loss -> excess.add(Math.max(0, loss - amount)));
        return excess.estimate();
      }
    };
  }

  @Override
  public Estimate meanRecovery(PeriodBook book, int nodes) {
    return meanRecovery(onlyPart(book));
  }

  /**
   * The gross total, whose mean is known, is a control variate. Its coefficient comes by regression
   * if claims have a variance. Otherwise it is the share paid of a vast claim, which cancels the
   * heavy tail.
   */
  @Override
  public final Estimate meanRecovery(CompoundSum claims) {
    Periods periods = simulate(claims);
    double expected = claims.expected();
    double coefficient =
        Double.isFinite(TailIntegrals.secondMoment(claims.claims()))
            ? regressionSlope(periods)
            : shareOfVastClaim(expected + claims.claims().mean());
    var corrected = new Moments();
    for (int k = 0; k < periods.gross.length; k++) {
      corrected.add(periods.recoveries[k] - coefficient * (periods.gross[k] - expected));
    }
    return new Estimate(Math.max(0, corrected.estimate().value()), corrected.estimate().error());
  }

  @Override
  public final AggregateLoss recoveryLaw(CompoundSum claims) {
    return AggregateLoss.of(EXACTLY_ONE, Severity.empirical(simulate(claims).recoveries));
  }

  @Override
  public ToDoubleFunction<PeriodSampler.Draw> netOutgo(PeriodBook book, PeriodSampler sampler) {
    return draw -> {
      double gross = draw.occurrences.sum();
      return draw.attritionalClaims + gross - checkedRecovery(draw.occurrences.totals(), gross);
    };
  }

  /** What it pays on a period's claims. */
  double recovery(double[] claims) {
    return terms.recovery(claims);
  }

  private double checkedRecovery(double[] claims, double total) {
    double recovery = recovery(claims);
    if (!(recovery >= -ROUNDING * total && recovery <= total * (1 + ROUNDING))) {
      throw new IllegalArgumentException(
          "a contract must recover from 0 to the sum of the claims, but recovers "
              + recovery
              + " of "
              + total);
    }
    return Math.max(0, recovery);
  }

  private Periods simulate(CompoundSum claims) {
    if (claims.count().mean() > MAX_CLAIMS) {
      throw new IllegalArgumentException(TOO_MANY_CLAIMS);
    }
    int count = simulatedPeriods(claims.count());
    var periods = new Periods(new double[count], new double[count]);
    PeriodSimulator.Observer record =
        (period, weight, draw) -> {
          double[] totals = draw.occurrences.totals();
          periods.gross[period] = StatUtils.sum(totals);
          periods.recoveries[period] = checkedRecovery(totals, periods.gross[period]);
        };
    PeriodSimulator.plain(claims).run(RandomStreams.VALIDATION.stream(0, -2), count, record);
    return periods;
  }

  private static double regressionSlope(Periods periods) {
    var fit = new SimpleRegression();
    for (int k = 0; k < periods.gross.length; k++) {
      fit.addData(periods.gross[k], periods.recoveries[k]);
    }
    return Double.isNaN(fit.getSlope()) ? 0 : fit.getSlope();
  }

  private static CompoundSum onlyPart(PeriodBook book) {
    if (book.parts().size() > 1 || book.attritional().isPresent()) {
      throw new IllegalArgumentException(
          "a contract of your own that is no ClaimContract needs a book with one count law and no attritional claims");
    }
    return book.parts().get(0);
  }
}
