package org.cedent.claims.internal.sampling;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.claims.internal.totals.CompoundSum;

/**
 * Simulates independent periods of a book, for whatever has no law by transform: quotes, a stop
 * loss, or a user's contract on all of a period's claims.
 */
public final class PeriodSimulator {
  /** Is shown each period in turn. The draw is overwritten by the next. */
  @FunctionalInterface
  public interface Observer {
    /** The weight is the likelihood ratio of importance sampling, and 1 without it. */
    void observe(int period, double weight, PeriodSampler.Draw draw);
  }

  private final PeriodSampler sampler;
  private final Optional<LargeLossSampler> largeLosses;

  /** The amount above which an occurrence has a far excess: see {@link WeightedPeriods}. */
  private final double far;

  private PeriodSimulator(PeriodSampler sampler, Optional<LargeLossSampler> largeLosses) {
    far = largeLosses.map(LargeLossSampler::highest).orElse(Double.POSITIVE_INFINITY);
    this.sampler = sampler;
    this.largeLosses = largeLosses;
  }

  /** Draws every claim, in periods as they come. */
  public static PeriodSimulator plain(CompoundSum claims) {
    var sampler = new PeriodSampler(List.of(claims), Optional.empty(), 0);
    return new PeriodSimulator(sampler, Optional.empty());
  }

  /**
   * Draws large losses more often than they come, and weights the periods to match.
   *
   * @param poolable occurrences up to this amount may be drawn as one total
   */
  public static PeriodSimulator withImportanceSampling(
      List<CompoundSum> parts, Optional<Severity> attritional, double poolable) {
    var largeLosses = new LargeLossSampler(parts);
    var sampler = new PeriodSampler(parts, attritional, Math.min(largeLosses.lowest(), poolable));
    return new PeriodSimulator(sampler, Optional.of(largeLosses));
  }

  /** Roughly the number of draws that a period takes. */
  public double work() {
    return sampler.work();
  }

  /** The sum of what a period's occurrences exceed the rarest level of importance sampling by. */
  public double farExcess(Occurrences period) {
    double sum = 0;
    for (int k = 0; k < period.count; k++) {
      sum += Math.max(0, period.total(k) - far);
    }
    return sum;
  }

  /** The mean of the {@link #farExcess}, for the parts that are simulated. */
  public double meanFarExcess(List<CompoundSum> parts) {
    if (largeLosses.isEmpty()) {
      return 0;
    }
    return parts.stream()
        .mapToDouble(part -> part.count().mean() * TailIntegrals.meanAbove(part.claims(), far))
        .sum();
  }

  /** Draws so many periods from one stream of random numbers. */
  public void run(UniformRandomProvider random, int periods, Observer observer) {
    PeriodSampler.Draw draw = sampler.new Draw();
    for (int period = 0; period < periods; period++) {
      double weight = 1;
      if (largeLosses.isPresent()) {
        weight = largeLosses.get().draw(period, random, draw);
      } else {
        draw.next(random);
      }
      observer.observe(period, weight, draw);
    }
  }
}
