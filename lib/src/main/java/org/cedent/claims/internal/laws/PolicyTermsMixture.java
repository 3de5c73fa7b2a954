package org.cedent.claims.internal.laws;

import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.Sorted;

/**
 * What is paid on a claim under a mix of policies, each with a threshold d and a limit u. Under one
 * of them the survival function is 1 below d, S(x)/S(d) from there, and 0 from u. So between two
 * neighbouring terms the mixture's is a + b S(x).
 */
public final class PolicyTermsMixture implements Severity {
  /** Terms are rounded to this share of their size, if there are so many. */
  private static final double ROUNDING = 2e-3;

  /** Up to so many different terms are kept as they are; more would make each integral slow. */
  private static final int MOST_EXACT = 2000;

  private final Severity law;

  /** From each edge to the next: a, b, and the integral from there to the last edge. */
  private final double[] edges;

  private final double[] certain;
  private final double[] factors;
  private final double[] toLast;
  private final Lazy<QuantileTable> quantiles = new Lazy<>(() -> new QuantileTable(this));

  /** The policies are equally likely. */
  public PolicyTermsMixture(Severity law, double[] thresholds, double[] limits) {
    this.law = law;
    double[] from = rounded(thresholds);
    double[] to = rounded(limits);
    Arrays.setAll(from, k -> Math.min(from[k], to[k]));
    edges =
        distinct(
            DoubleStream.concat(
                    DoubleStream.of(0), DoubleStream.concat(Arrays.stream(from), Arrays.stream(to)))
                .filter(Double::isFinite)
                .toArray());
    double[] reached = Arrays.stream(edges).map(law::survival).toArray();
    certain = new double[edges.length + 1];
    factors = new double[edges.length + 1];
    // Counting the policies in force lets b be exactly 0 where there are none, despite rounding.
    int[] atRisk = new int[edges.length + 1];
    for (int k = 0; k < from.length; k++) {
      int first = place(from[k]);
      int last = Double.isFinite(to[k]) ? place(to[k]) : edges.length;
      double factor = reached[first] > 0 ? 1 / reached[first] / from.length : 0;
      certain[0] += 1;
      certain[first] -= 1;
      factors[first] += factor;
      factors[last] -= factor;
      atRisk[first]++;
      atRisk[last]--;
    }
    for (int k = 1; k < edges.length; k++) {
      certain[k] += certain[k - 1];
      atRisk[k] += atRisk[k - 1];
      factors[k] = atRisk[k] == 0 ? 0 : Math.max(0, factors[k] + factors[k - 1]);
    }
    Arrays.setAll(certain, k -> certain[k] / from.length);
    toLast = new double[edges.length];
    for (int k = edges.length - 2; k >= 0; k--) {
      toLast[k] = toLast[k + 1] + within(k, edges[k], edges[k + 1]);
    }
  }

  private static double[] distinct(double[] values) {
    var unique = new DoubleOpenHashSet();
    Arrays.stream(values).forEach(unique::add);
    return unique.doubleStream().sorted().toArray();
  }

  private static double[] rounded(double[] terms) {
    return distinct(terms).length <= MOST_EXACT
        ? terms.clone()
        : Arrays.stream(terms)
            .map(term -> Math.exp(ROUNDING * Math.rint(Math.log(term) / ROUNDING)))
            .toArray();
  }

  @Override
  public double survival(double x) {
    return Math.min(1, certain[place(x)] + factors[place(x)] * law.survival(x));
  }

  @Override
  public double mean() {
    int last = edges.length - 1;
    return toLast[0]
        + (factors[last] == 0 ? 0 : factors[last] * TailIntegrals.meanAbove(law, edges[last]));
  }

  @Override
  public double momentGenerating(double r) {
    boolean heavy = Double.isInfinite(max()) && Double.isInfinite(law.momentGenerating(r));
    return heavy ? Double.POSITIVE_INFINITY : TailIntegrals.momentGenerating(this, r);
  }

  /**
   * By inversion. The table smears an atom over the step below it, so such draws are moved back.
   */
  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    QuantileTable table = quantiles.get();
    var exponential = ZigguratSampler.Exponential.of(random);
    return () -> {
      double hazard = exponential.sample();
      double claim = Math.min(max(), table.claim(hazard));
      double edge = edges[place(claim * 1.004)];
      boolean atom =
          edge > claim / 1.004
              && survival(edge) <= Math.exp(-hazard)
              && Math.exp(-hazard) < survival(Math.nextDown(edge));
      return atom ? edge : claim;
    };
  }

  @Override
  public double layerMean(double from, double to) {
    int first = place(from);
    int last = place(to);
    if (first == last) {
      return within(first, from, to);
    }
    return within(first, from, edges[first + 1])
        + toLast[first + 1]
        - toLast[last]
        + within(last, edges[last], to);
  }

  @Override
  public double max() {
    double top = edges[edges.length - 1];
    return factors[edges.length - 1] == 0 ? top : Math.max(top, law.max());
  }

  @Override
  public String toString() {
    return law + " under each policy's own terms";
  }

  private int place(double x) {
    return Math.max(0, Sorted.countAtMost(edges, x) - 1);
  }

  private double within(int piece, double from, double to) {
    return certain[piece] * (to - from)
        + (factors[piece] == 0 ? 0 : factors[piece] * law.layerMean(from, to));
  }
}
