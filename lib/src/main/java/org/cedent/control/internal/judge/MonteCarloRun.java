package org.cedent.control.internal.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.goals.CostOfCapital;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.MonteCarlo;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.Proportion;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.numerics.internal.SimulatedPeriods;

/** A sample of a problem's paths, on which controls are compared with common random numbers. */
public final class MonteCarloRun {
  /** By default a run takes at most about so many draws, which is a few seconds. */
  private static final double MAX_DRAWS = 2e8;

  /** These give a ruin of 1% to about 2% of itself. */
  private static final int USUAL_PATHS = 200_000;

  /** So many expected ruins give the ruin at a limit to about 3% of itself. */
  private static final int RUINS_AT_LIMIT = 1000;

  /** So many paths beyond the value at risk give a tail mean to about 1% of its excess. */
  private static final int PATHS_IN_TAIL = 20_000;

  /** With fewer paths beyond the value at risk, no value is given. */
  private static final int FEWEST_IN_TAIL = 20;

  /** A mean utility is trusted if the paths are so many times its relative variance. */
  private static final int PATHS_PER_VARIANCE = 200;

  /** The pilot for a value at risk is sorted in memory, so it has at most so many paths. */
  private static final int MAX_PILOT_PATHS = 1 << 22;

  /**
   * How one control did.
   *
   * @param regret against the first control
   * @param addedRuin how much likelier ruin is than under the first control
   * @param cost the regret, with that added ruin charged at the run's price
   * @param capital what the goal charges for, if it is a cost of capital and has a value
   */
  public record Result(
      Assessment assessment,
      Optional<Estimate> regret,
      Estimate addedRuin,
      Optional<Estimate> cost,
      Optional<Estimate> capital) {}

  private final ResolvedProblem problem;
  private final PathModel model;
  private final RandomStreams family;
  private final long seed;
  private final long paths;

  private MonteCarloRun(
      ResolvedProblem problem, PathModel model, RandomStreams family, long seed, long paths) {
    this.problem = problem;
    this.model = model;
    this.family = family;
    this.seed = seed;
    this.paths = paths;
  }

  /** With the paths that the goal and the ruin limit call for, in whole thousands. */
  public static MonteCarloRun of(ResolvedProblem problem, RandomStreams family, long seed) {
    PathModel model =
        problem.isPeriodic() ? new PeriodicPaths(problem) : new ContinuousPaths(problem);
    double forTail = tailChance(problem).map(chance -> PATHS_IN_TAIL / chance).orElse(0.0);
    double forLimit = RUINS_AT_LIMIT / problem.ruinLimit();
    double wanted = Math.max(USUAL_PATHS, Math.max(forTail, forLimit));
    double affordable = Math.min(wanted, MAX_DRAWS / model.work());
    long paths = 1000 * (long) Math.max(1, affordable / 1000);
    return new MonteCarloRun(problem, model, family, seed, paths);
  }

  public MonteCarloRun withPaths(long number) {
    Require.count("paths", number, 2, 1L << 40);
    return new MonteCarloRun(problem, model, family, seed, number);
  }

  /** With more paths if so few lie beyond the value at risk that no capital would be given. */
  public MonteCarloRun withEnoughForCapital() {
    double fewest = tailChance(problem).map(chance -> FEWEST_IN_TAIL / chance).orElse(0.0);
    return withPaths(Math.max(paths, (long) fewest + 1));
  }

  /** Whether paths stop so early that their ruin and penalty are only lower bounds. */
  public static boolean isCutShort(ResolvedProblem problem) {
    return !problem.isPeriodic() && ContinuousPaths.isCutShort(problem);
  }

  public long paths() {
    return paths;
  }

  /** Roughly the random numbers that a run takes. */
  public double draws() {
    return paths * model.work();
  }

  public Assessment assess(Control control) {
    return run(List.of(control)).get(0).assessment();
  }

  public List<Result> run(List<Control> controls) {
    return run(controls, 0);
  }

  /** With a price on a unit of ruin probability. */
  public List<Result> run(List<Control> controls, double ruinPrice) {
    Require.count("the number of controls", controls.size(), 1, 10_000);
    SimulatedPeriods.add(paths * controls.size(), model.periods());
    Supplier<PathModel.Walker> walkers = model.walkers(controls);
    List<CapitalCharge> charges =
        problem.goal().costOfCapital().map(goal -> charges(goal, controls)).orElse(List.of());
    List<Estimate> means =
        MonteCarlo.means(
            paths,
            model.work() * controls.size(),
            PathModel.STATISTICS * controls.size(),
            () -> simulator(walkers.get(), charges, ruinPrice));
    List<Result> results = new ArrayList<>();
    for (int at = 0; at < means.size(); at += PathModel.STATISTICS) {
      List<Estimate> own = means.subList(at, at + PathModel.STATISTICS);
      Optional<PathModel> byCashFlows =
          model.unlessProfitsHold(own.get(PathModel.UNEXPECTED), paths);
      if (byCashFlows.isPresent()) {
        return new MonteCarloRun(problem, byCashFlows.get(), family, seed, paths)
            .run(controls, ruinPrice);
      }
      boolean comparable = hasValue(own) && hasValue(means);
      Optional<Estimate> regret =
          comparable ? Optional.of(own.get(PathModel.REGRET)) : Optional.empty();
      boolean hasCapital = !charges.isEmpty() && hasValue(own);
      Optional<Estimate> capital =
          hasCapital ? Optional.of(own.get(PathModel.CAPITAL)) : Optional.empty();
      // Paths that all end alike under two controls do not show that every path would.
      double unseen = Proportion.of(0, paths).error();
      Estimate addedRuin = widened(own.get(PathModel.ADDED_RUIN), unseen);
      Optional<Estimate> cost =
          regret.map(unused -> widened(own.get(PathModel.COST), ruinPrice * unseen));
      results.add(new Result(assessment(own), regret, addedRuin, cost, capital));
    }
    return results;
  }

