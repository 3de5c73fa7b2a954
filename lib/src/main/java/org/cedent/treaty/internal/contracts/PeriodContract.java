package org.cedent.treaty.internal.contracts;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.claims.CountLaw;
import org.cedent.claims.internal.sampling.PeriodSampler;
import org.cedent.claims.internal.sampling.WeightedPeriods;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.PeriodBook;

/**
 * Any contract that sees all of a period's claims at once, as a stop loss does. Its laws and means
 * come from {@link SampledClaims}.
 */
public class PeriodContract extends ResolvedContract {
  /** A recovery may be outside its bounds by this share of the claims, for rounding. */
  private static final double ROUNDING = 1e-9;

  private final Contract terms;

  PeriodContract(Contract terms) {
    this.terms = terms;
  }

  /** The number of plain periods that would be no more precise than those that are simulated. */
  public static int simulatedPeriods(CountLaw count) {
    return SampledClaims.periods(count) / 2;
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
    boolean tooMany = CompoundSum.count(book.parts()).mean() > SampledClaims.MAX_CLAIMS;
    return tooMany ? Optional.of(SampledClaims.TOO_MANY_CLAIMS) : Optional.empty();
  }

  @Override
  public NetLoss netLoss(PeriodBook book, int nodes) {
    CompoundSum claims = onlyPart(book);
    SampledClaims sample = SampledClaims.of(claims);
    double[] net = sample.each(period -> kept(period, StatUtils.sum(period)));
    return sample.book().netLoss(net, 1 - shareOfVastClaim(claims), nodes);
  }

  @Override
  public Estimate meanRecovery(PeriodBook book, int nodes) {
    return meanRecovery(onlyPart(book));
  }

  @Override
  public final Estimate meanRecovery(CompoundSum claims) {
    SampledClaims sample = SampledClaims.of(claims);
    return sample.book().periods().mean(recoveries(sample), shareOfVastClaim(claims));
  }

  @Override
  public final RecoveryLaw recoveryLaw(CompoundSum claims) {
    SampledClaims sample = SampledClaims.of(claims);
    WeightedPeriods periods = sample.book().periods();
    return RecoveryLaw.ofPeriods(
        claims, periods.atoms(recoveries(sample), shareOfVastClaim(claims)));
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

  private double kept(double[] claims, double total) {
    return Math.max(0, total - checkedRecovery(claims, total));
  }

  private double[] recoveries(SampledClaims sample) {
    return sample.each(period -> checkedRecovery(period, StatUtils.sum(period)));
  }

  private double shareOfVastClaim(CompoundSum claims) {
    double scale = claims.expected() + claims.claims().mean();
    return Double.isFinite(scale) && scale > 0 ? shareOfVastClaim(scale) : 0;
  }

  private static CompoundSum onlyPart(PeriodBook book) {
    if (book.parts().size() > 1 || book.attritional().isPresent()) {
      throw new IllegalArgumentException(
          "a contract of your own that is no ClaimContract needs a book with one count law and no attritional claims");
    }
    return book.parts().get(0);
  }
}
