package org.cedent.study;

import java.util.Optional;
import org.cedent.report.Exhibit;
import org.cedent.study.internal.decision.SolvedScenario;
import org.cedent.study.internal.wording.SensitivityTables;

/**
 * The scenario solved again under other assumptions, by an exact method on a coarser grid. Unless a
 * row says otherwise, all premiums follow the changed claims; those of quotes never do.
 */
public final class Sensitivity {
  private final SolvedScenario solved;

  Sensitivity(SolvedScenario solved) {
    this.solved = solved;
  }

  /** The advice itself, and then one change at a time. */
  public Exhibit stresses() {
    return SensitivityTables.stresses(solved.advice().scenario(), solved.stresses());
  }

  /**
   * The law fitted again to claims drawn with replacement, with an intensity drawn within its
   * error: the best policy under each refit, and the ruin of the recommended one at the agreed
   * premiums. It is absent for named laws and the autoencoder, or if the scenario asks for no
   * refits.
   */
  public Optional<Exhibit> refits() {
    return SensitivityTables.refits(solved.advice().scenario(), solved.refits());
  }

  /**
   * The recommended cover's price and ruin under each law that fits about as well; absent if none
   * does.
   */
  public Optional<Exhibit> otherLaws() {
    return SensitivityTables.otherLaws(solved.advice(), solved.modelRisk());
  }
}
