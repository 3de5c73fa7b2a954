package org.cedent.numerics;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/**
 * A long computation's account of itself. Each step is also the point where it stops, with a {@link
 * CancellationException}, if its thread has been interrupted.
 */
public final class Progress implements AutoCloseable {
  /** Receives the reports of every computation in this JVM. */
  public interface Listener {
    /** Called after each step, with the fraction done and a linear forecast of the time left. */
    void advanced(String task, double fraction, Duration remaining);

    /** Called when the task ends, complete or not. */
    default void ended(String task) {}
  }

  private static volatile Listener listener = (task, fraction, remaining) -> {};

  private final String task;
  private final long total;
  private final Optional<ParallelJob> job = ParallelJob.current();
  private final long startNanos = System.nanoTime();
  private long done;

  /** Starts a task of {@code total} units of work. */
  public Progress(String task, long total) {
    this.task = task;
    this.total = total;
  }

  /** Sends all later reports to the given listener, and returns the one it replaces. */
  public static Listener listen(Listener next) {
    Listener previous = listener;
    listener = next;
    return previous;
  }

  /**
   * Runs independent jobs side by side, one to a core, and returns their results in order. For many
   * jobs this is faster than spreading each over all cores. They report as one task, and an
   * interrupt stops them all.
   */
  public static <T, R> List<R> sideBySide(String task, List<T> items, Function<T, R> job) {
    return ParallelJob.runAll(task, items, job);
  }

  /** Records finished work. */
  public void advance(long units) {
    if (Thread.currentThread().isInterrupted() || job.filter(one -> one.cancelled).isPresent()) {
      throw new CancellationException(task + " was interrupted");
    }
    done += units;
    double fraction = (double) done / total;
    double remaining = (System.nanoTime() - startNanos) * (1 - fraction) / fraction;
    if (job.isPresent()) {
      job.get().reached(fraction);
    } else {
      listener.advanced(task, fraction, Duration.ofNanos((long) remaining));
    }
  }

  @Override
  public void close() {
    if (job.isEmpty()) {
      listener.ended(task);
    }
  }
}
