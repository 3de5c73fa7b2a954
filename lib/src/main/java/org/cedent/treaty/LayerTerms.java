package org.cedent.treaty;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.internal.RetentionScale;

/**
 * The layered cover on offer.
 *
 * @param base the K layers that adjustments start from, each with a positive attachment
 * @param loadings θₖ, the reinsurer's margin on whatever is ceded in band k, which runs from base
 *     layer k's attachment to the next one's. The first band reaches down to zero, and the last has
 *     no end.
 * @param minRetention the least share of a layer that must be kept
 * @param maxRetention the most that may be kept of a layer that is bought
 * @param budget the most that a programme may cost if it is held up to the horizon
 */
public record LayerTerms(
    Programme base, List<Double> loadings, double minRetention, double maxRetention, double budget)
    implements Offer {

  /** Checks the arguments. */
  public LayerTerms {
    loadings = List.copyOf(loadings);
    Require.count("the number of layers", base.layers().size(), 1, 20);
    Require.count(
        "the number of loadings", loadings.size(), base.layers().size(), base.layers().size());
    loadings.forEach(loading -> Require.nonNegative("each layer's loading", loading));
    Require.between("minRetention", minRetention, 0, 1);
    Require.between("maxRetention", maxRetention, minRetention, 1);
    Require.between("budget", budget, 0, Double.POSITIVE_INFINITY);
    for (Layer layer : base.layers()) {
      Require.positive("each base attachment", layer.attachment());
      Require.between("a layer's retention", layer.retention(), minRetention, maxRetention);
    }
  }

  /**
   * One unlimited layer that cedes all it may, or at position 1 no cover. With one loading for all
   * bands, no other programme gives more safety for its price.
   */
  @Override
  public Programme contract(double position, Severity claims) {
    double attachment = RetentionScale.amount(0, Double.POSITIVE_INFINITY, claims, position);
    return position == 1 ? Programme.NONE : Programme.above(attachment, minRetention);
  }

  @Override
  public Pricing pricing() {
    return (contract, count, claims) -> {
      if (!(contract instanceof Programme programme)) {
        throw new IllegalArgumentException(contract + " is no programme of layers");
      }
      DoubleUnaryOperator meanAbove =
          amount -> Double.isFinite(amount) ? TailIntegrals.meanAbove(claims, amount) : 0;
      return count.mean() * price(programme, meanAbove);
    };
  }

  @Override
  public boolean sells(Contract contract) {
    return contract instanceof Programme programme
        && programme.layers().size() <= loadings.size()
        && programme.layers().stream()
            .allMatch(
                layer -> layer.retention() >= minRetention && layer.retention() <= maxRetention);
  }

  /** The premium per expected claim, given E[(Z - x)+] as a function of x from 0 to infinity. */
  public double price(Programme programme, DoubleUnaryOperator meanAbove) {
    double sum = 0;
    for (Layer layer : programme.layers()) {
      double from = layer.attachment();
      for (int band = 0; band < loadings.size() && from < layer.detachment(); band++) {
        boolean last = band + 1 == loadings.size();
        double end = last ? Double.POSITIVE_INFINITY : base.layers().get(band + 1).attachment();
        // Neighbouring bands with one loading count as one.
        if (end > from && (last || !loadings.get(band).equals(loadings.get(band + 1)))) {
          double to = Math.min(end, layer.detachment());
          double mean = Math.max(0, meanAbove.applyAsDouble(from) - meanAbove.applyAsDouble(to));
          sum += (1 + loadings.get(band)) * (1 - layer.retention()) * mean;
          from = to;
        }
      }
    }
    return sum;
  }
}
