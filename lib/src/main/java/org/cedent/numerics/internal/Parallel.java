package org.cedent.numerics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs numbered tasks on the caller's fork-join pool, or else the common one. */
public final class Parallel {
  private Parallel() {}

  public static void forEach(int tasks, IntConsumer task) {
    try {
      IntStream.range(0, tasks).parallel().forEach(task);
    } catch (RuntimeException e) {
      throw original(e);
    }
  }

  /**
   * The same for a few short tasks, thousands of times a second. The caller takes tasks as long as
   * any are left and then spins, since waking a thread that sleeps costs as much as a task.
   */
  public static void briefly(int tasks, IntConsumer task) {
    var next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int k = next.getAndIncrement(); k < tasks; k = next.getAndIncrement()) {
            task.accept(k);
          }
        };
    int threads =
        ForkJoinTask.inForkJoinPool()
            ? ForkJoinTask.getPool().getParallelism()
            : Runtime.getRuntime().availableProcessors();
    List<ForkJoinTask<?>> helpers = new ArrayList<>();
    for (int k = 1; k < Math.min(tasks, threads); k++) {
      helpers.add(0, ForkJoinTask.adapt(work).fork());
    }
    try {
      work.run();
      for (ForkJoinTask<?> helper : helpers) {
        if (!helper.tryUnfork()) {
          for (int spin = 0; spin < 10_000 && !helper.isDone(); spin++) {
            Thread.onSpinWait();
          }
          helper.join();
        }
      }
    } catch (RuntimeException e) {
      next.set(tasks);
      throw original(e);
    }
  }

  /** For a long step of a computation. Only the thread that began it hears of an interrupt. */
  public static void stopIfInterrupted(Thread caller) {
    if (caller.isInterrupted()) {
      throw new CancellationException("the computation was interrupted");
    }
  }

  /** A failure on another thread arrives inside a copy of itself; the original has the message. */
  public static RuntimeException original(RuntimeException failure) {
    return failure.getCause() instanceof RuntimeException cause
            && cause.getClass() == failure.getClass()
        ? cause
        : failure;
  }

  /** The number of pieces of at most {@code size} that make up {@code total}. */
  public static long pieces(long total, int size) {
    return (total + size - 1) / size;
  }
}
