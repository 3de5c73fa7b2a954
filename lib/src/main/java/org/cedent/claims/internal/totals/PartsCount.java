package org.cedent.claims.internal.totals;

import java.util.ArrayList;
import java.util.List;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;

/**
 * The count to hand a {@code Pricing}, which takes a book for one compound sum. Several parts are
 * not the compound of their total count and their mixed claims, though the mean is the same. So
 * this count carries the parts, for principles that add over independent sums, and refuses any
 * other price that needs more than the mean.
 */
public record PartsCount(double mean, List<CompoundSum> parts) implements CountLaw {
  /** For a whole book. */
  public static CountLaw of(List<CompoundSum> parts) {
    double mean = parts.stream().mapToDouble(part -> part.count().mean()).sum();
    return parts.size() == 1 ? parts.get(0).count() : new PartsCount(mean, parts);
  }

  /** The independent sums behind what a {@code Pricing} is handed. */
  public static List<CompoundSum> split(CountLaw count, Severity claims) {
    return count instanceof PartsCount whole
        ? whole.parts
        : List.of(new CompoundSum(count, claims));
  }

  /** For the occurrences that hit one line. */
  public static CountLaw inLine(CountLaw count, JointSeverity claims, int line) {
    List<CompoundSum> hits = new ArrayList<>();
    boolean thinned = true;
    for (CompoundSum part : split(count, claims)) {
      JointSeverity joint = JointSeverity.of(part.claims());
      double chance = joint.chance(line);
      if (chance == 0) {
        continue;
      }
      if (part.count() instanceof Frequency known) {
        var fewer = new Frequency(chance * known.mean(), 1 + chance * (known.dispersion() - 1));
        hits.add(new CompoundSum(fewer, joint.line(line)));
      } else if (chance >= 1) {
        hits.add(new CompoundSum(part.count(), joint.line(line)));
      } else {
        // Any other count stays whole, and an occurrence that misses the line is a claim of 0.
        thinned = false;
        Severity orNothing = Severity.mixture(chance, joint.line(line), Severity.empirical(0));
        hits.add(new CompoundSum(part.count(), orNothing));
      }
    }
    boolean oneSum = thinned && hits.size() == 1;
    return oneSum ? hits.get(0).count() : new PartsCount(claims.chance(line) * count.mean(), hits);
  }

  @Override
  public double probability(int count) {
    throw new IllegalArgumentException(
        "this book has parts with count laws of their own, and this computation needs a single one");
  }

  @Override
  public CountLaw over(double years) {
    return new PartsCount(mean * years, parts.stream().map(part -> part.over(years)).toList());
  }
}
