package org.cedent.claims.internal.totals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;

/**
 * A random number of independent claims with one law. A book is one such sum, or several
 * independent ones, which are called its parts.
 */
public record CompoundSum(CountLaw count, Severity claims) {
  /** The parts of a book over so many years, after any inflation. */
  public static List<CompoundSum> partsOf(LossModel losses, double years) {
    return losses.components().stream()
        .map(part -> new CompoundSum(part.count().over(years), part.severityWithin(years)))
        .toList();
  }

  /** From a year's sum to that of another length of time. */
  public CompoundSum over(double years) {
    return new CompoundSum(count.over(years), claims);
  }

  public double expected() {
    return count.mean() * claims.mean();
  }

  public boolean isPoisson() {
    return count instanceof Frequency frequency && frequency.dispersion() == 1;
  }

  /** Joins all the Poisson parts into one compound Poisson sum, which comes first. */
  public static List<CompoundSum> merged(List<CompoundSum> parts) {
    List<CompoundSum> poisson = parts.stream().filter(CompoundSum::isPoisson).toList();
    if (poisson.size() < 2) {
      return parts;
    }
    var sum = new CompoundSum(Frequency.poisson(meanCount(poisson)), mixture(poisson));
    return Stream.concat(Stream.of(sum), parts.stream().filter(part -> !part.isPoisson())).toList();
  }

  /** The law of the number of occurrences in all parts together. */
  public static CountLaw count(List<CompoundSum> parts) {
    return parts.size() == 1
        ? parts.get(0).count
        : new CountSum(parts.stream().map(CompoundSum::count).toList());
  }

  /** The law of an occurrence from any of the parts. */
  public static Severity mixture(List<CompoundSum> parts) {
    CompoundSum first = parts.get(0);
    if (parts.size() == 1) {
      return first.claims;
    }
    if (!(first.claims instanceof JointSeverity joint)) {
      double weight = first.count.mean() / meanCount(parts);
      return Severity.mixture(weight, first.claims, mixture(parts.subList(1, parts.size())));
    }
    List<JointSeverity.Share> shares = new ArrayList<>();
    for (CompoundSum part : parts) {
      for (JointSeverity.Share share : JointSeverity.of(part.claims).shares()) {
        shares.add(new JointSeverity.Share(part.count.mean() * share.weight(), share.source()));
      }
    }
    return new JointSeverity(joint.names(), shares);
  }

  private static double meanCount(List<CompoundSum> parts) {
    return parts.stream().mapToDouble(part -> part.count.mean()).sum();
  }
}
