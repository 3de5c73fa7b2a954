package org.cedent.study;

import java.util.Optional;
import org.cedent.report.Exhibit;
import org.cedent.study.internal.decision.Decision;
import org.cedent.study.internal.wording.SensitivityTables;

/**
 * The scenario solved again under other assumptions, by an exact method on a coarser grid. Unless a
 * row says otherwise, all premiums follow the changed claims; those of quotes never do.
 */
public final class Sensitivity {
  private final Decision decision;

  Sensitivity(Decision decision) {
    this.decision = decision;
  }

  /** The advice itself, and then one change at a time. */
  public Exhibit stresses() {
    return SensitivityTables.stresses(decision.advice().scenario(), decision.stresses());
  }

  /**
   * The law fitted again to claims drawn with replacement, with an intensity drawn within its
   * error: the best policy under each refit, and the ruin of the recommended one at the agreed
   * premiums. It is absent for named laws and the autoencoder, or if the scenario asks for no
   * refits.
   */
  public Optional<Exhibit> refits() {
    return SensitivityTables.refits(decision.advice().scenario(), decision.refits());
  }

  /**
   * The recommended cover's price and ruin under each law that fits about as well; absent if none
   * does.
   */
  public Optional<Exhibit> otherLaws() {
    return SensitivityTables.otherLaws(decision.advice(), decision.modelRisk());
  }
}
