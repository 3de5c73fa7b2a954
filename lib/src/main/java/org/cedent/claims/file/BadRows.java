package org.cedent.claims.file;

import java.util.Collection;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Rows that cannot be used, by line. */
final class BadRows {

  /** A message names only so many, to stay readable. */
  private static final int SHOWN = 10;

  private final TreeMap<Integer, String> first = new TreeMap<>();
  private int count;

  /** Users' text in a message: short, and on one line. */
  static String quoted(String text) {
    String plain = text.replaceFirst("^=(?=[-\\d])", "").replaceAll("\\p{Cntrl}", "?");
    return "\"" + (plain.length() > 40 ? plain.substring(0, 40) + "…" : plain) + "\"";
  }

  static String quoted(Collection<String> texts) {
    return texts.stream().limit(SHOWN).map(BadRows::quoted).collect(Collectors.joining(", "))
        + (texts.size() > SHOWN ? " and others" : "");
  }

  void add(int line, String problem) {
    count++;
    first.put(line, problem);
    if (first.size() > SHOWN) {
      first.pollLastEntry();
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  @Override
  public String toString() {
    return first.entrySet().stream()
            .map(entry -> SourceRow.place(entry.getKey()) + " " + entry.getValue())
            .collect(Collectors.joining("; "))
        + (count > SHOWN ? "; and " + (count - SHOWN) + " more" : "");
  }
}
