package org.cedent.claims.internal.sampling;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.joint.RankedOccurrences;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.CountTable;
import org.cedent.claims.internal.totals.CountTransform;

/**
 * Importance sampling of a book's periods. Half of them are drawn as they come. The others get one
 * more occurrence, from above one of ten ever rarer levels. By Mecke's formula a period then has
 * the weight 2/(1 + Σ r(x)), summed over its occurrences, where r is the density of that extra
 * occurrence over the book's own intensity. So no weight exceeds 2.
 */
public final class LargeLossSampler {
  /** With each level five times rarer, ten reach an occurrence of one year in two million. */
  private static final int LEVELS = 10;

  private static final double RARER = 5;

  /** So many periods in a row are a balanced sample: one for each level, and as many plain ones. */
  public static final int CYCLE = 2 * LEVELS;

  private final List<RankedOccurrences> ranked;
  private final List<CountTable> others;
  private final double[] levels = new double[LEVELS];

  /** By level and then by part: the chance that an occurrence lies above, and their number. */
  private final double[][] chances = new double[LEVELS][];

  private final double[][] numbers = new double[LEVELS][];
  private final double[] sums = new double[LEVELS];

  public LargeLossSampler(List<CompoundSum> parts) {
    this(
        parts,
        parts.stream()
            .map(part -> new RankedOccurrences(JointSeverity.of(part.claims())))
            .toList());
  }

  private LargeLossSampler(List<CompoundSum> parts, List<RankedOccurrences> ranked) {
    this.ranked = ranked;
    others = parts.stream().map(part -> new CountTable(besideOne(part.count()))).toList();
    Severity any = CompoundSum.mixture(parts);
    double first = Math.min(0.5, 1 / CompoundSum.count(parts).mean());
    for (int level = 0; level < LEVELS; level++) {
      // Just below the quantile, so that an atom at a limit lies above the level.
      double amount =
          (1 - 1e-9) * any.quantile(1 - Math.max(1e-13, first * Math.pow(RARER, -level)));
      double[] above = ranked.stream().mapToDouble(points -> points.survival(amount)).toArray();
      levels[level] = amount;
      chances[level] = above;
      numbers[level] =
          IntStream.range(0, parts.size())
              .mapToDouble(k -> above[k] * parts.get(k).count().mean())
              .toArray();
      sums[level] = StatUtils.sum(numbers[level]);
    }
  }

  /**
   * For parts with the same laws and other counts. It shares this one's points, which take
   * megabytes.
   */
  public LargeLossSampler withCountsOf(List<CompoundSum> parts) {
    return new LargeLossSampler(parts, ranked);
  }

  /** Only occurrences up to this total may be pooled. */
  public double lowest() {
    return levels[0];
  }

  /** The rarest level, which an occurrence passes in about one period of two million. */
  public double highest() {
    return levels[LEVELS - 1];
  }

  /** Draws a numbered period, and returns its likelihood ratio. */
  public double draw(int number, UniformRandomProvider random, PeriodSampler.Draw into) {
    int level = number % CYCLE;
    if (level >= LEVELS || sums[level] == 0) {
      into.next(random);
    } else {
      int part = 0;
      for (double u = sums[level] * random.nextDouble();
          part < ranked.size() - 1 && u >= numbers[level][part];
          part++) {
        u -= numbers[level][part];
      }
      into.next(random, part, others.get(part).count(random.nextLong()));
      int at = into.occurrences.extend(1);
      ranked.get(part).at(chances[level][part] * random.nextDouble(), into.occurrences.amounts, at);
    }
    return weight(into.occurrences);
  }

  private double weight(Occurrences period) {
    double density = LEVELS;
    for (double sum : sums) {
      density += sum == 0 ? 1 : 0;
    }
    for (int k = 0; k < period.count; k++) {
      double total = period.total(k);
      for (int level = 0; level < LEVELS && total > levels[level] && sums[level] > 0; level++) {
        density += 1 / sums[level];
      }
    }
    return 2 * LEVELS / density;
  }

  /** The number of other occurrences in the period of a given one: the size-biased count less 1. */
  private static CountLaw besideOne(CountLaw count) {
    if (count instanceof Frequency known) {
      return new Frequency(known.mean() + known.dispersion() - 1, known.dispersion());
    }
    double mean = count.mean() + new CountTransform(count).variance() / count.mean() - 1;
    return new CountLaw() {
      @Override
      public double mean() {
        return mean;
      }

      @Override
      public double probability(int number) {
        return (number + 1) * count.probability(number + 1) / count.mean();
      }
    };
  }
}
