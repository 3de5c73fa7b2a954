package org.cedent.claims.file;

import java.util.Locale;

/** What one row of a claims file stands for. */
public enum RowKind {
  CLAIM,

  /** A payment or a recovery. The rows of one claim are summed. */
  PAYMENT,

  /** A claim's amount at some date. Its last one is taken. */
  VALUATION,

  /** One of an event's claims. They are summed, and the model is of events. */
  PART_OF_EVENT,

  /** An event with its rate a year, as in a catastrophe model's event-loss table. */
  MODELLED_EVENT,

  /** An event in a simulated year, as in a year-loss table. */
  SIMULATED_EVENT;

  /** Whether such rows are a loss model as they stand, so that no law is fitted to them. */
  public boolean isModelled() {
    return this == MODELLED_EVENT || this == SIMULATED_EVENT;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
