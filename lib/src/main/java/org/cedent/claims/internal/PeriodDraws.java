package org.cedent.claims.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.surplus.internal.Drawer;
import org.jspecify.annotations.Nullable;

/** Draws the periods of a book: every part of it, and its attritional claims. */
public final class PeriodDraws {
  private final List<PartDraws> parts;
  private final Optional<Severity> attritional;
  private final int lines;

  /** The pools' moments for gross claims: in each line, and then in all. */
  private final List<List<PartDraws.Small>> gross = new ArrayList<>();

  /** Occurrences up to the given amount may be drawn as a total; 0 draws all one by one. */
  public PeriodDraws(LossModel losses, double years, double poolable) {
    parts = losses.parts(years).stream().map(part -> new PartDraws(part, poolable)).toList();
    attritional = losses.attritional(years);
    lines = Joint.width(losses.severity());
    IntStream.range(0, lines).forEach(line -> gross.add(small(row -> row[line], true)));
    gross.add(small(StatUtils::sum, true));
  }

  /** Roughly the draws that a period takes. */
  public double work() {
    return parts.stream().mapToDouble(PartDraws::work).sum();
  }

  /** What a function of an occurrence's amounts leaves of a pooled one, in each part. */
  public List<PartDraws.Small> small(ToDoubleFunction<double[]> kept, boolean linear) {
    return parts.stream().map(part -> part.small(kept, linear)).toList();
  }

  /** One thread's latest period. */
  public final class Draw {
    public final Occurrences occurrences = new Occurrences(lines);
    public double attritionalClaims;

    private final PartDraws.Drawer[] drawers = new PartDraws.Drawer[parts.size()];
    private @Nullable UniformRandomProvider stream;
    private @Nullable ContinuousSampler attrition;

    public void next(UniformRandomProvider random) {
      next(random, -1, 0);
    }

    /** With the number of occurrences of one part given. */
    @SuppressWarnings("ReferenceEquality") // a sampler belongs to one generator
    public void next(UniformRandomProvider random, int part, int count) {
      if (random != stream) {
        stream = random;
        Arrays.setAll(drawers, k -> parts.get(k).new Drawer(random));
        attrition = attritional.isPresent() ? attritional.get().sampler(random) : null;
      }
      occurrences.count = 0;
      for (int k = 0; k < drawers.length; k++) {
        drawers[k].draw(
            k == part ? count : parts.get(k).counts.count(random.nextLong()), occurrences);
      }
      attritionalClaims = attrition == null ? 0 : attrition.sample();
    }

    /** What is left of all that was pooled. */
    public double pooled(List<PartDraws.Small> small) {
      double sum = 0;
      for (int k = 0; k < drawers.length; k++) {
        sum += drawers[k].pooled == 0 ? 0 : small.get(k).total(drawers[k].pooled, drawers[k].shock);
      }
      return sum;
    }

    /** All claims, the attritional ones too. */
    public double gross() {
      return occurrences.sum() + pooled(gross.get(lines)) + attritionalClaims;
    }

    /** The claims of one line. */
    public double gross(int line) {
      double sum = pooled(gross.get(line));
      for (int k = 0; k < occurrences.count; k++) {
        sum += occurrences.amounts[k * lines + line];
      }
      return sum;
    }
  }
}
