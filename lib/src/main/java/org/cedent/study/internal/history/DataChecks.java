package org.cedent.study.internal.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.fit.Losses;
import org.cedent.control.internal.Caution;
import org.cedent.study.internal.cautions.DataCautions;

/** Looks in a claims file for whatever could make a model of it wrong. */
final class DataChecks {
  /** With fewer claims, a low quantile is too uncertain to show a reporting threshold. */
  private static final int FEWEST_FOR_THRESHOLD = 100;

  /** Claims start abruptly if this share of them lies within 10% of the smallest. */
  private static final double CROWDED_SHARE = 0.05;

  private static final double NEAR_SMALLEST = 1.1;

  /** A policy limit is suspected from so many equal largest claims, and one in a thousand. */
  private static final int FEWEST_AT_LIMIT = 3;

  /** Zeros get a caution if more than one amount in so many is one. */
  private static final double AMOUNTS_PER_ZERO = 20;

  /** A shorter record may miss a season. */
  private static final double SHORTEST_YEARS = 0.9;

  /** Over less time, a trend cannot be told from the seasons. */
  private static final double SHORTEST_YEARS_FOR_TREND = 2;

  private DataChecks() {}

  static List<Caution> of(ClaimsExperience data, Losses losses) {
    List<Caution> cautions = new ArrayList<>();
    data.file.cautions().forEach(sentence -> cautions.add(new Caution.Relayed(sentence)));
    if (data.file.rowKind().isModelled()) {
      return cautions;
    }
    cautions.addAll(ofAmounts(data.file, losses));
    data.observation.ifPresent(period -> cautions.addAll(ofTime(data, period)));
    return cautions;
  }

  private static List<Caution> ofAmounts(ClaimsFile file, Losses losses) {
    List<Caution> cautions = new ArrayList<>();
    if (losses.threshold() == 0
        && losses.count() >= FEWEST_FOR_THRESHOLD
        && losses.quantile(CROWDED_SHARE) < NEAR_SMALLEST * losses.quantile(0)) {
      cautions.add(new DataCautions.AbruptStart(losses.quantile(0)));
    }
    double[] amounts = file.amounts();
    double largest = StatUtils.max(amounts);
    long atLargest = Arrays.stream(amounts).filter(amount -> amount == largest).count();
    if (atLargest >= Math.max(FEWEST_AT_LIMIT, amounts.length / 1000) && losses.atLimit() == 0) {
      cautions.add(new DataCautions.ManyAtLargest(atLargest, largest));
    }
    long zeros = Arrays.stream(amounts).filter(amount -> amount == 0).count();
    if (zeros > amounts.length / AMOUNTS_PER_ZERO) {
      cautions.add(new DataCautions.ManyZeros(zeros));
    }
    double[] thresholds = file.thresholds();
    long below =
        IntStream.range(0, amounts.length)
            .filter(k -> amounts[k] > 0 && amounts[k] < thresholds[k])
            .count();
    if (below > 0) {
      cautions.add(new DataCautions.BelowOwnThreshold(below));
    }
    return cautions;
  }

  private static List<Caution> ofTime(ClaimsExperience data, ObservationPeriod period) {
    List<Caution> cautions = new ArrayList<>();
    if (period.outside > 0) {
      cautions.add(new DataCautions.OutsidePeriod(period.outside));
    }
    if (period.years < SHORTEST_YEARS && data.terms.from().isEmpty()) {
      cautions.add(new DataCautions.ShortRecord(period.years));
    }
    if (period.years >= SHORTEST_YEARS_FOR_TREND) {
      TrendDetection.inAmounts(data, period).ifPresent(cautions::add);
      var gaps = new RecordGaps(period);
      Optional<Caution> empty = gaps.emptyYears();
      Optional<Caution> late =
          gaps.lateYears().filter(any -> data.terms.to().isEmpty() || period.outside == 0);
      Stream.of(empty, late).flatMap(Optional::stream).forEach(cautions::add);
      if (empty.isEmpty() && late.isEmpty()) {
        TrendDetection.inCounts(period).ifPresent(cautions::add);
      }
    }
    return cautions;
  }
}
