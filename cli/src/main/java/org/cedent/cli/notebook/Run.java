package org.cedent.cli.notebook;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * What a notebook produced.
 *
 * @param outputs one list for each of its cells
 * @param files the text of its CSV and SVG files, by name
 * @param skipped the optional cells that failed, with their causes
 * @param leftOut why cells did not apply to the parameters, each reason once
 */
public record Run(
    Job job,
    List<List<Output>> outputs,
    Map<String, String> files,
    List<String> skipped,
    List<String> leftOut) {
  /** Stores the outputs in the notebook's file; false if that was edited in the meantime. */
  public boolean saveIntoNotebook() throws IOException {
    return job.notebook().save(outputs);
  }
}
