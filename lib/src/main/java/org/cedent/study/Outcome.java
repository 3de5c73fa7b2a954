package org.cedent.study;

import java.util.Optional;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Programme;

/**
 * How a treaty does.
 *
 * @param terms what is bought at the start. No one programme describes cover by line or quotes: for
 *     those it is the quota share that cedes as much, and {@link Study#contract} has the real
 *     terms.
 * @param value of the objective; absent if that is infinite
 * @param ruin its probability, in the objective's sense
 * @param profit expected per year
 */
public record Outcome(Programme terms, Optional<Estimate> value, Estimate ruin, Estimate profit) {}
