package org.cedent.claims.internal.joint;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.QuantileMapping;
import org.cedent.claims.internal.laws.Scaled;
import org.cedent.numerics.internal.Parallel;

/**
 * Occurrences whose amounts have laws of their own, joined by a copula.
 *
 * <p>Solvers see it as Sobol points under importance sampling: half are drawn towards the tail, and
 * weighted down to match. Each line's amounts are then mapped onto its own law by rank. So the
 * margins are exact however far out, and only the dependence has an error of integration.
 */
public final class CopulaSource implements OccurrenceSource {
  /** The points fall into so many blocks, each of which fills the unit cube evenly. */
  public static final int BLOCKS = 8;

  /** A uniform number is drawn towards 0 by raising it to this power. */
  private static final int POWER = 5;

  private final List<Integer> lines;
  private final List<Severity> margins;
  private final CopulaTransform dependence;
  private final List<QuantileMapping> quantiles;
  private final Points points;

  /** The number of points is a power of two. */
  public CopulaSource(
      List<Integer> lines, List<Severity> margins, CopulaTransform dependence, int count) {
    this.lines = lines;
    this.margins = margins;
    this.dependence = dependence;
    quantiles = margins.stream().map(QuantileMapping::new).toList();
    points = ontoMargins(hazards(count));
  }

  private CopulaSource(CopulaSource whole, Points some) {
    lines = whole.lines;
    margins = whole.margins;
    dependence = whole.dependence;
    quantiles = whole.quantiles;
    points = ontoMargins(some);
  }

  /** The same law on one of its {@link #BLOCKS} of points, with exact margins again. */
  CopulaSource block(int index) {
    int size = points.weights().length / BLOCKS;
    UnaryOperator<double[]> slice =
        all -> Arrays.copyOfRange(all, index * size, (index + 1) * size);
    double[][] amounts = Stream.of(points.amounts()).map(slice).toArray(double[][]::new);
    double[] weights = MathArrays.normalizeArray(slice.apply(points.weights()), 1);
    return new CopulaSource(this, new Points(amounts, weights));
  }

  @Override
  public List<Integer> lines() {
    return lines;
  }

  @Override
  public List<Severity> margins() {
    return margins;
  }

  @Override
  public Points points() {
    return points;
  }

  @Override
  public Sampler sampler(UniformRandomProvider random) {
    double[] uniforms = new double[dependence.uniforms()];
    double[] hazards = new double[lines.size()];
    return (into, at) -> {
      for (int k = 0; k < uniforms.length; k++) {
        uniforms[k] = ((random.nextLong() >>> 12) + 0.5) * 0x1p-52;
      }
      dependence.hazards(uniforms, hazards);
      for (int k = 0; k < hazards.length; k++) {
        into[at + lines.get(k)] = quantiles.get(k).amount(hazards[k]);
      }
    };
  }

  @Override
  public double work() {
    return 4 * lines.size();
  }

  @Override
  public OccurrenceSource scaled(double factor) {
    List<Severity> larger = margins.stream().<Severity>map(law -> new Scaled(law, factor)).toList();
    return new CopulaSource(lines, larger, dependence, points.weights().length);
  }

  private Points ontoMargins(Points ranked) {
    double[][] amounts = new double[lines.size()][];
    Parallel.forEach(
        amounts.length,
        k -> amounts[k] = quantiles.get(k).byRank(ranked.amounts()[k], ranked.weights()));
    return new Points(amounts, ranked.weights());
  }

  /**
   * The first uniform number, which all lines share, is drawn towards 0 half the time; and so,
   * independently, is one of the others. Two more coordinates make those choices.
   */
  private Points hazards(int count) {
    int size = dependence.uniforms();
    var sobol = new SobolSequenceGenerator(size + 2);
    double[][] hazards = new double[lines.size()][count];
    double[] weights = new double[count];
    double[] row = new double[lines.size()];
    for (int point = 0; point < count; point++) {
      double[] vector = sobol.nextVector();
      int drawn = (int) (2 * vector[size + 1] * (size - 1)) + 1;
      double[] uniforms = new double[size];
      double others = 0;
      for (int k = 0; k < size; k++) {
        boolean towardsTail = k == 0 ? vector[size] < 0.5 : k == drawn;
        uniforms[k] = Math.pow(vector[k] + 0.5 / count, towardsTail ? POWER : 1);
        others += k == 0 ? 0 : tailDensity(uniforms[k]) / (size - 1);
      }
      weights[point] = 1 / ((1 + tailDensity(uniforms[0])) * (1 + others));
      dependence.hazards(uniforms, row);
      for (int k = 0; k < row.length; k++) {
        hazards[k][point] = row[k];
      }
    }
    double sum = StatUtils.sum(weights);
    Arrays.setAll(weights, point -> weights[point] / sum);
    return new Points(hazards, weights);
  }

  private static double tailDensity(double uniform) {
    return Math.pow(uniform, 1.0 / POWER - 1) / POWER;
  }
}
