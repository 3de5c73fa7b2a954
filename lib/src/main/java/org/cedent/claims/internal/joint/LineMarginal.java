package org.cedent.claims.internal.joint;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.cedent.claims.Severity;

/**
 * The law of one line's amount in the occurrences that hit it. It is exact, so prices are too.
 *
 * @param weights the chance that an occurrence's amount there has each law
 * @param chance that it is above zero
 */
record LineMarginal(Map<Severity, Double> weights, double chance) implements Severity {
  static LineMarginal of(List<JointSeverity.Share> shares, int line) {
    Map<Severity, Double> weights = new LinkedHashMap<>();
    for (JointSeverity.Share share : shares) {
      int place = share.source().lines().indexOf(line);
      if (place >= 0) {
        weights.merge(share.source().margins().get(place), share.weight(), Double::sum);
      }
    }
    return new LineMarginal(weights, new LineMarginal(weights, 1).survival(0));
  }

  @Override
  public double survival(double x) {
    return Math.min(1, blend(law -> law.survival(x)));
  }

  @Override
  public double mean() {
    return blend(Severity::mean);
  }

  @Override
  public double momentGenerating(double r) {
    return 1 + blend(law -> law.momentGenerating(r) - 1);
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    List<ContinuousSampler> samplers =
        weights.keySet().stream().map(law -> law.sampler(random)).toList();
    var choice =
        GuideTableDiscreteSampler.of(
            random, weights.values().stream().mapToDouble(w -> w).toArray());
    return () -> {
      double amount = 0;
      while (amount == 0) {
        amount = samplers.get(choice.sample()).sample();
      }
      return amount;
    };
  }

  @Override
  public double layerMean(double from, double to) {
    return blend(law -> law.layerMean(from, to));
  }

  @Override
  public double max() {
    return weights.keySet().stream().mapToDouble(Severity::max).max().orElse(0);
  }

  @Override
  public String toString() {
    return weights.keySet().stream().map(Object::toString).collect(Collectors.joining(" and "));
  }

  private double blend(ToDoubleFunction<Severity> value) {
    double sum = 0;
    for (Map.Entry<Severity, Double> part : weights.entrySet()) {
      sum += part.getValue() * value.applyAsDouble(part.getKey());
    }
    return sum / chance;
  }
}
