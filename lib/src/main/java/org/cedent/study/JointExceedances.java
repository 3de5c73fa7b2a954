package org.cedent.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cedent.claims.Copula;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Sample;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Proportion;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;

/**
 * How often two lines are large together: both above the 90% quantile of their losses in a file.
 */
final class JointExceedances {
  private static final double LEVEL = 0.9;
  private static final int DRAWS = 100_000;

  /** Two lines, by their places. */
  private record Pair(int one, int other) {}

  private final List<String> names;
  private final double[][] rows;
  private final List<Pair> pairs = new ArrayList<>();

  JointExceedances(Portfolio portfolio) {
    names = portfolio.file().columns();
    rows = portfolio.data.occurrences();
    for (int one = 0; one < names.size(); one++) {
      for (int other = one + 1; other < names.size(); other++) {
        pairs.add(new Pair(one, other));
      }
    }
  }

  /** Each kind of dependence joins the observed amounts, so that only the dependence differs. */
  static Exhibit table(Portfolio portfolio, List<String> kinds, long seed) {
    var joint = new JointExceedances(portfolio);
    Frame<Pair> table =
        Frame.of(
                "dependence",
                "The share of claims with both lines in the top tenth of their losses",
                joint.pairs)
            .text("lines", joint::name)
            .number("Kendall's tau", joint::tau)
            .estimate("observed", pair -> joint.share(joint.rows, pair));
    for (String kind : kinds) {
      double[][] drawn =
          Coupling.losses(
                  kind, joint.names, joint.rows, Optional.empty(), Frequency.poisson(1), seed)
              .occurrences(DRAWS, seed);
      table = table.estimate(kind, pair -> joint.share(drawn, pair));
    }
    return table;
  }

  /** Names the pairs that a model makes large together too seldom, by over two errors. */
  Optional<String> caution(LossModel model, long seed) {
    double[][] drawn = model.occurrences(DRAWS, seed);
    List<String> found = new ArrayList<>();
    for (Pair pair : pairs) {
      Estimate observed = share(rows, pair);
      Estimate modelled = share(drawn, pair);
      if (observed.value() - modelled.value() > 2 * observed.minus(modelled).error()) {
        found.add(
            name(pair)
                + " in "
                + Amount.percent(modelled.value())
                + " of claims against "
                + Amount.percent(observed.value()));
      }
    }
    return Optional.of(
            "The model has two lines large together less often than the file: "
                + String.join("; ", found)
                + ". So ruin is more likely than stated.")
        .filter(sentence -> !found.isEmpty());
  }

  private String name(Pair pair) {
    return names.get(pair.one) + " and " + names.get(pair.other);
  }

  /** Among the claims that hit both. */
  private double tau(Pair pair) {
    double[][] both =
        Arrays.stream(rows)
            .filter(row -> row[pair.one] > 0 && row[pair.other] > 0)
            .map(row -> new double[] {row[pair.one], row[pair.other]})
            .toArray(double[][]::new);
    return both.length < 3
        ? Double.NaN
        : Math.rint(1000 * Copula.fit("gaussian", both).tau()) / 1000;
  }

  private static double large(double[][] sample, int line) {
    double[] losses = Coupling.losses(sample, line);
    return losses.length == 0 ? 0 : Sample.of(losses).quantile(LEVEL);
  }

  private Estimate share(double[][] sample, Pair pair) {
    double one = large(sample, pair.one);
    double other = large(sample, pair.other);
    long count =
        Arrays.stream(sample).filter(row -> row[pair.one] > one && row[pair.other] > other).count();
    return Proportion.of((double) count / sample.length, sample.length);
  }
}
