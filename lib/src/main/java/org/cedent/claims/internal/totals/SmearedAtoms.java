package org.cedent.claims.internal.totals;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cedent.claims.CountLaw;
import org.cedent.claims.internal.totals.LossAtoms.Atom;

/**
 * The heaviest atoms of a sum of claims, each with the masses that it puts on a grid on which every
 * claim is split between two nodes. Taking those masses from the sum's law leaves the rest of it.
 */
final class SmearedAtoms {
  /** Atoms are kept down to this mass, and so many of them. */
  private static final double LEAST = 1e-13;

  private static final int MOST = 1024;

  /** Once they are too many to keep, no claim is added if even the heaviest is then this light. */
  private static final double LEAST_OF_MANY = 1e-6;

  /** Nor is one added if that takes more pairs of atoms than this. */
  private static final int MAX_PAIRS = 1 << 16;

  /** An atom that lies on the nodes from the first on. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Smear(double amount, double mass, int first, double[] masses) {

    /** The atom of the sum of two independent amounts. */
    Smear plus(Smear other) {
      double[] sum = new double[masses.length + other.masses.length - 1];
      for (int k = 0; k < masses.length; k++) {
        for (int j = 0; j < other.masses.length; j++) {
          sum[k + j] += masses[k] * other.masses[j];
        }
      }
      return new Smear(amount + other.amount, mass * other.mass, first + other.first, sum);
    }

    /** With another way to reach the same amount. */
    Smear or(Smear other) {
      int from = Math.min(first, other.first);
      int to = Math.max(first + masses.length, other.first + other.masses.length);
      double[] both = new double[to - from];
      addTo(both, from, 1);
      other.addTo(both, from, 1);
      return new Smear(amount, mass + other.mass, from, both);
    }

    void addTo(double[] nodes, int firstNode, double factor) {
      for (int k = 0; k < masses.length && first - firstNode + k < nodes.length; k++) {
        nodes[first - firstNode + k] += factor * masses[k];
      }
    }
  }

  private final double step;
  private final int nodes;

  /** The heaviest first. */
  private final List<Smear> smears;

  private SmearedAtoms(double step, int nodes, List<Smear> smears) {
    this.step = step;
    this.nodes = nodes;
    this.smears = smears;
  }

  /** Of the sum of no claims. */
  static SmearedAtoms zero(double step, int nodes) {
    return new SmearedAtoms(step, nodes, List.of(certainZero(1)));
  }

  /** A claim's atoms on the same grid. */
  SmearedAtoms with(List<Atom> atoms) {
    Map<Long, Smear> byAmount = new HashMap<>();
    for (Atom atom : atoms) {
      int node = (int) (atom.amount() / step);
      double upper = atom.mass() * (atom.amount() / step - node);
      double[] masses = {atom.mass() - upper, upper};
      gather(new Smear(atom.amount(), atom.mass(), node, masses), certainZero(1), byAmount);
    }
    return heaviest(byAmount);
  }

  /** Σ P(N = n) × the atoms of n such claims. There are none if they weigh less than a total. */
  SmearedAtoms compound(CountLaw count, double leastTotal) {
    if (new CountTransform(count).log(Math.min(0, mass() - 1)) < Math.log(leastTotal)) {
      return with(List.of());
    }
    Map<Long, Smear> byAmount = new HashMap<>();
    SmearedAtoms given = zero(step, nodes);
    double later = 1;
    for (int claims = 0; ; claims++) {
      double chance = count.probability(claims);
      for (Smear smear : given.smears) {
        gather(smear, certainZero(chance), byAmount);
      }
      later = claims > count.mean() && chance < LEAST ? 0 : later - chance;
      boolean tooMany =
          given.smears.size() * smears.size() > MAX_PAIRS
              || (given.smears.size() == MOST && later * given.smears.get(0).mass < LEAST_OF_MANY);
      if (tooMany || !(later * given.mass() > LEAST)) {
        return heaviest(byAmount);
      }
      given = given.plus(this);
    }
  }

  /** Of the sum with an independent amount. */
  SmearedAtoms plus(SmearedAtoms other) {
    Map<Long, Smear> byAmount = new HashMap<>();
    for (Smear one : smears) {
      for (Smear another : other.smears) {
        gather(one, another, byAmount);
      }
    }
    return heaviest(byAmount);
  }

  double mass() {
    return smears.stream().mapToDouble(Smear::mass).sum();
  }

  List<Atom> atoms() {
    return smears.stream().map(smear -> new Atom(smear.amount, smear.mass)).toList();
  }

  void subtractFrom(double[] masses) {
    smears.forEach(smear -> smear.addTo(masses, 0, -1));
  }

  private static Smear certainZero(double chance) {
    return new Smear(0, chance, 0, new double[] {chance});
  }

  /** Adds the sum of two atoms, unless it is too light or lies beyond the grid. */
  private void gather(Smear one, Smear other, Map<Long, Smear> byAmount) {
    if (one.mass * other.mass > LEAST && one.first + other.first < nodes) {
      Smear sum = one.plus(other);
      byAmount.merge(Math.round(sum.amount / (LossAtoms.ROUNDING * step)), sum, Smear::or);
    }
  }

  private SmearedAtoms heaviest(Map<Long, Smear> byAmount) {
    Comparator<Smear> byMass = Comparator.comparingDouble(smear -> -smear.mass);
    List<Smear> kept =
        byAmount.values().stream()
            .sorted(byMass.thenComparingDouble(Smear::amount))
            .limit(MOST)
            .toList();
    return new SmearedAtoms(step, nodes, kept);
  }
}
