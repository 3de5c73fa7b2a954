package org.cedent.claims.internal.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cedent.claims.Severity;
import org.cedent.treaty.Treaty;
import org.junit.jupiter.api.Test;

/** A lognormal law that is limited at 10, with a further atom at 2. */
class AtomTest {
  private static final Severity SMOOTH = Severity.lognormal(0, 1.5);
  private static final Severity LAW =
      Severity.mixture(0.9, Treaty.EXCESS_OF_LOSS.retained(SMOOTH, 10), Severity.empirical(2));

  @Test
  void aSmoothLawHasNone() {
    for (double from = 1e-9; from < 1e6; from *= 1.7) {
      assertThat(Atom.within(SMOOTH, from, 1.002 * from)).isEmpty();
    }
  }

  @Test
  void theCellsOfALawKeepItsAtoms() {
    SeverityAtoms atoms = SeverityAtoms.whole(LAW, claim -> claim);
    assertThat(atoms.masses.getDouble(atoms.amounts.indexOf(2.0))).isCloseTo(0.1, within(1e-12));
    assertThat(atoms.masses.getDouble(atoms.amounts.indexOf(10.0)))
        .isCloseTo(0.9 * SMOOTH.survival(10), within(1e-12));
  }

  @Test
  void soDoesItsTableOfQuantilesUpToTheirEdges() {
    var table = new QuantileTable(LAW);
    double above = LAW.survival(2);
    assertThat(table.claim(-Math.log(above + 1e-9))).isEqualTo(2);
    assertThat(table.claim(-Math.log(above + 0.1 - 1e-9))).isEqualTo(2);
    assertThat(table.claim(-Math.log(above + 0.101))).isLessThan(2);
    assertThat(table.claim(-Math.log(0.9 * SMOOTH.survival(10) - 1e-9))).isEqualTo(10);
  }
}
