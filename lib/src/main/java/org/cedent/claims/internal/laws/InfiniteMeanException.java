package org.cedent.claims.internal.laws;

import org.cedent.claims.Severity;

/** Refuses a claim law on which no premium can be based, because it has no finite mean above 0. */
public final class InfiniteMeanException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public InfiniteMeanException(Severity law) {
    super(
        law
            + " has no finite mean above 0, so no premium can be based on it; choose another law, or give a policy limit");
  }
}
