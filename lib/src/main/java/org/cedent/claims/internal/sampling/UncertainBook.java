package org.cedent.claims.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.cedent.claims.Frequency;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.joint.OccurrenceSource;
import org.cedent.claims.internal.totals.CompoundSum;

/**
 * A book in which each line's own claims, those that hit it alone, come at Θ times their stated
 * rate. The factors Θ are independent and gamma with mean 1, and are drawn once for a path. All
 * other occurrences keep their rate.
 */
public final class UncertainBook {
  /** The factors of a book whose rates are all known. */
  public static final double[] KNOWN_RATES = {};

  /**
   * A compound sum of one line's own claims.
   *
   * @param amounts with the law of the amount in that line
   * @param occurrences with an amount in every line of the book, as a sampler needs it
   */
  public record OwnClaims(int line, CompoundSum amounts, CompoundSum occurrences) {
    OwnClaims over(double years) {
      return new OwnClaims(line, amounts.over(years), occurrences.over(years));
    }
  }

  private final double[] variations;
  private final List<OwnClaims> own;
  private final List<CompoundSum> others;

  private UncertainBook(double[] variations, List<OwnClaims> own, List<CompoundSum> others) {
    this.variations = variations;
    this.own = own;
    this.others = others;
  }

  /** With no factors, and so with its parts as they are. */
  public static UncertainBook known(List<CompoundSum> parts) {
    return new UncertainBook(KNOWN_RATES, List.of(), parts);
  }

  /** With the coefficient of variation of each line's factor. */
  public static UncertainBook of(List<CompoundSum> parts, double[] variations) {
    List<OwnClaims> own = new ArrayList<>();
    List<CompoundSum> others = new ArrayList<>();
    for (CompoundSum part : parts.stream().flatMap(UncertainBook::bySource).toList()) {
      List<JointSeverity.Share> shares = JointSeverity.of(part.claims()).shares();
      OccurrenceSource source = shares.get(0).source();
      boolean oneLine = shares.size() == 1 && source.lines().size() == 1;
      if (oneLine && part.count() instanceof Frequency) {
        var amounts = new CompoundSum(part.count(), source.margins().get(0));
        own.add(new OwnClaims(source.lines().get(0), amounts, part));
      } else {
        others.add(part);
      }
    }
    return new UncertainBook(variations.clone(), own, CompoundSum.merged(others));
  }

  /** From a year's book to that of another length of time. */
  public UncertainBook over(double years) {
    return new UncertainBook(
        variations,
        own.stream().map(claims -> claims.over(years)).toList(),
        others.stream().map(part -> part.over(years)).toList());
  }

  /** With more occurrences, whose rates are known. */
  public UncertainBook plus(List<CompoundSum> more) {
    List<CompoundSum> all = Stream.concat(others.stream(), more.stream()).toList();
    return new UncertainBook(variations, own, CompoundSum.merged(all));
  }

  /** None if the rates are known. */
  public List<OwnClaims> own() {
    return own;
  }

  /** The parts that no factor changes. */
  public List<CompoundSum> others() {
    return others;
  }

  /** At the stated rates: the own claims, and then the others. */
  public List<CompoundSum> parts() {
    return Stream.concat(own.stream().map(OwnClaims::occurrences), others.stream()).toList();
  }

  /** A path's factors, by line. */
  public double[] drawFactors(UniformRandomProvider random) {
    if (variations.length == 0) {
      return KNOWN_RATES;
    }
    return Arrays.stream(variations).map(cv -> gammaFactor(cv * cv, random)).toArray();
  }

  /** Draws a period from a sampler of the {@link #parts}. */
  public void draw(double[] factors, UniformRandomProvider random, PeriodSampler.Draw into) {
    into.next(random, part -> part < own.size() ? factors[own.get(part).line] : 1);
  }

  /** A figure of the own claims, summed for each line; empty if the rates are known. */
  public double[] byLine(ToDoubleFunction<OwnClaims> figure) {
    double[] sums = new double[variations.length];
    own.forEach(claims -> sums[claims.line] += figure.applyAsDouble(claims));
    return sums;
  }

  /** What some factors add to a sum of means {@link #byLine}: Σ (Θ - 1) × mean. */
  public static double excess(double[] factors, double[] means) {
    double sum = 0;
    for (int line = 0; line < factors.length; line++) {
      sum += (factors[line] - 1) * means[line];
    }
    return sum;
  }

  /** log E[exp(cΘ)] for a line's factor; it may be infinite. */
  public double logMoment(int line, double c) {
    double variance = variations[line] * variations[line];
    if (variance == 0) {
      return c;
    }
    return variance * c < 1 ? -Math.log1p(-variance * c) / variance : Double.POSITIVE_INFINITY;
  }

  /** A gamma variate with mean 1. */
  static double gammaFactor(double variance, UniformRandomProvider random) {
    return variance == 0
        ? 1
        : AhrensDieterMarsagliaTsangGammaSampler.of(random, 1 / variance, variance).sample();
  }

  /** The sources of a Poisson part are independent Poisson parts. */
  private static Stream<CompoundSum> bySource(CompoundSum part) {
    if (!(part.isPoisson() && part.claims() instanceof JointSeverity joint)) {
      return Stream.of(part);
    }
    return joint.shares().stream()
        .map(
            share ->
                new CompoundSum(
                    part.count().over(share.weight()),
                    new JointSeverity(joint.names(), List.of(share))));
  }
}
