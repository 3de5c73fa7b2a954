package org.cedent.control.internal;

import java.util.Optional;
import org.cedent.control.Assessment;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Contract;

/**
 * Today's contract, with how it does: held throughout, or as the start of a policy.
 *
 * @param ruinBound what to hold against a ruin limit: the estimate, plus a margin where a grid or a
 *     sample leaves it in doubt
 */
public record AssessedContract(Contract contract, Assessment assessment, double ruinBound) {
  /** With no margin on the ruin. */
  public AssessedContract(Contract contract, Assessment assessment) {
    this(contract, assessment, assessment.ruin().value());
  }

  public Optional<Estimate> value() {
    return assessment.value();
  }

  public Estimate ruin() {
    return assessment.ruin();
  }

  /** A year's, for an assessment that has it. */
  public Estimate profit() {
    return assessment.profit().orElseThrow();
  }

  /** The value for a ranking: minus infinity if there is none. */
  public double score() {
    return value().map(Estimate::value).orElse(Double.NEGATIVE_INFINITY);
  }

  /** A limit of 1 is none. */
  public boolean keeps(double ruinLimit) {
    return ruinLimit == 1 || ruinBound <= ruinLimit;
  }
}
