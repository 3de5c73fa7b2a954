package org.cedent.search.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.Goals;
import org.cedent.control.internal.LineSearch;
import org.cedent.control.internal.Method;
import org.cedent.control.internal.Needs;
import org.cedent.control.internal.Trial;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Proportion;
import org.cedent.numerics.internal.RandomStreams;

/**
 * Tries fixed contracts on common simulated paths, closing in on the best. It takes any goal and
 * any book. Under a limit it wants the whole 95% interval for ruin within it.
 */
public final class SimulationSolver extends Method {
  private static final int STEPS = 8;
  private static final int ROUNDS = 5;

  /**
   * Expected at the limit. With fewer, the interval for ruin is over a fifth of it on each side.
   */
  private static final int FEWEST_RUINS = 100;

  public SimulationSolver(double effort) {
    super("monte-carlo", effort);
  }

  @Override
  public Solver withEffort(double other) {
    return new SimulationSolver(other);
  }

  @Override
  public Optional<String> obstacle(Problem problem) {
    return Needs.ofAnyBook(problem)
        .resolvableLimit()
        .that(() -> problem.assets().size() <= 1, "it cannot choose investments")
        .obstacle();
  }

  @Override
  protected Answer run(Problem problem, long seed) {
    var usual = new Trial(problem, RandomStreams.TRAINING, seed);
    Trial trial =
        usual.withPaths(
            (long) Math.max(500, usual.paths() * effort / (problem.isPeriodic() ? 4 : 16)));
    if (problem.ruinLimit() * trial.paths() < FEWEST_RUINS) {
      return leastCoverIfSafe(problem, trial);
    }
    var search =
        new LineSearch<Assessment>(
            problem, position -> attempt(problem, trial, List.of(position)).get(0));
    // The first round spans the offer; each later one, the gaps on both sides of the best so far.
    List<Double> positions =
        IntStream.rangeClosed(0, 2 * STEPS).mapToObj(k -> k / (2.0 * STEPS)).toList();
    double step = 1.0 / (2 * STEPS);
    for (int round = 0; round < ROUNDS && !positions.isEmpty(); round++) {
      attempt(problem, trial, positions).forEach(search::add);
      step /= 3;
      double centre = search.best().position();
      positions =
          DoubleStream.of(centre - 2 * step, centre - step, centre + step, centre + 2 * step)
              .filter(at -> at > 0 && at < 1)
              .boxed()
              .toList();
    }
    LineSearch.Tried<Assessment> best = search.best();
    if (!search.keepsLimit(best)) {
      throw new NoSolutionException(
          NoSolutionException.Reason.NOT_FOUND,
          "on "
              + Amount.count(trial.paths())
              + " paths, no fixed terms could be shown to keep the ruin limit");
    }
    if (best.detail().value().isEmpty()) {
      throw new NoSolutionException(
          NoSolutionException.Reason.NOT_FOUND,
          "expected utility rests on paths too rare to simulate");
    }
    // The winner looks better on these paths than it is, so it makes no claim.
    return Answer.of(Control.fixed(problem.contract(best.position())));
  }

  /** Too few paths to place a limit can still show that it does not bind. */
  private static Answer leastCoverIfSafe(Problem problem, Trial trial) {
    if (problem.goal() instanceof Goals.MeanSurplus
        && attempt(problem, trial, List.of(1.0)).get(0).ruin() <= problem.ruinLimit()) {
      return Answer.of(Control.fixed(problem.contract(1)));
    }
    throw new NoSolutionException(
        NoSolutionException.Reason.NOT_FOUND,
        "the "
            + Amount.count(trial.paths())
            + " paths that this effort allows are too few for a ruin limit of "
            + Amount.percent(problem.ruinLimit()));
  }

  private static List<LineSearch.Tried<Assessment>> attempt(
      Problem problem, Trial trial, List<Double> positions) {
    List<Trial.Result> results =
        trial.run(positions.stream().map(at -> Control.fixed(problem.contract(at))).toList());
    List<LineSearch.Tried<Assessment>> tried = new ArrayList<>();
    for (int k = 0; k < positions.size(); k++) {
      Assessment one = results.get(k).assessment();
      double value = one.value().map(Estimate::value).orElse(Double.NEGATIVE_INFINITY);
      tried.add(
          new LineSearch.Tried<>(
              positions.get(k),
              value,
              Proportion.upperBound(one.ruin().value(), trial.paths()),
              one));
    }
    return tried;
  }
}
