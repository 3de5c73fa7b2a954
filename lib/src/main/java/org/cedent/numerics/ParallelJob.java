package org.cedent.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.numerics.internal.Parallel;

/**
 * One of several jobs on a pool of their own, whose idle threads help with the last ones' loops.
 */
final class ParallelJob {
  private static final ThreadLocal<ParallelJob> CURRENT = new ThreadLocal<>();

  /** Of progress in one job. */
  private static final int UNITS = 1000;

  volatile boolean cancelled;

  /** A guess until the job ends: most of its time is taken to go into one task. */
  private volatile int unitsDone;

  /** The job that this thread is running. */
  static Optional<ParallelJob> current() {
    return Optional.ofNullable(CURRENT.get());
  }

  static <T, R> List<R> runAll(String task, List<T> items, Function<T, R> work) {
    if (current().isPresent()) {
      return items.stream().map(work).toList();
    }
    List<ParallelJob> jobs = Stream.generate(ParallelJob::new).limit(items.size()).toList();
    var pool = new ForkJoinPool();
    try (var progress = new Progress(task, (long) UNITS * items.size())) {
      List<Future<R>> futures =
          IntStream.range(0, items.size())
              .<Future<R>>mapToObj(k -> pool.submit(() -> jobs.get(k).run(work, items.get(k))))
              .toList();
      List<R> results = new ArrayList<>();
      long reported = 0;
      while (results.size() < items.size()) {
        try {
          results.add(futures.get(results.size()).get(200, TimeUnit.MILLISECONDS));
        } catch (TimeoutException stillRunning) {
          long done = Math.max(1, jobs.stream().mapToLong(job -> job.unitsDone).sum());
          progress.advance(done - reported);
          reported = done;
        }
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException(task + " was interrupted");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? Parallel.original(cause)
          : new CompletionException(e.getCause());
    } finally {
      jobs.forEach(job -> job.cancelled = true);
      pool.shutdownNow();
    }
  }

  synchronized void reached(double fraction) {
    unitsDone = Math.max(unitsDone, (int) (0.9 * UNITS * fraction));
  }

  private <T, R> R run(Function<T, R> work, T item) {
    ParallelJob outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.apply(item);
    } finally {
      unitsDone = UNITS;
      CURRENT.set(outer);
    }
  }
}
