package org.cedent.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cedent.cli.html.Site;
import org.cedent.report.internal.Home;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "site",
    description = "Write the stored notebooks, the manual and the Javadoc as static pages.")
final class SiteCommand implements Callable<Integer> {
  @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: out/site.")
  private @Nullable Path out;

  @Override
  public Integer call() throws IOException {
    Path home = Home.find();
    Path folder = Results.folder(out != null ? out : home.resolve("out").resolve("site"));
    try (Stream<Path> entries = Files.list(folder)) {
      boolean hasFiles = entries.anyMatch(entry -> !entry.getFileName().toString().startsWith("."));
      if (hasFiles && !Site.isIn(folder)) {
        throw new IllegalArgumentException(
            folder + " holds other files, which the site could overwrite; choose another --out");
      }
    }
    new Site(home, folder).write();
    System.out.println("Open " + folder.resolve("index.html"));
    return 0;
  }
}
