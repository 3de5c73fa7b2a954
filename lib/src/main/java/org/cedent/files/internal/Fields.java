package org.cedent.files.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.numerics.internal.Require;

/** A table of a TOML or JSON file. Each field is checked as it is read, and messages name it. */
public record Fields(String name, JsonNode json) {

  /** Refuses any other key, and names the nearest of these. */
  public Fields allowing(Collection<String> known) {
    json.fieldNames()
        .forEachRemaining(
            key -> {
              if (!known.contains(key)) {
                throw new IllegalArgumentException(
                    "unknown key " + path(key) + suggestion(key, known));
              }
            });
    return this;
  }

  public Fields allowing(String... known) {
    return allowing(List.of(known));
  }

  public boolean has(String key) {
    return json.has(key);
  }

  /** Hands over a key, if it is there. */
  public void ifPresent(String key, Consumer<String> use) {
    if (has(key)) {
      use.accept(key);
    }
  }

  public Fields table(String key) {
    return new Fields(path(key), field(key, JsonNode::isObject, "a table, [" + path(key) + "]"));
  }

  public Fields tableOrEmpty(String key) {
    return has(key) ? table(key) : new Fields(path(key), JsonNodeFactory.instance.objectNode());
  }

  /** An absent list is empty. */
  public List<Fields> tables(String key) {
    if (!has(key)) {
      return List.of();
    }
    return list(key, JsonNode::isObject, "tables, [[" + path(key) + "]]")
        .map(table -> new Fields(path(key), table))
        .toList();
  }

  public double number(String key) {
    return field(key, JsonNode::isNumber, "a number").doubleValue();
  }

  public double number(String key, double absent) {
    return has(key) ? number(key) : absent;
  }

  public double positive(String key) {
    Require.positive(path(key), number(key));
    return number(key);
  }

  public double nonNegative(String key) {
    Require.nonNegative(path(key), number(key));
    return number(key);
  }

  public long whole(String key, long low, long high) {
    long value =
        field(
                key,
                node -> node.canConvertToExactIntegral() && node.canConvertToLong(),
                "a whole number")
            .longValue();
    Require.count(path(key), value, low, high);
    return value;
  }

  public int integer(String key) {
    return (int) whole(key, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** A whole number counts, since a column may be given as one. */
  public String text(String key) {
    return field(key, node -> node.isTextual() || node.isInt(), "text in quotes").asText();
  }

  public String text(String key, String absent) {
    return has(key) ? text(key) : absent;
  }

  public boolean flag(String key) {
    return field(key, JsonNode::isBoolean, "true or false").booleanValue();
  }

  public boolean flag(String key, boolean absent) {
    return has(key) ? flag(key) : absent;
  }

  public double[] numbers(String key) {
    return list(key, JsonNode::isNumber, "numbers").mapToDouble(JsonNode::doubleValue).toArray();
  }

  /** Numbers, among which "Infinity" and "-Infinity" may stand. */
  public double[] bounds(String key) {
    return list(key, node -> node.isNumber() || node.asText().matches("-?Infinity"), "numbers")
        .mapToDouble(JsonNode::asDouble)
        .toArray();
  }

  public int[] integers(String key) {
    return list(key, JsonNode::isInt, "whole numbers").mapToInt(JsonNode::intValue).toArray();
  }

  public List<String> texts(String key) {
    return list(key, JsonNode::isTextual, "names").map(JsonNode::asText).toList();
  }

  /** One value or a list of them. A whole number counts as its text. */
  public List<String> oneOrMoreTexts(String key) {
    return json.path(key).isArray() && !json.path(key).isEmpty()
        ? list(key, node -> node.isTextual() || node.isInt(), "texts in quotes")
            .map(JsonNode::asText)
            .toList()
        : List.of(text(key));
  }

  /** Lists of numbers, among which "Infinity" may stand. */
  public List<double[]> rows(String key) {
    Predicate<JsonNode> number = node -> node.isNumber() || node.asText().equals("Infinity");
    return list(key, row -> row.isArray() && row.valueStream().allMatch(number), "lists of numbers")
        .map(row -> row.valueStream().mapToDouble(JsonNode::asDouble).toArray())
        .toList();
  }

  /** The option whose name is the key's value. */
  public <T> T choice(String key, List<T> options) {
    List<String> names = options.stream().map(String::valueOf).toList();
    String given = field(key, JsonNode::isTextual, "one of " + String.join(", ", names)).asText();
    if (!names.contains(given)) {
      throw new IllegalArgumentException(
          path(key) + " cannot be \"" + given + "\"" + suggestion(given, names));
    }
    return options.get(names.indexOf(given));
  }

  private Stream<JsonNode> list(String key, Predicate<JsonNode> valid, String kind) {
    return field(
            key, node -> node.isArray() && node.valueStream().allMatch(valid), "a list of " + kind)
        .valueStream();
  }

  private JsonNode field(String key, Predicate<JsonNode> valid, String kind) {
    if (!valid.test(json.path(key))) {
      throw new IllegalArgumentException(
          path(key) + (has(key) ? " must be " : " is missing; it is ") + kind);
    }
    return json.path(key);
  }

  private String path(String key) {
    return name.isEmpty() ? key : name + "." + key;
  }

  private static String suggestion(String given, Collection<String> known) {
    String lower = given.toLowerCase(Locale.ROOT);
    String nearest = Collections.min(known, Comparator.comparingInt(name -> distance(lower, name)));
    return "; did you mean " + nearest + "? Known here: " + String.join(", ", known);
  }

  /** Levenshtein's. */
  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
