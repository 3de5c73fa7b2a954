package org.cedent.neural;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cedent.files.internal.Fields;
import org.cedent.files.internal.JsonFile;
import org.cedent.learning.internal.Perceptron;
import org.cedent.learning.internal.StoredNetwork;
import org.cedent.treaty.Principle;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;

/** The stored form of a {@link NeuralPolicy}, described in docs/formats.md. */
final class PolicyFile {
  private static final JsonFile FORMAT =
      new JsonFile("cedent-neural-policy", 2, StoredNetwork.MAX_MEGABYTES);
  private static final StoredNetwork NETWORK = new StoredNetwork("parameters", "architecture");

  private PolicyFile() {}

  static void write(Path file, Reinsurance cover, Features features, Perceptron network)
      throws IOException {
    FORMAT.write(
        file,
        json -> {
          json.put("treaty", name(cover.treaty()))
              .put("principle", name(cover.principle()))
              .put("loading", cover.loading())
              .put("min_retention", cover.minRetention())
              .put("max_retention", cover.maxRetention())
              .put("periods", features.periods())
              .put("surplus_unit", features.surplusUnit())
              .put("surplus_reach", features.surplusReach())
              .put("level_centre", features.levelCentre())
              .put("level_unit", features.levelUnit());
          ArrayNode inputs = json.putArray("inputs");
          features.inputs().forEach(input -> inputs.add(name(input)));
          NETWORK.write(json, network);
        });
  }

  static NeuralPolicy read(Path file) throws IOException {
    return FORMAT.read(file, PolicyFile::parse);
  }

  private static NeuralPolicy parse(Fields json) {
    var cover =
        new Reinsurance(
            constant(Treaty.class, json.text("treaty")),
            constant(Principle.class, json.text("principle")),
            json.number("loading"),
            json.number("min_retention"),
            json.number("max_retention"));
    var features =
        new Features(
            json.texts("inputs").stream()
                .map(input -> constant(Input.class, input))
                .collect(Collectors.toSet()),
            json.integer("periods"),
            json.number("surplus_unit"),
            json.number("surplus_reach"),
            json.number("level_centre"),
            json.number("level_unit"));
    return new NeuralPolicy(cover, features, NETWORK.read(json, features.width(), 1));
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String text) {
    List<String> names = Arrays.stream(type.getEnumConstants()).map(PolicyFile::name).toList();
    if (!names.contains(text)) {
      throw new IllegalArgumentException("\"" + text + "\" is not one of " + names);
    }
    return type.getEnumConstants()[names.indexOf(text)];
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
