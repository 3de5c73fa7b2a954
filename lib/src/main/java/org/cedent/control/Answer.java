package org.cedent.control;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What every {@link Solver} returns.
 *
 * @param claim how the solver itself says that the control does, if it computes that
 * @param cautions sentences on whatever could change the advice, such as a cap on the work that
 *     bound
 */
public record Answer(Control control, Optional<Assessment> claim, List<String> cautions) {

  /** Copies the list. */
  public Answer {
    Objects.requireNonNull(control, "an answer's control is null");
    cautions = List.copyOf(cautions);
  }

  /** A control that only the judge will assess. */
  public static Answer of(Control control) {
    return new Answer(control, Optional.empty(), List.of());
  }

  /** A control with the solver's own account of it. */
  public static Answer of(Control control, Assessment claim) {
    return new Answer(control, Optional.of(claim), List.of());
  }

  /** This answer with one more caution. */
  public Answer withCaution(String sentence) {
    return new Answer(
        control, claim, Stream.concat(cautions.stream(), Stream.of(sentence)).toList());
  }
}
