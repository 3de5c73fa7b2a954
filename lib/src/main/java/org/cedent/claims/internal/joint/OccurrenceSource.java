package org.cedent.claims.internal.joint;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.Empirical;
import org.cedent.claims.internal.laws.Scaled;
import org.cedent.claims.internal.laws.SeverityAtoms;

/** One kind of occurrence: which lines it can hit, and the joint law of its amounts there. */
public interface OccurrenceSource {
  /** Draws one occurrence into a row with a place for every line of the book. */
  @FunctionalInterface
  interface Sampler {
    void draw(double[] into, int at);
  }

  /**
   * The law as weighted points, which is all that solvers see of it.
   *
   * @param amounts by the source's own lines, and then by point
   * @param weights which add up to 1
   */
  @SuppressWarnings("ArrayRecordComponent") // never changed
  record Points(double[][] amounts, double[] weights) {}

  /** Its lines, by their places in the book. */
  List<Integer> lines();

  /** The law of the amount in each of them, which may be 0. */
  List<Severity> margins();

  Points points();

  Sampler sampler(UniformRandomProvider random);

  /** Roughly the time of one draw, in draws of a single claim. */
  double work();

  /** With every amount multiplied. */
  OccurrenceSource scaled(double factor);

  /** Claims that hit one line alone. */
  record Single(int line, Severity law, Points points) implements OccurrenceSource {
    public static Single of(int line, Severity law) {
      SeverityAtoms atoms = SeverityAtoms.whole(law, claim -> claim);
      double[][] amounts = {atoms.amounts.toDoubleArray()};
      return new Single(line, law, new Points(amounts, atoms.masses.toDoubleArray()));
    }

    @Override
    public List<Integer> lines() {
      return List.of(line);
    }

    @Override
    public List<Severity> margins() {
      return List.of(law);
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
      ContinuousSampler sizes = law.sampler(random);
      return (into, at) -> into[at + line] = sizes.sample();
    }

    @Override
    public double work() {
      return 1;
    }

    @Override
    public OccurrenceSource scaled(double factor) {
      return of(line, new Scaled(law, factor));
    }
  }

  /** Given occurrences. */
  record Rows(
      List<Integer> lines,
      List<Severity> margins,
      Points points,
      Function<UniformRandomProvider, DiscreteSampler> indices)
      implements OccurrenceSource {
    /** From a row for each occurrence, and how often each comes. */
    public static Rows weighted(double[][] rows, double[] rates) {
      double[][] columns = new double[rows[0].length][];
      Arrays.setAll(columns, line -> Arrays.stream(rows).mapToDouble(row -> row[line]).toArray());
      double sum = Arrays.stream(rates).sum();
      return of(columns, Arrays.stream(rates).map(rate -> rate / sum).toArray());
    }

    private static Rows of(double[][] columns, double[] weights) {
      // Equal weights become exactly 1, whose sums have no rounding.
      double largest = StatUtils.max(weights);
      double[] relative = Arrays.stream(weights).map(weight -> weight / largest).toArray();
      return new Rows(
          IntStream.range(0, columns.length).boxed().toList(),
          Arrays.stream(columns).<Severity>map(column -> new Empirical(column, relative)).toList(),
          new Points(columns, weights),
          Empirical.indices(weights));
    }

    /** From the amounts by line, and then by occurrence. All are equally likely. */
    public static Rows of(double[][] columns) {
      double[] weights = new double[columns[0].length];
      Arrays.fill(weights, 1.0 / weights.length);
      return of(columns, weights);
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
      DiscreteSampler rows = indices.apply(random);
      return (into, at) -> {
        int row = rows.sample();
        for (int line = 0; line < points.amounts.length; line++) {
          into[at + line] = points.amounts[line][row];
        }
      };
    }

    @Override
    public double work() {
      return 1;
    }

    @Override
    public OccurrenceSource scaled(double factor) {
      return of(
          Arrays.stream(points.amounts)
              .map(column -> Arrays.stream(column).map(amount -> factor * amount).toArray())
              .toArray(double[][]::new),
          points.weights);
    }
  }
}
