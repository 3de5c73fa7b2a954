package org.cedent.claims.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;

/** A compound sum. A book is one of these, or several that are independent of each other. */
public record Part(CountLaw count, Severity claims) {
  /** From a year's part to that of another length of time. */
  public Part over(double years) {
    return new Part(count.over(years), claims);
  }

  public double expected() {
    return count.mean() * claims.mean();
  }

  public boolean isPoisson() {
    return count instanceof Frequency frequency && frequency.dispersion() == 1;
  }

  /** All the Poisson parts are one compound sum, which comes first. */
  public static List<Part> merged(List<Part> parts) {
    List<Part> poisson = parts.stream().filter(Part::isPoisson).toList();
    if (poisson.size() < 2) {
      return parts;
    }
    var sum = new Part(Frequency.poisson(occurrences(poisson)), mixture(poisson));
    return Stream.concat(Stream.of(sum), parts.stream().filter(part -> !part.isPoisson())).toList();
  }

  /** The number of occurrences of all parts. Of several, only its mean is known. */
  public static CountLaw count(List<Part> parts) {
    return parts.size() == 1 ? parts.get(0).count : new Several(occurrences(parts));
  }

  /** The law of the sum of some parts, up to an amount and on at least so many nodes. */
  public static PeriodLoss total(List<Part> parts, double upTo, int nodes) {
    return parts.stream()
        .map(part -> PeriodLoss.of(part.count, part.claims, upTo, nodes))
        .reduce((sum, next) -> sum.plus(next, upTo))
        .orElseThrow();
  }

  /** The number of those occurrences that each have a chance of counting. */
  public static CountLaw thinned(CountLaw count, double chance) {
    return count instanceof Frequency known
        ? new Frequency(chance * known.mean(), 1 + chance * (known.dispersion() - 1))
        : new Several(chance * count.mean());
  }

  /** The law of an occurrence from any of the parts. */
  public static Severity mixture(List<Part> parts) {
    Part first = parts.get(0);
    if (parts.size() == 1) {
      return first.claims;
    }
    if (!(first.claims instanceof Joint joint)) {
      double weight = first.count.mean() / occurrences(parts);
      return Severity.mixture(weight, first.claims, mixture(parts.subList(1, parts.size())));
    }
    List<Joint.Share> shares = new ArrayList<>();
    for (Part part : parts) {
      for (Joint.Share share : Joint.of(part.claims).shares()) {
        shares.add(new Joint.Share(part.count.mean() * share.weight(), share.source()));
      }
    }
    return new Joint(joint.names(), shares);
  }

  private static double occurrences(List<Part> parts) {
    return parts.stream().mapToDouble(part -> part.count.mean()).sum();
  }

  /** No count law makes several parts one compound sum, so asking for one must fail. */
  private record Several(double mean) implements CountLaw {
    @Override
    public double probability(int count) {
      throw new IllegalArgumentException(
          "this book has parts with count laws of their own, and this computation needs a single one");
    }

    @Override
    public CountLaw over(double years) {
      return new Several(mean * years);
    }
  }
}
