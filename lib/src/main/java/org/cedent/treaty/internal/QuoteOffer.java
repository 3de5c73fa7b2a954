package org.cedent.treaty.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Pricing;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.quotes.Conditions;

/**
 * Quotes as an offer: a position of 0 takes the most of one, and 1 leaves it.
 *
 * @param premium the insurer's gross premium, of which a quota share takes its part
 */
public record QuoteOffer(List<Quote> quotes, double premium, Conditions conditions)
    implements Offer {

  /** The search takes each for a dimension, and a corner for the bits of an int. */
  public static final int MAX_QUOTES = 30;

  public QuoteOffer {
    quotes = List.copyOf(quotes);
    Require.count("the number of quotes", quotes.size(), 1, MAX_QUOTES);
    Require.positive("the gross premium", premium);
  }

  @Override
  public int dimensions() {
    return quotes.size();
  }

  @Override
  public Placement contract(double position, Severity claims) {
    return contractAt(OfferCurve.diagonal(dimensions(), position), claims);
  }

  @Override
  public Placement contractAt(double[] positions, Severity claims) {
    return new Placement(quotes, conditions.shares(positions));
  }

  @Override
  public Pricing pricing() {
    return (contract, count, claims) -> {
      if (!(contract instanceof Placement taken)) {
        throw new IllegalArgumentException(contract + " is no placement of quotes");
      }
      return IntStream.range(0, taken.quotes().size()).mapToDouble(k -> upFront(taken, k)).sum();
    };
  }

  @Override
  public boolean sells(Contract contract) {
    return contract instanceof Placement taken
        && taken.quotes().equals(quotes)
        && conditions.allows(taken.shares());
  }

  /** What the share taken of one quote costs at the start, after any commission. */
  public double upFront(Placement taken, int index) {
    Quote quote = taken.quotes().get(index);
    if (quote.quotaShare() == 0) {
      return taken.shares().get(index) * quote.premium();
    }
    return cededPremium(taken, index) * (1 - quote.commission());
  }

  /** The commission on the quota shares, given the share taken of each quote, or none at all. */
  double commission(List<Double> shares) {
    if (shares.isEmpty()) {
      return 0;
    }
    var taken = new Placement(quotes, shares);
    return IntStream.range(0, quotes.size())
        .mapToDouble(k -> cededPremium(taken, k) * quotes.get(k).commission())
        .sum();
  }

  /** The premium that goes to a quota share, before its commission. */
  private double cededPremium(Placement taken, int index) {
    double layers =
        IntStream.range(0, taken.quotes().size())
            .filter(k -> taken.quotes().get(k).isLayer())
            .mapToDouble(k -> upFront(taken, k))
            .sum();
    return taken.shares().get(index)
        * taken.quotes().get(index).quotaShare()
        * Math.max(0, premium - layers);
  }
}
