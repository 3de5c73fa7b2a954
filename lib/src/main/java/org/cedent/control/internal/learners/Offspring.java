package org.cedent.control.internal.learners;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The ways in which an ensemble's particles may end a period, and the choice of those that go on. A
 * candidate is kept with a chance in proportion to its mass over F^β, where F is the mass with a
 * lower surplus. So poor insurers are followed far more often than they occur.
 */
final class Offspring {
  /** β. At 0 this is plain simulation, and at 1 each power of ten in F gets as many particles. */
  private static final double TILT = 0.7;

  /** F comes from a histogram: so many bins for the solvent, and as many for the ruined. */
  private static final int BINS = 64;

  /** The gradient sees ruin only through the candidates on the ramp, so they count for more. */
  private static final double RAMP_PRIORITY = 3;

  int count;
  final int[] parents;
  final double[] surpluses;
  final double[] chances;
  final Claims[] claims;
  final double[][] growths;

  /** The chance with which each was kept, or 0 if it was not. */
  final double[] kept;

  private final double[] masses;
  private final boolean[] ruined;
  private final boolean[] onRamp;

  Offspring(int capacity) {
    parents = new int[capacity];
    surpluses = new double[capacity];
    chances = new double[capacity];
    claims = new Claims[capacity];
    growths = new double[capacity][];
    kept = new double[capacity];
    masses = new double[capacity];
    ruined = new boolean[capacity];
    onRamp = new boolean[capacity];
  }

  /** Adds a candidate, whose other entries are already in place at {@link #count}. */
  void add(double mass, boolean isRuined, boolean isOnRamp) {
    masses[count] = mass;
    ruined[count] = isRuined;
    onRamp[count] = isOnRamp;
    count++;
  }

  /**
   * Keeps about so many, by systematic resampling in the order of their surplus.
   *
   * @param unit of the surplus, within which the bins are even; further out they widen
   * @param floor a mass below which rarer states get no further priority
   */
  void select(int wanted, double unit, double floor, UniformRandomProvider random) {
    int[] bins = bins(unit);
    double[] factors = factors(bins, floor);
    double[] priorities = new double[count];
    for (int k = 0; k < count; k++) {
      priorities[k] = masses[k] * factors[bins[k]] * (onRamp[k] ? RAMP_PRIORITY : 1);
    }
    double scale = scale(priorities, wanted);
    double credit = random.nextDouble();
    for (int k : inOrderOf(bins)) {
      double chance = Math.min(1, scale * priorities[k]);
      credit += chance;
      kept[k] = credit >= 1 ? chance : 0;
      credit -= credit >= 1 ? 1 : 0;
    }
  }

  private int[] bins(double unit) {
    double[] places = new double[count];
    double[] lowest = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    double[] highest = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (int k = 0; k < count; k++) {
      int kind = ruined[k] ? 1 : 0;
      places[k] = surpluses[k] / (Math.abs(surpluses[k]) + unit);
      lowest[kind] = Math.min(lowest[kind], places[k]);
      highest[kind] = Math.max(highest[kind], places[k]);
    }
    int[] bins = new int[count];
    for (int k = 0; k < count; k++) {
      int kind = ruined[k] ? 1 : 0;
      double fraction = (places[k] - lowest[kind]) / (highest[kind] - lowest[kind] + 1e-12);
      bins[k] = kind * BINS + (int) (fraction * BINS);
    }
    return bins;
  }

  /** F^-β for each bin. */
  private double[] factors(int[] bins, double floor) {
    double[] inBin = new double[2 * BINS];
    for (int k = 0; k < count; k++) {
      inBin[bins[k]] += masses[k];
    }
    double[] factors = new double[inBin.length];
    double below = 0;
    for (int bin = 0; bin < factors.length; bin++) {
      below = (bin == BINS ? 0 : below) + inBin[bin];
      factors[bin] = inBin[bin] == 0 ? 0 : Math.pow(below + floor, -TILT);
    }
    return factors;
  }

  /**
   * The factor on the priorities at which the chances, each at most 1, add up to about the wanted
   * number.
   */
  private double scale(double[] priorities, int wanted) {
    double scale = wanted / StatUtils.sum(priorities);
    for (int pass = 0; pass < 2; pass++) {
      int sure = 0;
      double rest = 0;
      for (double priority : priorities) {
        sure += scale * priority >= 1 ? 1 : 0;
        rest += scale * priority >= 1 ? 0 : priority;
      }
      scale = rest > 0 ? Math.max(scale, (wanted - sure) / rest) : scale;
    }
    return scale;
  }

  /** A counting sort. */
  private int[] inOrderOf(int[] bins) {
    int[] starts = new int[2 * BINS + 1];
    for (int bin : bins) {
      starts[bin + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] order = new int[count];
    for (int k = 0; k < count; k++) {
      order[starts[bins[k]]++] = k;
    }
    return order;
  }
}
