package org.cedent.treaty.internal;

import org.cedent.claims.Severity;
import org.cedent.treaty.Reinsurance;

/** Maps a position from 0 to 1 to a retention, on the claims' own scale whatever the bounds. */
public final class RetentionScale {
  /** A claim exceeds the highest finite retention with this chance, so more cover is as none. */
  private static final double NEGLIGIBLE_TAIL = 1e-12;

  /** A median below this share of the mean says only that many claims are next to nothing. */
  private static final double LEAST_MEDIAN = 1e-6;

  private RetentionScale() {}

  /** From the least on offer, at position 0, to the largest, at 1. */
  public static double at(Reinsurance cover, Severity claims, double position) {
    double min = cover.minRetention();
    double max = cover.maxRetention();
    if (!cover.treaty().isProportional()) {
      return amount(min, max, claims, position);
    }
    return position == 1 ? max : min + position * (max - min);
  }

  /** Amounts rise evenly among small claims, then geometrically as far as claims ever get. */
  public static double amount(double min, double max, Severity claims, double position) {
    if (position == 0 || position == 1) {
      return position == 0 ? min : max;
    }
    double unit = min + ordinaryClaim(claims) / 4;
    double top = Math.min(max, Math.max(2 * min, claims.quantile(1 - NEGLIGIBLE_TAIL)));
    return Math.min(max, min + unit * Math.expm1(position * Math.log1p((top - min) / unit)));
  }

  /** The mean, unless rare events put that above four medians. */
  public static double ordinaryClaim(Severity claims) {
    double mean = claims.mean();
    return claims.survival(mean / 4) >= 0.5
        ? mean
        : 4 * Math.max(claims.quantile(0.5), LEAST_MEDIAN * mean);
  }
}
