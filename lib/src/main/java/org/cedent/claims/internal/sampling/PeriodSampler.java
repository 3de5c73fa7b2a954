package org.cedent.claims.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.totals.CompoundSum;
import org.jspecify.annotations.Nullable;

/**
 * Draws one period of a book after another: each of its compound sums, and its attritional claims.
 * In a big book the small occurrences are pooled, which means drawn as one total.
 */
public final class PeriodSampler {
  private final List<CompoundSampler> parts;
  private final Optional<Severity> attritional;
  private final int lines;
  private final boolean hasNamedLines;
  private final boolean pools;

  /** The pools' moments for gross claims: in each line, and then in all. */
  private final List<List<CompoundSampler.PooledMoments>> gross = new ArrayList<>();

  /** Occurrences up to the given amount may be drawn as a total; 0 draws all one by one. */
  public PeriodSampler(List<CompoundSum> sums, Optional<Severity> attritional, double poolable) {
    parts = sums.stream().map(part -> new CompoundSampler(part, poolable)).toList();
    this.attritional = attritional;
    pools = parts.stream().anyMatch(CompoundSampler::pools);
    lines = JointSeverity.width(sums.get(0).claims());
    hasNamedLines = sums.get(0).claims() instanceof JointSeverity;
    IntStream.range(0, lines).forEach(line -> gross.add(pooledMoments(row -> row[line], true)));
    gross.add(pooledMoments(StatUtils::sum, true));
  }

  /** Roughly the draws that a period takes. */
  public double work() {
    return parts.stream().mapToDouble(CompoundSampler::work).sum();
  }

  /** Whether any occurrences are drawn as a total. */
  public boolean pools() {
    return pools;
  }

  /** For each part, the moments of what a function keeps of a pooled occurrence's amounts. */
  public List<CompoundSampler.PooledMoments> pooledMoments(
      ToDoubleFunction<double[]> kept, boolean linear) {
    return parts.stream().map(part -> part.pooledMoments(kept, linear)).toList();
  }

  /** One thread's latest period, or a copy of one that is kept. */
  public final class Draw {
    public final Occurrences occurrences;
    public double attritionalClaims;

    /** By part: the number of occurrences in its pool, and the pool's normal number. */
    private final int[] pooledCounts;

    private final double[] shocks;
    private final CompoundSampler.Drawer[] drawers;
    private @Nullable UniformRandomProvider stream;
    private @Nullable ContinuousSampler attrition;

    public Draw() {
      occurrences = new Occurrences(lines);
      pooledCounts = new int[parts.size()];
      shocks = new double[parts.size()];
      drawers = new CompoundSampler.Drawer[parts.size()];
    }

    private Draw(Draw latest) {
      occurrences = latest.occurrences.copy();
      attritionalClaims = latest.attritionalClaims;
      pooledCounts = pools ? latest.pooledCounts.clone() : latest.pooledCounts;
      shocks = pools ? latest.shocks.clone() : latest.shocks;
      drawers = latest.drawers;
    }

    /** This period in little memory, to be read and never drawn again. */
    public Draw copy() {
      return new Draw(this);
    }

    public void next(UniformRandomProvider random) {
      next(random, -1, 0);
    }

    /** With the number of occurrences of one part given. */
    public void next(UniformRandomProvider random, int part, int count) {
      fill(random, k -> k == part ? count : parts.get(k).count(1, random));
    }

    /** With the rate of each part multiplied by a factor. */
    void next(UniformRandomProvider random, IntToDoubleFunction factors) {
      fill(random, k -> parts.get(k).count(factors.applyAsDouble(k), random));
    }

    @SuppressWarnings("ReferenceEquality") // a sampler belongs to one generator
    private void fill(UniformRandomProvider random, IntUnaryOperator counts) {
      if (random != stream) {
        stream = random;
        Arrays.setAll(drawers, k -> parts.get(k).new Drawer(random));
        attrition = attritional.isPresent() ? attritional.get().sampler(random) : null;
      }
      occurrences.count = 0;
      for (int k = 0; k < drawers.length; k++) {
        drawers[k].draw(counts.applyAsInt(k), occurrences);
        pooledCounts[k] = drawers[k].pooled;
        shocks[k] = drawers[k].shock;
      }
      attritionalClaims = attrition == null ? 0 : attrition.sample();
    }

    /**
     * The number of occurrences that hit a line. A pool is not drawn by line, so each line gets its
     * expected part of it.
     */
    public int count(int line) {
      double pooled = 0;
      for (int k = 0; pools && k < pooledCounts.length; k++) {
        pooled += pooledCounts[k] * parts.get(k).chance(line);
      }
      int listed = hasNamedLines ? occurrences.hits(line) : occurrences.count;
      return listed + (int) Math.round(pooled);
    }

    /** The total of the pooled occurrences, given the moments of what is kept of one. */
    public double pooled(List<CompoundSampler.PooledMoments> small) {
      double sum = 0;
      for (int k = 0; pools && k < pooledCounts.length; k++) {
        sum += pooledCounts[k] == 0 ? 0 : small.get(k).total(pooledCounts[k], shocks[k]);
      }
      return sum;
    }

    /** All claims, the attritional ones too. */
    public double gross() {
      return occurrences.sum() + pooled(gross.get(lines)) + attritionalClaims;
    }

    /** The claims of one line. */
    public double gross(int line) {
      double sum = pooled(gross.get(line));
      for (int k = 0; k < occurrences.count; k++) {
        sum += occurrences.amounts[k * lines + line];
      }
      return sum;
    }
  }
}
