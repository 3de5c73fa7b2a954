package org.cedent;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;

public final class StoredFiles {
  private StoredFiles() {}

  /** A policy of version 1, saved again, has every field that it had, to the bit. */
  public static void assertMigrated(Path earlier, Path saved) throws IOException {
    JsonNode copy = new ObjectMapper().readTree(saved.toFile());
    var original = (ObjectNode) new ObjectMapper().readTree(earlier.toFile());
    original
        .put("version", 2)
        .properties()
        .forEach(field -> assertThat(copy.get(field.getKey())).isEqualTo(field.getValue()));
  }
}
