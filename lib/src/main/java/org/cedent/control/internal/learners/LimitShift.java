package org.cedent.control.internal.learners;

import org.cedent.control.Assessment;

/**
 * The last step of a training: the shift of all cover that brings ruin just within its limit. Near
 * an optimum that costs little, since the Lagrangian is flat there.
 */
final class LimitShift {
  /**
   * Assesses the policy after a shift, on a share of the usual sample. Each call meets new claims.
   */
  @FunctionalInterface
  interface Trial {
    Assessment at(double shift, double share);
  }

  /** A shift, assessed on a whole sample. */
  record Result(double shift, Assessment assessment) {
    /** By two standard errors. */
    boolean keeps(double limit) {
      return bound(2) <= limit;
    }

    private double bound(double errors) {
      return assessment.ruin().value() + errors * assessment.ruin().error();
    }
  }

  /**
   * Steps aim so many errors below the limit. A result that is below by no more than the second
   * will do, or in the late rounds by twice that.
   */
  private static final double AIM = 3;

  private static final double CLOSE = 5;

  /** The slope of log ruin is measured between shifts so far on either side, on small samples. */
  private static final double PROBE = 0.15;

  private static final double PROBE_SHARE = 0.15;

  /** The longest first step. The bound grows by as much in each round. */
  private static final double MAX_STEP = 1;

  private static final int MAX_ROUNDS = 7;

  /** A search that drags on may lack only precision, so its later rounds get larger samples. */
  private static final double LATE_SHARE = 3;

  /** A flatter slope cannot be told from none. */
  private static final double LEAST_SLOPE = 0.01;

  private LimitShift() {}

  /**
   * By Newton's method on log ruin, which gives way to bisection once the limit is bracketed.
   *
   * @param binds whether cover is bought for the limit's sake, so that unused room is worth money
   */
  static Result find(Trial trial, double limit, boolean binds) {
    var latest = new Result(0, trial.at(0, 1));
    Result best = latest;
    double tooLittle = Double.NEGATIVE_INFINITY;
    double enough = Double.POSITIVE_INFINITY;
    double fall = Double.NaN;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      boolean late = round >= MAX_ROUNDS / 2;
      double close = late ? 2 * CLOSE : CLOSE;
      if (best.keeps(limit) && (!binds || best.bound(close) >= limit)) {
        return best;
      }
      // A near miss may be chance, and so closes no bracket.
      tooLittle = latest.bound(0) > limit ? latest.shift : tooLittle;
      enough = latest.keeps(limit) ? latest.shift : enough;
      fall = round % 2 == 0 ? fall(trial, latest.shift, limit) : fall;
      double step = logarithm(latest.bound(AIM), limit) / fall;
      double longest = MAX_STEP * (round + 1);
      double shift = latest.shift + Math.max(-longest, Math.min(longest, step));
      if (shift <= tooLittle || shift >= enough) {
        shift = ((Double.isFinite(tooLittle) ? tooLittle : latest.shift) + enough) / 2;
      }
      latest = new Result(shift, trial.at(shift, late ? LATE_SHARE : 1));
      best = better(best, latest, limit);
    }
    return best;
  }

  /** How fast log ruin falls with the shift. */
  private static double fall(Trial trial, double shift, double limit) {
    double more = logarithm(trial.at(shift + PROBE, PROBE_SHARE).ruin().value(), limit);
    double less = logarithm(trial.at(shift - PROBE, PROBE_SHARE).ruin().value(), limit);
    return Math.max(LEAST_SLOPE, (less - more) / (2 * PROBE));
  }

  /** Within the limit the more valuable, and otherwise the safer. */
  private static Result better(Result one, Result other, double limit) {
    if (one.keeps(limit) && other.keeps(limit)) {
      return value(other) > value(one) ? other : one;
    }
    return one.bound(2) <= other.bound(2) ? one : other;
  }

  private static double value(Result result) {
    return result.assessment.value().orElseThrow().value();
  }

  private static double logarithm(double ruin, double limit) {
    return Math.log(Math.max(1e-3, ruin / limit));
  }
}
