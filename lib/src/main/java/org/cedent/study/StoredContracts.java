package org.cedent.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Layer;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;

/** The contracts of a saved {@link TreatyPolicy}, all of one kind: see docs/formats.md. */
final class StoredContracts {
  private StoredContracts() {}

  static void write(ObjectNode json, List<Contract> contracts) {
    if (contracts.get(0) instanceof Placement first) {
      ArrayNode quotes = json.putArray("quotes");
      first.quotes().forEach(quote -> write(quotes.addObject(), quote));
      ArrayNode rows = json.putArray("shares");
      contracts.forEach(taken -> ((Placement) taken).shares().forEach(rows.addArray()::add));
    } else if (contracts.get(0) instanceof LineCover first) {
      first.lines().forEach(json.putArray("lines")::add);
      ArrayNode rows = json.putArray("programmes");
      contracts.forEach(
          cover -> ((LineCover) cover).programmes().forEach(line -> write(rows.addArray(), line)));
    } else {
      ArrayNode rows = json.putArray("programmes");
      contracts.forEach(programme -> write(rows.addArray(), (Programme) programme));
    }
  }

  static List<Contract> read(Fields json) {
    boolean later = json.integer("version") > 1;
    if (later && json.has("quotes")) {
      List<Quote> quotes = json.tables("quotes").stream().map(StoredContracts::quote).toList();
      return json.rows("shares").stream()
          .<Contract>map(row -> new Placement(quotes, Arrays.stream(row).boxed().toList()))
          .toList();
    }
    List<Programme> programmes =
        json.rows("programmes").stream().map(StoredContracts::programme).toList();
    if (!later) {
      return List.copyOf(programmes);
    }
    List<String> lines = json.texts("lines");
    int width = lines.size();
    Require.that(
        width > 0 && programmes.size() % width == 0,
        "the number of programmes",
        "a multiple of the number of lines",
        programmes.size());
    return IntStream.range(0, programmes.size() / width)
        .<Contract>mapToObj(
            k -> new LineCover(lines, programmes.subList(k * width, (k + 1) * width)))
        .toList();
  }

  private static void write(ArrayNode row, Programme programme) {
    programme
        .layers()
        .forEach(
            layer -> row.add(layer.attachment()).add(layer.detachment()).add(layer.retention()));
  }

  private static Programme programme(double[] numbers) {
    Require.that(
        numbers.length % 3 == 0, "the length of a programme", "a multiple of 3", numbers.length);
    return new Programme(
        IntStream.range(0, numbers.length / 3)
            .mapToObj(k -> new Layer(numbers[3 * k], numbers[3 * k + 1], numbers[3 * k + 2]))
            .toList());
  }

  private static void write(ObjectNode json, Quote quote) {
    json.put("name", quote.name())
        .put("basis", quote.basis().toString())
        .put("attachment", quote.attachment())
        .put("premium", quote.premium())
        .put("reinstatements", quote.reinstatements())
        .put("reinstatement_rate", quote.reinstatementRate())
        .put("aggregate_deductible", quote.aggregateDeductible())
        .put("quota_share", quote.quotaShare())
        .put("commission", quote.commission());
    if (Double.isFinite(quote.limit())) {
      json.put("limit", quote.limit());
    }
  }

  private static Quote quote(Fields json) {
    return new Quote(
        json.text("name"),
        json.choice("basis", List.of(Quote.Basis.values())),
        json.number("limit", Double.POSITIVE_INFINITY),
        json.number("attachment"),
        json.number("premium"),
        json.integer("reinstatements"),
        json.number("reinstatement_rate"),
        json.number("aggregate_deductible"),
        json.number("quota_share"),
        json.number("commission"));
  }
}
