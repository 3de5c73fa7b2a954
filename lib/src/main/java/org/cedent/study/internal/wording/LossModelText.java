package org.cedent.study.internal.wording;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.claims.fit.Fit;
import org.cedent.numerics.internal.Amount;
import org.cedent.study.internal.Phrases;
import org.cedent.study.internal.history.FittedClaims;
import org.cedent.study.internal.history.LineDependence;
import org.cedent.study.internal.scenario.LineModel;
import org.cedent.study.internal.scenario.LossModelSource;
import org.cedent.study.internal.scenario.ParsedScenario;

/** A scenario's loss model in sentences. */
final class LossModelText {
  private LossModelText() {}

  static List<String> sentences(ParsedScenario scenario) {
    LossModelSource source = scenario.losses().source();
    boolean poisson = scenario.needsPoisson();
    List<String> text = new ArrayList<>();
    for (Map.Entry<String, LineModel> line : scenario.lines().entrySet()) {
      if (source.columns().isPresent()) {
        text.addAll(ofColumns(source.columns().get(), arrivals(line.getValue(), poisson)));
      } else {
        text.add(ofLine(line.getKey(), line.getValue(), poisson));
      }
    }
    source.events().forEach(events -> text.add(ofEvents(events)));
    Optional<Severity> attritional = scenario.problem().losses().attritional(1);
    attritional.map(LossModelText::ofAttritional).ifPresent(text::add);
    return text;
  }

  private static String ofLine(String name, LineModel line, boolean poisson) {
    String who = name.isEmpty() ? "They" : "Those that hit it alone";
    String coming =
        line.intensity().value() == 0
            ? "Only events hit it"
            : who + " come " + arrivals(line, poisson);
    return "%sClaims follow %s. Their mean is %s. %s."
        .formatted(
            Phrases.aboutLine(name),
            law(line.origin()),
            Amount.text(line.severity().mean()),
            coming);
  }

  private static String law(LineModel.Origin origin) {
    if (origin.named().isPresent()) {
      return namedLaw(origin.named().get());
    }
    if (origin.data().filter(FittedClaims::isModelled).isPresent()) {
      return "the catastrophe model's table, with an amount for each event";
    }
    return origin
        .fit()
        .map(fit -> fittedLaw(fit, origin.chosen()))
        .orElse("the observed amounts, so none is larger than the largest so far");
  }

  private static String namedLaw(LineModel.NamedLaw law) {
    List<String> names = law.family().parameters();
    String parameters =
        IntStream.range(0, names.size())
            .mapToObj(k -> names.get(k) + " " + law.parameters().get(k))
            .collect(Collectors.joining(", "));
    String limit =
        Double.isFinite(law.limit()) ? ", up to a limit of " + Amount.text(law.limit(), 9) : "";
    return "the " + law.family() + " law with " + parameters + limit;
  }

  private static String fittedLaw(Fit fit, boolean chosen) {
    String how = chosen ? ", chosen by AIC and its tail," : "";
    return "the fitted " + fit.family() + " law" + how + " with " + fit.describe();
  }

  private static String arrivals(LineModel line, boolean poisson) {
    String rate = Amount.text(line.intensity().value()) + " a year";
    if (poisson || line.dispersion() == 1) {
      return "as a Poisson process, " + rate;
    }
    return "in negative binomial numbers, %s, with a variance of %s times the mean in every period"
        .formatted(rate, Amount.text(line.dispersion(), 3));
  }

  private static List<String> ofColumns(LossModelSource.Columns columns, String arrivals) {
    String joined =
        switch (columns.dependence()) {
          case LineDependence.EMPIRICAL ->
              "are those of the file's rows" + (columns.fits().isEmpty() ? "" : ", by rank");
          case LineDependence.VAE -> "come from an autoencoder of the file's rows";
          default ->
              "are joined by the %s copula, fitted by Kendall's τ to each set of lines that are hit together"
                  .formatted(columns.dependence());
        };
    List<String> text = new ArrayList<>();
    text.add("Occurrences come %s. Their amounts by line %s.".formatted(arrivals, joined));
    for (int line = 0; line < columns.fits().size(); line++) {
      String law = fittedLaw(columns.fits().get(line), false);
      text.add(Phrases.aboutLine(columns.names().get(line)) + "Losses follow " + law + ".");
    }
    return text;
  }

  private static String ofEvents(LossModelSource.Events events) {
    return "Events hit %s together, as a Poisson process, %s a year. The copula of their amounts is %s."
        .formatted(
            String.join(", ", events.lines()), Amount.text(events.intensity()), events.copula());
  }

  private static String ofAttritional(Severity total) {
    return "Attritional claims are a gamma total with a mean of %s a year, which no layer reaches."
        .formatted(Amount.text(total.mean()));
  }
}
