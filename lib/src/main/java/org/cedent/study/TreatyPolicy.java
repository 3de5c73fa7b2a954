package org.cedent.study;

import java.io.IOException;
import java.nio.file.Path;
import org.cedent.control.Control;
import org.cedent.study.internal.policy.PolicyTable;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;

/**
 * Advice as a look-up table from the state to the terms to buy, whichever method found it. A quota
 * share that keeps b is the layer above 0 that keeps b, and excess of loss is a layer that keeps
 * nothing. The terms are {@link Programme}s, {@link LineCover}s or {@link Placement}s.
 */
public final class TreatyPolicy implements Control {
  private final PolicyTable table;

  TreatyPolicy(PolicyTable table) {
    this.table = table;
  }

  /**
   * Reads a policy that {@link #save} wrote, in this or any earlier release.
   *
   * @throws IOException naming the file and the cause, if it cannot be read or holds no such policy
   */
  public static TreatyPolicy load(Path file) throws IOException {
    return new TreatyPolicy(PolicyTable.load(file));
  }

  /** Writes this policy as JSON, replacing the file only once it is whole. */
  public void save(Path file) throws IOException {
    table.save(file);
  }

  /** The terms for a period counted from 0, for an insurer that has not been ruined. */
  public Programme programme(int period, double surplus) {
    return programme(period, surplus, 0, false);
  }

  /**
   * The terms given also the level of the fluctuation, and whether the surplus has been negative.
   */
  public Programme programme(int period, double surplus, double level, boolean ruined) {
    Contract terms = contract(period, surplus, level, ruined);
    if (terms instanceof Programme programme) {
      return programme;
    }
    throw new IllegalStateException(
        "this policy buys a "
            + terms.getClass().getSimpleName()
            + ", which is no single programme: ask for its contract");
  }

  @Override
  public Contract contract(int period, double surplus, double level, boolean ruined) {
    return table.contract(period, surplus, level, ruined);
  }

  /** The number of periods, which is 1 if time does not matter. */
  public int periods() {
    return table.periods();
  }

  /** The share of the capital in each asset; empty unless the objective invests it. */
  @Override
  public double[] assetWeights() {
    return table.assetWeights();
  }
}
