package org.cedent.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.cedent.cli.notebook.Catalogue;
import org.cedent.cli.notebook.Handout;
import org.cedent.cli.notebook.Notebook;
import org.cedent.files.internal.AtomicFiles;
import org.cedent.report.internal.Home;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "handout",
    description = "Write copies of the notebooks for students, without solutions or outputs.")
final class HandoutCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "NOTEBOOK",
      description = "A notebook's name or number, or an .ipynb file. Default: all.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where to write.")
  private Path out = Path.of("");

  /** A file that is there already may hold a student's work, or be the notebook itself. */
  @Override
  public Integer call() throws IOException {
    Map<Path, String> copies = new LinkedHashMap<>();
    for (Notebook notebook : new Catalogue(Home.find().resolve("notebooks")).select(names)) {
      Path file = out.resolve(notebook.name() + ".ipynb");
      String text = Handout.of(notebook);
      if (Files.exists(file)
          && !Arrays.equals(Files.readAllBytes(file), text.getBytes(StandardCharsets.UTF_8))) {
        throw new IllegalArgumentException(
            file + " exists and differs from the handout; move it, or choose another --out");
      }
      copies.put(file, text);
    }
    Results.folder(out);
    for (Map.Entry<Path, String> copy : copies.entrySet()) {
      AtomicFiles.write(copy.getKey(), copy.getValue());
      System.out.println("Wrote " + copy.getKey());
    }
    return 0;
  }
}
