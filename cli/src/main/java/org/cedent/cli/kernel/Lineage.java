package org.cedent.cli.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;

/**
 * Knows what each variable was computed from. So it can say when a cell uses a stale variable, or
 * one that an earlier cell left out. A parameter is a variable that was given a constant value.
 */
final class Lineage {
  private static final Pattern SCALAR = Pattern.compile("int|long|float|double|boolean|String");
  private static final Pattern LITERAL_LIST =
      Pattern.compile("(?s).*=\\s*(new \\w+\\[\\]\\s*\\{|\\{|List\\.of\\()\\s*[-\\d.\"].*");

  private static final Set<String> IN_CONSTANTS =
      Set.of("Math", "List", "Double", "Integer", "Long", "String");

  private final JShell shell;

  /** Methods, types and lambdas. A method's overloads share an entry. */
  private final Map<String, Map<String, Names>> definitions = new HashMap<>();

  private final Set<String> parameters = new HashSet<>();

  /** For each variable, the values of the parameters behind it when it was computed. */
  private final Map<String, Map<String, String>> origins = new HashMap<>();

  /** Names that a cell did not get to define, with the reason. */
  private final Map<String, String> leftOut = new HashMap<>();

  /** Collections among those, each with what the snippet reads that would have filled it. */
  private final Map<String, Set<String>> unfilled = new HashMap<>();

  private final Set<String> setInCell = new HashSet<>();
  private final Map<String, Set<String>> staleByChange = new LinkedHashMap<>();

  Lineage(JShell shell) {
    this.shell = shell;
  }

  /** Why a snippet cannot be evaluated, if it needs something that was left out. */
  Optional<String> obstacle(Names snippet) {
    return reach(snippet).stream()
        .flatMap(code -> code.read.stream())
        .filter(name -> leftOut.containsKey(name) && !snippet.declared.contains(name))
        .filter(name -> !snippet.read.equals(unfilled.get(name)))
        .map(leftOut::get)
        .findFirst();
  }

  /**
   * A collection that the snippet would have filled is as missing as what it would have declared.
   */
  void leaveOut(Names snippet, String reason) {
    snippet.declared.forEach(name -> leftOut.put(name, reason));
    unfilled.keySet().removeAll(snippet.declared);
    for (String name : updates(snippet)) {
      if (leftOut.putIfAbsent(name, reason) == null) {
        unfilled.put(name, snippet.read);
      }
    }
  }

  /** Notes the stale variables that a snippet is about to use. */
  void before(Names snippet) {
    if (snippet.isDefinition) {
      return;
    }
    for (String name : reads(snippet)) {
      if (!setInCell.contains(name)) {
        origins
            .getOrDefault(name, Map.of())
            .forEach((parameter, then) -> noteIfChanged(name, parameter, then));
      }
    }
  }

  /** Records what an evaluated snippet has defined or computed. */
  void after(Names snippet, String source) {
    leftOut.keySet().removeAll(snippet.declared);
    leftOut.keySet().removeAll(updates(snippet));
    leftOut.keySet().removeAll(snippet.isDefinition ? Set.of() : snippet.assigned);
    unfilled.keySet().retainAll(leftOut.keySet());
    if (snippet.isDefinition) {
      for (String name : snippet.declared) {
        origins.remove(name);
        definitions.computeIfAbsent(name, key -> new HashMap<>()).put(head(source), snippet);
      }
      return;
    }
    definitions.keySet().removeAll(snippet.declared);
    Set<String> written = new HashSet<>(snippet.declared);
    written.addAll(updates(snippet));
    reach(snippet).forEach(code -> written.addAll(code.assigned));
    Map<String, String> behind = new HashMap<>();
    for (String name : reads(snippet)) {
      origins.getOrDefault(name, Map.of()).forEach((key, then) -> keepStalest(behind, key, then));
      if (parameters.contains(name) && !written.contains(name)) {
        value(name).ifPresent(now -> behind.putIfAbsent(name, now));
      }
    }
    for (String name : written) {
      variable(name).ifPresent(variable -> record(variable, behind, snippet, source));
    }
  }

  /** What the reader should know at the end of a cell. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    staleByChange.forEach(
        (change, names) ->
            warnings.add(
                "Stale: this cell used %s, computed before %s. Run again the cells that set %s."
                    .formatted(
                        String.join(", ", names), change, names.size() > 1 ? "them" : "it")));
    staleByChange.clear();
    setInCell.clear();
    return warnings;
  }

  private void record(
      VarSnippet variable, Map<String, String> behind, Names snippet, String source) {
    String name = variable.name();
    setInCell.add(name);
    origins.put(name, behind);
    boolean isPlain =
        SCALAR.matcher(variable.typeName()).matches() || LITERAL_LIST.matcher(source).matches();
    boolean isConstant =
        snippet.read.stream().allMatch(read -> read.equals(name) || IN_CONSTANTS.contains(read));
    if (behind.isEmpty() && isPlain && isConstant) {
      parameters.add(name);
    } else {
      parameters.remove(name);
    }
  }

  private void noteIfChanged(String name, String parameter, String then) {
    value(parameter)
        .filter(now -> !now.equals(then))
        .map(now -> parameter + " changed from " + then + " to " + now)
        .map(change -> staleByChange.computeIfAbsent(change, key -> new LinkedHashSet<>()))
        .ifPresent(names -> names.add(name));
  }

  /** A result is stale if any of its inputs is. */
  private void keepStalest(Map<String, String> behind, String parameter, String then) {
    behind.merge(
        parameter,
        then,
        (one, other) -> one.equals(other) || !isCurrent(parameter, one) ? one : other);
  }

  private boolean isCurrent(String parameter, String value) {
    return value(parameter).filter(value::equals).isPresent();
  }

  private Set<String> reads(Names snippet) {
    Set<String> names = new LinkedHashSet<>();
    reach(snippet).forEach(code -> names.addAll(code.read));
    return names;
  }

  private Set<String> updates(Names snippet) {
    Set<String> names = new HashSet<>();
    if (!snippet.isDefinition) {
      reach(snippet).forEach(code -> names.addAll(code.updated));
    }
    return names;
  }

  /** A snippet, and every definition that it can call. */
  private List<Names> reach(Names snippet) {
    List<Names> reached = new ArrayList<>(List.of(snippet));
    Set<String> seen = new HashSet<>();
    for (int k = 0; k < reached.size(); k++) {
      for (String name : reached.get(k).read) {
        if (seen.add(name)) {
          reached.addAll(definitions.getOrDefault(name, Map.of()).values());
        }
      }
    }
    return reached;
  }

  /** What tells overloads apart, so that a new body replaces the old one. */
  private static String head(String source) {
    return Declarations.bare(source).replaceFirst("(?s)[{=].*", "");
  }

  private Optional<VarSnippet> variable(String name) {
    return shell
        .variables()
        .filter(one -> one.name().equals(name) && shell.status(one) == Snippet.Status.VALID)
        .findFirst();
  }

  private Optional<String> value(String name) {
    return variable(name).map(shell::varValue).map(text -> text.replaceFirst("^\\w+\\[\\d+] ", ""));
  }
}
