package org.cedent.claims.internal.joint;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.cedent.numerics.internal.Sorted;

/**
 * The points of a {@link JointSeverity} law from the largest total down, to draw from a part of it.
 */
public final class RankedOccurrences {
  private final JointSeverity law;
  private final int[] sources;
  private final int[] points;
  private final double[] totals;

  /** The mass of each point and all before it. */
  private final double[] above;

  public RankedOccurrences(JointSeverity law) {
    this.law = law;
    var sourceOf = new IntArrayList();
    var pointOf = new IntArrayList();
    var negated = new DoubleArrayList();
    for (int source = 0; source < law.shares().size(); source++) {
      OccurrenceSource.Points own = law.shares().get(source).source().points();
      for (int point = 0; point < own.weights().length; point++) {
        double total = 0;
        for (double[] amounts : own.amounts()) {
          total += amounts[point];
        }
        sourceOf.add(source);
        pointOf.add(point);
        negated.add(-total);
      }
    }
    int[] order = PermutationSampler.natural(negated.size());
    DoubleArrays.radixSortIndirect(order, negated.toDoubleArray(), true);
    sources = Arrays.stream(order).map(sourceOf::getInt).toArray();
    points = Arrays.stream(order).map(pointOf::getInt).toArray();
    totals = Arrays.stream(order).mapToDouble(k -> -negated.getDouble(k)).toArray();
    above = new double[order.length];
    for (int rank = 0; rank < above.length; rank++) {
      JointSeverity.Share share = law.shares().get(sources[rank]);
      above[rank] =
          (rank == 0 ? 0 : above[rank - 1])
              + share.weight() * share.source().points().weights()[points[rank]];
    }
  }

  /** The mass of the points whose total exceeds an amount. */
  public double survival(double amount) {
    int count = (int) Arrays.stream(totals).takeWhile(total -> total > amount).count();
    return count == 0 ? 0 : above[count - 1];
  }

  /** Writes the occurrence whose total is exceeded with the given chance. */
  public void at(double share, double[] into, int at) {
    write(Math.min(above.length - 1, Sorted.countAtMost(above, share)), into, at);
  }

  /** What is kept of each occurrence below the top share of the law, and then their masses. */
  public double[][] below(double share, ToDoubleFunction<double[]> kept) {
    int first = Math.min(above.length - 1, Sorted.countAtMost(above, share));
    double[][] found = new double[2][above.length - first];
    double[] row = new double[law.names().size()];
    for (int rank = first; rank < above.length; rank++) {
      write(rank, row, 0);
      found[0][rank - first] = kept.applyAsDouble(row);
      found[1][rank - first] = above[rank] - (rank == first ? share : above[rank - 1]);
    }
    return found;
  }

  private void write(int rank, double[] into, int at) {
    OccurrenceSource source = law.shares().get(sources[rank]).source();
    Arrays.fill(into, at, at + law.names().size(), 0);
    double[][] amounts = source.points().amounts();
    for (int place = 0; place < amounts.length; place++) {
      into[at + source.lines().get(place)] = amounts[place][points[rank]];
    }
  }
}
