package org.cedent.study;

import java.util.Optional;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Programme;

/**
 * How a treaty does.
 *
 * @param terms what is bought at the start
 * @param value of the objective; absent if that is infinite
 * @param ruin its probability, in the objective's sense
 * @param profit expected per year
 */
public record Outcome(Programme terms, Optional<Estimate> value, Estimate ruin, Estimate profit) {}
