package org.cedent.study.internal;

import org.cedent.control.internal.Caution;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;

/** Pieces of sentences that cautions and reports share. */
public final class Phrases {
  private Phrases() {}

  /** An estimate and its error, both in percent. */
  public static String percent(Estimate share) {
    return share.times(100).toString().replace(" ±", "% ±") + "%";
  }

  /** A probability; or its upper bound, if it is within two errors of zero. */
  public static String chance(Estimate chance) {
    double bound = chance.value() + 2 * chance.error();
    if (bound < 1e-6) {
      return "under one in a million";
    }
    return chance.value() > 2 * chance.error()
        ? Amount.percent(chance.value())
        : "under " + Amount.percent(bound);
  }

  /** What the chance of a negative surplus is called, with a capital and without. */
  public static String ruin(boolean hasCapital) {
    return hasCapital ? "the probability of ruin" : "the chance of a loss on the year";
  }

  /** The start of a sentence about a line; nothing for a line without a name. */
  public static String aboutLine(String line) {
    return line.isEmpty() ? "" : "Line " + line + ": ";
  }

  /** A caution among other sentences. */
  public static String flagged(Caution caution) {
    return "Caution: " + caution.text();
  }
}
