package org.cedent.surplus.internal.simulation;

import java.util.Arrays;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.ProgrammePolicy;
import org.cedent.treaty.Programme;
import org.jspecify.annotations.Nullable;

/** A policy's answers, priced and kept by period and by cell of surplus. */
final class PricedPolicy {

  /**
   * Around the capital, each an eighth of a mean claim wide. Beyond them the policy is asked each
   * time.
   */
  private static final int CELLS = 4096;

  /**
   * A programme with its price in a period.
   *
   * @param attachment no smaller claim recovers anything
   */
  record Priced(Programme programme, double price, double attachment) {
    double retained(double claim) {
      return claim > attachment ? programme.retained(claim) : claim;
    }
  }

  private final LayeredInsurer model;
  private final ProgrammePolicy policy;
  private final double cell;
  private final double lowestCell;

  /** By period, then by ruin and cell. Threads may race to fill an entry, with equal values. */
  private final Priced[][] known;

  /** Any other policy is asked once per period and cell. */
  private final @Nullable Priced fixed;

  PricedPolicy(LayeredInsurer model, ProgrammePolicy policy) {
    this.model = model;
    this.policy = policy;
    cell = model.severity().mean() / 8;
    lowestCell = Math.floor(model.capital() / cell) - CELLS / 2.0;
    fixed = policy instanceof FixedProgramme ? ask(0, 0, false) : null;
    known = new Priced[fixed == null ? model.periods() : 0][2 * CELLS];
  }

  /**
   * Updates the cover of each path, period after period. A solvent path has an infinite time of
   * ruin.
   */
  void choose(int period, double[] surplus, double[] ruinTime, Priced[] into) {
    if (fixed != null) {
      Arrays.fill(into, 0, period == 0 ? into.length : 0, fixed);
      return;
    }
    Priced[] row = known[period];
    for (int p = 0; p < into.length; p++) {
      boolean ruined = ruinTime[p] < Double.POSITIVE_INFINITY;
      double number = Math.floor(surplus[p] / cell);
      double index = number - lowestCell;
      int slot = index >= 0 && index < CELLS ? (int) index + (ruined ? CELLS : 0) : -1;
      Priced priced = slot < 0 ? null : row[slot];
      if (priced == null) {
        priced = ask(period, number, ruined);
        if (slot >= 0) {
          row[slot] = priced;
        }
      }
      into[p] = priced;
    }
  }

  private Priced ask(int period, double cellNumber, boolean ruined) {
    Programme programme =
        policy.programme(period, period == 0 ? model.capital() : (cellNumber + 0.5) * cell, ruined);
    model.requireOnOffer(programme);
    double attachment =
        programme.layers().isEmpty()
            ? Double.POSITIVE_INFINITY
            : programme.layers().get(0).attachment();
    return new Priced(programme, model.price(programme), attachment);
  }
}
