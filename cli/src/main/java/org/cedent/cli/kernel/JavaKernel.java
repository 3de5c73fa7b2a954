package org.cedent.cli.kernel;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.cedent.report.Display;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.JupyterIO;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.kernel.LanguageInfo;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.dflib.jjava.jupyter.kernel.comm.CommManager;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import org.dflib.jjava.jupyter.messages.Header;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.reply.ErrorReply;
import org.dflib.jjava.jupyter.messages.reply.ExecuteReply;
import org.dflib.jjava.jupyter.messages.reply.HistoryReply;
import org.dflib.jjava.jupyter.messages.reply.KernelInfoReply;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.dflib.jjava.jupyter.messages.request.HistoryRequest;
import org.dflib.jjava.jupyter.messages.request.KernelInfoRequest;
import org.jspecify.annotations.Nullable;
import org.zeromq.ZMQ;

/** An {@link Evaluator} behind Jupyter's protocol. */
public final class JavaKernel extends BaseKernel {
  /** How long after a failure the next queued request can take to be read. */
  private static final long QUEUE_NANOS = 500_000_000;

  private record Aborted(String status) {}

  private record NoHistory(String status, List<String> history) {}

  private static final class Info extends KernelInfoReply {
    @SuppressWarnings("unused") // read by the JSON writer
    private final String status = "ok";

    Info(BaseKernel kernel) {
      super(
          Header.PROTOCOL_VERISON,
          kernel.getName(),
          kernel.getVersion(),
          kernel.getLanguageInfo(),
          kernel.getBanner(),
          kernel.getHelpLinks());
    }
  }

  private final Evaluator evaluator = new Evaluator(Path.of(""), this::show);
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private boolean failed;
  private volatile boolean silent;
  private long abortUntilNanos = System.nanoTime();

  private JavaKernel(String version) {
    super(
        "cedent",
        version,
        new LanguageInfo.Builder("Java")
            .version(Runtime.version().toString())
            .mimetype("text/x-java-source")
            .fileExtension(".jshell")
            .pygments("java")
            .codemirror("java")
            .build(),
        List.of(),
        null,
        new JupyterIO(StandardCharsets.UTF_8),
        new CommManager(),
        new Renderer(),
        null,
        null,
        false,
        new StringStyler.Builder().build());
  }

  /** Serves until Jupyter asks for a shutdown or the process that started this one ends. */
  public static void serve(Path connectionFile, String version)
      throws IOException, GeneralSecurityException {
    var connection =
        new JupyterConnection(KernelConnectionProperties.parse(Files.readString(connectionFile)));
    var kernel = new JavaKernel(version);
    kernel.onStartup();
    kernel.becomeHandlerForConnection(connection);
    connection.connect();
    CompletableFuture<?> parentEnded =
        ProcessHandle.current()
            .parent()
            .map(ProcessHandle::onExit)
            .orElseGet(CompletableFuture::new);
    CompletableFuture.anyOf(kernel.ended, parentEnded).join();
  }

  @Override
  public void onShutdown(boolean restarting) {
    super.onShutdown(restarting);
    // Leaves time for the reply to go out.
    CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS)
        .execute(() -> ended.complete(true));
  }

  /** After a failure, the cells already queued are skipped if the request says stop_on_error. */
  @Override
  protected synchronized void handleExecuteRequest(
      ShellReplyEnvironment env, Message<ExecuteRequest> request) {
    boolean aborting = System.nanoTime() - abortUntilNanos < 0;
    if (aborting) {
      env.setBusyDeferIdle();
      env.defer().reply(reply(request, ExecuteReply.MESSAGE_TYPE, new Aborted("aborted")));
    } else if (request.getContent().isSilent()) {
      executeSilently(env, request);
    } else {
      failed = false;
      super.handleExecuteRequest(env, request);
      aborting = failed && request.getContent().shouldStopOnError();
    }
    // Replies are deferred, so whatever waits now was sent before the client knew.
    boolean queued = (env.getShell().getEvents() & ZMQ.Poller.POLLIN) != 0;
    abortUntilNanos = System.nanoTime() + (aborting && queued ? QUEUE_NANOS : 0);
  }

  /** Shows nothing and counts nothing, as editors expect of their own requests. */
  private void executeSilently(ShellReplyEnvironment env, Message<ExecuteRequest> request) {
    env.setBusyDeferIdle();
    int count = executionCount.get() - 1;
    silent = true;
    try {
      evaluator.evaluate(request.getContent().getCode());
      env.defer().reply(new ExecuteReply(count, Map.of()));
    } catch (CellException e) {
      ErrorReply error = ErrorReply.of(e);
      error.setExecutionCount(count);
      env.defer().replyError(ExecuteReply.MESSAGE_TYPE.error(), error);
    } finally {
      silent = false;
    }
  }

  @Override
  protected void handleKernelInfoRequest(
      ShellReplyEnvironment env, Message<KernelInfoRequest> request) {
    env.setBusyDeferIdle();
    env.reply(reply(request, KernelInfoReply.MESSAGE_TYPE, new Info(this)));
  }

  /** No history is kept, but a console waits for the reply. */
  @Override
  protected void handleHistoryRequest(ShellReplyEnvironment env, Message<HistoryRequest> request) {
    env.setBusyDeferIdle();
    env.reply(reply(request, HistoryReply.MESSAGE_TYPE, new NoHistory("ok", List.of())));
  }

  @Override
  public @Nullable DisplayData eval(String cell) {
    failed = true;
    DisplayData shown = evaluator.evaluate(cell).map(this::render).orElse(null);
    failed = false;
    return shown;
  }

  @Override
  public @Nullable Object evalRaw(String cell) {
    return evaluator.evaluate(cell).orElse(null);
  }

  @Override
  public void interrupt() {
    evaluator.interrupt();
  }

  @Override
  public List<String> formatError(Throwable error) {
    return error instanceof CellException
        ? String.valueOf(error.getMessage()).lines().toList()
        : super.formatError(error);
  }

  @Override
  public @Nullable DisplayData inspect(String code, int cursor, boolean detailed) {
    List<String> signatures = evaluator.assistance().describe(code, offset(code, cursor));
    return signatures.isEmpty() ? null : new DisplayData(String.join("\n\n", signatures));
  }

  @Override
  public ReplacementOptions complete(String code, int cursor) {
    Assistance.Completions completions =
        evaluator.assistance().complete(code, offset(code, cursor));
    return new ReplacementOptions(
        completions.options(), code.codePointCount(0, completions.start()), cursor);
  }

  /** Jupyter counts code points. */
  private static int offset(String code, int cursor) {
    return code.offsetByCodePoints(
        0, Math.max(0, Math.min(cursor, code.codePointCount(0, code.length()))));
  }

  @Override
  public String isComplete(String code) {
    return evaluator.isComplete(code) ? IS_COMPLETE_YES : "";
  }

  /** An Error from a toString would otherwise end the thread that serves Jupyter. */
  private DisplayData render(Object value) {
    try {
      if (value.getClass().isArray()) {
        return new DisplayData(Display.forms(value).get("text/plain"));
      }
      return value instanceof DisplayData data ? data : getRenderer().render(value);
    } catch (Throwable e) {
      throw new CellException("the value cannot be shown: " + e);
    }
  }

  private void show(Object value) {
    if (!silent) {
      display(render(value));
    }
  }

  @SuppressWarnings(
      "unchecked") // the library has no types for these replies; their JSON needs none
  private static <T> Message<T> reply(Message<?> request, MessageType<?> type, T content) {
    return new Message<>(request, (MessageType<T>) type, content);
  }
}
