package org.cedent.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cedent.report.internal.ScorecardFile;
import org.cedent.report.internal.ScorecardFile.Row;

/**
 * The verdicts that a notebook gave under other seeds.
 *
 * @param settings those of this run; a stored run with other settings is another experiment
 * @param rows by their key, one for each other seed
 */
record Replications(String settings, Map<List<String>, List<Row>> rows) {
  static final Replications NONE = new Replications("", Map.of());

  /** From folder/SEED/notebook/scorecard.csv. There are none if the folder is missing. */
  static Replications read(Path folder, String notebook, String settings) throws IOException {
    Map<List<String>, List<Row>> rows = new HashMap<>();
    for (Path results : results(folder, notebook)) {
      for (Row row : ScorecardFile.read(results)) {
        if (row.settings().equals(settings)) {
          rows.computeIfAbsent(row.key(), key -> new ArrayList<>()).add(row);
        }
      }
    }
    return new Replications(settings, rows);
  }

  List<Row> of(ScorecardRow row) {
    return rows.getOrDefault(List.of(row.item(), row.claim(), row.reading()), List.of());
  }

  private static List<Path> results(Path folder, String notebook) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> seeds = Files.list(folder)) {
      return seeds
          .map(seed -> seed.resolve(notebook))
          .filter(results -> Files.exists(results.resolve(ScorecardFile.NAME)))
          .sorted()
          .toList();
    }
  }
}
