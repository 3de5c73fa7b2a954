package org.cedent.study.internal.benchmark;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.cedent.claims.Copula;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.control.Regime;
import org.cedent.ruin.Asset;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.Penalty;
import org.cedent.surplus.Fluctuation;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.treaty.Layer;
import org.cedent.treaty.LayerTerms;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;

/** The problems of the benchmark. A change to any needs a new {@link KnownOptimum#VERSION}. */
public final class StandardProblems {
  private static final Severity LINE_AMOUNTS = Severity.lognormal(3.5, 1);

  public record Described(String name, String description, Supplier<Problem> problem) {}

  private StandardProblems() {}

  public static List<Described> all() {
    return List.of(
        new Described(
            "utility",
            "Arandjelović and Eisenberg's base case: utility against ruin, under a quota share",
            () -> tenYears(0.4)),
        new Described(
            "ruin", "The end of the frontier in their revision: ruin alone", () -> tenYears(0)),
        new Described(
            "penalty",
            "Preischl and Thonhauser's discounted ruin in continuous time, from a capital of 2",
            StandardProblems::penalty),
        new Described(
            "investment",
            "Otsuki and Yagishita's insurer of section 5.2, with three assets of our own",
            StandardProblems::investment),
        new Described(
            "layers",
            "Dong's claims and layers, with a capital of 1,000 and quarterly decisions",
            StandardProblems::layers),
        new Described(
            "heavy-tail",
            "Excess of loss on Pareto claims without a variance",
            StandardProblems::heavyTail),
        new Described(
            "clustered",
            "A quota share on counts with five times Poisson's variance",
            StandardProblems::clustered),
        new Described(
            "lines",
            "Excess of loss by line, where two of three lines have their large claims together",
            StandardProblems::lines),
        new Described(
            "shocks",
            "The same lines, growing, with a regime that brings more of their joint events",
            StandardProblems::shocks),
        new Described(
            "unknown-rate",
            "Exponential utility and excess of loss, where the claim rate must be learned",
            StandardProblems::unknownRate),
        new Described(
            "ten-unknown-rates",
            "The same in ten independent lines, so that the state has eleven dimensions",
            StandardProblems::tenUnknownRates));
  }

  private static Problem.Builder uncertainYears(double riskAversion) {
    return Problem.builder()
        .capital(0)
        .uncertainRates(0.4)
        .loading(0.2)
        .horizon(5)
        .periods(5)
        .goal(Goal.of(new UtilityAndRuin(1, riskAversion)));
  }

  private static Problem unknownRate() {
    return uncertainYears(0.02)
        .losses(LossModel.poisson(10, Severity.exponential(1)))
        .offer(Reinsurance.excessOfLoss(0.3))
        .build();
  }

  private static Problem tenUnknownRates() {
    int lines = 10;
    LossModel.Builder book = LossModel.builder();
    for (int j = 1; j <= lines; j++) {
      book.line("line " + j, Severity.exponential(10.0 / j), Frequency.poisson(j));
    }
    return uncertainYears(0.008)
        .losses(book.build())
        .offer(Offer.byLine(Collections.nCopies(lines, Reinsurance.excessOfLoss(0.3))))
        .build();
  }

  private static Problem shocks() {
    LossModel extra =
        LossModel.builder()
            .line("A", LINE_AMOUNTS)
            .line("B", LINE_AMOUNTS)
            .line("C", LINE_AMOUNTS)
            .events(Frequency.poisson(5), Copula.gumbel(0.6), "A", "B")
            .build();
    return lines().toBuilder()
        .regime(new Regime(0.1, 0.5, extra))
        .exposure(year -> Math.pow(1.02, year))
        .ruinLimit(0.02)
        .build();
  }

  private static Problem lines() {
    LossModel losses =
        LossModel.builder()
            .line("A", LINE_AMOUNTS)
            .line("B", LINE_AMOUNTS)
            .line("C", LINE_AMOUNTS, Frequency.poisson(10))
            .events(Frequency.poisson(10), Copula.gumbel(0.6), "A", "B")
            .build();
    return Problem.builder()
        .capital(2000)
        .losses(losses)
        .loading(0.2)
        .horizon(10)
        .periods(40)
        .offer(Offer.byLine(Collections.nCopies(3, Reinsurance.excessOfLoss(0.5))))
        .goal(Goal.meanSurplus())
        .ruinLimit(0.01)
        .build();
  }

  private static Problem.Builder exponential() {
    return Problem.builder()
        .losses(LossModel.poisson(1, Severity.exponential(1)))
        .loading(0.5)
        .offer(Reinsurance.quotaShare(0.7));
  }

  private static Problem tenYears(double utilityWeight) {
    return exponential()
        .capital(1)
        .horizon(10)
        .periods(10)
        .fluctuation(new Fluctuation(0.2, 0, 0.05))
        .goal(Goal.of(new UtilityAndRuin(utilityWeight, 0.3)))
        .build();
  }

  private static Problem penalty() {
    return exponential()
        .capital(2)
        .goal(Goal.of(new DiscountedPenalty(0.05, Penalty.RUIN)))
        .build();
  }

  private static Problem investment() {
    return Problem.builder()
        .capital(200)
        .losses(LossModel.poisson(40, Severity.gamma(5, 3)).inflating(0.03))
        .loading(0.08)
        .horizon(5)
        .periods(1)
        .assets(List.of(Asset.CASH, new Asset(0.03, 0.06), new Asset(0.07, 0.2)))
        .offer(Reinsurance.quotaShare(0.15).keepingAtLeast(0.07))
        .goal(Goal.leastRuin())
        .build();
  }

  private static Problem layers() {
    var base =
        Programme.of(
            new Layer(50, 100, 0.2),
            new Layer(100, 200, 0.2),
            new Layer(200, 400, 0.2),
            new Layer(400, 800, 0.2),
            new Layer(800, Double.POSITIVE_INFINITY, 0.2));
    return Problem.builder()
        .capital(1000)
        .losses(LossModel.poisson(10, Severity.lognormal(3.5, 1)))
        .loading(0.2)
        .horizon(10)
        .periods(40)
        .offer(
            new LayerTerms(base, Collections.nCopies(5, 0.3), 0.2, 0.5, Double.POSITIVE_INFINITY))
        .goal(Goal.meanSurplus())
        .ruinLimit(0.01)
        .build();
  }

  private static Problem heavyTail() {
    return Problem.builder()
        .capital(60)
        .losses(LossModel.poisson(20, Severity.pareto(1.6, 1)))
        .loading(0.3)
        .horizon(5)
        .periods(5)
        .offer(Reinsurance.excessOfLoss(0.6))
        .goal(Goal.meanSurplus())
        .ruinLimit(0.01)
        .build();
  }

  private static Problem clustered() {
    return Problem.builder()
        .capital(130)
        .losses(LossModel.compound(new Frequency(100, 5), Severity.gamma(2, 1.5)))
        .loading(0.1)
        .horizon(5)
        .periods(5)
        .offer(Reinsurance.quotaShare(0.15))
        .goal(Goal.meanSurplus())
        .ruinLimit(0.02)
        .build();
  }
}
