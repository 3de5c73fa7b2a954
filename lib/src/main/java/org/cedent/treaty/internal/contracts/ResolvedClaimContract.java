package org.cedent.treaty.internal.contracts;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.sampling.CompoundSampler;
import org.cedent.claims.internal.sampling.PeriodSampler;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.PeriodBook;

/** Any rule that splits the total of each occurrence. */
class ResolvedClaimContract extends OccurrenceContract {
  private final ClaimContract rule;

  ResolvedClaimContract(ClaimContract rule) {
    this.rule = rule;
  }

  @Override
  public Contract terms() {
    return rule;
  }

  @Override
  public double kept(double[] amounts) {
    return Math.max(0, rule.retained(StatUtils.sum(amounts)));
  }

  @Override
  public Severity retained(Severity claims) {
    return rule.retained(claims);
  }

  @Override
  Severity ceded(Severity claims) {
    return rule.ceded(claims);
  }

  @Override
  public double attritionalKept(PeriodBook book) {
    return book.cedesAttritional() ? rule.retained(1) : 1;
  }

  @Override
  public ToDoubleFunction<PeriodSampler.Draw> netOutgo(PeriodBook book, PeriodSampler sampler) {
    double attritionalKept = attritionalKept(book);
    List<CompoundSampler.PooledMoments> pooled =
        sampler.pooledMoments(this::kept, isPiecewiseLinear());
    return draw -> {
      double sum = attritionalKept * draw.attritionalClaims;
      for (int k = 0; k < draw.occurrences.count; k++) {
        sum += rule.retained(draw.occurrences.total(k));
      }
      return sum + draw.pooled(pooled);
    };
  }

  @Override
  boolean isPiecewiseLinear() {
    return false;
  }
}
