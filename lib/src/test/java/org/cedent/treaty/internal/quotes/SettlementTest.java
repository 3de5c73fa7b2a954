package org.cedent.treaty.internal.quotes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.ReinstatedLayer;
import org.junit.jupiter.api.Test;

class SettlementTest {
  private static final List<Quote> QUOTES =
      List.of(
          Quote.layer(10, 10, 4).reinstated(1, 0.5),
          Quote.layer(30, 20, 6).reinstated(0, 0).withAggregateDeductible(5),
          Quote.quotaShare(0.4, 0.2),
          Quote.stopLoss(50, 60, 3));
  private static final Tower TOWER = new Tower(QUOTES, 1);
  private static final Occurrences YEAR = Occurrences.ofOneLine(new double[] {5, 18, 25, 42, 40});
  private static final Settlement SETTLEMENT =
      new Settlement(new Placement(QUOTES, List.of(0.5, 1.0, 0.5, 0.25)));

  @Test
  void aYearByHand() {
    // The first layer meets 8 + 10 + 10 + 10 and pays two limits. The second meets 5 + 22 + 20.
    assertThat(SETTLEMENT.wholeRecovery(0, TOWER, YEAR, 130)).isEqualTo(20);
    assertThat(SETTLEMENT.wholeRecovery(1, TOWER, YEAR, 130)).isEqualTo(30);
    // The layers leave 130 - 10 - 30 = 90, and half of the quota share then leaves 72.
    assertThat(SETTLEMENT.wholeRecovery(2, TOWER, YEAR, 130)).isCloseTo(36, within(1e-12));
    assertThat(SETTLEMENT.wholeRecovery(3, TOWER, YEAR, 130)).isCloseTo(12, within(1e-12));
    // One limit is reinstated, at half of a premium of 4, for a share of a half.
    assertThat(SETTLEMENT.outgo(TOWER, YEAR, 130)).isCloseTo(72 - 3 + 1, within(1e-12));
  }

  @Test
  void aVastClaimIsSharedByWhateverHasNoLimit() {
    double none = Double.POSITIVE_INFINITY;
    List<Quote> unlimited =
        List.of(Quote.layer(none, 10, 4), Quote.quotaShare(0.4, 0), Quote.stopLoss(none, 60, 3));
    var settlement = new Settlement(new Placement(unlimited, List.of(0.5, 1.0, 0.25)));
    assertThat(settlement.shareOfVastClaim(new Tower(unlimited, 1)))
        .isCloseTo(1 - 0.5 * 0.6 * 0.75, within(1e-15));
    assertThat(SETTLEMENT.shareOfVastClaim(TOWER)).isCloseTo(0.2, within(1e-15));
  }

  /** The cover's own order, written out: quota share, layer, stop loss. */
  @Property(seed = "1", tries = 200)
  void anAnnualCoverPaysTheSameAsQuotesOnGrossClaims(
      @ForAll @DoubleRange(max = 0.9) double ceded,
      @ForAll @Size(max = 8) List<@DoubleRange(max = 100) Double> claims) {
    double gross = claims.stream().mapToDouble(claim -> claim).sum();
    double inLayer =
        claims.stream()
            .mapToDouble(claim -> Math.max(0, Math.min(15, (1 - ceded) * claim - 10)))
            .sum();
    double left = (1 - ceded) * gross - Math.min(30, inLayer);
    double stopLoss = 0.75 * Math.max(0, Math.min(40, left - 50));
    var cover =
        new AnnualCover(
            ceded,
            List.of(new ReinstatedLayer(15, 10, 1, 1)),
            Optional.of(new Layer(50, 90, 0.25)));
    assertThat(cover.recovery(claims.stream().mapToDouble(claim -> claim).toArray()))
        .isCloseTo(gross - left + stopLoss, within(1e-10));
  }
}
