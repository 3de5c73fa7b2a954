package org.cedent.treaty;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.internal.OfferByLine;
import org.cedent.treaty.internal.OfferCurve;
import org.cedent.treaty.internal.QuoteOffer;
import org.cedent.treaty.internal.quotes.Conditions;

/**
 * Contracts for sale, in a row from the most cover to the least, and their price. Solvers try ever
 * closer neighbours in that row, so it should change gradually.
 */
public interface Offer {

  /**
   * The contract at a position from 0, the most cover, to 1, the least, in every dimension.
   *
   * @param claims the law of a claim, from which amounts can take their scale
   */
  Contract contract(double position, Severity claims);

  /** How many numbers choose a contract: one for each line, say, or for each quote. */
  default int dimensions() {
    return 1;
  }

  /** The contract with a position in each dimension. */
  default Contract contractAt(double[] positions, Severity claims) {
    return contract(positions[0], claims);
  }

  /**
   * Whether its contracts are quota shares of the whole book, which attritional claims enter.
   * Unless it is a {@link Reinsurance}, its pricing must itself charge for those.
   */
  default boolean isProportional() {
    return false;
  }

  /** What the contracts cost. */
  Pricing pricing();

  /** Whether a contract can be had. The judge refuses a policy that buys any other. */
  default boolean sells(Contract contract) {
    return true;
  }

  /** The most that a contract may cost if it is held up to the horizon. */
  default double budget() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * An offer for each line of the loss model, in its order. Its contracts are {@link LineCover}s.
   * Any other offer covers an occurrence's total.
   */
  static Offer byLine(List<? extends Offer> offers) {
    return new OfferByLine(List.copyOf(offers));
  }

  /**
   * Any share of each of up to 30 quotes, for periods of a year. Its contracts are {@link
   * Placement}s.
   *
   * @param premium the insurer's gross premium a year, of which a quota share takes its part
   */
  static Offer quotes(List<Quote> quotes, double premium) {
    return new QuoteOffer(quotes, premium, Conditions.NONE);
  }

  /** Contracts of your own, by their position from 0 (the most cover) to 1 (the least). */
  static Offer of(DoubleFunction<Contract> contracts, Pricing pricing) {
    return new Offer() {
      @Override
      public Contract contract(double position, Severity claims) {
        return contracts.apply(position);
      }

      @Override
      public Pricing pricing() {
        return pricing;
      }
    };
  }

  /**
   * Contracts of your own that several numbers choose, each from 0 (the most cover) to 1 (the
   * least): a layer's attachment and its share, say.
   *
   * @param dimensions from 1 to 30
   * @param contracts is handed a position for each dimension
   */
  static Offer of(int dimensions, Function<double[], Contract> contracts, Pricing pricing) {
    Require.count("dimensions", dimensions, 1, QuoteOffer.MAX_QUOTES);
    return new Offer() {
      @Override
      public Contract contract(double position, Severity claims) {
        return contracts.apply(OfferCurve.diagonal(dimensions, position));
      }

      @Override
      public int dimensions() {
        return dimensions;
      }

      @Override
      public Contract contractAt(double[] positions, Severity claims) {
        return contracts.apply(positions.clone());
      }

      @Override
      public Pricing pricing() {
        return pricing;
      }
    };
  }
}
