package org.cedent.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cedent.report.internal.Home;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "lab",
    customSynopsis = "cedent lab [--installed-kernel] [DIR] [-- JUPYTER_OPTION...]",
    description = "Open notebooks in your Jupyter, with the bundled Java kernel.")
final class LabCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DIR",
      description =
          "The folder to open. Default: Cedent's notebooks. What follows -- goes to Jupyter.")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = "--installed-kernel",
      description =
          "Open the notebooks with your own kernel named java, such as IJava. The bundled one stays on offer as \"Java (Cedent)\".")
  private boolean installedKernel;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path home = Home.find();
    List<String> command = new ArrayList<>(arguments);
    Path folder = takeFolder(command, home.resolve("notebooks"));
    command.add(0, jupyter().toString());
    if (!Files.isWritable(folder)) {
      System.err.println(
          folder
              + " is read-only. To save your work, use \"cedent handout --out DIR\" and \"cedent lab DIR\".");
    }
    Path data = temporaryKernel(home);
    var builder = new ProcessBuilder(command).directory(folder.toFile()).inheritIO();
    builder
        .environment()
        .merge(
            "JUPYTER_PATH", data.toString(), (theirs, ours) -> ours + File.pathSeparator + theirs);
    Process server = builder.start();
    // Ctrl-C reaches both processes; Jupyter should shut down rather than outlive its terminal.
    Runtime.getRuntime().addShutdownHook(new Thread(server::destroy));
    return server.waitFor();
  }

  /** A first argument that is no option is the folder, or else a notebook for Jupyter to open. */
  private static Path takeFolder(List<String> arguments, Path usual) {
    if (arguments.isEmpty() || arguments.get(0).startsWith("-")) {
      return usual;
    }
    Path named = Path.of(arguments.get(0)).toAbsolutePath().normalize();
    if (Files.isDirectory(named)) {
      arguments.remove(0);
      return named;
    }
    if (Files.isRegularFile(named)) {
      arguments.set(0, named.toString());
      return named.resolveSibling("");
    }
    if (!Files.exists(usual.resolve(arguments.get(0)))) {
      throw new IllegalArgumentException("there is no folder " + named);
    }
    return usual;
  }

  /** Outside the installation, which may be read-only, and only as long as this process lives. */
  private Path temporaryKernel(Path home) throws IOException {
    Path data = Files.createTempDirectory("cedent-jupyter");
    new KernelSpec(data, installedKernel ? "cedent" : "java").write(home);
    try (Stream<Path> written = Files.walk(data)) {
      written.map(Path::toFile).forEach(File::deleteOnExit);
    }
    return data;
  }

  private static Path jupyter() {
    return onPath("jupyter-lab")
        .or(() -> onPath("jupyter-notebook"))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "neither jupyter-lab nor jupyter-notebook is on PATH. Get one with \"conda env create -f environment.yml && conda activate cedent\" or \"pip install jupyterlab\". \"cedent reproduce\" needs no Jupyter."));
  }

  static Optional<Path> onPath(String program) {
    return KernelSpec.paths("PATH")
        .flatMap(folder -> Stream.of(folder.resolve(program), folder.resolve(program + ".exe")))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .map(Path::toAbsolutePath)
        .findFirst();
  }
}
