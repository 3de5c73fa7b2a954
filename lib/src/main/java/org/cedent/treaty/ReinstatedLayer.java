package org.cedent.treaty;

import java.util.List;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.internal.quotes.AnnualCoverAsQuotes;
import org.cedent.treaty.internal.quotes.Tower;

/**
 * "{@code limit} xs {@code attachment}" per claim, which pays at most 1 + {@code reinstatements}
 * limits in a year.
 *
 * @param reinstatementRate what reinstating a whole limit costs, as a share of the first premium; a
 *     part costs pro rata
 */
public record ReinstatedLayer(
    double limit, double attachment, int reinstatements, double reinstatementRate) {
  /** Checks the arguments. */
  public ReinstatedLayer {
    Require.positive("a layer's limit", limit);
    Require.nonNegative("a layer's attachment", attachment);
    Require.count("reinstatements", reinstatements, 0, Integer.MAX_VALUE);
    Require.nonNegative("reinstatementRate", reinstatementRate);
  }

  /** What it pays on a year's claims. */
  public double recovery(double... claims) {
    Quote layer = AnnualCoverAsQuotes.quote(this);
    return new Tower(List.of(layer), 1).recovery(0, Occurrences.ofOneLine(claims));
  }

  Layer perClaim() {
    return new Layer(attachment, attachment + limit, 0);
  }
}
