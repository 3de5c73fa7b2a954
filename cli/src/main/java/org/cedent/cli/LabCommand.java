package org.cedent.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cedent.files.internal.AtomicFiles;
import org.cedent.report.internal.Home;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "lab",
    description = "Open the notebooks in your Jupyter, with the bundled Java kernel.")
final class LabCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "JUPYTER_OPTION",
      description = "Passed on to Jupyter; put -- before the first.")
  private List<String> options = new ArrayList<>();

  @Option(
      names = "--installed-kernel",
      description =
          "Open the notebooks with your own kernel named java, such as IJava. The bundled one stays on offer as \"Java (Cedent)\".")
  private boolean installedKernel;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path jupyter =
        onPath("jupyter-lab")
            .or(() -> onPath("jupyter-notebook"))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "neither jupyter-lab nor jupyter-notebook is on PATH. Get one with \"conda env create -f environment.yml && conda activate cedent\" or \"pip install jupyterlab\". \"cedent reproduce\" needs no Jupyter."));
    Path home = Home.find();
    String kernel = installedKernel ? "cedent" : "java";
    Path data = home.resolve("out").resolve(installedKernel ? "jupyter-beside" : "jupyter");
    writeKernelSpec(kernel, data, home);
    List<String> command = new ArrayList<>(List.of(jupyter.toString()));
    command.addAll(options);
    var builder =
        new ProcessBuilder(command).directory(home.resolve("notebooks").toFile()).inheritIO();
    builder
        .environment()
        .merge(
            "JUPYTER_PATH", data.toString(), (theirs, ours) -> ours + File.pathSeparator + theirs);
    Process server = builder.start();
    // Ctrl-C reaches both processes; Jupyter should shut down rather than outlive its terminal.
    Runtime.getRuntime().addShutdownHook(new Thread(server::destroy));
    return server.waitFor();
  }

  /** Describes a kernel that starts as this JVM did, in a Jupyter data folder. */
  static void writeKernelSpec(String name, Path data, Path home) throws IOException {
    ObjectNode spec = JsonNodeFactory.instance.objectNode();
    var argv =
        spec.putArray("argv")
            .add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().forEach(argv::add);
    String classPath =
        split(System.getProperty("java.class.path"))
            .map(entry -> entry.toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    argv.add("-D" + Home.PROPERTY + "=" + home).add("-cp").add(classPath);
    argv.add(Main.class.getName()).add("kernel").add("{connection_file}");
    spec.put("display_name", "Java (Cedent)")
        .put("language", "java")
        .put("interrupt_mode", "message");
    AtomicFiles.write(
        data.resolve("kernels").resolve(name).resolve("kernel.json"), spec.toPrettyString());
  }

  static Optional<Path> onPath(String program) {
    return split(Objects.requireNonNullElse(System.getenv("PATH"), ""))
        .flatMap(folder -> Stream.of(folder.resolve(program), folder.resolve(program + ".exe")))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .map(Path::toAbsolutePath)
        .findFirst();
  }

  private static Stream<Path> split(String paths) {
    return Arrays.stream(paths.split(File.pathSeparator))
        .filter(path -> !path.isEmpty())
        .map(Path::of);
  }
}
