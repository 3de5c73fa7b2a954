package org.cedent.treaty;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.internal.quotes.Overlaps;
import org.cedent.treaty.internal.quotes.Settlement;
import org.cedent.treaty.internal.quotes.Tower;

/**
 * The share taken of each quote, from 0 to 1. They apply in this order.
 *
 * <ol>
 *   <li>Layers per claim apply to gross claims.
 *   <li>Layers per event apply to what is left of an occurrence outside the bands of all the layers
 *       per claim, whether those are taken or not. So no loss is recovered twice. In a book of one
 *       line an event is a claim, and both kinds form one tower.
 *   <li>A quota share takes its share of the claims that the layers leave, and of the premium less
 *       the layers' up-front premiums.
 *   <li>A stop loss applies to the claims that are left of the year.
 * </ol>
 *
 * The insurer alone pays the reinstatement premiums. A scenario may also keep a layer to some
 * lines, and let layers per event see what the shares taken leave; that is part of its offer.
 */
public record Placement(List<Quote> quotes, List<Double> shares) implements Contract {
  /** Copies the lists. */
  public Placement {
    quotes = List.copyOf(quotes);
    shares = List.copyOf(shares);
    Require.count("the number of shares", shares.size(), quotes.size(), quotes.size());
    shares.forEach(share -> Require.between("each share", share, 0, 1));
  }

  /** What it pays on a year's claims in one line, less the reinstatement premiums that fall due. */
  @Override
  public double recovery(double... claims) {
    Occurrences year = Occurrences.ofOneLine(claims);
    List<Quote> taken =
        IntStream.range(0, quotes.size())
            .filter(k -> shares.get(k) > 0)
            .mapToObj(quotes::get)
            .toList();
    Overlaps.refuse(new Tower(taken, 1));
    var tower = new Tower(quotes, 1);
    return year.sum() - new Settlement(this).outgo(tower, year, year.sum());
  }

  @Override
  public String toString() {
    String text =
        IntStream.range(0, quotes.size())
            .filter(k -> shares.get(k) > 0)
            .mapToObj(k -> quotes.get(k) + ", take " + Amount.percent(shares.get(k)))
            .collect(Collectors.joining("; "));
    return text.isEmpty() ? "no cover" : text;
  }
}
