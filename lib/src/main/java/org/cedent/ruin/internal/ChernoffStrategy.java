package org.cedent.ruin.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.cedent.ruin.InvestingInsurer;

/**
 * A strategy that is nearly the safest where ruin is rare, found without sampling. By Chernoff's
 * bound, a portfolio grows by less than γ with a chance of at most exp(-I), where
 *
 * <pre>  I = -Σ log E[exp(-wⱼ (Sⱼ - γ))]</pre>
 *
 * for any wⱼ in proportion to its weights. The best wⱼ gives asset j the tilted mean γ (Stutzer,
 * 2000). So raising the wⱼ of the asset with the highest tilted mean, step by step, traces the best
 * portfolio for every γ. Ruin is about the largest G(y) exp(-I) along that path, with y the ruin
 * level at γ, and the portfolio there is the one to hold.
 */
public final class ChernoffStrategy {
  /** The range of each wⱼ times the highest expected growth, and the factor of a step. */
  private static final double FIRST_TILT = 1e-3;

  private static final double LAST_TILT = 1e6;
  private static final double STEP = 1.03;

  /** Keeps the wⱼ finite where every asset is worthless. */
  private static final double LEAST_UNIT = 1e-100;

  /** A smaller chance of claims is lost in the rounding of their transform. */
  private static final double LEAST_CHANCE = 1e-10;

  /** The retentions are tried at the ends of so many intervals, even in their logarithm. */
  private static final int INTERVALS = 4;

  /** Logarithms of ruin that differ by less are equal. */
  private static final double TIE = 1e-6;

  /** One asset at one wⱼ, with its tilted mean and its term of I. */
  private record Step(int asset, double tilt, double mean, double divergence) {}

  private final InvestingInsurer model;
  private final InflatedClaims claims;

  /** The highest expected growth. */
  private final double unit;

  /** With the law of the model's claims. */
  public ChernoffStrategy(InvestingInsurer model, InflatedClaims claims) {
    this.model = model;
    this.claims = claims;
    double drift = model.assets().stream().mapToDouble(asset -> asset.drift()).max().orElseThrow();
    unit = Math.max(Math.exp(drift * model.horizon()), LEAST_UNIT);
  }

  /** A point (p₁, …, pₘ, b) for each of some retentions, from the highest to the lowest. */
  public List<double[]> between(double lowest, double highest) {
    var peaks = new Peak[INTERVALS + 1];
    for (int k = 0; k < INTERVALS; k++) {
      peaks[k] = new Peak(highest * Math.pow(lowest / highest, (double) k / INTERVALS));
    }
    peaks[INTERVALS] = new Peak(lowest);
    var path = new Path();
    while (path.total < LAST_TILT / unit && path.advance()) {
      for (Peak peak : peaks) {
        peak.observe(path);
      }
    }
    return Arrays.stream(peaks).filter(peak -> peak.total > 0).map(this::pointAt).toList();
  }

  private double[] pointAt(Peak peak) {
    var path = new Path();
    while (path.total < peak.total) {
      path.advance();
    }
    double[] point = new double[path.tilts.length + 1];
    Arrays.setAll(point, j -> j < path.tilts.length ? path.tilts[j] / path.total : peak.retention);
    return point;
  }

  private final class Path {
    final double[] tilts = new double[model.assets().size()];
    final double[] divergences = new double[tilts.length];

    /** Σ wⱼ, γ and I. */
    double total;

    double growth;
    double exponent;

    private final PriorityQueue<Step> next =
        new PriorityQueue<>(Comparator.comparingDouble(step -> -step.mean));

    Path() {
      for (int asset = 0; asset < tilts.length; asset++) {
        offer(asset, FIRST_TILT / unit);
      }
    }

    /** False if no asset has a step to take. */
    boolean advance() {
      Step step = next.poll();
      if (step == null) {
        return false;
      }
      total += step.tilt - tilts[step.asset];
      exponent += step.divergence - divergences[step.asset];
      growth = step.mean;
      tilts[step.asset] = step.tilt;
      divergences[step.asset] = step.divergence;
      offer(step.asset, STEP * step.tilt);
      return true;
    }

    private void offer(int asset, double tilt) {
      var law = LognormalGrowth.of(model.assets().get(asset), model.horizon());
      if (law.deviation() == 0) {
        next.add(new Step(asset, tilt, law.median(), 0));
      } else if (law.deviation() < TiltedShock.WIDEST_SPREAD) {
        var shock = new TiltedShock(tilt * law.median(), law.deviation());
        next.add(new Step(asset, tilt, law.median() * shock.meanFactor, shock.divergence));
      }
    }
  }

  /** Where on the path G(y) exp(-I) is largest, for one retention. */
  private final class Peak {
    final double retention;
    double logRuin = Double.NEGATIVE_INFINITY;
    double total;

    Peak(double retention) {
      this.retention = retention;
    }

    /**
     * Until the claims can ruin, the latest point is the safest. While a riskless asset is added, γ
     * and I stand still, and the peak is where Σ wⱼ equals the claims' hazard rate in the growth.
     */
    void observe(Path path) {
      double level = model.ruinLevel(path.growth, retention);
      double chance = claims.survival(level);
      if (chance < LEAST_CHANCE) {
        total = logRuin == Double.NEGATIVE_INFINITY ? path.total : total;
        return;
      }
      double here = Math.log(chance) - path.exponent;
      double hazard = claims.density(level) / chance * model.capital() / retention;
      if (here > logRuin + TIE || (here > logRuin - TIE && path.total <= hazard)) {
        logRuin = Math.max(here, logRuin);
        total = path.total;
      }
    }
  }
}
