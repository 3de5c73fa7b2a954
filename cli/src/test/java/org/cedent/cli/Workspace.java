package org.cedent.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cedent.report.internal.Home;

/** A folder that stands in for Cedent's own, and the command line run inside it. */
record Workspace(Path home) {
  static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

  record Result(int status, String out, String err) {}

  /**
   * Cells that start with "#" are Markdown; a comment such as "// solution" at the start is a tag.
   */
  Path notebook(String name, String... sources) throws IOException {
    var json = JsonNodeFactory.instance.objectNode().put("nbformat", 4).put("nbformat_minor", 4);
    json.putObject("metadata");
    var cells = json.putArray("cells");
    for (String source : sources) {
      var cell =
          cells
              .addObject()
              .put("cell_type", source.startsWith("#") ? "markdown" : "code")
              .put("source", source);
      var metadata = cell.putObject("metadata");
      if (source.startsWith("// solution")) {
        metadata.putArray("tags").add("solution");
        metadata
            .putObject("cedent")
            .put("stub", "double answer = Double.NaN;")
            .put("mistakes", "4217");
      }
      if (source.startsWith("// validation")) {
        metadata.putArray("tags").add("validation");
      }
      if (source.startsWith("// parameters")) {
        metadata.putArray("tags").add("parameters");
        metadata.putObject("cedent").putObject("quick").put("paths", "10");
      }
    }
    Path file = Files.createDirectories(home.resolve("notebooks")).resolve(name + ".ipynb");
    return Files.writeString(file, json.toString());
  }

  String read(String file) throws IOException {
    return Files.readString(home.resolve(file));
  }

  Result cedent(String... arguments) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    var outBytes = new ByteArrayOutputStream();
    var errBytes = new ByteArrayOutputStream();
    System.setProperty(Home.PROPERTY, home.toString());
    System.setOut(new PrintStream(outBytes, true, StandardCharsets.UTF_8));
    System.setErr(new PrintStream(errBytes, true, StandardCharsets.UTF_8));
    try {
      int status = Main.run(arguments);
      return new Result(
          status,
          outBytes.toString(StandardCharsets.UTF_8),
          errBytes.toString(StandardCharsets.UTF_8));
    } finally {
      System.setOut(out);
      System.setErr(err);
      System.clearProperty(Home.PROPERTY);
    }
  }
}
