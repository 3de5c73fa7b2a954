package org.cedent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cedent.cli.kernel.JavaKernel;
import org.cedent.report.internal.Home;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "kernel",
    description = "Register the bundled Java kernel with Jupyter, VS Code or JupyterHub.")
final class KernelCommand implements Callable<Integer> {
  /** Jupyter gives this when it starts the kernel. */
  @Parameters(paramLabel = "CONNECTION_FILE", arity = "0..1", hidden = true)
  private @Nullable Path connectionFile;

  @Option(names = "--install", description = "Register it for this user.")
  private boolean install;

  @Option(
      names = "--prefix",
      paramLabel = "DIR",
      description = "With --install: for all who use DIR/share/jupyter, such as /usr/local.")
  private @Nullable Path prefix;

  @Override
  public Integer call() throws IOException, GeneralSecurityException {
    if (install && connectionFile == null) {
      install(prefix == null ? KernelSpec.userData() : prefix.resolve("share/jupyter"));
    } else if (!install && connectionFile != null) {
      JavaKernel.serve(connectionFile, Main.Version.number());
    } else {
      throw new IllegalArgumentException("use kernel --install, with or without --prefix DIR");
    }
    return 0;
  }

  /**
   * The notebooks ask for a kernel named java, but another of that name is not replaced or hidden.
   */
  private static void install(Path data) throws IOException {
    boolean hasRival =
        Stream.concat(Stream.of(data), KernelSpec.usualData().stream())
            .anyMatch(folder -> new KernelSpec(folder, "java").isTaken());
    var spec = new KernelSpec(data, hasRival ? "cedent" : "java");
    if (spec.isTaken()) {
      throw new IllegalArgumentException(spec.file() + " belongs to another kernel; move it first");
    }
    spec.write(Home.find());
    System.out.println("Registered \"Java (Cedent)\" in " + spec.file());
    if (hasRival) {
      System.out.println("Another kernel is named java, so choose this one in each notebook.");
    }
  }
}
