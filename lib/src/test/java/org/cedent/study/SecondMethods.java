package org.cedent.study;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * The optima of three benchmarks by methods that share no code with the library. All three have one
 * exponential(1) claim a year, a premium of 1.5, and a quota share at a loading of 0.7.
 */
final class SecondMethods {
  private static final int SHARES = 100;

  /** The grid of the surplus, and that of the fluctuation on each side of 0. */
  private static final double STEP = 0.02;

  private static final int NODES = 700;
  private static final double LEVEL_STEP = 0.05;
  private static final int LEVELS_EACH_SIDE = 7;
  private static final int LEVELS = 2 * LEVELS_EACH_SIDE + 1;
  private static final double ALPHA = 0.3;

  private SecondMethods() {}

  private static double netPremium(double kept) {
    return 1.5 - 1.7 * (1 - kept);
  }

  /**
   * The least discounted ruin V from a capital, by shooting on V(0). The HJB equation gives V′ =
   * max ((δ + 1) V - I)/c over the shares b, where I = E[V(x - bY)] follows I′ = (V - I)/b.
   */
  static double penalty(double discount, double capital) {
    double low = 0;
    double high = 1;
    while (high - low > 1e-10) {
      double middle = (low + high) / 2;
      if (shoot(middle, discount, 40) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return shoot(high, discount, capital);
  }

  private static double shoot(double start, double discount, double end) {
    double step = 1e-3;
    double value = start;
    double[] afterClaim = new double[SHARES + 1];
    Arrays.fill(afterClaim, 1);
    for (long node = Math.round(end / step); node > 0 && value >= 0 && value <= 1; node--) {
      double slope = Double.NEGATIVE_INFINITY;
      for (int share = 1; share <= SHARES; share++) {
        double kept = (double) share / SHARES;
        if (netPremium(kept) > 0) {
          slope = Math.max(slope, ((1 + discount) * value - afterClaim[share]) / netPremium(kept));
          afterClaim[share] += step * (value - afterClaim[share]) / kept;
        }
      }
      value += step * slope;
    }
    return value;
  }

  /**
   * The best β E[u] - (1 - β) P(ruin) in ten years from a capital of 1, by value iteration. The
   * value is U - (1 - β) + G, where U is the best utility alone, and G is 0 once ruined.
   */
  static double utilityAndRuin(double weight) {
    double[][] gain = new double[LEVELS][NODES];
    Arrays.stream(gain).forEach(row -> Arrays.fill(row, 1 - weight));
    double best = Double.POSITIVE_INFINITY;
    for (int share = 0; share <= SHARES; share++) {
      best = Math.min(best, logDisutility((double) share / SHARES));
    }
    // U = -β exp(constant - α (x + reach × level)), with so many years left.
    double constant = 0;
    double reach = 0;
    for (int left = 1; left <= 10; left++) {
      constant += best + Math.pow(ALPHA * reach * 0.05, 2) / 2;
      reach = 1 + 0.8 * reach;
      double[][] earlier = new double[LEVELS][];
      for (int row = 0; row < LEVELS; row++) {
        double level = (row - LEVELS_EACH_SIDE) * LEVEL_STEP;
        double utility = -weight * Math.exp(constant - ALPHA * reach * level);
        earlier[row] = bestGain(overNextLevel(gain, level), level, utility, best);
      }
      gain = earlier;
    }
    double today = gain[LEVELS_EACH_SIDE][(int) Math.round(1 / STEP)];
    return -weight * Math.exp(constant - ALPHA) - (1 - weight) + today;
  }

  private static double logDisutility(double kept) {
    return ALPHA * kept / (1 - ALPHA * kept) - ALPHA * netPremium(kept);
  }

  private static double[] bestGain(
      double[] later, double level, double utilityAtZero, double best) {
    double[] gain = new double[NODES];
    Arrays.fill(gain, Double.NEGATIVE_INFINITY);
    for (int share = 0; share <= SHARES; share++) {
      double kept = (double) share / SHARES;
      double[] afterClaims = overClaims(later, kept);
      double lost = utilityAtZero * Math.expm1(logDisutility(kept) - best);
      for (int node = 0; node < NODES; node++, lost *= Math.exp(-ALPHA * STEP)) {
        double place = Math.min(NODES - 2, node + (netPremium(kept) + level) / STEP);
        int below = (int) Math.max(0, place);
        double solvent =
            afterClaims[below] + (place - below) * (afterClaims[below + 1] - afterClaims[below]);
        gain[node] = Math.max(gain[node], lost + (place < 0 ? 0 : solvent));
      }
    }
    return gain;
  }

  private static double[] overNextLevel(double[][] gain, double level) {
    double[] mean = new double[NODES];
    double total = 0;
    for (int row = 0; row < LEVELS; row++) {
      double shock = ((row - LEVELS_EACH_SIDE) * LEVEL_STEP - 0.8 * level) / 0.05;
      double chance = Math.exp(-shock * shock / 2);
      total += chance;
      for (int node = 0; node < NODES; node++) {
        mean[node] += chance * gain[row][node];
      }
    }
    return MathArrays.scale(1 / total, mean);
  }

  /** E[f(y - bS)] with f = 0 below zero. One claim is an exponential filter on the nodes. */
  private static double[] overClaims(double[] function, double kept) {
    if (kept == 0) {
      return function;
    }
    double decay = Math.exp(-STEP / kept);
    double near = 1 - (1 - decay) * kept / STEP;
    double[] term = MathArrays.scale(Math.exp(-1), function);
    double[] sum = term;
    for (int claims = 1; claims <= 9; claims++) {
      double[] next = new double[NODES];
      for (int node = 1; node < NODES; node++) {
        double fresh = near * term[node] + (1 - decay - near) * term[node - 1];
        next[node] = decay * next[node - 1] + fresh / claims;
      }
      term = next;
      sum = MathArrays.ebeAdd(sum, term);
    }
    return sum;
  }
}
