package org.cedent.claims.internal.totals;

import java.util.Arrays;
import java.util.List;
import org.cedent.numerics.internal.Spectrum;

/**
 * A period's total, split into the amounts that it takes with a positive probability and the rest.
 * Such atoms come from discrete claim sizes, or from a retention that caps each of a few claims. A
 * grid smears them, and a contract that just survives one is exactly what an optimiser looks for.
 *
 * @param rest the law without these atoms, whose mass counts there as lost. It may still have one
 *     at zero, which a grid does not smear.
 */
public record LossAtoms(List<Atom> atoms, PeriodLoss rest) {
  /** Atoms that weigh less than this together are left to the grid. */
  private static final double LEAST_TOTAL = 1e-3;

  /** The sum of more claims than this has no heavy atom. */
  private static final double MAX_MEAN_COUNT = 300;

  /** P(S = amount) = mass. */
  public record Atom(double amount, double mass) {}

  /** With every atom left in the law. */
  public static LossAtoms none(PeriodLoss law) {
    return new LossAtoms(List.of(), law);
  }

  /** Those of the sum of some parts, on a grid as wide and as fine as that of its law. */
  static LossAtoms of(List<CompoundSum> parts, PeriodLoss law) {
    if (CompoundSum.count(parts).mean() > MAX_MEAN_COUNT) {
      return none(law);
    }
    // This grid starts at zero, and has no correction of the variance, so each smear is known.
    int nodes = law.nodes();
    double step = law.step * (1 + 2.0 * law.offset / nodes);
    SmearedAtoms found = SmearedAtoms.zero(step, nodes);
    for (CompoundSum part : parts) {
      found = found.plus(SmearedAtoms.of(part, step, nodes, LEAST_TOTAL));
    }
    if (found.mass() - law.zero < LEAST_TOTAL) {
      return none(law);
    }
    double[] masses =
        parts.stream()
            .map(part -> PeriodLoss.onGrid(part.count(), part.claims(), step, nodes))
            .map(total -> total.onto(0, step, nodes))
            .reduce(LossAtoms::convolved)
            .orElseThrow();
    found.subtractFrom(masses);
    return new LossAtoms(found.atoms(), PeriodLoss.fromZero(step, masses));
  }

  /** Whether the rest has any mass on its grid. */
  public boolean hasRest() {
    return atoms.isEmpty() || 1 - rest.lost() > PeriodLoss.NEGLIGIBLE;
  }

  private static double[] convolved(double[] one, double[] other) {
    double[][] sum = new double[2][2 * one.length];
    new Spectrum(one).convolve(new Spectrum(other), sum);
    return Arrays.copyOf(sum[0], one.length);
  }
}
