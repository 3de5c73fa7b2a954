package org.cedent.search.internal.bayesian;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Situation;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.RateEstimates;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SteadyPeriods;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Memo;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Contract;

/**
 * The best policy under uncertain rates and exponential utility. The surplus then changes no
 * choice, and the certainty equivalents of independent lines add. So each line is solved alone, by
 * a {@link CountRecursion}.
 */
public final class BayesianRecursionSolver extends NamedSolver {
  /** So many terms take a core about ten seconds. */
  private static final double MAX_WORK = 5e9;

  /** The error is the change from half the menu, and this share of the counts. */
  private static final double ROUGH_REACH = 0.75;

  /** Ruin is no part of the goal, so it is only simulated. */
  private static final int PATHS_FOR_RUIN = 20_000;

  /** A double holds exp(±708). */
  private static final double MAX_EXPONENT = 700;

  public BayesianRecursionSolver() {
    super("bayesian-recursion", 1);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    int lines = JointSeverity.width(problem.claims());
    return Requirements.ofAnyBook(problem)
        .that(problem.stated()::hasUncertainRates, "it is for uncertain claim rates")
        .that(
            () -> problem.goal().riskAversion() > 0 && problem.goal().ruinWeight() == 0,
            "it needs exponential utility, with no weight on ruin")
        .noRuinLimit()
        .noBudget()
        .noFluctuation()
        .that(
            () -> SteadyPeriods.allAsStated(problem.stated()),
            "it knows no regime and no changing exposure")
        .that(
            () ->
                problem.losses().isPoisson()
                    && problem.yearlyBook().others().isEmpty()
                    && problem.book().attritional().isEmpty(),
            "it needs independent lines with Poisson counts, and no attritional claims")
        .that(
            () -> lines == 1 || problem.offer().byLine().isPresent(),
            "with several lines it needs cover by line")
        .that(
            () -> problem.offer().isPerOccurrence() && problem.offer().isWellScaled(),
            "it needs a Reinsurance or LayerTerms for each line");
  }

  @Override
  protected Optional<String> sizeObstacle(ResolvedProblem problem) {
    List<LineMenu> menus = menus(problem);
    if (menus.stream().anyMatch(menu -> menu.items().isEmpty())) {
      return Optional.of(
          "expected utility is minus infinity under the cover on offer: the tail is too heavy");
    }
    double work =
        menus.stream().mapToDouble(menu -> CountRecursion.work(menu, problem.periods())).sum();
    return work > MAX_WORK
        ? Optional.of("it follows every number of claims, and there are too many")
        : Optional.empty();
  }

  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    List<LineMenu> menus = menus(problem);
    var fine = new CountRecursion[menus.size()];
    var rough = new CountRecursion[menus.size()];
    Parallel.forEach(
        menus.size(),
        line -> {
          fine[line] = new CountRecursion(menus.get(line), problem.periods(), 1);
          rough[line] =
              new CountRecursion(menus.get(line).halved(), problem.periods(), ROUGH_REACH);
        });
    double exponent = logDisutility(problem, List.of(fine));
    double roughExponent = logDisutility(problem, List.of(rough));
    requireRepresentable(problem, exponent);
    double utility = -Math.exp(exponent);
    double error = Math.abs(utility * Math.expm1(Math.min(1, roughExponent - exponent)));
    Control control = new ByCounts(problem, List.of(fine));
    Assessment simulated =
        MonteCarloRun.of(problem, RandomStreams.VALIDATION, seed)
            .withPaths(PATHS_FOR_RUIN)
            .assess(control);
    var value = new Estimate(utility, error);
    return Answer.of(
        control, new Assessment(Optional.of(value), simulated.ruin(), simulated.profit()));
  }

  /** In closed form, for a problem to which this method applies. It may be minus infinity. */
  public static double valueWithoutCover(ResolvedProblem problem) {
    double claims =
        IntStream.range(0, problem.dimensions())
            .mapToDouble(line -> LineMenu.logGrossMoment(problem, line))
            .sum();
    double funds = problem.capital() + problem.income() * problem.horizon();
    return -Math.exp(claims - problem.goal().riskAversion() * funds);
  }

  private static List<LineMenu> menus(ResolvedProblem problem) {
    return IntStream.range(0, problem.dimensions())
        .mapToObj(line -> LineMenu.of(problem, line))
        .toList();
  }

  /** The logarithm of minus the expected utility. */
  private static double logDisutility(ResolvedProblem problem, List<CountRecursion> lines) {
    double premiums = problem.periods() * problem.netPremium(LineMenu.leastCover(problem));
    double costs = lines.stream().mapToDouble(CountRecursion::logValue).sum();
    return costs - problem.goal().riskAversion() * (problem.capital() + premiums);
  }

  private static void requireRepresentable(ResolvedProblem problem, double exponent) {
    if (!Double.isFinite(exponent)) {
      throw new NoSolutionException(
          NoSolutionException.Reason.INFEASIBLE,
          "expected utility is minus infinity under every policy: the rates are too uncertain for this risk aversion");
    }
    if (Math.abs(exponent) > MAX_EXPONENT) {
      double equivalent = -exponent / problem.goal().riskAversion();
      double capital = problem.capital() - equivalent;
      String remedy =
          capital < 0
              ? "Take a lower risk aversion"
              : "The capital changes no choice, so state one near " + Amount.text(capital, 6);
      throw new NoSolutionException(
          NoSolutionException.Reason.UNSUPPORTED,
          "the best certainty equivalent is %s, whose utility is beyond floating point. %s"
              .formatted(Amount.text(equivalent, 6), remedy));
    }
  }

  /** Asked without a situation, it answers as if each line had had its expected claims. */
  private static final class ByCounts implements Control {
    private final ResolvedProblem problem;
    private final List<CountRecursion> lines;
    private final RateEstimates rates;
    private final Map<DoubleList, Contract> contracts = new ConcurrentHashMap<>();

    ByCounts(ResolvedProblem problem, List<CountRecursion> lines) {
      this.problem = problem;
      this.lines = lines;
      rates = new RateEstimates(problem);
    }

    @Override
    public Contract contract(int period, double surplus, double level, boolean ruined) {
      return after(period, line -> rates.expectedSoFar(line, period));
    }

    @Override
    public Contract contract(Situation now) {
      return after(now.period(), now::claimsSoFar);
    }

    private Contract after(int period, IntUnaryOperator counts) {
      Require.count("period", period, 0, problem.periods() - 1);
      double[] positions = new double[lines.size()];
      for (int line = 0; line < positions.length; line++) {
        positions[line] = lines.get(line).position(period, counts.applyAsInt(line));
      }
      return Memo.get(
          contracts, DoubleList.of(positions), unseen -> problem.market().onOffer(positions));
    }
  }
}
