package org.cedent.claims.internal.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.Empirical;
import org.cedent.claims.internal.laws.Scaled;
import org.cedent.claims.internal.laws.TailIntegrals;

/**
 * The law of what is kept of an occurrence, from its sources' points. They are gathered in cells
 * under 0.2% wide, each at its own mean.
 *
 * @param uncapped for each line whose kept part is unbounded, a multiple of its law with the same
 *     far tail
 */
record RetainedTotal(Empirical atoms, List<Severity> uncapped) implements Severity {
  /** A cell is a double's exponent and the first nine bits of its fraction. */
  private static final int DROPPED_BITS = 43;

  /** Cells reach from so many doublings below the mean amount to so many above. */
  private static final int BELOW = 12;

  private static final int ABOVE = 44;

  /** The points cannot be trusted with an expectation that rests on chances below this. */
  private static final double REMOTE = 1e-11;

  /** An amount so many times a line's mean lies above every attachment and limit. */
  private static final double VAST = 1e13;

  static RetainedTotal of(List<JointSeverity.Share> shares, JointSeverity.Split kept) {
    List<double[]> sums = shares.stream().map(share -> sums(share.source(), kept)).toList();
    double mean = 0;
    for (int s = 0; s < sums.size(); s++) {
      double[] weights = shares.get(s).source().points().weights();
      for (int k = 0; k < weights.length; k++) {
        mean += shares.get(s).weight() * weights[k] * sums.get(s)[k];
      }
    }
    long first = cell(Math.scalb(mean, -BELOW));
    double[] masses = new double[(int) (cell(Math.scalb(mean, ABOVE)) - first) + 2];
    double[] moments = new double[masses.length];
    for (int s = 0; s < sums.size(); s++) {
      double[] amounts = sums.get(s);
      double[] weights = shares.get(s).source().points().weights();
      double share = shares.get(s).weight();
      for (int k = 0; k < amounts.length; k++) {
        int cell =
            amounts[k] <= 0
                ? 0
                : (int) Math.max(1, Math.min(masses.length - 1, cell(amounts[k]) - first));
        masses[cell] += share * weights[k];
        moments[cell] += share * weights[k] * amounts[k];
      }
    }
    int[] used = IntStream.range(0, masses.length).filter(cell -> masses[cell] > 0).toArray();
    var atoms =
        new Empirical(
            Arrays.stream(used)
                .mapToDouble(cell -> Math.max(0, moments[cell] / masses[cell]))
                .toArray(),
            Arrays.stream(used).mapToDouble(cell -> masses[cell]).toArray());
    return new RetainedTotal(atoms, uncapped(shares, kept));
  }

  private static long cell(double amount) {
    return Double.doubleToRawLongBits(amount) >> DROPPED_BITS;
  }

  private static double[] sums(OccurrenceSource source, JointSeverity.Split kept) {
    double[] sums = new double[source.points().weights().length];
    for (int place = 0; place < source.lines().size(); place++) {
      kept.addTo(sums, source.lines().get(place), source.points().amounts()[place]);
    }
    return sums;
  }

  private static List<Severity> uncapped(
      List<JointSeverity.Share> shares, JointSeverity.Split kept) {
    List<Severity> tails = new ArrayList<>();
    for (JointSeverity.Share share : shares) {
      for (int place = 0; place < share.source().lines().size(); place++) {
        int line = share.source().lines().get(place);
        Severity margin = share.source().margins().get(place);
        double slope =
            TailIntegrals.farSlope(amount -> kept.of(line, amount), VAST * margin.mean());
        if (Double.isInfinite(margin.max()) && slope > 1e-9) {
          tails.add(new Scaled(margin, slope));
        }
      }
    }
    return tails;
  }

  @Override
  public double survival(double x) {
    return atoms.survival(x);
  }

  @Override
  public double mean() {
    return atoms.mean();
  }

  /**
   * Each line may have a finite moment and their sum none. That shows as a value which comes mostly
   * from the remotest points, and is then taken as infinite.
   */
  @Override
  public double momentGenerating(double r) {
    double sum = atoms.momentGenerating(r);
    boolean heavy =
        !uncapped.isEmpty()
            && (uncapped.stream().anyMatch(tail -> Double.isInfinite(tail.momentGenerating(r)))
                || sum > 1.1 * atoms.momentGenerating(r, atoms.quantile(1 - REMOTE)));
    return heavy ? Double.POSITIVE_INFINITY : sum;
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    return atoms.sampler(random);
  }

  @Override
  public double layerMean(double from, double to) {
    return atoms.layerMean(from, to);
  }

  @Override
  public double max() {
    return uncapped.isEmpty() ? atoms.max() : Double.POSITIVE_INFINITY;
  }
}
