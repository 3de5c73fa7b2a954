package org.cedent.claims.file;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cedent.numerics.internal.Amount;

/**
 * The wanted cells of each row below the headings, still as text, and an account of all other
 * lines.
 */
final class Cells {
  private static final int MAX_ROWS = 2_000_000;

  final IntArrayList lines = new IntArrayList();

  /** By line of business, and then by row. */
  final List<List<String>> amounts;

  final List<String> dates = new ArrayList<>();

  /** These two stay empty if there is no such column. */
  final List<String> limits = new ArrayList<>();

  final List<String> thresholds = new ArrayList<>();
  final Problems problems = new Problems();

  /** The cell that says "total" or the like, in the rows that have one. */
  final Int2ObjectMap<Label> labels = new Int2ObjectOpenHashMap<>();

  /** A total may have too few cells or too many, but a claim may not. */
  final Int2ObjectMap<String> raggedUnlessTotals = new Int2ObjectOpenHashMap<>();

  /** Rows with fewer cells filled than the one before. */
  final BitSet sparse = new BitSet();

  /** One copy of each date, in the order met. */
  final Map<String, String> distinctDates = new LinkedHashMap<>();

  private final Map<String, String> distinctTexts = new HashMap<>();
  private final Map<String, Label> knownLabels = new HashMap<>();
  private final Layout layout;
  private final boolean delimited;
  private final Problems hidden = new Problems();
  private final Problems strays = new Problems();
  private final Problems joined = new Problems();
  private int repeatedHeadings;
  private int emptyLines;
  private int rows;
  private Line previous;

  Cells(Source source, Layout layout) throws IOException {
    this.layout = layout;
    delimited = source.delimiter() != 0;
    amounts = layout.amounts.stream().<List<String>>map(column -> new ArrayList<>()).toList();
    previous = layout.heading;
    source.visit(
        line -> {
          if (line.number() > layout.heading.number()) {
            account(line);
            add(line);
            previous = line;
          }
          return true;
        });
  }

  /** Adds what it has to say of lines that are no claims, and of doubtful ones. */
  void report(List<String> notes, List<String> cautions) {
    if (repeatedHeadings > 0) {
      notes.add("The headings come again " + repeatedHeadings + " times, and are skipped.");
    }
    if (emptyLines > 0) {
      notes.add(
          emptyLines == 1
              ? "One empty line is skipped."
              : Amount.count(emptyLines) + " empty lines are skipped.");
    }
    if (!joined.isEmpty()) {
      notes.add("Quoted text runs over several lines: " + joined + ".");
    }
    if (!strays.isEmpty()) {
      cautions.add("A stray quotation mark is read as plain text: " + strays + ".");
    }
    if (!hidden.isEmpty()) {
      cautions.add(
          "Hidden rows are read like any other: "
              + hidden
              + ". Delete them if they are not to count.");
    }
  }

  private void account(Line line) {
    if (++rows > MAX_ROWS) {
      throw new IllegalArgumentException(
          "the file has more than the limit of " + MAX_ROWS + " rows");
    }
    emptyLines +=
        previous.number() == 0
            ? 0
            : Math.max(0, line.number() - previous.number() - previous.span());
    if (line.span() > 1) {
      joined.add(line.number(), "goes on to line " + (line.number() + line.span() - 1));
    }
    if (line.oddity() == Line.Oddity.HIDDEN) {
      hidden.add(line.number(), "is hidden");
    } else if (line.oddity() == Line.Oddity.STRAY_QUOTE) {
      strays.add(line.number(), "has one");
    }
  }

  private void add(Line line) {
    int columns = layout.heading.width();
    boolean ragged = delimited && (line.width() > columns || line.cells().size() < columns);
    Label label = Label.of(line, knownLabels);
    if (layout.heading.number() > 0 && line.cells().equals(layout.heading.cells())) {
      repeatedHeadings++;
    } else if (ragged && !label.isPlain()) {
      problems.add(line.number(), raggedness(line));
    } else {
      if (ragged) {
        raggedUnlessTotals.put(lines.size(), raggedness(line));
      }
      if (label.kind() != Label.Kind.NONE) {
        labels.put(lines.size(), label);
      }
      sparse.set(lines.size(), line.filled() < previous.filled());
      keep(line);
    }
  }

  private String raggedness(Line line) {
    int count = line.cells().size();
    return "has "
        + count
        + (count == 1 ? " cell" : " cells")
        + " where "
        + layout.heading.width()
        + " are expected";
  }

  private void keep(Line line) {
    lines.add(line.number());
    for (int k = 0; k < amounts.size(); k++) {
      amounts.get(k).add(line.cell(layout.amounts.get(k)));
    }
    String month = line.cell(layout.month).replace("=", "");
    String date = Dates.withoutTime(line.cell(layout.date));
    dates.add(
        distinctDates.computeIfAbsent(
            month.isEmpty() ? date : date.replace("=", "") + " " + month, same -> same));
    if (layout.limit >= 0) {
      limits.add(shared(line.cell(layout.limit)));
    }
    if (layout.threshold >= 0) {
      thresholds.add(shared(line.cell(layout.threshold)));
    }
  }

  /** One copy of a text that is likely to come again. */
  private String shared(String text) {
    return distinctTexts.size() < 10_000 ? distinctTexts.computeIfAbsent(text, same -> same) : text;
  }
}
