package org.cedent.study.internal.scenario;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cedent.claims.CountLaw;
import org.cedent.claims.LossModel;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.joint.OccurrenceSource;
import org.cedent.claims.internal.laws.QuantileMapping;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.internal.Require;
import org.cedent.study.internal.cautions.ScenarioCautions;
import org.cedent.study.internal.history.ClaimsExperience;
import org.cedent.treaty.internal.quotes.Tower;

/**
 * A file's events with the claims inside them, for layers per claim. An event's total has the law
 * that was fitted to the totals. It splits into claims as an observed event of about its rank did.
 */
final class EventsOfClaims implements LossModelSource {
  private static final int POINTS = 1 << 15;

  /** Observed events within this share of the ranks count as alike. */
  private static final double ALIKE = 0.05;

  private final SeparateLines totals;
  private final LineModel model;
  private final List<String> names;

  /**
   * Each observed event's largest claims and the sum of its others, from the largest event down.
   */
  private final double[][] observed;

  private final LossModel losses;

  EventsOfClaims(LineModel model, double lowestAttachment) {
    this.model = model;
    totals = new SeparateLines(List.of(), List.of(model), List.of());
    ClaimsExperience data = model.data().orElseThrow().experience();
    int most = JointSeverity.MAX_LINES - 1;
    Require.count(
        "the number of one event's claims that reach the lowest layer per claim",
        data.mostClaimsInEvent(lowestAttachment),
        0,
        most);
    int places = (int) Math.min(most, data.mostClaimsInEvent(0) - 1);
    boolean pooled = data.mostClaimsInEvent(0) > places + 1;
    names =
        IntStream.rangeClosed(0, places)
            .mapToObj(
                k ->
                    pooled && k == places
                        ? Tower.SMALLER_CLAIMS
                        : "claim " + (k + 1) + " of an event")
            .toList();
    observed = data.claimsByEvent(places);
    Arrays.sort(observed, Comparator.comparingDouble(row -> -StatUtils.sum(row)));
    losses = split(totals.losses(false));
  }

  /** The points crowd into the tail: point j has the slice of probability from (j/n)² on. */
  private LossModel split(LossModel ofTotals) {
    CountLaw count = ofTotals.count();
    if (model.fit().isEmpty()) {
      return LossModel.resampling(names, count, observed);
    }
    double[] weights =
        IntStream.range(0, POINTS).mapToDouble(j -> (2.0 * j + 1) / POINTS / POINTS).toArray();
    double[] order = IntStream.range(0, POINTS).mapToDouble(j -> POINTS - j).toArray();
    double[] amounts = new QuantileMapping(ofTotals.severity()).byRank(order, weights);
    int width = Math.min(observed.length, 1 + 2 * (int) Math.ceil(ALIKE * observed.length));
    double[][] rows = new double[POINTS][];
    for (int j = 0; j < POINTS; j++) {
      int rank = (int) (Math.pow((j + 0.5) / POINTS, 2) * observed.length);
      int first = Math.max(0, Math.min(observed.length - width, rank - width / 2));
      double[] like = observed[first + j % width];
      rows[j] = MathArrays.scale(amounts[j] / StatUtils.sum(like), like);
    }
    var source = new JointSeverity.Share(1, OccurrenceSource.Rows.weighted(rows, weights));
    return LossModel.compound(count, new JointSeverity(names, List.of(source)));
  }

  @Override
  public LossModel losses(boolean poisson) {
    return poisson ? LossModel.compound(model.count(true), losses.severity()) : losses;
  }

  @Override
  public Map<String, LineModel> models() {
    return totals.models();
  }

  @Override
  public boolean canRefit() {
    return model.fit().isPresent();
  }

  @Override
  public LossModel refit(long seed, int number, boolean poisson) {
    return split(totals.refit(seed, number, poisson));
  }

  @Override
  public List<Rival> rivals(boolean poisson) {
    return totals.rivals(poisson).stream()
        .map(rival -> new Rival(rival.law(), () -> split(rival.losses().get())))
        .toList();
  }

  @Override
  public List<Caution> cautions() {
    return Stream.concat(
            totals.cautions().stream(), Stream.of(new ScenarioCautions.ClaimsSplitAsObserved()))
        .toList();
  }
}
