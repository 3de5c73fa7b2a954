package org.cedent.report.internal;

import java.time.Duration;
import java.util.Locale;

/** The words of a progress line. */
public final class ProgressText {
  private ProgressText() {}

  /** There is no forecast in the first hundredth, which is mostly setting up. */
  public static String of(String task, double fraction, Duration remaining) {
    int percent = (int) (100 * fraction);
    String done = task + " " + percent + "%";
    return percent == 0 ? done : done + ", " + time(remaining) + " left";
  }

  public static String time(Duration duration) {
    long seconds = Math.round(duration.toMillis() / 1000.0);
    return seconds < 60
        ? seconds + " s"
        : String.format(Locale.ROOT, "%d min %02d s", seconds / 60, seconds % 60);
  }
}
