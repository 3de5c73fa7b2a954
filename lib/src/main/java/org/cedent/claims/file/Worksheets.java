package org.cedent.claims.file;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cedent.numerics.internal.Require;

/** Several sheets of a workbook as one table. Their columns are matched by their headings. */
final class Worksheets implements RowSource {
  private static final int MAX_SHEETS = 500;
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  /** The number counts all the workbook's sheets, from 1. */
  private record Part(int number, String name, Worksheet rows, HeadingRows headings) {
    List<String> keys() {
      return headings.names.cells().stream().map(Headings::key).toList();
    }

    long shared(Part other) {
      return keys().stream().filter(key -> !key.isEmpty() && other.keys().contains(key)).count();
    }

    boolean isLike(Part other) {
      return 2 * shared(other) > Math.max(headings.names.filled(), other.headings.names.filled());
    }
  }

  private final List<Part> parts;
  private final List<String> unlike;

  /** The sheet whose headings stand for all. */
  private final Part model;

  private Worksheets(List<Part> all) {
    model =
        Collections.max(
            all, Comparator.comparingLong(part -> all.stream().filter(part::isLike).count()));
    parts = all.stream().filter(model::isLike).toList();
    for (Part part : parts) {
      if (!part.headings.moneyUnits().equals(model.headings.moneyUnits())) {
        throw new IllegalArgumentException(
            "the sheets %s and %s have different units, %s and %s; give all in one"
                .formatted(
                    model.name,
                    part.name,
                    model.headings.moneyUnits(),
                    part.headings.moneyUnits()));
      }
    }
    unlike = all.stream().filter(part -> !model.isLike(part)).map(Part::name).toList();
  }

  /**
   * One sheet by its name, several with commas between, "all", or else the only one with numbers.
   */
  static RowSource open(Path file, String wanted, String heading) throws IOException {
    List<String> all = Worksheet.names(file, false);
    List<String> chosen = named(all, List.of(wanted));
    if (chosen.isEmpty()) {
      boolean every = wanted.isEmpty() || wanted.equalsIgnoreCase("all");
      chosen =
          every ? Worksheet.names(file, true) : named(all, List.of(wanted.split("\\s*,\\s*", -1)));
      if (wanted.isEmpty() ? chosen.size() > 1 : chosen.isEmpty()) {
        throw new IllegalArgumentException(
            "choose one of the sheets %s with %s, or read several together with their names or \"all\""
                .formatted(all, ReadOptions.spelled("sheet")));
      }
    }
    if (chosen.size() <= 1) {
      return new Worksheet(file, chosen.isEmpty() ? "" : chosen.get(0));
    }
    Require.count("the number of sheets", all.size(), 1, MAX_SHEETS);
    List<Part> parts = new ArrayList<>();
    for (String name : chosen) {
      var sheet = new Worksheet(file, name);
      parts.add(
          new Part(all.indexOf(name) + 1, name, sheet, new HeadingRows(sheet.head(), heading)));
    }
    // Of a claim's valuations, that on the last sheet counts.
    if (chosen.stream().allMatch(name -> YEAR.matcher(name).find())) {
      parts.sort(
          Comparator.comparing(
              part -> YEAR.matcher(part.name).results().findFirst().orElseThrow().group()));
    }
    return new Worksheets(parts);
  }

  /** In the workbook's order; none unless all are there. */
  private static List<String> named(List<String> all, List<String> wanted) {
    List<String> found =
        all.stream().filter(name -> wanted.stream().anyMatch(name::equalsIgnoreCase)).toList();
    return found.size() == wanted.size() ? found : List.of();
  }

  @Override
  public void visit(Predicate<SourceRow> visitor) throws IOException {
    boolean[] wanted = {model.headings.rows.stream().allMatch(visitor)};
    for (int k = 0; k < parts.size() && wanted[0]; k++) {
      Part part = parts.get(k);
      int[] places = places(part);
      part.rows.visit(
          row -> {
            if (row.number() > part.headings.names.number()) {
              List<String> cells = Arrays.stream(places).mapToObj(row::cell).toList();
              int number = part.number * SourceRow.ROWS_PER_SHEET + row.number();
              wanted[0] = visitor.test(new SourceRow(number, cells, row.oddity(), row.span()));
            }
            return wanted[0];
          });
    }
  }

  /** Where a sheet has each of the model's columns, or -1. */
  private int[] places(Part part) {
    List<String> wanted = model.keys();
    List<String> own = part.keys();
    return IntStream.range(0, wanted.size())
        .map(
            k ->
                k < own.size() && own.get(k).equals(wanted.get(k)) ? k : own.indexOf(wanted.get(k)))
        .toArray();
  }

  @Override
  public char delimiter() {
    return 0;
  }

  @Override
  public LocalDate serialZero() {
    return model.rows.serialZero();
  }

  @Override
  public void report(List<String> notes, List<String> cautions) {
    notes.add("The sheets " + parts.stream().map(Part::name).toList() + " are read together.");
    if (!unlike.isEmpty()) {
      cautions.add("The sheets " + unlike + " have other headings, and are left out.");
    }
    for (Part part : parts) {
      List<String> keys = part.keys();
      List<String> odd =
          IntStream.range(0, keys.size())
              .filter(k -> !keys.get(k).isEmpty() && !model.keys().contains(keys.get(k)))
              .mapToObj(part.headings.names::cell)
              .toList();
      if (!odd.isEmpty()) {
        cautions.add(
            "The columns %s of sheet %s are not on sheet %s, and are left out."
                .formatted(odd, part.name, model.name));
      }
    }
  }
}
