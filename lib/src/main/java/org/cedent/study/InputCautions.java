package org.cedent.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cedent.control.Problem;
import org.cedent.control.internal.Goals;
import org.cedent.numerics.internal.Amount;
import org.cedent.ruin.Asset;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Quote;
import org.cedent.treaty.ReinstatedLayer;
import org.cedent.treaty.Reinsurance;

/** Sentences on what in a scenario or its files could make any answer wrong. */
final class InputCautions {
  /** A rate, with the size from which a percentage is the likelier meaning. */
  private record Rate(String key, double value, double suspect) {}

  private InputCautions() {}

  static List<String> of(Scenario scenario) {
    List<String> text = new ArrayList<>();
    scenario
        .business
        .models()
        .forEach(
            (line, claims) ->
                Stream.concat(
                        ofFile(scenario, claims).stream(), ofCounts(scenario, claims).stream())
                    .forEach(one -> text.add(Business.about(line) + one)));
    text.addAll(scenario.business.cautions());
    rates(scenario).stream()
        .filter(rate -> Math.abs(rate.value) >= rate.suspect)
        .distinct()
        .map(
            rate ->
                "The key "
                    + rate.key
                    + " = "
                    + Amount.plain(rate.value)
                    + " means "
                    + Amount.percent(rate.value)
                    + ". If a percentage was meant, write "
                    + Amount.plain(rate.value / 100)
                    + ".")
        .forEach(text::add);
    scenario.cover.quotes.stream()
        .filter(quote -> quote.premium() >= Math.min(quote.annualLimit(), 2 * quote.limit()))
        .map(
            quote ->
                "The quote "
                    + quote
                    + " has a rate on line of "
                    + Amount.percent(quote.premium() / quote.limit())
                    + ". If that is a slip, note that 12% is written 0.12.")
        .forEach(text::add);
    if (scenario.statedPremium.isPresent() && (scenario.loading > 3 || scenario.loading < -0.5)) {
      text.add(
          "The expected claims, "
              + Amount.text(scenario.problem().losses().expected())
              + " a year, are "
              + Amount.percent(1 / (1 + scenario.loading))
              + " of the premium. Check that both are in the same units, and that no claims are missing.");
    }
    return text;
  }

  private static List<String> ofFile(Scenario scenario, ClaimsModel claims) {
    if (claims.portfolio().isEmpty()) {
      return List.of();
    }
    Portfolio data = claims.portfolio().get();
    List<String> text = new ArrayList<>(Findings.cautions(data.data, data.losses()));
    boolean own = Findings.hasOwnThresholds(data.file());
    if (data.data.terms.threshold() > 0 && scenario.problem().losses().attritional(1).isEmpty()) {
      text.add(
          "The model holds only the claims above the threshold of "
              + Amount.text(data.data.threshold(), 7)
              + ". The smaller claims are left out of "
              + (scenario.statedPremium.isPresent()
                  ? "the profit and the ruin, though the premium must pay for them"
                  : "the premium, the profit and the ruin")
              + "; [attritional] adds them.");
    } else if (own) {
      text.add(
          "The model holds only the claims above their own thresholds, each from the ground up; no deductible is taken off them.");
    }
    return text;
  }

  private static Optional<String> ofCounts(Scenario scenario, ClaimsModel claims) {
    double measured = claims.measuredDispersion().orElse(1);
    String used = Amount.text(claims.dispersion(), 3);
    if (claims.dispersion() > 1 && scenario.isPoisson()) {
      return Optional.of(
          "This objective's method needs Poisson counts, but the dispersion is "
              + used
              + ". So ruin is more likely than stated; the objectives with a horizon allow for it.");
    }
    if (measured > 1.01 * claims.dispersion()) {
      return Optional.of(
          "The file's counts have a dispersion of "
              + Amount.text(measured, 3)
              + ", but the scenario sets "
              + used
              + ". If the file is right, ruin is more likely than stated.");
    }
    return Optional.of(
            "The file's counts reject Poisson, so they are taken as negative binomial at their measured dispersion of "
                + used
                + ". A trend counts as dispersion too; claims.dispersion = 1 gives Poisson.")
        .filter(sentence -> claims.usesMeasuredDispersion());
  }

  private static List<Rate> rates(Scenario scenario) {
    Problem problem = scenario.problem();
    List<Rate> rates = new ArrayList<>();
    rates.add(new Rate("objective.ruin_limit", scenario.statedRuinLimit(), 0.1));
    rates.add(
        new Rate("insurer.loading", scenario.statedPremium.isPresent() ? 0 : scenario.loading, 1));
    for (Reinsurance cover : scenario.cover.terms) {
      boolean common = scenario.cover.loading.equals(OptionalDouble.of(cover.loading()));
      rates.add(
          new Rate(
              common ? "reinsurance.loading" : "lines.reinsurance_loading", cover.loading(), 2));
    }
    rates.add(new Rate("claims.inflation", problem.losses().inflation(), 0.5));
    if (problem.goal() instanceof Goals.Penalised goal) {
      rates.add(new Rate("objective.discount", goal.objective().discount(), 0.5));
    } else if (problem.goal() instanceof Goals.CostOfCapital goal) {
      rates.add(new Rate("objective.rate", goal.rate(), 0.5));
    }
    for (Asset asset : problem.assets()) {
      rates.add(new Rate("assets.drift", asset.drift(), 0.5));
      rates.add(new Rate("assets.volatility", asset.volatility(), 1));
    }
    for (ReinstatedLayer layer : scenario.programme.map(AnnualCover::layers).orElse(List.of())) {
      rates.add(new Rate("programme.layers.reinstatement_rate", layer.reinstatementRate(), 5));
    }
    for (Quote quote : scenario.cover.quotes) {
      rates.add(new Rate("quotes.reinstatement_rate", quote.reinstatementRate(), 5));
    }
    return rates;
  }
}
