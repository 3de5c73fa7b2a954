package org.cedent.claims.internal.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Severity;

/**
 * The law of an occurrence with an amount in each line: a mixture of {@link OccurrenceSource}s. As
 * a {@link Severity} it is the law of the occurrence's total, so whatever takes one line takes it
 * too.
 */
public final class JointSeverity implements Severity {

  /** In more dimensions, a copula's points would be too sparse. */
  public static final int MAX_LINES = 20;

  /** What is kept of one line's amount. */
  @FunctionalInterface
  public interface Split {
    Split WHOLE = (line, amount) -> amount;

    double of(int line, double amount);

    /** Adds what is kept of each of a line's amounts to a sum of its own. */
    default void addTo(double[] sums, int line, double[] amounts) {
      for (int k = 0; k < sums.length; k++) {
        sums[k] += of(line, amounts[k]);
      }
    }
  }

  /** A source, with how often it comes relative to the others. */
  public record Share(double weight, OccurrenceSource source) {}

  private final List<String> names;
  private final List<Share> shares;
  private final List<LineMarginal> lines;
  private final Severity total;

  public JointSeverity(List<String> names, List<Share> given) {
    this.names = List.copyOf(names);
    double sum = given.stream().mapToDouble(Share::weight).sum();
    shares = given.stream().map(share -> new Share(share.weight / sum, share.source)).toList();
    lines =
        IntStream.range(0, names.size()).mapToObj(line -> LineMarginal.of(shares, line)).toList();
    total = RetainedTotal.of(shares, Split.WHOLE);
  }

  /** Any law, as one with a single line if it has none. */
  public static JointSeverity of(Severity claims) {
    return claims instanceof JointSeverity joint
        ? joint
        : new JointSeverity(
            List.of(""), List.of(new Share(1, OccurrenceSource.Single.of(0, claims))));
  }

  /** The number of amounts in an occurrence of any law. */
  public static int width(Severity claims) {
    return claims instanceof JointSeverity joint ? joint.names.size() : 1;
  }

  /** The lines of any law: one without a name, if it has none. */
  public static List<String> names(Severity claims) {
    return claims instanceof JointSeverity joint ? joint.names : List.of("");
  }

  public List<String> names() {
    return names;
  }

  public List<Share> shares() {
    return shares;
  }

  /** The law of a line's amount, given that it is hit. */
  public Severity line(int line) {
    return lines.get(line);
  }

  /** The chance that an occurrence hits a line. */
  public double chance(int line) {
    return lines.get(line).chance();
  }

  /** The law of the sum of what is kept in each line. */
  public Severity net(Split kept) {
    return RetainedTotal.of(shares, kept);
  }

  /** Whether its points have an error of integration. */
  public boolean hasCopula() {
    return shares.stream().anyMatch(share -> share.source instanceof CopulaSource);
  }

  /** With only one block of each copula's points: see {@link CopulaSource#block}. */
  public JointSeverity block(int index) {
    List<Share> coarser = new ArrayList<>();
    for (Share share : shares) {
      OccurrenceSource source =
          share.source instanceof CopulaSource copula ? copula.block(index) : share.source;
      coarser.add(new Share(share.weight, source));
    }
    return new JointSeverity(names, coarser);
  }

  /** Roughly the time of one draw, in draws of a single claim. */
  public double work() {
    return names.size() / 4.0
        + shares.stream().mapToDouble(share -> share.weight * share.source.work()).sum();
  }

  /** With every amount multiplied. */
  public JointSeverity scaled(double factor) {
    return new JointSeverity(
        names,
        shares.stream()
            .map(share -> new Share(share.weight, share.source.scaled(factor)))
            .toList());
  }

  /** Draws from the sources themselves, not from their points. */
  public OccurrenceSource.Sampler occurrences(UniformRandomProvider random) {
    var samplers = new OccurrenceSource.Sampler[shares.size()];
    return (into, at) -> {
      int source = 0;
      for (double u = random.nextDouble();
          source < samplers.length - 1 && u >= shares.get(source).weight;
          source++) {
        u -= shares.get(source).weight;
      }
      if (samplers[source] == null) {
        samplers[source] = shares.get(source).source.sampler(random);
      }
      Arrays.fill(into, at, at + names.size(), 0);
      samplers[source].draw(into, at);
    };
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    OccurrenceSource.Sampler occurrences = occurrences(random);
    double[] row = new double[names.size()];
    return () -> {
      occurrences.draw(row, 0);
      return StatUtils.sum(row);
    };
  }

  @Override
  public double survival(double x) {
    return total.survival(x);
  }

  @Override
  public double mean() {
    return total.mean();
  }

  @Override
  public double momentGenerating(double r) {
    return total.momentGenerating(r);
  }

  @Override
  public double layerMean(double from, double to) {
    return total.layerMean(from, to);
  }

  @Override
  public double max() {
    return total.max();
  }

  @Override
  public String toString() {
    return "occurrences in " + String.join(", ", names);
  }
}
