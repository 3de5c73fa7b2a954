package org.cedent.claims.internal.totals;

import java.util.ArrayList;
import java.util.List;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.LossAtoms.Atom;

/** The sizes that a claim has with a positive probability, found as steps of its survival. */
final class ClaimAtoms {
  /** They are sought down to this mass. */
  private static final double LEAST = 1e-3;

  /** A law counts as discrete if its atoms leave less than this below the top. */
  private static final double MOST_CONTINUOUS = 0.05;

  private final Severity claims;
  private final double nearZero;
  private final List<Atom> atoms = new ArrayList<>();
  private double belowTop;

  private ClaimAtoms(Severity claims, double nearZero) {
    this.claims = claims;
    this.nearZero = nearZero;
  }

  /** From zero up to the top of a grid with a given step. */
  static ClaimAtoms of(Severity claims, double top, double step) {
    var found = new ClaimAtoms(claims, 1e-6 * LossAtoms.ROUNDING * step);
    double positive = claims.survival(0);
    double beyond = claims.survival(top);
    found.belowTop = 1 - beyond;
    found.atoms.add(new Atom(0, 1 - positive));
    found.findSteps(0, positive, top, beyond);
    return found;
  }

  /** The greatest common divisor of the sizes, if all the laws are discrete, and otherwise 0. */
  static double span(List<ClaimAtoms> laws, double step) {
    double span = 0;
    for (ClaimAtoms law : laws) {
      if (law.belowTop - law.atoms.stream().mapToDouble(Atom::mass).sum() > MOST_CONTINUOUS) {
        return 0;
      }
      for (Atom atom : law.atoms) {
        span = divisor(atom.amount(), span, LossAtoms.ROUNDING * step);
      }
    }
    return span;
  }

  List<Atom> atoms() {
    return atoms;
  }

  private static double divisor(double one, double other, double rounding) {
    return other <= rounding
        ? one
        : divisor(other, Math.abs(Math.IEEEremainder(one, other)), rounding);
  }

  /** Bisects (low, high] for as long as it is heavy enough to hold a step. */
  private void findSteps(double low, double atLow, double high, double atHigh) {
    if (!(atLow - atHigh >= LEAST)) {
      return;
    }
    if (Math.nextUp(low) >= high || high < nearZero) {
      atoms.add(new Atom(high, atLow - atHigh));
      return;
    }
    double middle = (low + high) / 2;
    double atMiddle = claims.survival(middle);
    findSteps(low, atLow, middle, atMiddle);
    findSteps(middle, atMiddle, high, atHigh);
  }
}
