package org.cedent.treaty.internal.contracts;

import java.util.List;
import java.util.Optional;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.Scaled;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.CountTransform;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.PeriodBook;

/**
 * A contract that treats each occurrence on its own. It turns the law of an occurrence into the law
 * of what is kept, so a period's net loss is again a compound sum, whose law comes by transform.
 */
public abstract class OccurrenceContract extends ResolvedContract {
  OccurrenceContract() {}

  /** For a contract that is known to be of this kind. */
  public static OccurrenceContract require(Contract terms) {
    return of(terms)
        .perOccurrence()
        .orElseThrow(() -> new IllegalArgumentException(terms + " is no contract on each claim"));
  }

  /** The contract if it is of this kind; otherwise no cover, whose losses bound the contract's. */
  public static OccurrenceContract orNoCover(Contract terms) {
    return of(terms).perOccurrence().orElseGet(() -> new ResolvedProgramme(Programme.NONE));
  }

  /** What it leaves of one occurrence, given the amount in each line. */
  public abstract double kept(double[] amounts);

  /** The law of what it leaves of an occurrence. */
  public abstract Severity retained(Severity claims);

  /** The law of what it pays on an occurrence. */
  abstract Severity ceded(Severity claims);

  @Override
  public final Optional<OccurrenceContract> perOccurrence() {
    return Optional.of(this);
  }

  /** The contract that a claim meets if it hits one line alone, as a contract on that amount. */
  public OccurrenceContract inLine(int line) {
    return this;
  }

  /** What it leaves of each part of a book. */
  public final List<CompoundSum> retainedParts(PeriodBook book) {
    return book.parts().stream()
        .map(part -> new CompoundSum(part.count(), retained(part.claims())))
        .toList();
  }

  /** log E[exp(αS)] for a period's net loss S; it may be infinite. */
  public final double logMoment(PeriodBook book, double alpha) {
    double sum =
        retainedAttritional(book).map(total -> Math.log(total.momentGenerating(alpha))).orElse(0.0);
    for (CompoundSum part : retainedParts(book)) {
      sum += new CountTransform(part.count()).logMoment(part.claims(), alpha);
    }
    return sum;
  }

  @Override
  public final NetLoss netLoss(PeriodBook book, int nodes) {
    return new TransformedLoss(
        retainedParts(book), retainedAttritional(book), book.expected(), nodes);
  }

  @Override
  public final Estimate meanRecovery(PeriodBook book, int nodes) {
    double sum = attritionalCeded(book);
    for (CompoundSum part : book.parts()) {
      sum += meanRecovery(part).value();
    }
    return Estimate.exact(sum);
  }

  @Override
  public Estimate meanRecovery(CompoundSum claims) {
    return Estimate.exact(claims.count().mean() * ceded(claims.claims()).mean());
  }

  @Override
  public final RecoveryLaw recoveryLaw(CompoundSum claims) {
    return RecoveryLaw.ofClaims(claims, ceded(claims.claims()), !isPiecewiseLinear());
  }

  /** If it is not, integrals over the claims must look for the rule's jumps. */
  abstract boolean isPiecewiseLinear();

  private Optional<Severity> retainedAttritional(PeriodBook book) {
    double kept = attritionalKept(book);
    return book.attritional().filter(total -> kept > 0).map(total -> new Scaled(total, kept));
  }
}
