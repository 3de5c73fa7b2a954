package org.cedent.surplus;

import org.cedent.surplus.internal.simulation.FixedProgramme;
import org.cedent.treaty.Programme;

/** A rule for the programme, from what is known at the start of a period. Must be thread-safe. */
@FunctionalInterface
public interface ProgrammePolicy {
  /** The programme for a period counted from 0; {@code ruined} if the surplus has been negative. */
  Programme programme(int period, double surplus, boolean ruined);

  /** The same programme whatever happens. */
  static ProgrammePolicy fixed(Programme programme) {
    return new FixedProgramme(programme);
  }
}
