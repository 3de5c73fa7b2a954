package org.cedent.report.internal;

/** A notebook's cell does not apply to its parameters. The message is the reason. */
public final class NotApplicable extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotApplicable(String reason) {
    super(reason, null, false, false);
  }
}
