package org.cedent.control;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cedent.claims.LossModel;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.Asset;
import org.cedent.surplus.Fluctuation;
import org.cedent.treaty.Offer;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Problem.Builder} has been told so far. A problem keeps a copy that never changes.
 */
final class ProblemTerms {
  /** A rate with a smaller coefficient of variation is as good as known. */
  private static final double LEAST_VARIATION = 1e-6;

  /** With a larger one, most paths would have no claims, and a few more than fit in memory. */
  private static final double MAX_VARIATION = 3;

  double capital = Double.NaN;
  double loading = Double.NaN;
  double income = Double.NaN;
  double horizon = Double.POSITIVE_INFINITY;
  int periods;
  double ruinLimit = 1;
  double budget = Double.POSITIVE_INFINITY;
  boolean inflationPriced;
  Fluctuation fluctuation = Fluctuation.NONE;
  List<Asset> assets = List.of();
  Optional<DoubleUnaryOperator> exposure = Optional.empty();
  Optional<Regime> regime = Optional.empty();
  private double[] rateVariations = {0};

  @Nullable LossModel losses;
  @Nullable Offer offer;
  @Nullable Goal goal;

  void setRateVariations(double[] cv) {
    Arrays.stream(cv).forEach(one -> Require.between("each rate's cv", one, 0, MAX_VARIATION));
    rateVariations = Arrays.stream(cv).map(one -> one < LEAST_VARIATION ? 0 : one).toArray();
  }

  /** One for each of so many lines. */
  double[] rateVariations(int lines) {
    int given = rateVariations.length;
    if (given != 1 && given != lines) {
      throw new IllegalArgumentException(
          "the number of uncertain rates must be 1 or the number of lines, %d, but is %d"
              .formatted(lines, given));
    }
    double[] each = new double[lines];
    Arrays.setAll(each, line -> rateVariations[given == 1 ? 0 : line]);
    return each;
  }

  void requireComplete() {
    if (Double.isNaN(capital) || (Double.isNaN(loading) && Double.isNaN(income))) {
      throw new IllegalArgumentException("a problem needs its capital, and a loading or an income");
    }
    if (Double.isFinite(horizon) != (periods > 0)) {
      throw new IllegalArgumentException(
          "give both a horizon and periods, or neither for continuous time");
    }
  }

  ProblemTerms copy() {
    var copy = new ProblemTerms();
    copy.capital = capital;
    copy.loading = loading;
    copy.income = income;
    copy.horizon = horizon;
    copy.periods = periods;
    copy.ruinLimit = ruinLimit;
    copy.budget = budget;
    copy.inflationPriced = inflationPriced;
    copy.fluctuation = fluctuation;
    copy.assets = assets;
    copy.exposure = exposure;
    copy.regime = regime;
    copy.rateVariations = rateVariations;

    copy.losses = losses;
    copy.offer = offer;
    copy.goal = goal;
    return copy;
  }
}
