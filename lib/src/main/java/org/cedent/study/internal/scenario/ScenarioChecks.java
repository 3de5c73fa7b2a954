package org.cedent.study.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.goals.ResolvedGoal;
import org.cedent.ruin.Asset;
import org.cedent.study.internal.cautions.DataCautions;
import org.cedent.study.internal.cautions.ScenarioCautions;
import org.cedent.study.internal.history.ClaimsExperience;
import org.cedent.study.internal.history.FittedClaims;
import org.cedent.treaty.Quote;
import org.cedent.treaty.Reinsurance;

/** Looks in a scenario and its files for whatever could make any answer wrong. */
public final class ScenarioChecks {
  /** A stated premium is doubted outside these loadings: loss ratios of 25% and of 200%. */
  private static final double HIGHEST_LOADING = 3;

  private static final double LOWEST_LOADING = -0.5;

  /** A stated dispersion within 1% of the measured one counts as that. */
  private static final double DISPERSION_TOLERANCE = 1.01;

  /** A rate, with the size from which a percentage is the likelier meaning. */
  private record Rate(String key, double value, double suspectFrom) {}

  private ScenarioChecks() {}

  public static List<Caution> of(ParsedScenario scenario) {
    List<Caution> cautions = new ArrayList<>(scenario.cautionsOnText());
    for (Map.Entry<String, LineModel> line : scenario.lines().entrySet()) {
      List<Caution> own = new ArrayList<>();
      line.getValue().data().ifPresent(data -> own.addAll(ofFile(scenario, data)));
      ofCounts(scenario, line.getValue()).ifPresent(own::add);
      if (scenario.cover().treaty != TreatyKind.QUOTA_SHARE
          && !scenario.cover().hasQuotes()
          && line.getValue().sumsClaims()) {
        own.add(new ScenarioCautions.RetentionIsPerEvent());
      }
      own.forEach(caution -> cautions.add(new DataCautions.InLine(line.getKey(), caution)));
    }
    cautions.addAll(scenario.losses().source().cautions());
    rates(scenario).stream()
        .filter(rate -> Math.abs(rate.value) >= rate.suspectFrom)
        .distinct()
        .forEach(rate -> cautions.add(new ScenarioCautions.RateOrPercentage(rate.key, rate.value)));
    for (int k = 0; k < scenario.cover().quotes.size(); k++) {
      Quote quote = scenario.cover().quotes.get(k);
      if (quote.premium() >= Math.min(quote.annualLimit(), 2 * quote.limit())) {
        cautions.add(new ScenarioCautions.HighRateOnLine(scenario.cover().names().get(k), quote));
      }
    }
    boolean oddLoading =
        scenario.loading() > HIGHEST_LOADING || scenario.loading() < LOWEST_LOADING;
    if (scenario.insurer().premium().isPresent() && oddLoading) {
      double expected = scenario.problem().losses().expected();
      cautions.add(new ScenarioCautions.OddLossRatio(expected, 1 / (1 + scenario.loading())));
    }
    return cautions;
  }

  private static List<Caution> ofFile(ParsedScenario scenario, FittedClaims data) {
    List<Caution> cautions = new ArrayList<>(data.dataCautions());
    ClaimsExperience experience = data.experience();
    if (experience.terms.threshold() > 0 && scenario.problem().book().attritional().isEmpty()) {
      boolean premiumIsStated = scenario.insurer().premium().isPresent();
      cautions.add(
          new ScenarioCautions.SmallClaimsLeftOut(experience.threshold(), premiumIsStated));
    } else if (experience.hasOwnThresholds()) {
      cautions.add(new ScenarioCautions.OwnThresholds());
    }
    return cautions;
  }

  private static Optional<Caution> ofCounts(ParsedScenario scenario, LineModel line) {
    double used = line.dispersion();
    if (used > 1 && scenario.needsPoisson()) {
      return Optional.of(new ScenarioCautions.DispersionIgnored(used));
    }
    double measured = line.measuredDispersion().orElse(1);
    if (measured > DISPERSION_TOLERANCE * used) {
      return Optional.of(new ScenarioCautions.DispersionBelowMeasured(measured, used));
    }
    return line.usesMeasuredDispersion()
        ? Optional.of(new ScenarioCautions.MeasuredDispersionUsed(used))
        : Optional.empty();
  }

  private static List<Rate> rates(ParsedScenario scenario) {
    ResolvedProblem problem = scenario.problem();
    List<Rate> rates = new ArrayList<>();
    if (problem.hasRuinLimit()) {
      rates.add(new Rate("objective.ruin_limit", problem.ruinLimit(), 0.1));
    }
    scenario
        .insurer()
        .loading()
        .ifPresent(given -> rates.add(new Rate("insurer.loading", given, 1)));
    for (Reinsurance cover : scenario.cover().terms) {
      boolean common = scenario.cover().loading.equals(OptionalDouble.of(cover.loading()));
      String key = common ? "reinsurance.loading" : "lines.reinsurance_loading";
      rates.add(new Rate(key, cover.loading(), 2));
    }
    rates.add(new Rate("claims.inflation", problem.losses().inflation(), 0.5));
    ResolvedGoal goal = problem.goal();
    goal.penalty().ifPresent(own -> rates.add(new Rate("objective.discount", own.discount(), 0.5)));
    goal.costOfCapital().ifPresent(own -> rates.add(new Rate("objective.rate", own.rate(), 0.5)));
    for (Asset asset : problem.assets()) {
      rates.add(new Rate("assets.drift", asset.drift(), 0.5));
      rates.add(new Rate("assets.volatility", asset.volatility(), 1));
    }
    for (Quote layer : scenario.programme().map(StatedProgramme::terms).orElse(List.of())) {
      rates.add(new Rate("programme.layers.reinstatement_rate", layer.reinstatementRate(), 5));
    }
    for (Quote quote : scenario.cover().quotes) {
      rates.add(new Rate("quotes.reinstatement_rate", quote.reinstatementRate(), 5));
    }
    return rates;
  }
}
