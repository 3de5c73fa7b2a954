package org.cedent.study.internal.wording;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cedent.claims.fit.Fit;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.Document;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.study.internal.history.FittedClaims;
import org.cedent.study.internal.history.FittedLaws;
import org.cedent.study.internal.history.JointExceedances;

/** The laws that were fitted to a claims file, and the dependence between its lines. */
public final class FitTables {
  /** More curves would hide each other in a chart. */
  private static final int LAWS_DRAWN = 3;

  private FitTables() {}

  public static Frame<Fit> fits(String name, FittedLaws laws) {
    return fits(name, "Fitted laws, best first by AIC", laws);
  }

  /** The table of all fits, and charts of one beside the best of the others. */
  public static Document withFits(Document document, FittedClaims data, Fit first) {
    Stream<Fit> others =
        data.totals().fits.stream().filter(fit -> fit.proper() && fit.family() != first.family());
    List<Fit> drawn = Stream.concat(Stream.of(first), others).limit(LAWS_DRAWN).toList();
    return document.show(
        fits("fits", data.totals()),
        FitCharts.quantiles(data.experience(), drawn),
        FitCharts.meanExcess(data.experience(), drawn));
  }

  /**
   * For several lines: the fits of each, and then how often each pair is large together.
   *
   * @param kinds of dependence, under which the pairs were modelled
   */
  public static List<Exhibit> ofLines(
      FittedClaims data, List<JointExceedances.Pair> pairs, List<String> kinds) {
    List<Exhibit> tables = new ArrayList<>();
    for (int line = 0; line < data.byLine().size(); line++) {
      String title = "Laws for " + data.file().columns().get(line) + ", where it has a loss";
      tables.add(fits("fits-" + (line + 1), title, data.byLine().get(line)));
    }
    tables.add(dependence(pairs, kinds));
    return tables;
  }

  private static Frame<Fit> fits(String name, String title, FittedLaws laws) {
    return Frame.of(name, title, laws.fits)
        .text("law", fit -> fit.family() + flaw(laws, fit))
        .number("log-likelihood", fit -> Math.rint(1000 * fit.logLikelihood()) / 1000)
        .number("AIC", fit -> Math.rint(10 * fit.aic()) / 10)
        .number("ΔAIC", fit -> Math.rint(10 * (fit.aic() - laws.fits.get(0).aic())) / 10)
        .number("KS", fit -> Math.rint(1e4 * fit.ks()) / 1e4)
        .number("mean", fit -> Amount.rounded(laws.paid(fit).mean()))
        .text("parameters", Fit::describe);
  }

  private static String flaw(FittedLaws laws, Fit fit) {
    if (!fit.proper()) {
      return " (no proper maximum)";
    }
    return laws.explainsLargest(fit) ? "" : " (tail too light)";
  }

  private static Exhibit dependence(List<JointExceedances.Pair> pairs, List<String> kinds) {
    Frame<JointExceedances.Pair> table =
        Frame.of(
                "dependence",
                "The share of claims with both lines in the top tenth of their losses",
                pairs)
            .text("lines", pair -> pair.one() + " and " + pair.other())
            .number("Kendall's tau", pair -> Math.rint(1000 * pair.tau()) / 1000)
            .estimate("observed", JointExceedances.Pair::observed);
    for (int k = 0; k < kinds.size(); k++) {
      int kind = k;
      table = table.estimate(kinds.get(kind), pair -> pair.modelled().get(kind));
    }
    return table;
  }
}
