package org.cedent.treaty;

import java.util.Locale;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;

/**
 * A reinsurer's terms for a year, for the whole of a cover. Start from {@link #layer}, {@link
 * #stopLoss} or {@link #quotaShare}; {@link Placement} gives the order in which they apply.
 *
 * <pre>  Quote.layer(60, 40, 7.5).reinstated(1, 1.0)</pre>
 *
 * @param name the broker's, or empty
 * @param limit the most that it pays on one claim, event or year; it may be infinite
 * @param premium due at the start
 * @param reinstatements it pays at most one limit more than these in a year
 * @param reinstatementRate what reinstating a whole limit costs, as a share of the premium: 100% is
 *     1. A part costs pro rata of its amount.
 * @param aggregateDeductible what the insurer keeps of a year's losses to the layer, before it pays
 * @param quotaShare the share that a quota share cedes, and 0 for any other cover
 * @param commission the share of its premium that a quota share returns
 */
public record Quote(
    String name,
    Basis basis,
    double limit,
    double attachment,
    double premium,
    int reinstatements,
    double reinstatementRate,
    double aggregateDeductible,
    double quotaShare,
    double commission) {
  /** As a number of reinstatements. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** What a limit and an attachment apply to. */
  public enum Basis {
    /** One line's amount in an occurrence. */
    CLAIM,
    /** An occurrence's total over the lines. */
    EVENT,
    /** A year's total. */
    YEAR;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Checks the arguments. */
  public Quote {
    Require.that(limit > 0, "limit", "positive", limit);
    Require.nonNegative("attachment", attachment);
    Require.nonNegative("premium", premium);
    Require.count("reinstatements", reinstatements, 0, UNLIMITED);
    Require.nonNegative("the reinstatement rate", reinstatementRate);
    Require.nonNegative("the aggregate deductible", aggregateDeductible);
    Require.between("the quota share (30% is 0.3)", quotaShare, 0, 1);
    Require.between("the commission (25% is 0.25)", commission, 0, 1);
    if (basis == Basis.YEAR && (reinstatements > 0 || aggregateDeductible > 0)) {
      throw new IllegalArgumentException(
          "a stop loss or a quota share has no reinstatements and no aggregate deductible");
    }
    if (quotaShare > 0
        && (basis != Basis.YEAR || Double.isFinite(limit) || attachment + premium > 0)) {
      throw new IllegalArgumentException("a quota share has only a share and a commission");
    }
  }

  /**
   * "{@code limit} xs {@code attachment}" of each claim, with free and unlimited reinstatements.
   */
  public static Quote layer(double limit, double attachment, double premium) {
    return new Quote("", Basis.CLAIM, limit, attachment, premium, UNLIMITED, 0, 0, 0, 0);
  }

  /** The same band of a year's net claims. */
  public static Quote stopLoss(double limit, double attachment, double premium) {
    return new Quote("", Basis.YEAR, limit, attachment, premium, 0, 0, 0, 0, 0);
  }

  /** A share of the claims for the same share of the premium, of which a commission comes back. */
  public static Quote quotaShare(double share, double commission) {
    Require.that(share > 0, "the quota share", "positive", share);
    return new Quote("", Basis.YEAR, Double.POSITIVE_INFINITY, 0, 0, 0, 0, 0, share, commission);
  }

  /** This layer with so many reinstatements at a rate: 100% is 1. */
  public Quote reinstated(int times, double rate) {
    return new Quote(
        name,
        basis,
        limit,
        attachment,
        premium,
        times,
        rate,
        aggregateDeductible,
        quotaShare,
        commission);
  }

  /** This layer on each occurrence's total. */
  public Quote perEvent() {
    return new Quote(
        name,
        Basis.EVENT,
        limit,
        attachment,
        premium,
        reinstatements,
        reinstatementRate,
        aggregateDeductible,
        quotaShare,
        commission);
  }

  /** This layer with an annual aggregate deductible. */
  public Quote withAggregateDeductible(double amount) {
    return new Quote(
        name,
        basis,
        limit,
        attachment,
        premium,
        reinstatements,
        reinstatementRate,
        amount,
        quotaShare,
        commission);
  }

  /** This cover for another premium. */
  public Quote withPremium(double amount) {
    return new Quote(
        name,
        basis,
        limit,
        attachment,
        amount,
        reinstatements,
        reinstatementRate,
        aggregateDeductible,
        quotaShare,
        commission);
  }

  /** This quote under a name. */
  public Quote named(String other) {
    return new Quote(
        other,
        basis,
        limit,
        attachment,
        premium,
        reinstatements,
        reinstatementRate,
        aggregateDeductible,
        quotaShare,
        commission);
  }

  /** Whether it is a layer per claim or per event. */
  public boolean isLayer() {
    return basis != Basis.YEAR;
  }

  /** The most that it pays in a year; it may be infinite. */
  public double annualLimit() {
    return reinstatements == UNLIMITED ? Double.POSITIVE_INFINITY : limit * (1.0 + reinstatements);
  }

  /** As a broker would say it: "60 xs 40, 1 reinstatement at 100%". */
  @Override
  public String toString() {
    String label = name.isEmpty() ? "" : name + ": ";
    if (quotaShare > 0) {
      return label
          + Amount.percent(quotaShare)
          + " quota share, "
          + Amount.percent(commission)
          + " commission";
    }
    String band =
        (Double.isFinite(limit) ? Amount.text(limit, 9) : "unlimited")
            + " xs "
            + Amount.text(attachment, 9);
    if (!isLayer()) {
      return label + "stop loss " + band;
    }
    return label
        + band
        + (basis == Basis.EVENT ? " per event" : "")
        + (Double.isFinite(limit) ? ", " + reinstatementTerms() : "")
        + (aggregateDeductible > 0
            ? ", aggregate deductible " + Amount.text(aggregateDeductible, 9)
            : "");
  }

  private String reinstatementTerms() {
    if (reinstatements == 0) {
      return "no reinstatement";
    }
    return (reinstatements == UNLIMITED ? "unlimited" : String.valueOf(reinstatements))
        + (reinstatementRate == 0 ? " free" : "")
        + (reinstatements == 1 ? " reinstatement" : " reinstatements")
        + (reinstatementRate == 0 ? "" : " at " + Amount.percent(reinstatementRate));
  }
}
