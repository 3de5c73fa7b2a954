package org.cedent.files.internal;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;

/** A versioned JSON format for saved policies, whose reader names whatever is wrong with a file. */
public record JsonFile(String format, int version, int maxMegabytes) {

  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  public static void put(ObjectNode json, String key, double[] numbers) {
    Arrays.stream(numbers).forEach(json.putArray(key)::add);
  }

  /** This format at an earlier version, for what that can hold. */
  public JsonFile at(int earlier) {
    return new JsonFile(format, earlier, maxMegabytes);
  }

  public void write(Path file, Consumer<ObjectNode> fill) throws IOException {
    ObjectNode json = JSON.createObjectNode().put("format", format).put("version", version);
    fill.accept(json);
    AtomicFiles.write(file, json.toPrettyString() + "\n");
  }

  /** A file of any format. */
  public static Fields parse(Path file, int maxMegabytes) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString(), null, "no such policy file");
    }
    if (Files.size(file) > ((long) maxMegabytes << 20)) {
      throw new IOException(file + " is larger than a policy can be (" + maxMegabytes + " MB)");
    }
    try {
      return new Fields("", JSON.readTree(Encoding.read(file)));
    } catch (JacksonException e) {
      // Jackson goes on to name a setting that would accept the text, which no user can reach.
      String cause = e.getOriginalMessage().replaceFirst(": enable `.*", "");
      String line = e.getLocation() == null ? "" : " (line " + e.getLocation().getLineNr() + ")";
      throw new IOException(file + " is not valid JSON: " + cause + line, e);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  public <T> T read(Path file, Function<Fields, T> parse) throws IOException {
    Fields fields = parse(file, maxMegabytes);
    try {
      if (!fields.json().path("format").asText().equals(format)) {
        throw new IllegalArgumentException(
            "not a saved policy of this kind: \"format\" is not " + format);
      }
      if (fields.integer("version") < 1 || fields.integer("version") > version) {
        throw new IllegalArgumentException(
            "format version "
                + fields.integer("version")
                + " is unknown; this release reads up to version "
                + version);
      }
      return parse.apply(fields);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }
}
