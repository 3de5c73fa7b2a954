package org.cedent.control.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.LossModel;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.control.Problem;
import org.cedent.control.Regime;

/**
 * Splits a problem with a regime or a changing exposure into stages. A stage is a steady problem
 * with the claims and prices of one period and regime, from which the caller prepares a T.
 */
public final class SteadyPeriods<T> {
  /** A regime that is expected to bring fewer occurrences up to the horizon brings none. */
  private static final double NO_OCCURRENCES = 1e-9;

  private record Key(double exposure, boolean catastrophe) {}

  private final ResolvedProblem problem;
  private final List<T> stages = new ArrayList<>();

  /** Each different stage is prepared once. */
  public SteadyPeriods(ResolvedProblem problem, Function<ResolvedProblem, T> prepare) {
    this.problem = problem;
    Map<Key, T> known = new HashMap<>();
    for (int k = 0; k < 2 * problem.periods(); k++) {
      int period = k / 2;
      var key =
          new Key(
              problem.stated().exposure(period * problem.periodLength()),
              k % 2 == 1 && problem.stated().regime().isPresent());
      stages.add(known.computeIfAbsent(key, unseen -> prepare.apply(steady(key))));
    }
  }

  /** Whether a periodic problem's exposure and regime change none of its periods. */
  public static boolean allAsStated(Problem problem) {
    // A regime is off in the first period.
    double years = problem.horizon() - problem.periodLength();
    double occurrences =
        problem
            .regime()
            .map(on -> Math.min(1, on.onsets() * years) * on.extra().count().mean() * years)
            .orElse(0.0);
    return occurrences < NO_OCCURRENCES
        && IntStream.range(0, problem.periods())
            .allMatch(period -> problem.exposure(period * problem.periodLength()) == 1);
  }

  public T at(int period, boolean catastrophe) {
    return stages.get(2 * period + (catastrophe ? 1 : 0));
  }

  /** The expected average of a figure over the periods up to the horizon. */
  public double mean(ToDoubleFunction<T> figure) {
    Optional<Regime> regime = problem.stated().regime();
    double begins = regime.map(shocks -> shocks.chance(false, problem.periodLength())).orElse(0.0);
    double lasts = regime.map(shocks -> shocks.chance(true, problem.periodLength())).orElse(0.0);
    Map<T, Double> visits = new LinkedHashMap<>();
    double on = 0;
    for (int period = 0; period < problem.periods(); period++) {
      visits.merge(at(period, false), 1 - on, Double::sum);
      visits.merge(at(period, true), on, Double::sum);
      on = (1 - on) * begins + on * lasts;
    }
    return visits.entrySet().stream()
        .mapToDouble(
            stage -> stage.getValue() / problem.periods() * figure.applyAsDouble(stage.getKey()))
        .sum();
  }

  /** Whether the regime is on in the next period. */
  public boolean next(boolean catastrophe, UniformRandomProvider random) {
    return problem.stated().regime().isPresent()
        && random.nextDouble()
            < problem.stated().regime().get().chance(catastrophe, problem.periodLength());
  }

  /** The expected gross claims of each line in a period of a steady problem. */
  public static double[] exposures(ResolvedProblem stage) {
    double count = stage.periodCount().mean();
    return stage.claims() instanceof JointSeverity joint
        ? IntStream.range(0, joint.names().size())
            .mapToDouble(line -> count * joint.chance(line) * joint.line(line).mean())
            .toArray()
        : new double[] {count * stage.claims().mean()};
  }

  private ResolvedProblem steady(Key key) {
    if (problem.stated().isSteady()) {
      return problem;
    }
    LossModel losses =
        key.catastrophe
            ? problem.losses().plus(problem.stated().regime().orElseThrow().extra())
            : problem.losses();
    Problem stage =
        Problem.builder()
            .capital(problem.capital())
            .losses(losses.times(key.exposure))
            .income(key.exposure * problem.income())
            .horizon(problem.horizon())
            .periods(problem.periods())
            .offer(problem.offer().atExposure(key.exposure))
            .goal(problem.stated().goal())
            .build();
    return ResolvedProblem.of(stage);
  }
}
