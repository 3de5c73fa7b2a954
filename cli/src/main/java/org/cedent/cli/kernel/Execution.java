package org.cedent.cli.kernel;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;

/**
 * Runs JShell's snippets in this JVM, keeping each value as an object. They run on a thread apart
 * from the kernel's, so that one can be interrupted and, if it ignores that, left behind. Until
 * then they share that thread, since ND4J keeps a seed for the thread that set it.
 */
final class Execution extends DirectExecutionControl implements ExecutionControlProvider {
  private static final long POLL_MILLIS = 50;
  private static final long GRACE_MILLIS = 3000;

  private ExecutorService worker = newWorker();
  private volatile boolean interrupted;
  private boolean abandoned;
  private @Nullable Object value;

  @Override
  public String name() {
    return "cedent";
  }

  @Override
  public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
    return this;
  }

  void beginCell() {
    interrupted = false;
    abandoned = false;
  }

  void interrupt() {
    interrupted = true;
  }

  /** Ends the cell if it was interrupted. */
  void checkInterrupt() {
    if (interrupted) {
      throw new CellException(
          abandoned
              ? "Interrupted, but the code goes on in the background; restart the kernel to end it"
              : "Interrupted");
    }
  }

  @Nullable Object lastValue() {
    return value;
  }

  @Override
  protected String invoke(Method snippet) throws Exception {
    value = null;
    if (worker.isShutdown()) {
      worker = newWorker();
    }
    Future<Object> task = worker.submit(() -> snippet.invoke(null));
    for (long waited = 0; waited < GRACE_MILLIS; ) {
      try {
        value = task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        return "";
      } catch (TimeoutException stillRunning) {
        if (interrupted) {
          worker.shutdownNow();
          waited += POLL_MILLIS;
        }
      } catch (ExecutionException e) {
        throw e.getCause() instanceof Exception thrown ? thrown : e;
      }
    }
    abandoned = true;
    return "";
  }

  @Override
  public void close() {
    worker.shutdownNow();
    super.close();
  }

  private static ExecutorService newWorker() {
    return Executors.newSingleThreadExecutor(
        work -> {
          var thread = new Thread(work, "cell");
          thread.setDaemon(true);
          return thread;
        });
  }
}
