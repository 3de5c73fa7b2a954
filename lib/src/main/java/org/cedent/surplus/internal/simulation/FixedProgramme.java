package org.cedent.surplus.internal.simulation;

import org.cedent.surplus.ProgrammePolicy;
import org.cedent.treaty.Programme;

/** A policy that a simulator need ask only once. */
public record FixedProgramme(Programme programme) implements ProgrammePolicy {
  @Override
  public Programme programme(int period, double surplus, boolean ruined) {
    return programme;
  }
}