  private MonteCarlo.Path simulator(
      PathModel.Walker walker, List<CapitalCharge> charges, double ruinPrice) {
    return (index, into) -> {
      walker.walk(family.stream(seed, index), into);
      for (int at = 0; at < into.length; at += PathModel.STATISTICS) {
        if (!charges.isEmpty()) {
          CapitalCharge charge = charges.get(at / PathModel.STATISTICS);
          double loss = problem.capital() - into[at + PathModel.PAYOFF];
          double profit = into[at + PathModel.PROFIT];
          double capital = charge.capital(loss, profit);
          into[at + PathModel.CAPITAL] = capital;
          into[at + PathModel.PAYOFF] = profit - charge.goal().rate() * capital;
        }
        into[at + PathModel.REGRET] = into[PathModel.PAYOFF] - into[at + PathModel.PAYOFF];
        into[at + PathModel.ADDED_RUIN] = into[at + PathModel.RUIN] - into[PathModel.RUIN];
        into[at + PathModel.COST] =
            into[at + PathModel.REGRET] + ruinPrice * into[at + PathModel.ADDED_RUIN];
      }
    };
  }

  /**
   * The pilot is the first tenth of the paths, but no fewer than a usual run has. It may need more.
   */
  private List<CapitalCharge> charges(CostOfCapital goal, List<Control> controls) {
    long wanted = Math.min(paths, Math.max(USUAL_PATHS, paths / 10));
    int most = (int) Math.min(MAX_PILOT_PATHS, paths);
    int pilotPaths = (int) Math.min(most, wanted);
    var charges = new CapitalCharge[controls.size()];
    Parallel.forEach(
        charges.length,
        k -> {
          Control control = controls.get(k);
          charges[k] = CapitalCharge.of(problem, goal, control, pilotLosses(control, pilotPaths));
          if (charges[k].restsOnPilot() && most > pilotPaths) {
            charges[k] = CapitalCharge.of(problem, goal, control, pilotLosses(control, most));
          }
        });
    return List.of(charges);
  }

  private double[] pilotLosses(Control control, int count) {
    PathModel.Walker walker = model.walkers(List.of(control)).get();
    double[] losses = new double[count];
    double[] statistics = new double[PathModel.STATISTICS];
    for (int index = 0; index < count; index++) {
      walker.walk(family.stream(seed, index), statistics);
      losses[index] = problem.capital() - statistics[PathModel.PAYOFF];
    }
    return losses;
  }

  private static Optional<Double> tailChance(ResolvedProblem problem) {
    return problem.goal().costOfCapital().map(goal -> goal.measure().tailChance());
  }

  /** Whether the sample is large enough for the paths on which the value rests. */
  private boolean hasValue(List<Estimate> means) {
    Optional<Double> tailChance = tailChance(problem);
    if (tailChance.isPresent()) {
      return paths * tailChance.get() >= FEWEST_IN_TAIL;
    }
    return PATHS_PER_VARIANCE * relativeVariance(means) < paths;
  }

  /** Of the exponential utility, by theory; 0 for any other goal. */
  private static double relativeVariance(List<Estimate> means) {
    return Math.expm1(means.get(PathModel.LOG_RELATIVE_MOMENT).value());
  }

  private Assessment assessment(List<Estimate> means) {
    Estimate counted = Proportion.of(means.get(PathModel.RUIN).value(), paths);
    Estimate ruin = widened(counted, means.get(PathModel.LATE_RUIN).value());
    Optional<Estimate> value = hasValue(means) ? Optional.of(value(means)) : Optional.empty();
    return new Assessment(value, ruin, Optional.of(means.get(PathModel.PROFIT)));
  }

  private Estimate value(List<Estimate> means) {
    double ruinWeight = problem.goal().ruinWeight();
    Estimate payoff =
        widened(means.get(PathModel.PAYOFF), means.get(PathModel.LATE_PAYOFF).value());
    // A sample without any ruin does not show that there is none.
    Estimate value = widened(payoff, ruinWeight * Proportion.of(0, paths).error());
    // A sample tends to understate the variance of utility, so the theory's is a lower bound.
    double utility = Math.abs(payoff.value() + ruinWeight * means.get(PathModel.RUIN).value());
    double byTheory = utility * Math.sqrt(relativeVariance(means) / paths);
    return new Estimate(value.value(), Math.max(value.error(), byTheory));
  }

  private static Estimate widened(Estimate estimate, double more) {
    return new Estimate(estimate.value(), Math.hypot(estimate.error(), more));
  }
}
