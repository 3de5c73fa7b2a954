package org.cedent.surplus.internal.simulation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.surplus.SurplusModel;

/**
 * The law of a period's total claims on a fine grid, from which training draws it at once rather
 * than claim by claim. It is Walker's alias method without a branch, which is twice as fast as
 * Commons RNG's.
 */
public final class TotalTable {

  /** A table of 64 kB, which stays in the cache. */
  private static final int NODES = 1 << 13;

  /** Steps to a spread of the total, at the least. */
  private static final int RESOLUTION = 32;

  /** With more different periods, drawing each claim is quicker than making the tables. */
  private static final int MAX_TABLES = 128;

  /** A table that leaves out more mass is not used. */
  private static final double MAX_LOST = 1e-8;

  private final double lowest;
  private final double step;

  /**
   * By node: its chance to stand, in the high bits, and in the low bits the node that replaces it.
   */
  private final long[] aliases = new long[NODES];

  private TotalTable(PeriodLoss loss, double[] masses) {
    lowest = loss.lowest();
    step = loss.step;
    double[] shares = Arrays.stream(masses).map(mass -> mass * NODES / (1 - loss.lost())).toArray();
    var poor = new IntArrayList();
    var rich = new IntArrayList();
    for (int node = 0; node < NODES; node++) {
      (shares[node] < 1 ? poor : rich).add(node);
      aliases[node] = node;
    }
    while (!poor.isEmpty() && !rich.isEmpty()) {
      int node = poor.popInt();
      int alias = rich.popInt();
      aliases[node] = ((long) (shares[node] * 0x1p63) & -NODES) | alias;
      shares[alias] -= 1 - shares[node];
      (shares[alias] < 1 ? poor : rich).add(alias);
    }
  }

  /**
   * A table for each period, or none at all if totals will not do: under excess of loss, when
   * claims excite each other, or when a tail is too heavy for the grid.
   */
  public static List<TotalTable> byPeriod(SurplusModel model) {
    List<Double> counts =
        IntStream.range(0, model.periods()).mapToObj(model::expectedClaims).toList();
    Set<Double> distinct = new HashSet<>(counts);
    boolean compound =
        model.reinsurance().treaty().isProportional() && model.arrivals().excitation() == 0;
    if (!compound || distinct.size() > MAX_TABLES) {
      return List.of();
    }
    Map<Double, TotalTable> tables = new HashMap<>();
    for (double count : distinct) {
      Optional<TotalTable> table = of(count, model.severity());
      if (table.isEmpty()) {
        return List.of();
      }
      tables.put(count, table.get());
    }
    return counts.stream().map(tables::get).toList();
  }

  private static Optional<TotalTable> of(double count, Severity claims) {
    double mean = count * claims.mean();
    double spread = claims.mean() * Math.sqrt(Math.max(1, count));
    PeriodLoss loss =
        PeriodLoss.of(Frequency.poisson(count), claims, mean + spread * NODES / RESOLUTION, NODES);
    double[] masses = new double[NODES];
    double tabulatedMean = 0;
    for (int node = 0; node < masses.length; node++) {
      masses[node] = loss.cumulative(node) - loss.cumulative(node - 1);
      tabulatedMean += masses[node] * (loss.lowest() + node * loss.step);
    }
    boolean faithful =
        loss.lost() <= MAX_LOST && Math.abs(tabulatedMean - mean) <= 1e-4 * Math.min(mean, spread);
    return faithful ? Optional.of(new TotalTable(loss, masses)) : Optional.empty();
  }

  void draw(UniformRandomProvider random, double[] totals) {
    for (int p = 0; p < totals.length; p++) {
      long bits = random.nextLong();
      long node = bits & (NODES - 1);
      long entry = aliases[(int) node];
      // All ones if the high bits fall below the chance, else zero.
      long stands = (((bits >>> 1) | (NODES - 1)) - entry) >> 63;
      totals[p] = lowest + step * (int) ((node & stands) | (entry & (NODES - 1) & ~stands));
    }
  }
}
