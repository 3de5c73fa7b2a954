package org.cedent.claims.internal.laws;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cedent.claims.Severity;

/**
 * The claims up to an amount, gathered in cells 0.2% wide, each at its own mean. Sums over them are
 * exact for a function that is linear within each cell. An atom of the law stays at its own amount.
 */
public final class SeverityAtoms {

  /** Of a cell's upper end to its lower one. */
  private static final double RATIO = 1.002;

  /** Places a jump of the function to about 1e-10 of its amount. */
  private static final int HALVINGS = 24;

  public final DoubleArrayList amounts = new DoubleArrayList();
  public final DoubleArrayList masses = new DoubleArrayList();

  private final Severity claims;
  private final DoubleUnaryOperator function;

  /** Cells are halved where the given function jumps or bends. */
  public SeverityAtoms(Severity claims, double top, DoubleUnaryOperator function) {
    this.claims = claims;
    this.function = function;
    add(0, 1 - claims.survival(0));
    double from = 0;
    while (from < top) {
      double to = Math.min(top, from == 0 ? 1e-4 * Math.min(top, claims.mean()) : RATIO * from);
      gather(from, to, HALVINGS);
      from = to;
    }
  }

  /** The whole law: its last 1e-14 is one atom, at its mean. */
  public static SeverityAtoms whole(Severity claims, DoubleUnaryOperator function) {
    double top = claims.quantile(1 - 1e-14);
    var atoms = new SeverityAtoms(claims, top, function);
    double beyond = claims.survival(top);
    atoms.add(top + TailIntegrals.meanAbove(claims, top) / beyond, beyond);
    return atoms;
  }

  public void add(double amount, double mass) {
    if (mass > 0) {
      amounts.add(amount);
      masses.add(mass);
    }
  }

  private void gather(double from, double to, int halvings) {
    double mass = claims.survival(from) - claims.survival(to);
    if (mass <= 0) {
      return;
    }
    double middle = (from + to) / 2;
    double bend =
        function.applyAsDouble(from)
            + function.applyAsDouble(to)
            - 2 * function.applyAsDouble(middle);
    if (halvings > 0 && mass * Math.abs(bend) > 1e-9 * claims.mean()) {
      gather(from, middle, halvings - 1);
      gather(middle, to, halvings - 1);
      return;
    }
    Optional<Atom> atom = Atom.within(claims, from, to);
    if (atom.isPresent()) {
      double amount = atom.get().amount();
      addAtMean(from, Math.nextDown(amount));
      add(amount, atom.get().mass());
      addAtMean(amount, to);
    } else {
      addAtMean(from, to);
    }
  }

  private void addAtMean(double from, double to) {
    double beyond = claims.survival(to);
    double mass = claims.survival(from) - beyond;
    if (mass > 0) {
      double excess = (claims.layerMean(from, to) - (to - from) * beyond) / mass;
      add(Math.max(Math.nextUp(from), Math.min(to, from + excess)), mass);
    }
  }
}
