package org.cedent.claims.file;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The values of a column, as far as is needed to see which rows share one. Columns that may hold
 * identifiers, currencies or lines are followed to the end of the file, and others for a sample.
 */
final class ColumnValues {
  static final int SAMPLE = 2000;

  /** The key of an empty cell. */
  static final long NONE = 0;

  private static final int MAX_COLUMNS = 200;
  private static final int MAX_DISTINCT = 64;

  /** The first cells. */
  final List<String> sample = new ArrayList<>();

  /** The first different values, without empty cells. */
  final Set<String> distinct = new LinkedHashSet<>();

  /**
   * Hashes take a tenth of the memory of texts. Among two million, two collide once in 10⁷ files.
   */
  private final LongArrayList keys = new LongArrayList();

  private final boolean toTheEnd;

  private ColumnValues(boolean toTheEnd) {
    this.toTheEnd = toTheEnd;
  }

  static Map<Integer, ColumnValues> survey(Layout layout) {
    Map<Integer, ColumnValues> all = new LinkedHashMap<>();
    for (int column : layout.unused.stream().limit(MAX_COLUMNS).toList()) {
      boolean hasCurrency = AmountColumn.isCurrency(layout.headings.body.get(0).cell(column));
      all.put(
          column,
          new ColumnValues(hasCurrency || KeyHeading.of(layout.name(column)) != KeyHeading.OTHER));
    }
    all.put(layout.date(), new ColumnValues(false));
    all.put(layout.claim, new ColumnValues(true));
    all.put(layout.event, new ColumnValues(true));
    all.remove(-1);
    return all;
  }

  void add(String cell) {
    if (sample.size() < SAMPLE) {
      sample.add(cell);
    } else if (!toTheEnd) {
      return;
    }
    boolean missing = SourceRow.isMissing(cell);
    keys.add(missing ? NONE : hash(cell));
    if (!missing && distinct.size() < MAX_DISTINCT) {
      distinct.add(cell);
    }
  }

  /** Equal for rows with equal values; {@link #NONE} for an empty cell, or beyond the sample. */
  long key(int row) {
    return row < keys.size() ? keys.getLong(row) : NONE;
  }

  /** Sorting shows this in less time and memory than a map of all the values. */
  boolean hasRepeats() {
    long[] sorted = keys.toLongArray();
    LongArrays.radixSort(sorted);
    return IntStream.range(1, sorted.length)
        .anyMatch(k -> sorted[k] == sorted[k - 1] && sorted[k] != NONE);
  }

  /** The number of cells that are not empty. */
  long filled() {
    return keys.longStream().filter(key -> key != NONE).count();
  }

  /** The sample as numbers, with NaN for other text and without empty cells. */
  DoubleStream numbers() {
    return sample.stream()
        .filter(cell -> !SourceRow.isMissing(cell))
        .mapToDouble(AmountColumn::roughly);
  }

  /** The key of a value together with a number. An empty cell stays empty. */
  static long pair(long key, long number) {
    return key == NONE ? NONE : key + HashCommon.mix(number);
  }

  /** FNV-1a. A workbook's number is the same as that number typed as text. */
  static long hash(String cell) {
    long hash = 0xcbf29ce484222325L;
    for (int i = cell.startsWith("=") ? 1 : 0; i < cell.length(); i++) {
      hash = (hash ^ Character.toUpperCase(cell.charAt(i))) * 0x100000001b3L;
    }
    return hash;
  }
}
