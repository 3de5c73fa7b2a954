package org.cedent.cli.notebook;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A variable declared on a line of its own in the cell tagged "parameters". */
record Parameter(String type, String name) {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?m)^\\s*(int|long|double|boolean|String|int\\[\\]|double\\[\\]|List<Double>)\\s+(\\w+)\\s*=");

  static List<Parameter> declaredIn(String source) {
    return DECLARATION
        .matcher(source)
        .results()
        .map(found -> new Parameter(found.group(1), found.group(2)))
        .toList();
  }

  /** A statement that sets this variable. The text is parsed as a value, and never runs as code. */
  String assignment(String text) {
    try {
      return name + " = " + literal(text) + ";";
    } catch (NumberFormatException | ArithmeticException e) {
      String kind =
          switch (type) {
            case "int", "long" -> "a whole number in the range of " + type;
            case "double" -> "a number, such as 0.5";
            case "boolean" -> "true or false";
            case "int[]" -> "whole numbers with commas between them";
            default -> "numbers with commas between them";
          };
      throw new IllegalArgumentException(name + " takes " + kind + ", not \"" + text + "\"", e);
    }
  }

  private String literal(String text) {
    return switch (type) {
      case "int" -> whole(text);
      case "long" -> new BigDecimal(text.strip()).longValueExact() + "L";
      case "double" -> number(text);
      case "boolean" -> truth(text);
      case "int[]" -> "new int[] {" + each(text, Parameter::whole) + "}";
      case "double[]" -> "new double[] {" + each(text, Parameter::number) + "}";
      case "List<Double>" -> "List.of(" + each(text, Parameter::number) + ")";
      default ->
          '"' + text.chars().mapToObj(Parameter::character).collect(Collectors.joining()) + '"';
    };
  }

  private static String each(String text, UnaryOperator<String> literal) {
    return Arrays.stream(text.split(",", -1)).map(literal).collect(Collectors.joining(", "));
  }

  private static String whole(String text) {
    return String.valueOf(new BigDecimal(text.strip()).intValueExact());
  }

  private static String number(String text) {
    double value = new BigDecimal(text.strip()).doubleValue();
    if (Double.isInfinite(value)) {
      throw new NumberFormatException(text);
    }
    return String.valueOf(value);
  }

  private static String truth(String text) {
    if (!text.equals("true") && !text.equals("false")) {
      throw new NumberFormatException(text);
    }
    return text;
  }

  private static String character(int c) {
    return c < ' ' || c == '"' || c == '\\'
        ? String.format(Locale.ROOT, "\\%03o", c)
        : Character.toString(c);
  }
}
