package org.cedent.cli.kernel;

import com.google.gson.annotations.SerializedName;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.dflib.jjava.jupyter.messages.publish.PublishError;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteInput;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteResult;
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

  private record Executed(
      String status,
      @SerializedName("execution_count") int count,
      List<String> payload,
      @SerializedName("user_expressions") Map<String, Expression> expressions) {}

  /** The value of one of a request's user_expressions. */
  private sealed interface Expression {}

  private record Value(String status, Map<String, String> data, Map<String, String> metadata)
      implements Expression {}

  private record Failure(String status, String ename, String evalue, List<String> traceback)
      implements Expression {}

  private record NoComms(String status, Map<String, String> comms) {}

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

  private static final class Streams extends JupyterIO {
    Streams() {
      super(StandardCharsets.UTF_8);
    }

    /** Connects the streams to a request until it is answered. */
    void serve(ShellReplyEnvironment request, boolean takesInput) {
      setEnv(request);
      request.defer(() -> retractEnv(request));
      setJupyterInEnabled(takesInput);
    }
  }

  private final Streams streams;
  private final Evaluator evaluator = new Evaluator(Path.of(""), this::show);
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile boolean silent;
  private long abortUntilNanos = System.nanoTime();

  private JavaKernel(String version, Streams streams) {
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
        streams,
        new CommManager(),
        new Renderer(),
        null,
        null,
        false,
        new StringStyler.Builder().build());
    this.streams = streams;
  }

  /** Serves until Jupyter asks for a shutdown or the process that started this one ends. */
  public static void serve(Path connectionFile, String version)
      throws IOException, GeneralSecurityException {
    var connection =
        new JupyterConnection(KernelConnectionProperties.parse(Files.readString(connectionFile)));
    var kernel = new JavaKernel(version, new Streams());
    kernel.onStartup();
    kernel.becomeHandlerForConnection(connection);
    connection.setHandler(MessageType.COMM_INFO_REQUEST, JavaKernel::handleCommInfoRequest);
    Display.setUp();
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
    } else {
      boolean succeeded = execute(env, request);
      aborting = !succeeded && !silent && request.getContent().shouldStopOnError();
    }
    // Replies are deferred, so whatever waits now was sent before the client knew.
    boolean queued = (env.getShell().getEvents() & ZMQ.Poller.POLLIN) != 0;
    abortUntilNanos = System.nanoTime() + (aborting && queued ? QUEUE_NANOS : 0);
  }

  /** A silent request shows nothing. It is not counted, nor is one without store_history. */
  private boolean execute(ShellReplyEnvironment env, Message<ExecuteRequest> message) {
    ExecuteRequest request = message.getContent();
    silent = request.isSilent();
    boolean counted = request.shouldStoreHistory() && !silent;
    int count = counted ? executionCount.getAndIncrement() : executionCount.get() - 1;
    env.setBusyDeferIdle();
    if (!silent) {
      env.publish(new PublishExecuteInput(request.getCode(), count));
      replaceOutputStreams(env);
      streams.serve(env, request.isStdinEnabled());
    }
    try {
      DisplayData result = eval(request.getCode());
      if (result != null && !silent) {
        env.publish(new PublishExecuteResult(count, result));
      }
      var executed = new Executed("ok", count, List.of(), expressions(request));
      env.defer().reply(reply(message, ExecuteReply.MESSAGE_TYPE, executed));
      return true;
    } catch (RuntimeException e) {
      if (!silent) {
        env.publish(PublishError.of(e, this::formatError));
      }
      ErrorReply error = ErrorReply.of(e);
      error.setExecutionCount(count);
      env.defer().replyError(ExecuteReply.MESSAGE_TYPE.error(), error);
      return false;
    }
  }

  private Map<String, Expression> expressions(ExecuteRequest request) {
    Map<String, Expression> values = new LinkedHashMap<>();
    Objects.requireNonNullElse(request.getUserExpr(), Map.<String, String>of())
        .forEach((name, code) -> values.put(name, expression(code)));
    return values;
  }

  private Expression expression(String code) {
    try {
      return new Value("ok", Display.forms(evaluator.evaluate(code).orElse("null")), Map.of());
    } catch (RuntimeException e) {
      return new Failure(
          "error", e.getClass().getSimpleName(), String.valueOf(e.getMessage()), formatError(e));
    }
  }

  /** Cells open no comms. The library's own reply lacks the status that the protocol asks for. */
  private static void handleCommInfoRequest(ShellReplyEnvironment env, Message<?> request) {
    env.setBusyDeferIdle();
    env.reply(reply(request, MessageType.COMM_INFO_REPLY, new NoComms("ok", Map.of())));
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
    return evaluator.evaluate(cell).map(this::render).orElse(null);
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
      if (value instanceof Rendered rendered) {
        var data = new DisplayData();
        rendered.forms().forEach(data::putData);
        return data;
      }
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
