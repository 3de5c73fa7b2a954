package org.cedent.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cedent.files.internal.AtomicFiles;
import org.cedent.report.internal.Home;

/** The bundled kernel's description, under a name in one of Jupyter's data folders. */
record KernelSpec(Path data, String name) {
  Path file() {
    return data.resolve("kernels").resolve(name).resolve("kernel.json");
  }

  /** Whether another kernel has this place. */
  boolean isTaken() {
    try {
      return Files.exists(file())
          && !new String(Files.readAllBytes(file()), StandardCharsets.UTF_8)
              .contains(Main.class.getName());
    } catch (IOException unreadable) {
      return true;
    }
  }

  /** Describes a kernel that starts as this JVM did. */
  void write(Path home) throws IOException {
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
    AtomicFiles.write(file(), spec.toPrettyString());
  }

  /** Where Jupyter and VS Code look for this user's kernels. */
  static Path userData() {
    String system = System.getProperty("os.name");
    Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    Path usual;
    if (system.startsWith("Windows")) {
      usual = variable("APPDATA").orElse(home).resolve("jupyter");
    } else if (system.startsWith("Mac")) {
      usual = home.resolve("Library/Jupyter");
    } else {
      usual = variable("XDG_DATA_HOME").orElse(home.resolve(".local/share")).resolve("jupyter");
    }
    return variable("JUPYTER_DATA_DIR").orElse(usual);
  }

  /** The data folders in which a kernel may be installed already. */
  static List<Path> usualData() {
    Stream<Path> prefixes =
        Stream.of(
                variable("CONDA_PREFIX").stream(),
                variable("VIRTUAL_ENV").stream(),
                Stream.of(Path.of("/usr/local"), Path.of("/usr")))
            .flatMap(some -> some);
    return Stream.of(
            paths("JUPYTER_PATH"),
            Stream.of(userData()),
            prefixes.map(prefix -> prefix.resolve("share/jupyter")))
        .flatMap(some -> some)
        .toList();
  }

  /** The folders that an environment variable lists. */
  static Stream<Path> paths(String variable) {
    return split(Objects.requireNonNullElse(System.getenv(variable), ""));
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(text -> !text.isEmpty()).map(Path::of);
  }

  private static Stream<Path> split(String paths) {
    return Arrays.stream(paths.split(File.pathSeparator))
        .filter(path -> !path.isEmpty())
        .map(Path::of);
  }
}
