package org.cedent.control.internal.lowering;

import java.util.List;
import org.cedent.claims.CountLaw;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.treaty.LayerTerms;
import org.cedent.treaty.Principle;
import org.cedent.treaty.Programme;

/** A problem as a {@link LayeredInsurer}, which the methods of Dong's paper take. */
public final class LayeredLowering {
  /** The engine prices from a spline, so it keeps clear of the budget by that spline's error. */
  private static final double SPLINE_ERROR = 1e-5;

  private LayeredLowering() {}

  /** What every method on that model needs. */
  public static Requirements requirements(ResolvedProblem problem) {
    boolean treatyByExpectedValue =
        problem
            .offer()
            .treaty()
            .filter(cover -> cover.principle() == Principle.EXPECTED_VALUE)
            .isPresent();
    return Requirements.ofCompoundBook(problem)
        .periods()
        .cash()
        .noFluctuation()
        .noInflation()
        .meanSurplusUnderLimit()
        .that(
            () -> treatyByExpectedValue || problem.offer().layers().isPresent(),
            "it needs layers or a treaty, priced by expected value");
  }

  /** A treaty becomes one band. Which programmes are on offer is then left to the caller. */
  public static LayeredInsurer model(ResolvedProblem problem) {
    LayerTerms terms =
        problem
            .offer()
            .layers()
            .map(layers -> withinBudget(layers, problem))
            .orElseGet(() -> oneBand(problem));
    CountLaw count = problem.losses().count();
    return new LayeredInsurer(
            problem.capital(),
            problem.horizon(),
            problem.periods(),
            count.mean(),
            problem.claims(),
            problem.loading(),
            terms)
        .with(count);
  }

  private static LayerTerms withinBudget(LayerTerms terms, ResolvedProblem problem) {
    double budget = problem.stated().budget() * (1 - SPLINE_ERROR);
    return new LayerTerms(
        terms.base(), terms.loadings(), terms.minRetention(), terms.maxRetention(), budget);
  }

  private static LayerTerms oneBand(ResolvedProblem problem) {
    List<Double> loading = List.of(problem.offer().treaty().orElseThrow().loading());
    Programme base = Programme.above(problem.claims().mean(), 0);
    return new LayerTerms(base, loading, 0, 1, Double.POSITIVE_INFINITY);
  }
}
