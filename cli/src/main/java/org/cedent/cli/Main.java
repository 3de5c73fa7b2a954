package org.cedent.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import org.cedent.control.NoSolutionException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/**
 * The entry point. Exit status 0 is success, 1 a failed cell or drift, and 2 bad input or a problem
 * without an answer.
 */
@Command(
    name = "cedent",
    description = "Optimal-reinsurance methods, with one notebook per source paper.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      ReproduceCommand.class,
      LabCommand.class,
      HandoutCommand.class,
      SiteCommand.class,
      FitCommand.class,
      OptimizeCommand.class,
      JudgeCommand.class,
      KernelCommand.class
    })
public final class Main {
  private static final int BAD_INPUT = 2;

  private Main() {}

  /** Runs a command and exits. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.setOut(
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
    System.setErr(
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
    try {
      System.exit(run(arguments));
    } catch (OutOfMemoryError e) {
      System.exit(
          refuse(
              "out of memory; give it more with CEDENT_JAVA_OPTS=-Xmx4g, or use a smaller input"));
    }
  }

  static int run(String... arguments) {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (problem, given) -> {
              String command = problem.getCommandLine().getCommandSpec().qualifiedName();
              return refuse(problem.getMessage() + " (see " + command + " --help)");
            })
        .setExecutionExceptionHandler(
            (problem, command, parsed) -> {
              if (problem instanceof FileSystemException file && file.getReason() == null) {
                return refuse(
                    "cannot use " + file.getFile() + " (" + file.getClass().getSimpleName() + ")");
              }
              if (problem instanceof NoSolutionException none) {
                return refuse(none.reason() + ": " + none.getMessage());
              }
              if (problem instanceof IllegalArgumentException || problem instanceof IOException) {
                return refuse(String.valueOf(problem.getMessage()));
              }
              throw problem;
            })
        .execute(arguments);
  }

  private static int refuse(String message) {
    System.err.println("cedent: " + message);
    return BAD_INPUT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    static String number() {
      String version = Main.class.getPackage().getImplementationVersion();
      return version == null ? "unpackaged" : version;
    }

    @Override
    public String[] getVersion() {
      return new String[] {"cedent " + number()};
    }
  }
}
