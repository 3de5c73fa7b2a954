package org.cedent.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.cedent.cli.html.IndexPage;
import org.cedent.cli.html.ReportPage;
import org.cedent.cli.notebook.Catalogue;
import org.cedent.cli.notebook.CellFailure;
import org.cedent.cli.notebook.Drift;
import org.cedent.cli.notebook.Job;
import org.cedent.cli.notebook.Run;
import org.cedent.cli.notebook.RunProgress;
import org.cedent.cli.notebook.Runner;
import org.cedent.cli.notebook.Tally;
import org.cedent.files.internal.AtomicFiles;
import org.cedent.report.internal.Home;
import org.cedent.report.internal.ScorecardFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reproduce",
    sortOptions = false,
    description = "Run notebooks, and write their tables, figures, scorecards and reports.")
final class ReproduceCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "NOTEBOOK",
      description = "A notebook's name or number, or an .ipynb file. Default: all.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--quick", description = "Use smaller samples.")
  private boolean quick;

  @Option(
      names = "--set",
      paramLabel = "name=value",
      description = "Override a variable of the cell tagged \"parameters\".")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write. Default: figures for a plain run, else a folder in out.")
  private @Nullable Path out;

  @Option(
      names = "--check",
      description = "Compare with the CSV files in figures, and exit with 1 on drift.")
  private boolean check;

  @Override
  public Integer call() throws IOException {
    if (check && quick) {
      throw new IllegalArgumentException(
          "--check compares with results at full size, so it cannot go with --quick");
    }
    Path home = Home.find();
    Path published = home.resolve("figures");
    var catalogue = new Catalogue(home.resolve("notebooks"));
    List<Job> jobs = Job.plan(catalogue.select(names), quick, settings);
    if (!settings.isEmpty()) {
      jobs.forEach(Runner::validate);
    }
    boolean plain = isPlain(jobs, catalogue);
    Path folder = destination(home, plain);
    if (check) {
      requireComparable(jobs, published, folder);
    }
    boolean faulty = false;
    try (var progress = new RunProgress(jobs)) {
      for (Job job : jobs) {
        Run run = Runner.run(job, progress);
        write(run, folder);
        faulty |= reportSkipped(run);
        if (plain && out == null && !run.saveIntoNotebook()) {
          System.err.println(
              job.name() + " was edited during the run, so its outputs are left as they are");
        }
        if (check) {
          faulty |= reportDrift(run, published);
        }
      }
    } catch (CellFailure failure) {
      System.err.println("cedent: " + failure.getMessage());
      return 1;
    }
    System.out.println("Open " + folder.resolve("index.html"));
    return faulty ? 1 : 0;
  }

  /**
   * Only the project's own notebooks, at their own sizes and values, replace the stored results.
   */
  private boolean isPlain(List<Job> jobs, Catalogue catalogue) {
    return !quick
        && !check
        && settings.isEmpty()
        && jobs.stream().allMatch(job -> catalogue.holds(job.notebook()));
  }

  private Path destination(Path home, boolean plain) throws IOException {
    Path unpublished = home.resolve("out").resolve(quick ? "quick" : check ? "check" : "custom");
    Path folder = out != null ? out : plain ? home.resolve("figures") : unpublished;
    return Results.folder(folder);
  }

  private static void requireComparable(List<Job> jobs, Path published, Path folder)
      throws IOException {
    for (Job job : jobs) {
      if (!Files.isDirectory(published.resolve(job.name()))) {
        throw new IllegalArgumentException(
            "--check finds no results to compare with in " + published.resolve(job.name()));
      }
    }
    if (Files.isSameFile(published, folder)) {
      throw new IllegalArgumentException(
          "--check would overwrite what it compares with; choose another --out");
    }
  }

  /** Everything is rendered before the first file is replaced. */
  private static void write(Run run, Path folder) throws IOException {
    Path own = folder.resolve(run.job().name());
    Map<String, String> files = new LinkedHashMap<>(run.files());
    files.put("report.html", ReportPage.of(run));
    removeOutdated(own, files.keySet());
    for (Map.Entry<String, String> file : files.entrySet()) {
      AtomicFiles.write(own.resolve(file.getKey()), file.getValue());
    }
    AtomicFiles.write(folder.resolve("index.html"), IndexPage.of(folder));
    String verdicts = files.containsKey(ScorecardFile.NAME) ? Tally.read(own).toString() : "done";
    System.out.println(
        run.job().name()
            + ": "
            + verdicts
            + run.job().notice().map(text -> ". " + text).orElse(""));
  }

  /** An exhibit that this run left out must not stay behind with an earlier run's numbers. */
  private static void removeOutdated(Path own, Set<String> fresh) throws IOException {
    Path report = own.resolve("report.html");
    if (Files.isRegularFile(report)) {
      String page = new String(Files.readAllBytes(report), StandardCharsets.UTF_8);
      for (String name : ReportPage.exhibits(page)) {
        if (!fresh.contains(name)) {
          Files.deleteIfExists(own.resolve(name));
        }
      }
    }
  }

  /** Other parameters may rule a section out. With the notebook's own, that is a fault. */
  private boolean reportSkipped(Run run) {
    run.skipped()
        .forEach(cell -> System.err.println(run.job().name() + " went on without " + cell));
    run.leftOut()
        .forEach(reason -> System.err.println(run.job().name() + " left cells out: " + reason));
    return settings.isEmpty() && !(run.skipped().isEmpty() && run.leftOut().isEmpty());
  }

  private static boolean reportDrift(Run run, Path published) throws IOException {
    List<String> drift = Drift.between(published.resolve(run.job().name()), run.files());
    System.out.println(run.job().name() + (drift.isEmpty() ? ": no drift" : ": drift"));
    drift.forEach(line -> System.out.println("  " + line));
    return !drift.isEmpty();
  }
}
