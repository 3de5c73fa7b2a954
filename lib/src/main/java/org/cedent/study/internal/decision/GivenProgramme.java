package org.cedent.study.internal.decision;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.search.internal.terms.GridEvaluator;
import org.cedent.study.internal.cautions.AdviceCautions;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.study.internal.scenario.StatedProgramme;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.QuoteOffer;
import org.cedent.treaty.internal.RiskMeasure;
import org.cedent.treaty.internal.quotes.AnnualCoverAsQuotes;
import org.cedent.treaty.internal.quotes.AnnualCoverPricer;
import org.cedent.treaty.internal.quotes.Conditions;

/**
 * A scenario's [programme], priced and then assessed as a placement of quotes.
 *
 * @param loading at which its parts are priced, unless they have a premium or a quote guides it
 * @param onPrices the cautions on its premiums and bases
 * @param problem the scenario's, with this programme as the only offer
 * @param held how it does up to the horizon, if the periods are years and the goal counts profit
 * @param check the judge's simulation of it, over that time or else for one year
 */
public record GivenProgramme(
    StatedProgramme cover,
    double loading,
    List<Caution> onPrices,
    AnnualCoverPricer.Priced priced,
    ResolvedProblem problem,
    YearAccounts accounts,
    Optional<AssessedContract> held,
    CrossCheck check) {
  /**
   * In a problem whose periods are years. The figures are the judge's if it disputes them, or the
   * advice that they stand beside.
   */
  static GivenProgramme of(
      ParsedScenario scenario,
      StatedProgramme cover,
      ResolvedProblem year,
      RiskMeasure measure,
      boolean canBeHeld,
      boolean adviceDisputed) {
    double loading = scenario.cover().loading.orElseGet(() -> averageLoading(year));
    Conditions conditions = cover.conditions(scenario.cover().conditions.inuring());
    var tariff = new ProgrammeTariff(cover, scenario.cover(), year.book(), loading);
    DoubleStream quoted =
        scenario.cover().quotes.stream()
            .filter(quote -> quote.quotaShare() > 0)
            .mapToDouble(Quote::commission);
    OptionalDouble commission =
        DoubleStream.concat(cover.commission().stream(), quoted).findFirst();
    double subject =
        commission.isPresent() ? scenario.premium() : (1 + loading) * year.book().expected();
    AnnualCoverPricer.Priced priced =
        AnnualCoverPricer.on(year.book().under(conditions))
            .price(
                new AnnualCoverAsQuotes(cover.quotaShare(), cover.terms()),
                tariff,
                subject,
                commission.orElse(0));
    Placement placement = priced.placement();
    // An offer of quotes takes the layers' premiums off before its quota share applies.
    double layerPremiums =
        placement.quotes().stream().filter(Quote::isLayer).mapToDouble(Quote::premium).sum();
    Offer offer =
        new QuoteOffer(placement.quotes(), layerPremiums + priced.subjectPremium(), conditions);
    ResolvedProblem problem =
        ResolvedProblem.of(
            year.stated().toBuilder().offer(offer).budget(Double.POSITIVE_INFINITY).build());
    Assessment claim = GridEvaluator.precise(problem).assess(placement).assessment();
    CrossCheck check =
        CrossCheck.ofFixed(problem, Control.fixed(placement), claim, List.of(), scenario.seed());
    boolean byJudge = adviceDisputed || check.isDisputed();
    AssessedContract figures = byJudge ? check.simulated() : check.trusted();
    YearAccounts accounts =
        byJudge
            ? YearAccounts.simulated(problem, placement, measure, scenario.seed())
            : YearAccounts.of(problem, placement, measure);
    Optional<AssessedContract> held = canBeHeld ? Optional.of(figures) : Optional.empty();
    return new GivenProgramme(
        cover, loading, tariff.cautions, priced, problem, accounts, held, check);
  }

  List<Caution> cautions() {
    List<Caution> all = new ArrayList<>(onPrices);
    if (check.isDisputed()) {
      Assessment claimed = check.answer().claim().orElseThrow();
      all.add(new AdviceCautions.ProgrammeDisputed(claimed, check.simulated().assessment()));
    }
    return all;
  }

  /** Of all the cover on offer, taken together. */
  private static double averageLoading(ResolvedProblem year) {
    var all = YearAccounts.Ceded.of(year, year.offer().terms().contract(0, year.claims()));
    double netPremium = all.premium() - all.commission();
    return all.recoveries() > 0 ? Math.max(0, netPremium / all.recoveries() - 1) : 0;
  }
}
