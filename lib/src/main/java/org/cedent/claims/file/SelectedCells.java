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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cedent.numerics.internal.Amount;

/**
 * The wanted cells of each row below the headings, still as text, and an account of all other
 * lines.
 */
final class SelectedCells {
  private static final int MAX_ROWS = 2_000_000;

  final IntArrayList lines = new IntArrayList();

  /** By line of business, and then by row. */
  final List<List<String>> amounts;

  final List<String> dates = new ArrayList<>();

  /** These two stay empty if there is no such column. */
  final List<String> limits = new ArrayList<>();

  final List<String> thresholds = new ArrayList<>();

  /** The cells of the rates, of the simulated years, and of what orders valuations, by column. */
  final Map<Integer, List<String>> others = new LinkedHashMap<>();

  /** The claim numbers, the events, and every column that may show what the rows are. */
  final Map<Integer, ColumnValues> surveyed;

  final RowFilter filter;

  final BadRows problems = new BadRows();

  /** The cell that says "total" or the like, in the rows that have one. */
  final Int2ObjectMap<SummaryLabel> labels = new Int2ObjectOpenHashMap<>();

  /** A total may have too few cells or too many, but a claim may not. */
  final Int2ObjectMap<String> raggedUnlessTotals = new Int2ObjectOpenHashMap<>();

  /** Rows with fewer cells filled than the one before. */
  final BitSet sparse = new BitSet();

  /** One copy of each date, in the order met. */
  final Map<String, String> distinctDates = new LinkedHashMap<>();

  private final Map<String, String> distinctTexts = new HashMap<>();
  private final Map<String, SummaryLabel> knownLabels = new HashMap<>();
  private final Layout layout;
  private final boolean delimited;
  private final BadRows hidden = new BadRows();
  private final BadRows strays = new BadRows();
  private final BadRows joined = new BadRows();
  private int repeatedHeadings;
  private int emptyLines;
  private int rows;
  private SourceRow previous;

  SelectedCells(RowSource source, Layout layout, RowKind kind) throws IOException {
    this.layout = layout;
    filter = new RowFilter(layout);
    surveyed = ColumnValues.survey(layout);
    Stream.concat(
            Stream.of(layout.rate, layout.year),
            layout.otherTimes.stream().filter(any -> kind == RowKind.VALUATION))
        .filter(column -> column >= 0)
        .forEach(column -> others.put(column, new ArrayList<>()));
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
    filter.requireSomeRow();
  }

  /** Adds what it has to say of lines that are no claims, and of doubtful ones. */
  void report(List<String> notes, List<String> cautions) {
    filter.report(notes);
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

  private void account(SourceRow line) {
    if (++rows > MAX_ROWS) {
      throw new IllegalArgumentException(
          "the file has more than the limit of " + MAX_ROWS + " rows");
    }
    boolean newSheet =
        line.number() / SourceRow.ROWS_PER_SHEET != previous.number() / SourceRow.ROWS_PER_SHEET;
    emptyLines +=
        previous.number() == 0 || newSheet
            ? 0
            : Math.max(0, line.number() - previous.number() - previous.span());
    if (line.span() > 1) {
      joined.add(line.number(), "goes on to line " + (line.number() + line.span() - 1));
    }
    if (line.oddity() == SourceRow.Oddity.HIDDEN) {
      hidden.add(line.number(), "is hidden");
    } else if (line.oddity() == SourceRow.Oddity.STRAY_QUOTE) {
      strays.add(line.number(), "has one");
    }
  }

  private void add(SourceRow line) {
    int columns = layout.heading.width();
    boolean ragged = delimited && (line.width() > columns || line.cells().size() < columns);
    SummaryLabel label = SummaryLabel.of(line, knownLabels);
    if (isHeading(line)) {
      repeatedHeadings++;
    } else if (ragged && !label.isPlain()) {
      problems.add(line.number(), raggedness(line));
    } else if (!filter.accepts(line)) {
      filter.otherDates.add(date(line));
    } else {
      if (ragged) {
        raggedUnlessTotals.put(lines.size(), raggedness(line));
      }
      if (label.kind() != SummaryLabel.Kind.NONE) {
        labels.put(lines.size(), label);
      }
      sparse.set(lines.size(), line.filled() < previous.filled());
      keep(line);
    }
  }

  private boolean isHeading(SourceRow line) {
    for (SourceRow heading : layout.headings.rows) {
      if (line.cells().equals(heading.cells())) {
        return true;
      }
    }
    return false;
  }

  private String raggedness(SourceRow line) {
    int count = line.cells().size();
    return "has "
        + count
        + (count == 1 ? " cell" : " cells")
        + " where "
        + layout.heading.width()
        + " are expected";
  }

  private void keep(SourceRow line) {
    lines.add(line.number());
    for (int k = 0; k < amounts.size(); k++) {
      amounts.get(k).add(line.cell(layout.amounts.get(k)));
    }
    dates.add(distinctDates.computeIfAbsent(date(line), same -> same));
    others.forEach((column, cells) -> cells.add(shared(line.cell(column))));
    surveyed.forEach((column, values) -> values.add(line.cell(column)));
    if (layout.limit >= 0) {
      limits.add(shared(line.cell(layout.limit)));
    }
    if (layout.threshold >= 0) {
      thresholds.add(shared(line.cell(layout.threshold)));
    }
  }

  /** A year, a month and a day are joined as far as they are known. */
  private String date(SourceRow line) {
    if (layout.dates.size() < 2) {
      return DateParser.withoutTime(line.cell(layout.date()));
    }
    return layout.dates.stream()
        .map(column -> line.cell(column).replaceAll("^=|\\.0$", ""))
        .takeWhile(part -> !SourceRow.isMissing(part) && !part.equals("0"))
        .collect(Collectors.joining(" "));
  }

  /** One copy of a text that is likely to come again. */
  private String shared(String text) {
    return distinctTexts.size() < 10_000 ? distinctTexts.computeIfAbsent(text, same -> same) : text;
  }
}
