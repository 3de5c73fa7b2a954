package org.cedent.cli.notebook;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A notebook and the values that override its parameters.
 *
 * @param injected the assignments that run after the parameters cell, as in papermill
 */
public record Job(
    Notebook notebook, boolean quick, Map<String, String> overrides, String injected) {
  /** Checks every setting before anything runs. Each goes to the notebooks that know its name. */
  public static List<Job> plan(
      List<Notebook> notebooks, boolean quick, Map<String, String> settings) {
    List<String> known =
        notebooks.stream()
            .flatMap(notebook -> parameters(notebook).stream())
            .map(Parameter::name)
            .distinct()
            .toList();
    for (String name : settings.keySet()) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "no parameter \""
                + name
                + "\"; there are "
                + (known.isEmpty() ? "none" : String.join(", ", known)));
      }
    }
    return notebooks.stream().map(notebook -> of(notebook, quick, settings)).toList();
  }

  public String name() {
    return notebook.name();
  }

  /** What sets this run apart from the notebook as it stands. */
  public Optional<String> notice() {
    if (overrides.isEmpty()) {
      return Optional.empty();
    }
    String values =
        overrides.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .collect(Collectors.joining(", "));
    return Optional.of(
        (quick ? "Quick run with smaller samples: " : "Run with changed parameters: ") + values);
  }

  /** The index of the first code cell tagged "parameters", or -1. */
  public int parametersCell() {
    return parametersCell(notebook).map(notebook.cells()::indexOf).orElse(-1);
  }

  private static Job of(Notebook notebook, boolean quick, Map<String, String> settings) {
    Map<String, String> wanted = new LinkedHashMap<>();
    if (quick) {
      parametersCell(notebook).ifPresent(cell -> wanted.putAll(cell.quick()));
    }
    List<Parameter> parameters = parameters(notebook);
    for (String name : wanted.keySet()) {
      if (parameters.stream().noneMatch(parameter -> parameter.name().equals(name))) {
        throw new IllegalArgumentException(
            notebook.name() + " has a quick value for " + name + ", which is no parameter");
      }
    }
    wanted.putAll(settings);
    Map<String, String> overrides = new LinkedHashMap<>();
    var injected = new StringBuilder();
    for (Parameter parameter : parameters) {
      String value = wanted.get(parameter.name());
      if (value != null) {
        overrides.put(parameter.name(), value);
        injected.append(parameter.assignment(value)).append('\n');
      }
    }
    return new Job(notebook, quick, overrides, injected.toString());
  }

  private static List<Parameter> parameters(Notebook notebook) {
    return parametersCell(notebook)
        .map(cell -> Parameter.declaredIn(cell.source()))
        .orElse(List.of());
  }

  private static Optional<Cell> parametersCell(Notebook notebook) {
    return notebook.cells().stream()
        .filter(cell -> cell.isCode() && cell.tags().contains("parameters"))
        .findFirst();
  }
}
