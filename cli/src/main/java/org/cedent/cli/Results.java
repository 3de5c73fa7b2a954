package org.cedent.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cedent.cli.html.DocumentPage;
import org.cedent.files.internal.AtomicFiles;
import org.cedent.report.Document;
import org.cedent.study.internal.Phrases;
import picocli.CommandLine.Help.Ansi;

/** What the commands share in handing over their results. */
final class Results {
  private Results() {}

  /** Makes the folder, so that a bad one is refused before the work rather than after it. */
  static Path folder(Path folder) throws IOException {
    if (!Files.exists(folder)) {
      Files.createDirectories(folder);
    }
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new IllegalArgumentException(folder + " is not a folder that can be written to");
    }
    return folder;
  }

  /** Writes report.html and each exhibit's numbers. All is rendered before a file is replaced. */
  static Path write(Document document, Path source, List<Path> inputs, Path folder)
      throws IOException {
    Map<Path, String> files = new LinkedHashMap<>();
    for (Document.Part part : document.parts()) {
      if (part instanceof Document.Shown shown) {
        files.put(folder.resolve(shown.exhibit().name() + ".csv"), shown.exhibit().csv());
      }
    }
    Path page = folder.resolve("report.html");
    files.put(
        page,
        DocumentPage.of(
            document, "From " + source.getFileName(), "Cedent " + Main.Version.number()));
    for (Path file : files.keySet()) {
      for (Path input : inputs) {
        if (Files.exists(file) && Files.isSameFile(file, input)) {
          throw new IllegalArgumentException(
              "the results would overwrite " + input + "; choose another --out");
        }
      }
    }
    for (Map.Entry<Path, String> file : files.entrySet()) {
      AtomicFiles.write(file.getKey(), file.getValue());
    }
    return page;
  }

  /** Each caution stands apart, and its label is bold in a terminal. */
  static void print(List<String> sentences) {
    String label = Phrases.CAUTION;
    boolean apart = false;
    for (int k = 0; k < sentences.size(); k++) {
      String sentence = sentences.get(k);
      boolean flagged = sentence.startsWith(label);
      if (k > 0 && (flagged || apart)) {
        System.out.println();
      }
      System.out.println(
          flagged
              ? Ansi.AUTO.string("@|bold " + label + "|@") + sentence.substring(label.length())
              : sentence);
      apart = flagged;
    }
  }

  /** JSON has no infinity, so that becomes null. */
  static void put(ObjectNode json, String key, double value) {
    if (Double.isFinite(value)) {
      json.put(key, value);
    } else {
      json.putNull(key);
    }
  }
}
