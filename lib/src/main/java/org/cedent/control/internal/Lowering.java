package org.cedent.control.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cedent.claims.CountLaw;
import org.cedent.claims.internal.CountTransform;
import org.cedent.claims.internal.Floor;
import org.cedent.claims.internal.Part;
import org.cedent.control.Problem;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.Asset;
import org.cedent.ruin.Strategy;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.internal.Levels;
import org.cedent.surplus.internal.PeriodicModel;
import org.cedent.surplus.internal.Rung;
import org.cedent.surplus.internal.Valuation;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LayerTerms;
import org.cedent.treaty.Principle;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.internal.NetBook;
import org.cedent.treaty.internal.NetLoss;

/** A {@link Problem} in the terms of the engines that several methods share. */
public final class Lowering {
  private Lowering() {}

  /** Whether the offer treats each claim on its own. */
  public static boolean isPerClaim(Problem problem) {
    return DoubleStream.of(0, 0.5, 1)
        .allMatch(
            position -> NetLoss.isPerClaim(problem.offer().contract(position, problem.claims())));
  }

  /** The insurer's margin over today's expected claims. */
  public static double loading(Problem problem) {
    return problem.income() / problem.losses().expected() - 1;
  }

  public static Levels levels(Problem problem) {
    return new Levels(problem.fluctuation(), problem.periodLength(), problem.periods());
  }

  /** What is left of a period's income. */
  public static double netPremium(Problem problem, Contract contract) {
    return problem.periodLength() * (problem.income() - problem.price(contract));
  }

  /** For a contract on each occurrence. */
  private static Rung rung(Problem problem, Contract contract) {
    return new Rung(
        NetLoss.retained(contract, problem.claims()),
        netPremium(problem, contract) / problem.periodCount().mean());
  }

  /** How much the surplus may rise under a contract within so many periods. */
  public static double gain(Problem problem, Contract contract, int periods) {
    NetBook book = problem.market().book;
    boolean known = NetLoss.isPerClaim(contract);
    // If the net law is not known, the gross claims and the whole income stand in.
    Contract held = known ? contract : Programme.NONE;
    List<Part> parts = book.retained(held);
    double most = 0;
    // If money is lost on average, the highest point comes early.
    for (int elapsed = periods; elapsed > 0; elapsed = elapsed * 2 / 3) {
      double least =
          book.attritionalKept(held)
              * problem
                  .losses()
                  .attritional(elapsed * problem.periodLength())
                  .map(total -> total.quantile(3e-5))
                  .orElse(0.0);
      for (Part part : parts) {
        least += Floor.of(new CountTransform(part.count()), part.claims(), elapsed, 4).amount();
      }
      most = Math.max(most, elapsed * netPremium(problem, held) - least);
    }
    return most;
  }

  /** With the given contract at each retention. */
  public static PeriodicModel periodic(Problem problem, DoubleFunction<Contract> contracts) {
    return new PeriodicModel(
        problem.capital(),
        Collections.nCopies(problem.periods(), problem.periodCount()),
        levels(problem),
        rung(problem, Programme.NONE),
        retention -> rung(problem, contracts.apply(retention)));
  }

  public static Valuation.Law law(Problem problem, Contract contract) {
    return (amount, nodes) -> problem.market().book.law(contract, amount, nodes);
  }

  /** E[-exp(-α × final surplus)] under one contract on each occurrence, if it is within range. */
  public static OptionalDouble utility(
      Problem problem, Contract contract, double netPremium, double alpha) {
    Levels levels = levels(problem);
    double start =
        alpha * (alpha * levels.totalVariance() / 2 - levels.totalMean() - problem.capital());
    double exponent =
        start
            + problem.periods()
                * (problem.market().book.logMoment(contract, alpha) - alpha * netPremium);
    return exponent < 299 ? OptionalDouble.of(-Math.exp(exponent)) : OptionalDouble.empty();
  }

  /** What a survivor gets over a ruined path, if that depends on the final surplus. */
  public static Optional<DoubleUnaryOperator> survivorsPayoff(Problem problem) {
    return problem.goal() instanceof Goals.Stopped goal
        ? Optional.of(goal::overRuin)
        : Optional.empty();
  }

  /** Checks a control's asset weights. With one asset or only cash, none need be given. */
  public static double[] weights(Problem problem, double[] given) {
    int assets = problem.assets().size();
    if (given.length == 0
        && (assets <= 1 || problem.assets().stream().allMatch(Asset.CASH::equals))) {
      return IntStream.range(0, assets).mapToDouble(j -> 1.0 / assets).toArray();
    }
    Require.count("the number of asset weights", given.length, assets, assets);
    return Arrays.copyOf(new Strategy(given, 1).point(), assets);
  }

  /** On the capital, up to the horizon. */
  public static double expectedReturn(Problem problem, double[] weights) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j] * Math.expm1(problem.assets().get(j).drift() * problem.horizon());
    }
    return problem.capital() * sum;
  }

  /** What every method on a {@link LayeredInsurer} needs. */
  public static Needs layeredNeeds(Problem problem) {
    return Needs.ofCompoundBook(problem)
        .periods()
        .cash()
        .noFluctuation()
        .noInflation()
        .meanSurplusUnderLimit()
        .that(
            () ->
                problem.offer() instanceof LayerTerms
                    || (problem.offer() instanceof Reinsurance cover
                        && cover.principle() == Principle.EXPECTED_VALUE),
            "it needs layers or a treaty, priced by expected value");
  }

  /** A treaty becomes one band. Which programmes are on offer is left to the caller. */
  public static LayeredInsurer layered(Problem problem) {
    LayerTerms terms =
        problem.offer() instanceof Reinsurance cover
            ? new LayerTerms(
                Programme.above(problem.claims().mean(), 0),
                List.of(cover.loading()),
                0,
                1,
                Double.POSITIVE_INFINITY)
            : (LayerTerms) problem.offer();
    // The engine prices from a spline, so it keeps clear of the budget by that spline's error.
    double budget =
        problem.offer() instanceof LayerTerms ? problem.budget() * (1 - 1e-5) : terms.budget();
    var within =
        new LayerTerms(
            terms.base(), terms.loadings(), terms.minRetention(), terms.maxRetention(), budget);
    CountLaw count = problem.losses().count();
    return new LayeredInsurer(
            problem.capital(),
            problem.horizon(),
            problem.periods(),
            count.mean(),
            problem.claims(),
            loading(problem),
            within)
        .with(count);
  }
}
