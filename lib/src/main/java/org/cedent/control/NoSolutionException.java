package org.cedent.control;

import java.util.Locale;

/**
 * A well-formed problem without an answer. Bad input is a plain {@link IllegalArgumentException},
 * and any other exception is a fault of the code.
 */
public final class NoSolutionException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Why there is no answer. */
  public enum Reason {
    /** Nothing on offer meets the constraints. */
    INFEASIBLE,
    /** The method does not apply to this problem. */
    UNSUPPORTED,
    /** A search found nothing within the constraints, which does not show that there is nothing. */
    NOT_FOUND;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** What {@link #reason} returns. */
  private final Reason reason;

  /** The message says what stands in the way, and what would help. */
  public NoSolutionException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  /** Why there is no answer. */
  public Reason reason() {
    return reason;
  }
}
