package org.cedent.learning.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.cedent.files.internal.Fields;
import org.cedent.files.internal.JsonFile;
import org.cedent.learning.Architecture;
import org.cedent.learning.Architecture.Activation;

/** A network in a saved policy: its parameters under a key, and its architecture under another. */
public record StoredNetwork(String parametersKey, String architectureKey) {
  /** Enough for two networks of the largest size. */
  public static final int MAX_MEGABYTES = 64;

  public void write(ObjectNode json, Perceptron network) {
    ObjectNode shape = json.putObject(architectureKey);
    network.architecture().widths().forEach(shape.putArray("widths")::add);
    shape.put("activation", network.architecture().activation().toString());
    JsonFile.put(json, parametersKey, network.parameters());
  }

  /** Version 1 of each format had one architecture, and did not record it. */
  public Perceptron read(Fields json, int width, int outputs) {
    Architecture architecture =
        json.integer("version") == 1
            ? Architecture.STANDARD
            : architecture(json.table(architectureKey));
    return new Perceptron(architecture, width, outputs, json.numbers(parametersKey));
  }

  private static Architecture architecture(Fields shape) {
    return Architecture.of(shape.integers("widths"))
        .with(shape.choice("activation", List.of(Activation.values())));
  }
}
