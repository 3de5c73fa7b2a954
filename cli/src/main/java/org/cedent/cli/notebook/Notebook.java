package org.cedent.cli.notebook;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cedent.files.internal.AtomicFiles;

/** An .ipynb file of format 4. What Cedent does not read in it is kept when it is saved. */
public final class Notebook {
  static final String EXTENSION = ".ipynb";

  private static final long MAX_BYTES = 64 << 20;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Jupyter's own layout, so that saving from either side changes only what changed. */
  private static final DefaultPrettyPrinter LAYOUT =
      new DefaultPrettyPrinter(
              Separators.createDefaultInstance()
                  .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                  .withObjectEmptySeparator("")
                  .withArrayEmptySeparator(""))
          .withObjectIndenter(new DefaultIndenter(" ", "\n"))
          .withArrayIndenter(new DefaultIndenter(" ", "\n"));

  private final Path file;
  private final byte[] bytes;
  private final JsonNode json;
  private final List<Cell> cells;

  public Notebook(Path file) throws IOException {
    if (Files.size(file) > MAX_BYTES) {
      throw new IOException(file + " is larger than the limit of 64 MB");
    }
    this.file = file.toAbsolutePath().normalize();
    bytes = Files.readAllBytes(file);
    try {
      json = JSON.readTree(bytes);
    } catch (JacksonException e) {
      throw new IOException(file + " is not valid JSON: " + e.getOriginalMessage(), e);
    }
    if (json.path("nbformat").asInt() != 4
        || !json.path("cells").isArray()
        || !json.path("cells")
            .valueStream()
            .allMatch(cell -> cell.has("cell_type") && cell.has("source"))) {
      throw new IOException(file + " is not a Jupyter notebook of format 4");
    }
    String language = json.at("/metadata/kernelspec/language").asText("java");
    if (!language.equalsIgnoreCase("java")) {
      throw new IOException(file + " is a notebook in " + language + ", not Java");
    }
    cells = json.path("cells").valueStream().map(Notebook::cell).toList();
  }

  public String name() {
    String fileName = file.getFileName().toString();
    return fileName.substring(0, fileName.length() - EXTENSION.length());
  }

  public List<Cell> cells() {
    return cells;
  }

  /** The outputs that the file holds for a cell, each by MIME type. */
  public List<Map<String, String>> storedOutputs(int cell) {
    return json.path("cells")
        .path(cell)
        .path("outputs")
        .valueStream()
        .map(Notebook::forms)
        .toList();
  }

  Path folder() {
    return file.resolveSibling("");
  }

  /** Replaces the outputs in the file, cell by cell, unless it has changed since it was read. */
  boolean save(List<List<Output>> outputs) throws IOException {
    JsonNode saved = json();
    int count = 0;
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).isCode()) {
        ObjectNode cell =
            ((ObjectNode) saved.path("cells").path(i)).put("execution_count", ++count);
        ArrayNode list = cell.putArray("outputs");
        for (Output output : outputs.get(i)) {
          write(output, count, list.addObject());
        }
      }
    }
    if (!Arrays.equals(bytes, Files.readAllBytes(file))) {
      return false;
    }
    AtomicFiles.write(file, text(saved));
    return true;
  }

  /** A copy to change. */
  JsonNode json() {
    return json.deepCopy();
  }

  static String text(JsonNode notebook) throws IOException {
    return JSON.writer(LAYOUT).writeValueAsString(notebook) + "\n";
  }

  private static Cell cell(JsonNode cell) {
    JsonNode metadata = cell.path("metadata");
    Map<String, String> quick = new LinkedHashMap<>();
    metadata.at("/cedent/quick").forEachEntry((name, value) -> quick.put(name, value.asText()));
    return new Cell(
        cell.path("cell_type").asText(),
        joined(cell.path("source")),
        metadata.path("tags").valueStream().map(JsonNode::asText).toList(),
        metadata.at("/jupyter/source_hidden").asBoolean(),
        quick,
        metadata.at("/cedent/seconds").asDouble(0.3));
  }

  private static Map<String, String> forms(JsonNode output) {
    Map<String, String> forms = new LinkedHashMap<>();
    forms.put(
        "text/plain", joined(output.has("evalue") ? output.path("evalue") : output.path("text")));
    output.path("data").forEachEntry((type, form) -> forms.put(type, joined(form)));
    return forms;
  }

  /** Jupyter stores text whole, or as a list of lines. */
  private static String joined(JsonNode text) {
    return text.isArray()
        ? text.valueStream().map(JsonNode::asText).collect(Collectors.joining())
        : text.asText();
  }

  private static void write(Output output, int count, ObjectNode into) {
    if (output instanceof Output.Printed printed) {
      into.put("name", "stdout").put("output_type", "stream");
      putLines(into, "text", printed.text());
    } else if (output instanceof Output.Shown shown) {
      ObjectNode data = into.putObject("data");
      for (Map.Entry<String, String> form : shown.forms().entrySet()) {
        if (form.getKey().startsWith("text/")) {
          putLines(data, form.getKey(), form.getValue());
        } else {
          data.put(form.getKey(), form.getValue());
        }
      }
      if (shown.result()) {
        into.put("execution_count", count);
      }
      into.putObject("metadata");
      into.put("output_type", shown.result() ? "execute_result" : "display_data");
    }
  }

  static void putLines(ObjectNode into, String key, String text) {
    Arrays.stream(text.split("(?<=\n)")).forEach(into.putArray(key)::add);
  }
}
