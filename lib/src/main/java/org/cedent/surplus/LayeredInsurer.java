package org.cedent.surplus;

import java.util.ArrayList;
import java.util.List;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.StopLossCurve;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Layer;
import org.cedent.treaty.LayerTerms;
import org.cedent.treaty.Programme;

/**
 * An insurer that picks a {@link Programme} at the start of each period of length Δ:
 *
 * <pre>  S′ = S + (1 + θ) λ E[X] Δ - λ Δ Σₖ (1 + θₖ) E[ceded in band k] - retained claims.</pre>
 *
 * The θₖ go by the bands of {@link LayerTerms}. Ruin is a negative surplus at the end of a period.
 * The process runs on after it.
 */
public final class LayeredInsurer {

  /** In the logarithm, so that an untrained agent's action cannot overflow. */
  private static final double LARGEST_ADJUSTMENT = 10;

  private final double capital;
  private final double horizon;
  private final int periods;
  private final CountLaw count;
  private final Severity severity;
  private final double loading;
  private final LayerTerms terms;
  private final StopLossCurve stopLoss;

  /** With Poisson claims, and up to 1,000 periods. */
  public LayeredInsurer(
      double capital,
      double horizon,
      int periods,
      double intensity,
      Severity severity,
      double loading,
      LayerTerms terms) {
    this(capital, horizon, periods, poisson(intensity, horizon, periods), severity, loading, terms);
  }

  private LayeredInsurer(
      double capital,
      double horizon,
      int periods,
      CountLaw count,
      Severity severity,
      double loading,
      LayerTerms terms) {
    Require.nonNegative("capital", capital);
    Require.positive("the mean claim", severity.mean());
    Require.that(loading > -1 && Double.isFinite(loading), "loading", "above -1", loading);
    this.capital = capital;
    this.horizon = horizon;
    this.periods = periods;
    this.count = count;
    this.severity = severity;
    this.loading = loading;
    this.terms = terms;
    stopLoss = new StopLossCurve(severity);
  }

  private static CountLaw poisson(double intensity, double horizon, int periods) {
    Require.positive("horizon", horizon);
    Require.count("periods", periods, 1, 1000);
    Require.positive("intensity", intensity);
    return Frequency.poisson(intensity * horizon / periods);
  }

  /** This insurer with another law for the number of claims in a year. */
  public LayeredInsurer with(CountLaw yearly) {
    return new LayeredInsurer(
        capital, horizon, periods, yearly.over(horizon / periods), severity, loading, terms);
  }

  /** The surplus at the start. */
  public double capital() {
    return capital;
  }

  /** The time to the end of the last period, in years. */
  public double horizon() {
    return horizon;
  }

  /** The number of periods. */
  public int periods() {
    return periods;
  }

  /** The law of the number of claims in a period. */
  public CountLaw count() {
    return count;
  }

  /** The law of X, on which all premiums are based. */
  public Severity severity() {
    return severity;
  }

  /** The cover on offer. */
  public LayerTerms terms() {
    return terms;
  }

  /** The expected number of claims in a period, λΔ. */
  public double claimsPerPeriod() {
    return count.mean();
  }

  /** The premium received in a period. */
  public double income() {
    return (1 + loading) * claimsPerPeriod() * severity.mean();
  }

  /** The premium that a programme costs in a period. */
  public double price(Programme programme) {
    Require.count("the number of layers", programme.layers().size(), 0, terms.loadings().size());
    return claimsPerPeriod() * terms.price(programme, stopLoss::at);
  }

  /** The expected change of the surplus in a period. */
  public double profit(Programme programme) {
    return income() - price(programme) - claimsPerPeriod() * severity.mean() + ceded(programme);
  }

  /** Whether a programme keeps to the budget. */
  public boolean affords(Programme programme) {
    return price(programme) * periods <= terms.budget() * (1 + 1e-12);
  }

  /** Refuses a programme with too many layers, a retention out of bounds, or too high a price. */
  public void requireOnOffer(Programme programme) {
    for (Layer layer : programme.layers()) {
      Require.between(
          "a layer's retention", layer.retention(), terms.minRetention(), terms.maxRetention());
    }
    if (!affords(programme)) {
      throw new IllegalArgumentException(
          programme
              + " costs "
              + price(programme) * periods
              + ", over the budget of "
              + terms.budget());
    }
  }

  /**
   * The programme for 3K adjustments, three to a layer: of its retention, in widths of the bounds,
   * and of the logarithms of its two boundaries. Any numbers give one that is on offer. Retentions
   * are clipped, a boundary is never below the one before it, and over the budget cover is given up
   * from the bottom.
   */
  public Programme adjusted(double... adjustments) {
    List<Layer> base = terms.base().layers();
    Require.count(
        "the number of adjustments", adjustments.length, 3L * base.size(), 3L * base.size());
    List<Layer> layers = new ArrayList<>(base.size());
    double width = terms.maxRetention() - terms.minRetention();
    double floor = 0;
    for (int k = 0; k < base.size(); k++) {
      double retention = base.get(k).retention() + width * adjustments[3 * k];
      double attachment = Math.max(floor, moved(base.get(k).attachment(), adjustments[3 * k + 1]));
      floor = Math.max(attachment, moved(base.get(k).detachment(), adjustments[3 * k + 2]));
      layers.add(
          new Layer(
              attachment,
              floor,
              Math.max(terms.minRetention(), Math.min(terms.maxRetention(), retention))));
    }
    var programme = new Programme(layers);
    return affords(programme) ? programme : withinBudget(programme);
  }

  private static double moved(double amount, double adjustment) {
    return amount
        * Math.exp(Math.max(-LARGEST_ADJUSTMENT, Math.min(LARGEST_ADJUSTMENT, adjustment)));
  }

  /** Bisects on the logarithm of the amount below which nothing is covered. */
  private Programme withinBudget(Programme programme) {
    double low = programme.layers().get(0).attachment();
    double high = 1e6 * severity.mean();
    for (int step = 0; step < 24; step++) {
      double middle = Math.sqrt(low * high);
      if (affords(cutBelow(programme, middle))) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return affords(cutBelow(programme, high)) ? cutBelow(programme, high) : Programme.NONE;
  }

  private static Programme cutBelow(Programme programme, double floor) {
    return new Programme(
        programme.layers().stream()
            .map(
                layer ->
                    new Layer(
                        Math.max(floor, layer.attachment()),
                        Math.max(floor, layer.detachment()),
                        layer.retention()))
            .toList());
  }

  private double ceded(Programme programme) {
    double sum = 0;
    for (Layer layer : programme.layers()) {
      sum +=
          (1 - layer.retention())
              * Math.max(0, stopLoss.at(layer.attachment()) - stopLoss.at(layer.detachment()));
    }
    return claimsPerPeriod() * sum;
  }
}
