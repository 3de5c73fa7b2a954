package org.cedent.claims.internal.totals;

import java.util.ArrayList;
import java.util.List;
import org.cedent.numerics.internal.Spectrum;

/**
 * A period's total, split into the amounts that it takes with a positive probability and the rest.
 * Such atoms come from discrete claim sizes, from a retention that caps each of a few claims, or
 * from a stop loss. A grid smears them, and a contract that just survives one is exactly what an
 * optimiser looks for.
 *
 * @param rest the law without these atoms, whose mass counts there as lost. It may still have one
 *     at zero, which a grid does not smear.
 * @param lattice on which the total lies, with the atoms that were too many to list
 */
public record LossAtoms(List<Atom> atoms, PeriodLoss rest, Lattice lattice) {
  /** Atoms that weigh less than this together are left to the grid. */
  private static final double LEAST_TOTAL = 1e-3;

  /** An atom with at least this mass can change which contract is best. */
  private static final double LIKELY = 0.01;

  /** The atoms of a sum of more claims than this take too long to list. */
  private static final double MAX_MEAN_COUNT = 300;

  /** Amounts within about this share of a step are equal but for rounding. */
  static final double ROUNDING = 1e-7;

  /**
   * P(S = amount) = mass.
   *
   * @param mean which is lower than the amount only for a narrow spike, whose top that is
   */
  public record Atom(double amount, double mass, double mean) {
    Atom(double amount, double mass) {
      this(amount, mass, amount);
    }
  }

  /**
   * The multiples of a span, or no lattice if that is 0. On one, all paths can meet a surplus of
   * exactly zero, which a grid counts as half ruined.
   *
   * @param smear how far the grid of a period's law spreads each point
   */
  public record Lattice(double span, double smear) {
    public static final Lattice NONE = new Lattice(0, 0);

    /** How far from a point its mass may lie after some periods on cells of a width. */
    public double reach(int periods, double cellWidth) {
      return Math.min(span / 2, 2 * Math.sqrt(periods) * (smear + cellWidth));
    }
  }

  /** With every atom left in the law. */
  public static LossAtoms none(PeriodLoss law) {
    return new LossAtoms(List.of(), law, Lattice.NONE);
  }

  /** Those of the sum of some parts, on a grid as wide and as fine as that of its law. */
  static LossAtoms of(List<CompoundSum> parts, PeriodLoss law) {
    // This grid starts at zero, and has no correction of the variance, so each smear is known.
    int nodes = law.nodes();
    double step = law.step * (1 + 2.0 * law.offset / nodes);
    double count = CompoundSum.count(parts).mean();
    List<ClaimAtoms> claims =
        parts.stream().map(part -> ClaimAtoms.of(part.claims(), step * nodes, step)).toList();
    var lattice = new Lattice(ClaimAtoms.span(claims, step), step * Math.sqrt(1 + count) / 2);
    var unlisted = new LossAtoms(List.of(), law, lattice);
    if (count > MAX_MEAN_COUNT) {
      return unlisted;
    }
    SmearedAtoms none = SmearedAtoms.zero(step, nodes);
    SmearedAtoms found = none;
    for (int k = 0; k < parts.size(); k++) {
      SmearedAtoms claim = none.with(claims.get(k).atoms());
      found = found.plus(claim.compound(parts.get(k).count(), LEAST_TOTAL));
    }
    if (found.mass() - law.zero < LEAST_TOTAL) {
      return unlisted;
    }
    double[] masses =
        parts.stream()
            .map(part -> PeriodLoss.onGrid(part.count(), part.claims(), step, nodes))
            .map(total -> total.onto(0, step, nodes))
            .reduce(Spectrum::convolved)
            .orElseThrow();
    found.subtractFrom(masses);
    return new LossAtoms(found.atoms(), PeriodLoss.withoutZero(step, 0, masses), lattice);
  }

  /** Those of a sampled law, from the {@link SampleAtoms} above zero. */
  static LossAtoms ofSample(List<Atom> repeated, PeriodLoss law) {
    if (repeated.stream().mapToDouble(Atom::mass).sum() < LEAST_TOTAL) {
      return none(law);
    }
    List<Atom> atoms = new ArrayList<>(repeated);
    if (law.zero > 0) {
      atoms.add(new Atom(0, law.zero));
    }
    double[] masses = law.onto(law.lowest(), law.step, law.nodes());
    for (Atom atom : atoms) {
      PeriodLoss.split(Math.max(0, atom.mean() / law.step - law.offset), -atom.mass(), masses);
    }
    return new LossAtoms(atoms, PeriodLoss.withoutZero(law.step, law.offset, masses), Lattice.NONE);
  }

  /** Whether the rest has any mass on its grid. */
  public boolean hasRest() {
    return atoms.isEmpty() || 1 - rest.lost() > PeriodLoss.NEGLIGIBLE;
  }

  /** The amounts that the total often takes, which may include zero. */
  public List<Atom> likely() {
    List<Atom> all = atoms.isEmpty() ? List.of(new Atom(0, rest.zero)) : atoms;
    return all.stream().filter(atom -> atom.mass() >= LIKELY).toList();
  }
}
