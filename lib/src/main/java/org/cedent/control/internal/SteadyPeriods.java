package org.cedent.control.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.LossModel;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.sampling.UncertainBook;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.control.Problem;
import org.cedent.control.Regime;
import org.cedent.surplus.internal.StageCalendar;

/**
 * Splits a problem with a regime or a changing exposure into stages. A stage is a steady problem
 * with the claims and prices of one period and regime, at the stated rates, from which the caller
 * prepares a T.
 */
public final class SteadyPeriods<T> {
  /** A regime that is expected to bring fewer occurrences up to the horizon brings none. */
  private static final double NO_OCCURRENCES = 1e-9;

  /** What sets a stage apart. */
  public record Conditions(double exposure, boolean catastrophe) {
    static final Conditions AS_STATED = new Conditions(1, false);

    /** The occurrences of a period of a problem, given as the steady problem of this stage too. */
    public UncertainBook book(ResolvedProblem problem, ResolvedProblem steady) {
      if (!problem.stated().hasUncertainRates()) {
        return UncertainBook.known(steady.book().parts());
      }
      UncertainBook year = problem.yearlyBook();
      if (catastrophe) {
        year = year.plus(CompoundSum.partsOf(problem.stated().regime().orElseThrow().extra(), 1));
      }
      return year.over(exposure * problem.periodLength());
    }
  }

  private final StageCalendar calendar;
  private final List<Conditions> conditions;
  private final List<T> stages;
  private final double[] shares;

  private SteadyPeriods(StageCalendar calendar, List<Conditions> conditions, List<T> stages) {
    this.calendar = calendar;
    this.conditions = conditions;
    this.stages = stages;
    shares = calendar.shares();
  }

  static SteadyPeriods<ResolvedProblem> of(ResolvedProblem problem) {
    Problem stated = problem.stated();
    if (stated.isSteady()) {
      StageCalendar calendar = StageCalendar.steady(problem.periods());
      return new SteadyPeriods<>(calendar, List.of(Conditions.AS_STATED), List.of(problem));
    }
    Optional<Regime> regime = stated.regime();
    double length = problem.periodLength();
    Map<Conditions, Integer> numbers = new LinkedHashMap<>();
    int[][] stages = new int[problem.periods()][regime.isPresent() ? 2 : 1];
    for (int period = 0; period < stages.length; period++) {
      for (int on = 0; on < stages[period].length; on++) {
        var key = new Conditions(stated.exposure(period * length), on == 1);
        stages[period][on] = numbers.computeIfAbsent(key, unseen -> numbers.size());
      }
    }
    var calendar =
        new StageCalendar(
            stages,
            regime.map(shocks -> shocks.chance(false, length)).orElse(0.0),
            regime.map(shocks -> shocks.chance(true, length)).orElse(0.0));
    List<Conditions> all = List.copyOf(numbers.keySet());
    return new SteadyPeriods<>(
        calendar, all, all.stream().map(key -> steady(problem, key)).toList());
  }

  /** With something prepared from each stage, once. */
  public <U> SteadyPeriods<U> map(Function<T, U> prepare) {
    return mapWithConditions((stage, unused) -> prepare.apply(stage));
  }

  public <U> SteadyPeriods<U> mapWithConditions(BiFunction<T, Conditions, U> prepare) {
    List<U> prepared =
        IntStream.range(0, stages.size())
            .mapToObj(k -> prepare.apply(stages.get(k), conditions.get(k)))
            .toList();
    return new SteadyPeriods<>(calendar, conditions, prepared);
  }

  public StageCalendar calendar() {
    return calendar;
  }

  /** In the calendar's numbering. */
  public List<T> all() {
    return stages;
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
    return stages.get(calendar.stage(period, catastrophe ? calendar.regimes() - 1 : 0));
  }

  /** The expected average of a figure over the periods up to the horizon. */
  public double mean(ToDoubleFunction<T> figure) {
    return IntStream.range(0, shares.length)
        .mapToDouble(k -> shares[k] * figure.applyAsDouble(stages.get(k)))
        .sum();
  }

  /** Whether the regime is on in the next period. */
  public boolean next(boolean catastrophe, UniformRandomProvider random) {
    return calendar.regimes() > 1 && random.nextDouble() < calendar.chance(catastrophe ? 1 : 0, 1);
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

  private static ResolvedProblem steady(ResolvedProblem problem, Conditions key) {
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
