package org.cedent.treaty;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.TailIntegrals;

/** The law of g(Z), the insurer's part of a claim under a programme. g is piecewise linear. */
final class Retained implements Severity {
  /** On claims from {@code start} to {@code end}, g rises from {@code low} with this slope. */
  private record Piece(double start, double end, double low, double slope) {
    double high() {
      return low + slope * (end - start);
    }

    double claimAt(double retained) {
      return Math.min(end, start + Math.max(0, retained - low) / slope);
    }
  }

  private final Severity claims;
  private final Programme programme;
  private final List<Piece> rising = new ArrayList<>();

  Retained(Severity claims, Programme programme) {
    this.claims = claims;
    this.programme = programme;
    double reached = 0;
    for (Layer layer : programme.layers()) {
      add(reached, layer.attachment(), 1);
      add(layer.attachment(), layer.detachment(), layer.retention());
      reached = layer.detachment();
    }
    add(reached, Double.POSITIVE_INFINITY, 1);
  }

  @Override
  public double survival(double x) {
    for (Piece piece : rising) {
      if (x < piece.high()) {
        return claims.survival(piece.claimAt(x));
      }
    }
    return 0;
  }

  @Override
  public double mean() {
    double sum = 0;
    for (Piece piece : rising) {
      sum +=
          piece.slope
              * (Double.isFinite(piece.end)
                  ? claims.layerMean(piece.start, piece.end)
                  : TailIntegrals.meanAbove(claims, piece.start));
    }
    return sum;
  }

  @Override
  public double momentGenerating(double r) {
    boolean heavy =
        Double.isInfinite(max())
            && Double.isInfinite(claims.momentGenerating(r * rising.get(rising.size() - 1).slope));
    return heavy ? Double.POSITIVE_INFINITY : TailIntegrals.momentGenerating(this, r);
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    ContinuousSampler whole = claims.sampler(random);
    return () -> programme.retained(whole.sample());
  }

  @Override
  public double layerMean(double from, double to) {
    double sum = 0;
    for (Piece piece : rising) {
      if (from < piece.high() && to > piece.low) {
        sum += piece.slope * claims.layerMean(piece.claimAt(from), piece.claimAt(to));
      }
    }
    return sum;
  }

  @Override
  public double max() {
    if (Double.isFinite(claims.max())) {
      return programme.retained(claims.max());
    }
    return rising.isEmpty() ? 0 : rising.get(rising.size() - 1).high();
  }

  private void add(double start, double end, double slope) {
    if (end > start && slope > 0) {
      rising.add(new Piece(start, end, programme.retained(start), slope));
    }
  }
}
