package org.cedent.study;

import java.util.Optional;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Programme;

/**
 * How a treaty does. {@link Study} gives the contract that each outcome is for.
 *
 * @param terms deprecated: see {@link #terms()}
 * @param value of the objective; absent if that is infinite
 * @param ruin its probability, in the objective's sense
 * @param profit expected per year
 */
public record Outcome(Programme terms, Optional<Estimate> value, Estimate ruin, Estimate profit) {
  /**
   * What is bought at the start, if that is one programme.
   *
   * @deprecated For cover by line, quotes and a given programme this is only the quota share that
   *     cedes as much. Use {@link Study#contract}, {@link Study#bestFixedContract} or {@link
   *     Study#givenContract}, which have the real terms.
   */
  @Deprecated
  @Override
  public Programme terms() {
    return terms;
  }
}
