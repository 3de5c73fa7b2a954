package org.cedent.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The project's own notebooks, as JSON. */
final class Notebooks {
  private Notebooks() {}

  static List<Path> all() throws IOException {
    try (Stream<Path> files = Files.list(Workspace.PROJECT.resolve("notebooks"))) {
      return files.filter(file -> name(file).matches("\\d+-.*\\.ipynb")).sorted().toList();
    }
  }

  /** The notebook whose name starts so. */
  static JsonNode read(String start) throws IOException {
    Path file = all().stream().filter(one -> name(one).startsWith(start)).findFirst().get();
    return new ObjectMapper().readTree(file.toFile());
  }

  static String name(Path file) {
    return file.getFileName().toString();
  }

  static int parametersCell(JsonNode notebook) {
    List<JsonNode> cells = notebook.path("cells").valueStream().toList();
    return cells.indexOf(cells.stream().filter(cell -> has(cell, "parameters")).findFirst().get());
  }

  static boolean isExercise(JsonNode cell) {
    return has(cell, "solution") || has(cell, "check");
  }

  static boolean has(JsonNode cell, String tag) {
    return cell.at("/metadata/tags").valueStream().anyMatch(one -> one.asText().equals(tag));
  }

  static String source(JsonNode cell) {
    return text(cell.path("source"));
  }

  static String text(JsonNode lines) {
    return lines.valueStream().map(JsonNode::asText).collect(Collectors.joining());
  }
}
