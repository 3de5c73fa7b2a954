package org.cedent.control.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Problem;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.MonteCarlo;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.Proportion;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;

/** A sample of a problem's paths, on which controls are compared. */
public final class Trial {
  private static final double WORK = 2e8;
  private static final int USUAL_PATHS = 200_000;
  private static final int RUINS_AT_LIMIT = 1000;

  /** Beyond the value at risk. */
  private static final int PATHS_IN_TAIL = 20_000;

  /** A mean is trusted if the paths are so many times its relative variance. */
  private static final int PATHS_PER_VARIANCE = 200;

  /** The regret is against the first control. */
  public record Result(Assessment assessment, Optional<Estimate> regret) {}

  private final Problem problem;
  private final Paths model;
  private final RandomStreams family;
  private final long seed;
  private final long paths;

  public Trial(Problem problem, RandomStreams family, long seed) {
    this(
        problem,
        problem.isPeriodic() ? new PeriodicPaths(problem) : new ContinuousPaths(problem),
        family,
        seed,
        0);
  }

  private Trial(Problem problem, Paths model, RandomStreams family, long seed, long paths) {
    this.problem = problem;
    this.model = model;
    this.family = family;
    this.seed = seed;
    double inTail =
        problem.goal() instanceof Goals.CostOfCapital goal ? PATHS_IN_TAIL / (1 - goal.level()) : 0;
    double wanted = Math.max(Math.max(USUAL_PATHS, inTail), RUINS_AT_LIMIT / problem.ruinLimit());
    this.paths =
        paths > 0 ? paths : 1000 * (long) Math.max(1, Math.min(wanted, WORK / model.work()) / 1000);
  }

  public Trial withPaths(long number) {
    Require.count("paths", number, 2, 1L << 40);
    return new Trial(problem, model, family, seed, number);
  }

  /** Whether paths stop so early that their ruin and penalty are only lower bounds. */
  public static boolean isCutShort(Problem problem) {
    return !problem.isPeriodic() && ContinuousPaths.isCutShort(problem);
  }

  public long paths() {
    return paths;
  }

  public List<Result> run(List<Control> controls) {
    Require.count("the number of controls", controls.size(), 1, 10_000);
    Supplier<Paths.Walker> walkers = model.walkers(controls);
    List<CapitalCharge> charges =
        problem.goal() instanceof Goals.CostOfCapital ? charges(controls) : List.of();
    List<Estimate> means =
        MonteCarlo.means(
            paths,
            model.work() * controls.size(),
            Paths.SIZE * controls.size(),
            () -> {
              Paths.Walker walker = walkers.get();
              return (index, into) -> {
                walker.walk(family.stream(seed, index), into);
                for (int at = 0; at < into.length; at += Paths.SIZE) {
                  if (!charges.isEmpty()) {
                    double loss = problem.capital() - into[at + Paths.PAYOFF];
                    into[at + Paths.PAYOFF] =
                        charges.get(at / Paths.SIZE).payoff(loss, into[at + Paths.PROFIT]);
                  }
                  into[at + Paths.REGRET] = into[Paths.PAYOFF] - into[at + Paths.PAYOFF];
                }
              };
            });
    List<Result> results = new ArrayList<>();
    for (int at = 0; at < means.size(); at += Paths.SIZE) {
      List<Estimate> own = means.subList(at, at + Paths.SIZE);
      Optional<Estimate> regret =
          Optional.of(own.get(Paths.REGRET)).filter(gap -> hasValue(own) && hasValue(means));
      results.add(new Result(assessment(own), regret));
    }
    return results;
  }

  /** The pilot is the first tenth of the paths, or all if those would see few in the tail. */
  private List<CapitalCharge> charges(List<Control> controls) {
    var charges = new CapitalCharge[controls.size()];
    Parallel.forEach(
        charges.length,
        k -> {
          Paths.Walker walker = model.walkers(List.of(controls.get(k))).get();
          double[] losses =
              new double
                  [(int) Math.min(1 << 22, Math.min(paths, Math.max(USUAL_PATHS, paths / 10)))];
          double[] path = new double[Paths.SIZE];
          for (int index = 0; index < losses.length; index++) {
            walker.walk(family.stream(seed, index), path);
            losses[index] = problem.capital() - path[Paths.PAYOFF];
          }
          charges[k] = CapitalCharge.of(problem, controls.get(k), losses);
        });
    return List.of(charges);
  }

  private boolean hasValue(List<Estimate> means) {
    if (problem.goal() instanceof Goals.CostOfCapital goal) {
      return paths * (1 - goal.level()) >= 20;
    }
    double spread = means.get(Paths.SPREAD).value();
    return spread == 0 || PATHS_PER_VARIANCE * Math.expm1(spread) < paths;
  }

  private Assessment assessment(List<Estimate> means) {
    Estimate counted = Proportion.of(means.get(Paths.RUIN).value(), paths);
    Estimate ruin = widened(counted, means.get(Paths.LATE_RUIN).value());
    Estimate payoff = widened(means.get(Paths.PAYOFF), means.get(Paths.LATE_PAYOFF).value());
    Estimate value =
        widened(payoff, Goals.ruinWeight(problem.goal()) * Proportion.of(0, paths).error());
    Optional<Estimate> known = Optional.of(value).filter(mean -> hasValue(means));
    // A sample tends to understate the variance of utility, so that of the theory stands as a
    // floor.
    double weight = Goals.ruinWeight(problem.goal());
    double utility = Math.abs(payoff.value() + weight * ruin.value());
    double floor = utility * Math.sqrt(Math.expm1(means.get(Paths.SPREAD).value()) / paths);
    return new Assessment(
        known.map(mean -> new Estimate(mean.value(), Math.max(mean.error(), floor))),
        ruin,
        Optional.of(means.get(Paths.PROFIT)));
  }

  private static Estimate widened(Estimate estimate, double more) {
    return new Estimate(estimate.value(), Math.hypot(estimate.error(), more));
  }
}
