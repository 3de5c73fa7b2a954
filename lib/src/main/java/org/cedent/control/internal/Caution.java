package org.cedent.control.internal;

import org.cedent.control.Answer;

/**
 * Something that could change the advice. Each kind is a record of its figures, which also holds
 * its only wording. Code tells cautions apart by their type, and never by their text.
 */
public interface Caution {
  /** How soon the reader must know. */
  enum Gravity {
    /** The advice cannot be taken as it stands, so this is said before it. */
    GRAVE,
    /** This qualifies the advice, and is said after it. */
    QUALIFYING
  }

  default Gravity gravity() {
    return Gravity.QUALIFYING;
  }

  /** In whole sentences. */
  String text();

  /** A caution that came as a sentence through a released type, such as {@link Answer}. */
  record Relayed(String text) implements Caution {}
}
