package org.cedent.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.fit.Fit;
import org.cedent.report.Exhibit;
import org.cedent.study.Portfolio;
import tech.tablesaw.api.Table;

/** What {@code fit --json} prints: see docs/commands.md. */
final class FitJson {
  private FitJson() {}

  /** The last of any tables on several lines is that of their dependence. */
  static ObjectNode of(Portfolio portfolio, List<Exhibit> lineTables) {
    ClaimsFile file = portfolio.file();
    double[] amounts = file.amounts();
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("column", file.column())
            .put("date_column", file.dateColumn().orElse(null))
            .put("row", file.rowKind().toString())
            .put("count", amounts.length)
            .put("total", Arrays.stream(amounts).sum())
            .put("fitted", portfolio.losses().count());
    portfolio
        .counts()
        .ifPresent(
            counts ->
                json.put("years", counts.years())
                    .put("intensity", counts.intensity().value())
                    .put("intensity_error", counts.intensity().error())
                    .put("dispersion", counts.dispersion())
                    .put("dispersion_months", counts.monthsPerPeriod())
                    .put("overdispersed", counts.overdispersed()));
    portfolio
        .counts()
        .ifPresent(
            counts ->
                json.put("annual_loss", counts.intensity().value() * portfolio.observed().mean()));
    putFits(json, portfolio.fits(), fit -> portfolio.paid(fit).mean());
    if (!lineTables.isEmpty()) {
      ArrayNode lines = json.putArray("lines");
      for (int line = 0; line < file.columns().size(); line++) {
        double[] losses = Arrays.stream(file.amounts(line)).filter(amount -> amount > 0).toArray();
        ObjectNode entry =
            lines
                .addObject()
                .put("column", file.columns().get(line))
                .put("count", losses.length)
                .put("total", Arrays.stream(losses).sum());
        putFits(entry, portfolio.fits(line), fit -> fit.severity().mean());
      }
      putRows(json.putArray("dependence"), lineTables.get(lineTables.size() - 1).table());
    }
    file.notes().forEach(json.putArray("notes")::add);
    portfolio.cautions().forEach(json.putArray("cautions")::add);
    return json;
  }

  private static void putFits(ObjectNode json, List<Fit> all, ToDoubleFunction<Fit> mean) {
    ArrayNode fits = json.putArray("fits");
    for (Fit fit : all) {
      ObjectNode entry = fits.addObject().put("law", fit.family().toString());
      ObjectNode values = entry.putObject("parameters");
      ObjectNode errors = entry.putObject("standard_errors");
      fit.parameters()
          .forEach(
              (name, estimate) -> {
                values.put(name, estimate.value());
                Results.put(errors, name, estimate.error() > 0 ? estimate.error() : Double.NaN);
              });
      entry
          .put("log_likelihood", fit.logLikelihood())
          .put("aic", fit.aic())
          .put("ks", fit.ks())
          .put("proper", fit.proper());
      Results.put(entry, "mean", mean.applyAsDouble(fit));
    }
  }

  private static void putRows(ArrayNode rows, Table table) {
    for (int row = 0; row < table.rowCount(); row++) {
      ObjectNode entry = rows.addObject().put("lines", table.getString(row, 0));
      for (int column = 1; column < table.columnCount(); column++) {
        String key = table.column(column).name().replace("Kendall's ", "").replace(' ', '_');
        Results.put(entry, key, table.numberColumn(column).getDouble(row));
      }
    }
  }
}
