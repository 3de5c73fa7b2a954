package org.cedent.treaty;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Amount;

/** Layers in ascending order. Whatever lies outside all of them stays with the insurer. */
public record Programme(List<Layer> layers) implements ClaimContract {
  /** No reinsurance. */
  public static final Programme NONE = new Programme(List.of());

  /** Refuses layers that overlap or are out of order. */
  public Programme {
    layers = List.copyOf(layers);
    requireAscending(layers);
  }

  static void requireAscending(List<Layer> layers) {
    for (int k = 1; k < layers.size(); k++) {
      if (layers.get(k).attachment() < layers.get(k - 1).detachment()) {
        throw new IllegalArgumentException(
            "layers overlap: layer "
                + (k + 1)
                + " attaches at "
                + Amount.text(layers.get(k).attachment(), 9)
                + ", below the end of layer "
                + k
                + " at "
                + Amount.text(layers.get(k - 1).detachment(), 9));
      }
    }
  }

  /** A programme of the given layers. */
  public static Programme of(Layer... layers) {
    return new Programme(List.of(layers));
  }

  /** One unlimited layer. From 0 it is a quota share. */
  public static Programme above(double attachment, double retention) {
    return of(new Layer(attachment, Double.POSITIVE_INFINITY, retention));
  }

  @Override
  public double retained(double claim) {
    double kept = claim;
    for (int k = 0; k < layers.size() && claim > layers.get(k).attachment(); k++) {
      kept -= layers.get(k).ceded(claim);
    }
    return kept;
  }

  @Override
  public Severity retained(Severity claims) {
    return new Retained(claims, this);
  }

  /** The reinsurer is an insurer that keeps nothing of the gaps, and the rest of each layer. */
  @Override
  public Severity ceded(Severity claims) {
    List<Layer> opposite = new ArrayList<>();
    double reached = 0;
    for (Layer layer : layers) {
      if (Double.isFinite(reached)) {
        opposite.add(new Layer(reached, layer.attachment(), 0));
        opposite.add(new Layer(layer.attachment(), layer.detachment(), 1 - layer.retention()));
      }
      reached = layer.detachment();
    }
    if (Double.isFinite(reached)) {
      opposite.add(new Layer(reached, Double.POSITIVE_INFINITY, 0));
    }
    return new Retained(claims, new Programme(opposite));
  }

  @Override
  public String toString() {
    String text =
        layers.stream()
            .filter(layer -> layer.detachment() > layer.attachment() && layer.retention() < 1)
            .map(Programme::describe)
            .collect(Collectors.joining(", "));
    return text.isEmpty() ? "no cover" : text;
  }

  private static String describe(Layer layer) {
    String band =
        Double.isFinite(layer.detachment())
            ? "from " + Amount.text(layer.attachment()) + " to " + Amount.text(layer.detachment())
            : layer.attachment() > 0
                ? "above " + Amount.text(layer.attachment())
                : "of every claim";
    double ceded = 100 * (1 - layer.retention());
    // A share of 0.3% or 99.7% must not read as none or all.
    return Amount.text(ceded, ceded > 99 ? 4 : 2) + "% " + band;
  }
}
