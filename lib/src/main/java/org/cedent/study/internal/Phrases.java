package org.cedent.study.internal;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.quotes.Conditions;

/** Pieces of sentences that cautions and reports share. */
public final class Phrases {
  /** The label of a caution among other sentences, by which pages set it apart. */
  public static final String CAUTION = "Caution:";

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

  /**
   * The broker's name for each quote, or else its band. Equal ones are told apart by their numbers.
   */
  public static List<String> names(List<Quote> quotes, Conditions conditions) {
    List<String> names =
        IntStream.range(0, quotes.size())
            .mapToObj(
                k ->
                    quotes.get(k).name().isEmpty()
                        ? band(quotes.get(k), conditions.of(k).lines())
                        : quotes.get(k).name())
            .toList();
    return IntStream.range(0, names.size())
        .mapToObj(
            k ->
                names.get(k)
                    + (Collections.frequency(names, names.get(k)) > 1
                        ? " (quote " + (k + 1) + ")"
                        : ""))
        .toList();
  }

  /** As in "60m xs 40m per event on storm". */
  public static String band(Quote quote, List<String> lines) {
    if (quote.quotaShare() > 0) {
      return Amount.percent(quote.quotaShare()) + " quota share";
    }
    String limit = Double.isFinite(quote.limit()) ? Amount.compact(quote.limit(), 9) : "unlimited";
    return (quote.isLayer() ? "" : "stop loss ")
        + limit
        + " xs "
        + Amount.compact(quote.attachment(), 9)
        + (quote.basis() == Quote.Basis.EVENT ? " per event" : "")
        + (lines.isEmpty() ? "" : " on " + String.join(" and ", lines));
  }

  /** A caution among other sentences. */
  public static String flagged(Caution caution) {
    return CAUTION + " " + caution.text();
  }
}
