package org.cedent.claims.file;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * What the signs of a file's kind are looked for in, and how they are answered.
 *
 * @param rows those that are no totals; of payments or valuations, one for each claim
 */
@SuppressWarnings("ArrayRecordComponent") // never changed
record Evidence(
    ClaimsReader told, Layout layout, SelectedCells cells, ParsedRows parsed, int[] rows) {

  /** For a sign under which the answer would be wrong. The user can overrule it. */
  void ask(String sentence) {
    if (!takesRowsAsClaims()) {
      throw new IllegalArgumentException(
          Character.toLowerCase(sentence.charAt(0))
              + sentence.substring(1)
              + " To take each row as it stands, give --rows claims (in a scenario, rows)");
    }
  }

  /** For a sign under which it may be. */
  void caution(String sentence) {
    layout.cautions.add(sentence);
  }

  boolean takesRowsAsClaims() {
    return told.rows.equals("claims");
  }

  /** The unused columns that were surveyed. */
  List<Integer> columns() {
    return layout.unused.stream().filter(cells.surveyed::containsKey).toList();
  }

  List<Integer> columns(KeyHeading kind) {
    return columns().stream().filter(column -> KeyHeading.of(layout.name(column)) == kind).toList();
  }

  ColumnValues values(int column) {
    return Objects.requireNonNull(cells.surveyed.get(column));
  }

  /** A column's first different values, without the labels of totals. */
  Set<String> distinct(int column) {
    Set<String> values = new LinkedHashSet<>(values(column).distinct);
    cells.labels.values().stream()
        .filter(SummaryLabel::isPlain)
        .map(SummaryLabel::text)
        .forEach(values::remove);
    return values;
  }

  String key(int column) {
    return Headings.key(layout.name(column));
  }

  boolean hasEventColumn() {
    return layout.event >= 0 || !columns(KeyHeading.EVENT).isEmpty();
  }

  /** The rows of which every column's cells are known. */
  int[] sampledRows() {
    return Arrays.stream(rows).filter(row -> row < ColumnValues.SAMPLE).toArray();
  }
}
