package org.cedent.control.internal.learners;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.sampling.CompoundSampler;
import org.cedent.claims.internal.sampling.PeriodSampler;
import org.cedent.claims.internal.sampling.UncertainBook;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.OfferByLine;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/**
 * The {@link Terms} of cover by line, put together from each line's own. So the work of pricing
 * grows with the number of lines, and not with that of their combinations.
 */
final class LineTerms {
  /** One line at one rung, for a period. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Rung(
      Layer[] layers,
      double price,
      double recovery,
      double ownKept,
      List<CompoundSampler.PooledMoments> pooled) {}

  private final ResolvedProblem steady;
  private final UncertainBook occurrences;
  private final ActionSpace actions;
  private final PeriodSampler sampler;
  private final OfferByLine offer;
  private final int lines;
  private final double income;
  private final AtomicReferenceArray<Rung> rungs;

  /** By part of the book and pair of lines, for the gross amounts of the pooled occurrences. */
  private final double[][][] correlations;

  LineTerms(
      ResolvedProblem steady,
      UncertainBook occurrences,
      ActionSpace actions,
      PeriodSampler sampler) {
    this.occurrences = occurrences;
    this.steady = steady;
    this.actions = actions;
    this.sampler = sampler;
    offer = steady.offer().byLine().orElseThrow();
    lines = actions.dimensions;
    income = steady.income() * steady.periodLength();
    rungs = new AtomicReferenceArray<>(lines * actions.rungCount);
    correlations = sampler.pools() ? correlations() : new double[0][][];
  }

  Terms at(int[] chosen) {
    var own = new Rung[lines];
    double premium = income;
    double recovery = 0;
    for (int line = 0; line < lines; line++) {
      own[line] = rung(line, chosen[line]);
      premium -= own[line].price;
      recovery += own[line].recovery;
    }
    List<CompoundSampler.PooledMoments> pooled =
        correlations.length == 0 ? List.of() : new ArrayList<>();
    for (int part = 0; part < correlations.length; part++) {
      pooled.add(together(own, part));
    }
    return new Cover(own, premium, premium + recovery - steady.book().expected(), pooled);
  }

  private Rung rung(int line, int number) {
    int index = line * actions.rungCount + number;
    Rung known = rungs.get(index);
    if (known == null) {
      known = price(line, number);
      rungs.set(index, known);
    }
    return known;
  }

  private Rung price(int line, int number) {
    int[] alone = new int[lines];
    alone[line] = number;
    Programme programme =
        ResolvedContract.of(actions.contract(alone))
            .programmes()
            .get(steady.losses().lines().get(line));
    Objects.requireNonNull(programme);
    var joint = (JointSeverity) steady.claims();
    double hits = steady.periodCount().mean() * joint.chance(line);
    double ownKept =
        occurrences.own().stream()
            .filter(own -> own.line() == line)
            .mapToDouble(own -> Stage.meanKept(programme, own))
            .sum();
    return new Rung(
        programme.layers().toArray(Layer[]::new),
        offer.premium(line, programme, steady.periodCount(), joint),
        hits * programme.ceded(joint.line(line)).mean(),
        ownKept,
        sampler.pooledMoments(amounts -> programme.retained(amounts[line]), true));
  }

  /**
   * What is kept in the lines is taken to be correlated as their gross amounts are, and skewed as
   * their mean.
   */
  private CompoundSampler.PooledMoments together(Rung[] own, int part) {
    double mean = 0;
    double variance = 0;
    double skewness = 0;
    for (int line = 0; line < lines; line++) {
      CompoundSampler.PooledMoments one = own[line].pooled.get(part);
      double covariance = 0;
      for (int other = 0; other < lines; other++) {
        covariance +=
            correlations[part][line][other]
                * one.deviation()
                * own[other].pooled.get(part).deviation();
      }
      mean += one.mean();
      variance += covariance;
      skewness += covariance * one.skewness();
    }
    return variance > 0
        ? new CompoundSampler.PooledMoments(mean, Math.sqrt(variance), skewness / variance)
        : new CompoundSampler.PooledMoments(mean, 0, 0);
  }

  /** From the variance of each pair's sum. */
  private double[][][] correlations() {
    double[][][] found = new double[occurrences.parts().size()][lines][lines];
    List<List<CompoundSampler.PooledMoments>> single =
        IntStream.range(0, lines)
            .mapToObj(line -> sampler.pooledMoments(amounts -> amounts[line], true))
            .toList();
    for (int line = 0; line < lines; line++) {
      for (int other = 0; other <= line; other++) {
        int first = line;
        int second = other;
        List<CompoundSampler.PooledMoments> sums =
            sampler.pooledMoments(amounts -> amounts[first] + amounts[second], true);
        for (int part = 0; part < found.length; part++) {
          double one = single.get(line).get(part).deviation();
          double two = single.get(other).get(part).deviation();
          double sum = sums.get(part).deviation();
          found[part][line][other] =
              one * two > 0 ? (sum * sum - one * one - two * two) / (2 * one * two) : 0;
          found[part][other][line] = found[part][line][other];
        }
      }
    }
    return found;
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Cover(
      Rung[] lines,
      double premium,
      double expectedProfit,
      List<CompoundSampler.PooledMoments> pooled)
      implements Terms {
    @Override
    public double outgo(Claims claims) {
      double sum =
          pooled.isEmpty()
              ? claims.gross
              : claims.listed + claims.draw.attritionalClaims + claims.draw.pooled(pooled);
      for (int line = 0; line < lines.length; line++) {
        sum -= claims.ceded(lines[line].layers, line);
      }
      return sum;
    }

    @Override
    public double profit(Claims claims, double ratio) {
      double profit = expectedProfit;
      for (int line = 0; line < claims.factors.length; line++) {
        profit -= (claims.factors[line] - 1) * lines[line].ownKept;
      }
      return profit;
    }
  }
}
