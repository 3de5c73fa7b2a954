package org.cedent.study.internal.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cedent.claims.Copula;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Sample;
import org.cedent.numerics.internal.Proportion;
import org.cedent.study.internal.cautions.DataCautions;

/** How often two lines are large together: each above the 90% quantile of its own losses. */
public final class JointExceedances {

  /** High enough to be in the tail, and low enough for a file to have such pairs. */
  private static final double LEVEL = 0.9;

  /** So many occurrences make a model's sampling error small beside a file's. */
  private static final int DRAWS = 100_000;

  /**
   * Two lines of a file.
   *
   * @param tau Kendall's, among the claims that hit both; NaN if there are under three
   * @param observed the share of the file's claims in which both are large
   * @param modelled that share under each kind of dependence that was asked for
   */
  public record Pair(
      String one, String other, double tau, Estimate observed, List<Estimate> modelled) {}

  private JointExceedances() {}

  /** Each kind of dependence joins the observed amounts, so that only the dependence differs. */
  public static List<Pair> compare(FittedClaims data, List<String> kinds, long seed) {
    List<String> names = data.file().columns();
    double[][] rows = data.experience().occurrences();
    List<double[][]> samples = new ArrayList<>();
    for (String kind : kinds) {
      LossModel model =
          LineDependence.losses(kind, names, rows, Optional.empty(), Frequency.poisson(1), seed);
      samples.add(model.occurrences(DRAWS, seed));
    }
    return pairs(names, rows, samples);
  }

  /** Names the pairs that a model makes large together too seldom, by over two errors. */
  public static Optional<Caution> check(FittedClaims data, LossModel model, long seed) {
    List<double[][]> sample = List.<double[][]>of(model.occurrences(DRAWS, seed));
    List<DataCautions.TooFewJointExtremes.Pair> found = new ArrayList<>();
    for (Pair pair : pairs(data.file().columns(), data.experience().occurrences(), sample)) {
      Estimate modelled = pair.modelled.get(0);
      Estimate shortfall = pair.observed.minus(modelled);
      if (shortfall.value() > 2 * shortfall.error()) {
        found.add(
            new DataCautions.TooFewJointExtremes.Pair(
                pair.one, pair.other, modelled.value(), pair.observed.value()));
      }
    }
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(new DataCautions.TooFewJointExtremes(found));
  }

  private static List<Pair> pairs(List<String> names, double[][] rows, List<double[][]> samples) {
    List<Pair> pairs = new ArrayList<>();
    for (int one = 0; one < names.size(); one++) {
      for (int other = one + 1; other < names.size(); other++) {
        List<Estimate> modelled = new ArrayList<>();
        for (double[][] sample : samples) {
          modelled.add(share(sample, one, other));
        }
        Estimate observed = share(rows, one, other);
        pairs.add(
            new Pair(names.get(one), names.get(other), tau(rows, one, other), observed, modelled));
      }
    }
    return pairs;
  }

  private static double tau(double[][] rows, int one, int other) {
    double[][] both =
        Arrays.stream(rows)
            .filter(row -> row[one] > 0 && row[other] > 0)
            .map(row -> new double[] {row[one], row[other]})
            .toArray(double[][]::new);
    return both.length < 3 ? Double.NaN : Copula.fit("gaussian", both).tau();
  }

  private static Estimate share(double[][] sample, int one, int other) {
    double largeInOne = large(sample, one);
    double largeInOther = large(sample, other);
    long count =
        Arrays.stream(sample)
            .filter(row -> row[one] > largeInOne && row[other] > largeInOther)
            .count();
    return Proportion.of((double) count / sample.length, sample.length);
  }

  private static double large(double[][] sample, int line) {
    double[] losses = LineDependence.positiveAmounts(sample, line);
    return losses.length == 0 ? 0 : Sample.of(losses).quantile(LEVEL);
  }
}
