package org.cedent.treaty.internal.quotes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Quote;

/** Refuses quotes under which a loss would be recovered twice. Rivals may overlap. */
public final class Overlaps {
  /** Bands that overlap by less than this share of their end only touch, but for rounding. */
  private static final double ROUNDING = 1e-12;

  private final Tower tower;
  private final List<Quote> quotes;
  private final Conditions conditions;

  private Overlaps(Tower tower) {
    this.tower = tower;
    quotes = tower.quotes();
    conditions = tower.conditions();
  }

  /** Returns the tower. */
  public static Tower refuse(Tower tower) {
    var check = new Overlaps(tower);
    for (int k = 0; k < check.quotes.size(); k++) {
      for (int earlier = 0; earlier < k; earlier++) {
        check.requireApart(earlier, k);
      }
    }
    IntStream.range(0, check.quotes.size()).forEach(check::requireAboveLowerLayers);
    double ceded =
        check.mostTogether(
            k -> check.quotes.get(k).quotaShare() * check.conditions.of(k).maxShare());
    Require.that(ceded <= 1 + ROUNDING, "the sum of the quota shares", "at most 1", ceded);
    return tower;
  }

  private void requireApart(int first, int second) {
    Quote one = quotes.get(first);
    Quote other = quotes.get(second);
    double end = Math.min(one.attachment() + one.limit(), other.attachment() + other.limit());
    double start = Math.max(one.attachment(), other.attachment());
    if (meet(first, second) && start < end * (1 - ROUNDING)) {
      String overlap =
          Amount.text(start, 9) + (Double.isFinite(end) ? " to " + Amount.text(end, 9) : " up");
      throw new IllegalArgumentException(
          "quotes %s (%s) and %s (%s) overlap from %s, so a loss would be recovered twice. To compare alternatives, give them the same group in a scenario"
              .formatted(first + 1, one, second + 1, other, overlap));
    }
  }

  /** Layers per event on different lines may each pay on a part of one wider layer's total. */
  private void requireAboveLowerLayers(int layer) {
    Quote quote = quotes.get(layer);
    double below =
        mostTogether(
            k ->
                meet(layer, k) && quotes.get(k).attachment() < quote.attachment()
                    ? quotes.get(k).limit()
                    : 0);
    if (tower.basis(quote) == Quote.Basis.EVENT && below > quote.attachment() * (1 + ROUNDING)) {
      throw new IllegalArgumentException(
          "quote %s (%s) overlaps the lower layers per event on its lines, which together can pay %s. A loss would be recovered twice"
              .formatted(layer + 1, quote, Amount.text(below, 9)));
    }
  }

  /** Whether two quotes can both be taken, and apply their bands to the same losses. */
  private boolean meet(int one, int other) {
    return quotes.get(one).quotaShare() + quotes.get(other).quotaShare() == 0
        && tower.basis(quotes.get(one)) == tower.basis(quotes.get(other))
        && tower.shareALine(one, other)
        && !conditions.areRivals(one, other);
  }

  /** The sum over the quotes, with only the largest of each group. */
  private double mostTogether(IntToDoubleFunction amount) {
    Map<String, Double> byGroup = new HashMap<>();
    double sum = 0;
    for (int k = 0; k < quotes.size(); k++) {
      String group = conditions.of(k).group();
      if (group.isEmpty()) {
        sum += amount.applyAsDouble(k);
      } else {
        byGroup.merge(group, amount.applyAsDouble(k), Math::max);
      }
    }
    return sum + byGroup.values().stream().mapToDouble(most -> most).sum();
  }
}
