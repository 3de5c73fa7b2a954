package org.cedent.cli.notebook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A notebook without solutions or outputs, which finds the library from anywhere on this computer.
 */
public final class Handout {
  private static final Pattern SOLUTION = Pattern.compile("(?s)\\s*\\*Solution\\.\\*.*");
  private static final Pattern CLASSPATH = Pattern.compile("(?m)(?<=^%classpath).*");
  private static final Pattern PATH = Pattern.compile("\"([^\"]*)\"|\\S+");

  private Handout() {}

  public static String of(Notebook notebook) throws IOException {
    JsonNode json = notebook.json();
    for (int i = 0; i < notebook.cells().size(); i++) {
      Cell cell = notebook.cells().get(i);
      var node = (ObjectNode) json.path("cells").path(i);
      String source =
          cell.isCode()
              ? anchored(cell.source(), notebook.folder())
              : SOLUTION.matcher(cell.source()).replaceFirst("");
      if (cell.tags().contains("solution")) {
        source = node.at("/metadata/cedent/stub").asText(cell.isCode() ? "// Your answer" : "");
        node.withObjectProperty("metadata").remove("cedent");
      }
      if (cell.isCode()) {
        node.putNull("execution_count").putArray("outputs");
      }
      Notebook.putLines(node, "source", source);
    }
    return Notebook.text(json);
  }

  private static String anchored(String code, Path folder) {
    String start = folder.toString().replace(File.separatorChar, '/');
    return CLASSPATH
        .matcher(code)
        .replaceAll(
            line ->
                Matcher.quoteReplacement(
                    PATH.matcher(line.group())
                        .replaceAll(
                            found -> {
                              String path =
                                  Objects.requireNonNullElse(found.group(1), found.group());
                              return Matcher.quoteReplacement('"' + absolute(start, path) + '"');
                            })));
  }

  /** On text, since a path with a wildcard is no path on Windows. */
  private static String absolute(String folder, String path) {
    if (path.startsWith("../") && folder.contains("/")) {
      return absolute(folder.substring(0, folder.lastIndexOf('/')), path.substring(3));
    }
    return path.matches("(/|[A-Za-z]:).*") ? path : folder + "/" + path;
  }
}
