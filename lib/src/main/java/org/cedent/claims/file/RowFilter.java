package org.cedent.claims.file;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.cedent.numerics.internal.Amount;

/** Keeps the rows that have the wanted values, and counts the others. */
final class RowFilter {
  private static final int VALUES_SHOWN = 12;

  /** The dates of the rows that were left out, which still show how long the record runs. */
  final Set<String> otherDates = new LinkedHashSet<>();

  /** The keys of those rows' claim numbers. */
  final LongOpenHashSet otherClaims = new LongOpenHashSet();

  private final Layout layout;
  private final Map<Integer, Set<String>> seen = new HashMap<>();
  private final Set<Map.Entry<Integer, String>> met = new HashSet<>();
  private int kept;
  private int leftOut;

  RowFilter(Layout layout) {
    this.layout = layout;
    layout.conditions.keySet().forEach(column -> seen.put(column, new LinkedHashSet<>()));
  }

  boolean accepts(SourceRow line) {
    boolean accepted = true;
    for (Map.Entry<Integer, List<String>> condition : layout.conditions.entrySet()) {
      accepted &= meets(condition.getKey(), condition.getValue(), line.cell(condition.getKey()));
    }
    if (!accepted && layout.claim >= 0) {
      otherClaims.add(ColumnValues.hash(line.cell(layout.claim)));
    }
    kept += accepted ? 1 : 0;
    leftOut += accepted ? 0 : 1;
    return accepted;
  }

  /** A value that no row has is a slip, even beside others that some have. */
  void requireSomeRow() {
    layout.conditions.forEach(
        (column, wanted) -> {
          for (String value : wanted) {
            if (!met.contains(Map.entry(column, value))) {
              throw new IllegalArgumentException(
                  "no row has %s in column %s, which has %s%s"
                      .formatted(
                          BadRows.quoted(value),
                          layout.quoted(column),
                          BadRows.quoted(values(column)),
                          ReadOptions.encodingHint(value)));
            }
          }
        });
    if (kept == 0 && leftOut > 0) {
      throw new IllegalArgumentException("no row has " + conditions());
    }
  }

  void report(List<String> notes) {
    if (!layout.conditions.isEmpty()) {
      notes.add(
          "Only rows with %s are read, and %s others are left out."
              .formatted(conditions(), Amount.count(leftOut)));
    }
  }

  private boolean meets(int column, List<String> wanted, String cell) {
    if (values(column).size() < VALUES_SHOWN) {
      values(column).add(cell);
    }
    boolean meets = false;
    for (String value : wanted) {
      if (isSame(cell, value.strip())) {
        met.add(Map.entry(column, value));
        meets = true;
      }
    }
    return meets;
  }

  private static boolean isSame(String cell, String value) {
    if (value.isEmpty()) {
      return SourceRow.isMissing(cell);
    }
    return cell.equalsIgnoreCase(value)
        || (cell.startsWith("=") && AmountColumn.roughly(cell) == AmountColumn.roughly(value));
  }

  private Set<String> values(int column) {
    return Objects.requireNonNull(seen.get(column));
  }

  private String conditions() {
    return layout.conditions.entrySet().stream()
        .map(
            one ->
                String.join(" or ", one.getValue().stream().map(BadRows::quoted).toList())
                    + " in column "
                    + layout.quoted(one.getKey()))
        .collect(Collectors.joining(" and "));
  }
}
