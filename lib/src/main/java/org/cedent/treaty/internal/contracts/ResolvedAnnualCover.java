package org.cedent.treaty.internal.contracts;

import java.util.Optional;
import org.cedent.numerics.internal.Lazy;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.quotes.AnnualCoverAsQuotes;

/** A year's programme as a contract, which is paid for wholly at the start. */
final class ResolvedAnnualCover extends PeriodContract {
  private final AnnualCover cover;
  private final Lazy<AnnualCoverAsQuotes> asQuotes;

  ResolvedAnnualCover(AnnualCover cover) {
    super(cover);
    this.cover = cover;
    asQuotes = new Lazy<>(() -> new AnnualCoverAsQuotes(cover));
  }

  @Override
  public Optional<String> obstacle(PeriodBook book, double years) {
    boolean paidReinstatements =
        cover.layers().stream()
            .anyMatch(layer -> layer.reinstatementRate() * layer.reinstatements() > 0);
    if (paidReinstatements || !isOneYear(years)) {
      return Optional.of(
          "an AnnualCover needs periods of one year, and free reinstatements; for paid ones, use a Placement of quotes");
    }
    return super.obstacle(book, years);
  }

  @Override
  double recovery(double[] claims) {
    return asQuotes.get().recovery(claims);
  }
}
