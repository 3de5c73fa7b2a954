package org.cedent.report;

import java.math.BigDecimal;
import java.util.function.Function;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;

/** What a paper says, and the test that our number must pass to reproduce it. */
public final class Rule {
  static final String TOO_CLOSE = "too close to call";

  /** A correct figure lies further off in about one comparison of 370. */
  private static final double ERRORS = 3;

  /** A printed number is reproduced only by one of ours that is good to this share of it. */
  private static final double PRECISION = 0.05;

  private final String paper;
  private final String statement;
  private final String reason;
  private final Function<Estimate, Verdict> test;
  private final boolean testsPrintedNumber;

  private Rule(
      String paper,
      String statement,
      String reason,
      Function<Estimate, Verdict> test,
      boolean testsPrintedNumber) {
    this.paper = paper;
    this.statement = statement;
    this.reason = reason;
    this.test = test;
    this.testsPrintedNumber = testsPrintedNumber;
  }

  private Rule(String paper, String statement, String reason, Function<Estimate, Verdict> test) {
    this(paper, statement, reason, test, false);
  }

  /**
   * A printed number: reproduced within half its last digit plus three of our errors. If those
   * exceed both the rounding and 5% of the number, agreement is too close to call.
   */
  public static Rule printed(String number) {
    var value = new BigDecimal(number);
    double rounding = value.ulp().doubleValue() / 2;
    double widest = Math.max(rounding, PRECISION * Math.abs(value.doubleValue()));
    return new Rule(
        number,
        "within " + Amount.plain(rounding) + " of " + number + ", plus 3 errors",
        TOO_CLOSE,
        ours -> {
          if (Math.abs(ours.value() - value.doubleValue()) > rounding + ERRORS * ours.error()) {
            return Verdict.DIFFERS;
          }
          return ERRORS * ours.error() <= widest ? Verdict.REPRODUCED : Verdict.NOT_COMPARABLE;
        },
        true);
  }

  /** The paper's words, read as an upper bound. See {@link #between}. */
  public static Rule atMost(String words, double high) {
    Require.finite("high", high);
    return bounds(words, "at most " + Amount.plain(high), Double.NEGATIVE_INFINITY, high);
  }

  /** The paper's words, read as a lower bound. See {@link #between}. */
  public static Rule atLeast(String words, double low) {
    Require.finite("low", low);
    return bounds(words, "at least " + Amount.plain(low), low, Double.POSITIVE_INFINITY);
  }

  /**
   * The paper's words, read as a range. Our number must lie inside or outside by three errors;
   * nearer a bound it is too close to call, and not comparable.
   */
  public static Rule between(String words, double low, double high) {
    Require.that(low <= high, "high", "at least low", high);
    return bounds(words, "from " + Amount.plain(low) + " to " + Amount.plain(high), low, high);
  }

  /**
   * The paper's words, read as a lead over a rival. It differs if our lead is below the least that
   * matters by three errors, and is otherwise reproduced if it is above 0 by three errors.
   */
  public static Rule leads(String words, double leastThatMatters) {
    Require.nonNegative("the least lead that matters", leastThatMatters);
    return new Rule(
        words,
        "above 0, and not below " + Amount.plain(leastThatMatters) + ", the least that matters",
        TOO_CLOSE,
        ours -> {
          if (ours.value() + ERRORS * ours.error() < leastThatMatters) {
            return Verdict.DIFFERS;
          }
          return ours.value() > ERRORS * ours.error() ? Verdict.REPRODUCED : Verdict.NOT_COMPARABLE;
        });
  }

  /** A result for which the paper gives nothing to test against. */
  public static Rule unprinted() {
    return new Rule(
        "no number",
        "the paper's text gives no number",
        "no number printed",
        ours -> Verdict.NOT_COMPARABLE);
  }

  /** A printed result that rests on settings which the paper does not give. */
  public static Rule unspecified(String printed) {
    return new Rule(
        printed,
        "the paper does not give the settings behind it",
        "settings not given",
        ours -> Verdict.NOT_COMPARABLE);
  }

  /**
   * This rule, which decides nothing unless a condition holds.
   *
   * @param condition in words, such as "the solver has converged"
   */
  public Rule provided(String condition, boolean holds) {
    String extended = statement + ", provided that " + condition;
    if (holds) {
      return new Rule(paper, extended, reason, test, testsPrintedNumber);
    }
    return new Rule(
        paper,
        extended + ", which is not so",
        "its condition fails",
        ours -> Verdict.NOT_COMPARABLE,
        testsPrintedNumber);
  }

  /** This rule as a test of a number that the paper prints, as {@link #printed} is by itself. */
  public Rule ofPrintedNumber() {
    return new Rule(paper, statement, reason, test, true);
  }

  private static Rule bounds(String words, String statement, double low, double high) {
    return new Rule(
        words,
        statement,
        TOO_CLOSE,
        ours -> {
          double inside = Math.min(ours.value() - low, high - ours.value());
          if (inside >= ERRORS * ours.error()) {
            return Verdict.REPRODUCED;
          }
          return -inside > ERRORS * ours.error() ? Verdict.DIFFERS : Verdict.NOT_COMPARABLE;
        });
  }

  /** The verdict on our number. */
  Verdict judge(Estimate ours) {
    return test.apply(ours);
  }

  boolean testsPrintedNumber() {
    return testsPrintedNumber;
  }

  String paper() {
    return paper;
  }

  String statement() {
    return statement;
  }

  /** Why a number is not comparable under this rule, if it is not. */
  String reason() {
    return reason;
  }
}
