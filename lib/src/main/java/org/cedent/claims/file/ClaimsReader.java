package org.cedent.claims.file;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cedent.numerics.internal.Require;

/**
 * Says what a file's rows and columns are, and then reads it. All of it is optional, and an empty
 * name is none. Start from {@link ClaimsFile#reader}.
 *
 * <pre>  ClaimsFile.reader(path).claimColumn("Claim No").rows("payments").read()</pre>
 */
public final class ClaimsReader {
  private static final int MAX_YEARS = 10_000_000;

  final Path path;
  ReadOptions options = ReadOptions.DETECT;
  List<String> lines = List.of();
  List<String> added = List.of();
  String thresholdColumn = "";
  String claimColumn = "";
  String rows = "";
  String eventColumn = "";
  String rateColumn = "";
  String yearColumn = "";
  int years;
  final List<Map.Entry<String, String>> conditions = new ArrayList<>();

  ClaimsReader(Path path) {
    this.path = path;
  }

  /** The amounts, the dates and how they are written. */
  public ClaimsReader options(ReadOptions given) {
    options = given;
    return this;
  }

  /** The amounts of several lines of business. An empty cell there is no loss. */
  public ClaimsReader columns(List<String> names) {
    lines = List.copyOf(names);
    return this;
  }

  /** The amount is the sum of these, such as paid and outstanding. */
  public ClaimsReader addColumns(List<String> names) {
    added = List.copyOf(names);
    return this;
  }

  /** Each claim's own reporting threshold, such as its deductible. */
  public ClaimsReader thresholdColumn(String name) {
    thresholdColumn = name;
    return this;
  }

  /** The claim numbers, by which payments or valuations belong together. */
  public ClaimsReader claimColumn(String name) {
    claimColumn = name;
    return this;
  }

  /** "payments", "valuations", or "claims" to take each row as it stands whatever the signs. */
  public ClaimsReader rows(String kind) {
    if (!List.of("", "claims", "payments", "valuations").contains(kind)) {
      throw new IllegalArgumentException(
          "rows must be payments, valuations or claims, not " + BadRows.quoted(kind));
    }
    rows = kind;
    return this;
  }

  /** Rows with the same value here are one event. A row without one is an event of its own. */
  public ClaimsReader eventColumn(String name) {
    eventColumn = name;
    return this;
  }

  /** Each event's rate a year, in an event-loss table. */
  public ClaimsReader rateColumn(String name) {
    rateColumn = name;
    return this;
  }

  /** The number of each event's year, in a year-loss table. */
  public ClaimsReader yearColumn(String name) {
    yearColumn = name;
    return this;
  }

  /** How many years were simulated, those without an event included. */
  public ClaimsReader years(int count) {
    Require.count("years", count, 1, MAX_YEARS);
    years = count;
    return this;
  }

  /** Only the rows with this value, in any letter case. Values for one column are alternatives. */
  public ClaimsReader where(String column, String value) {
    conditions.add(Map.entry(column, value));
    return this;
  }

  /**
   * Reads the file.
   *
   * @throws IOException naming the file, the cause, and the option that settles an ambiguity
   */
  public ClaimsFile read() throws IOException {
    try {
      requireConsistent();
      return new ClaimsFile(this);
    } catch (IllegalArgumentException e) {
      throw new IOException(path + ": " + e.getMessage(), e);
    }
  }

  /** The one place that says what a row is. */
  RowKind kind() {
    if (!rateColumn.isEmpty()) {
      return RowKind.MODELLED_EVENT;
    }
    if (!yearColumn.isEmpty()) {
      return RowKind.SIMULATED_EVENT;
    }
    return switch (rows) {
      case "payments" -> RowKind.PAYMENT;
      case "valuations" -> RowKind.VALUATION;
      default -> eventColumn.isEmpty() ? RowKind.CLAIM : RowKind.PART_OF_EVENT;
    };
  }

  boolean joinsRowsOfClaims() {
    return rows.equals("payments") || rows.equals("valuations");
  }

  /** A heading that the file must have, or an empty text. */
  String knownHeading() {
    return Stream.concat(lines.stream(), added.stream()).findFirst().orElse(options.column());
  }

  private void requireConsistent() {
    if (!claimColumn.isEmpty() && rows.isEmpty()) {
      throw needs(
          "claim-column", "rows", ": payments are summed, and of valuations the last is taken");
    }
    if (joinsRowsOfClaims() && claimColumn.isEmpty()) {
      throw needs("rows", "claim-column", ", the claim numbers");
    }
    if (yearColumn.isEmpty() != (years == 0)) {
      throw years == 0
          ? needs("year-column", "years", ", since years without an event have no row")
          : needs("years", "year-column", "");
    }
    boolean hasTerms = !thresholdColumn.isEmpty() || !options.limitColumn().isEmpty();
    if (hasTerms && (kind().isModelled() || !eventColumn.isEmpty())) {
      throw new IllegalArgumentException(
          "a column of limits or of thresholds is for single claims, and not for events");
    }
    if (Stream.of(rateColumn, yearColumn, claimColumn).filter(name -> !name.isEmpty()).count()
        > 1) {
      throw new IllegalArgumentException(
          "give only one of a column of rates, of simulated years, and of claim numbers");
    }
  }

  private static IllegalArgumentException needs(String option, String other, String reason) {
    return new IllegalArgumentException(
        ReadOptions.spelled(option) + " needs " + ReadOptions.spelled(other) + reason);
  }
}
