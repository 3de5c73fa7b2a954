package org.cedent.report;

import java.time.Duration;
import org.cedent.numerics.Progress;
import org.cedent.report.internal.ProgressText;

/**
 * Progress in a notebook: one line that rewrites itself, and is wiped when the task ends. It goes
 * to standard output, since Jupyter would leave an empty red band for standard error.
 */
final class ProgressLine implements Progress.Listener {
  private static final long PAUSE_NANOS = 500_000_000;

  private long lastNanos = System.nanoTime();
  private int width;

  @Override
  public synchronized void advanced(String task, double fraction, Duration remaining) {
    if (System.nanoTime() - lastNanos >= PAUSE_NANOS) {
      show(ProgressText.of(task, fraction, remaining));
    }
  }

  @Override
  public synchronized void ended(String task) {
    if (width > 0) {
      show("");
      // The next output would otherwise start after the spaces that wiped the line.
      System.out.print("\r");
      System.out.flush();
    }
  }

  private void show(String text) {
    System.out.print("\r" + text + " ".repeat(Math.max(0, width - text.length())));
    System.out.flush();
    width = text.length();
    lastNanos = System.nanoTime();
  }
}
