package org.cedent.rl;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.internal.sampling.PeriodSampler;
import org.cedent.control.Problem;
import org.cedent.control.Situation;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SteadyPeriods;
import org.cedent.numerics.internal.RandomStreams;

/** A {@link Problem} with cover by line, whose action is a number for each line. */
final class LineEnvironment extends InsurerEnvironment {
  private record Stage(
      PeriodSampler draws,
      LineActions.Prices prices,
      double income,
      double expected,
      List<Double> exposures) {}

  final LineActions choices;
  private final ResolvedProblem problem;
  private final Set<LineTrainer.Signal> signals;
  private final SteadyPeriods<Stage> stages;
  private final int lines;
  private final double[] usualExposures;
  private final double valueAtRisk;

  LineEnvironment(
      ResolvedProblem problem, Set<LineTrainer.Signal> signals, Reward reward, double ruinWeight) {
    super(problem.capital(), problem.periods(), reward, ruinWeight, true);
    this.problem = problem;
    this.signals = signals;
    choices = new LineActions(problem);
    lines = problem.losses().lines().size();
    usualExposures = SteadyPeriods.exposures(problem);
    stages = new SteadyPeriods<>(problem, this::stage);
    var random = RandomStreams.VALIDATION.stream(0, 0);
    PeriodSampler.Draw draw = stages.at(0, false).draws.new Draw();
    valueAtRisk =
        valueAtRisk(
            () -> {
              draw.next(random);
              return draw.gross();
            });
  }

  private Stage stage(ResolvedProblem steady) {
    return new Stage(
        new PeriodSampler(steady.book().parts(), steady.book().attritional(), 0),
        choices.prices(steady),
        steady.income() * steady.periodLength(),
        steady.book().expected(),
        Arrays.stream(SteadyPeriods.exposures(steady)).boxed().toList());
  }

  /**
   * The surplus, the share of time gone, a nearness to ruin that fades fast, and then the signals.
   */
  double[] observation(Situation now) {
    var seen = new DoubleArrayList();
    double claimSizes = now.surplus() / problem.claims().mean();
    seen.add(claimSizes);
    seen.add((double) now.period() / problem.periods());
    seen.add(
        Math.exp(
            -Math.max(0, claimSizes) / (6 * Math.sqrt(Math.max(1, problem.periodCount().mean())))));
    for (int line = 0; line < lines; line++) {
      if (signals.contains(LineTrainer.Signal.RECENT_LOSSES)) {
        seen.add(Math.log1p(now.recentLosses(line) / usualExposures[line]));
      }
      if (signals.contains(LineTrainer.Signal.EXPOSURES)) {
        seen.add(now.exposure(line) / usualExposures[line]);
      }
    }
    if (signals.contains(LineTrainer.Signal.CATASTROPHE_INDEX)) {
      seen.add(now.catastrophe() ? 1 : 0);
    }
    return seen.toDoubleArray();
  }

  @Override
  public int observations() {
    return 3
        + signals.stream()
            .mapToInt(signal -> signal == LineTrainer.Signal.CATASTROPHE_INDEX ? 1 : lines)
            .sum();
  }

  @Override
  public int actions() {
    return lines;
  }

  @Override
  public double returnScale() {
    return problem.income() * problem.horizon() / 6;
  }

  @Override
  public Copies open(int count, UniformRandomProvider random) {
    return new Insurers(count, random);
  }

  /**
   * The situation of a quiet period in a book of its usual size, for an agent that sees no signals.
   */
  Situation quiet(int period, double surplus) {
    return new Seen(
        period, surplus, false, line -> usualExposures[line], line -> usualExposures[line]);
  }

  private record Seen(
      int period,
      double surplus,
      boolean catastrophe,
      IntToDoubleFunction losses,
      IntToDoubleFunction exposures)
      implements Situation {
    @Override
    public double level() {
      return 0;
    }

    @Override
    public boolean ruined() {
      return surplus < 0;
    }

    @Override
    public double recentLosses(int line) {
      return losses.applyAsDouble(line);
    }

    @Override
    public double exposure(int line) {
      return exposures.applyAsDouble(line);
    }
  }

  private final class Insurers extends Twins {
    // By the first copy of each pair.
    private final boolean[] catastrophe;
    private final double[][] recent;

    private final IdentityHashMap<Stage, PeriodSampler.Draw> draws = new IdentityHashMap<>();
    private Stage stage = stages.at(0, false);
    private PeriodSampler.Draw latest = stage.draws.new Draw();

    Insurers(int count, UniformRandomProvider random) {
      super(count, random);
      catastrophe = new boolean[count];
      recent = new double[count][];
      Arrays.setAll(recent, unused -> usualExposures.clone());
    }

    @Override
    public void observe(double[] into) {
      int width = observations();
      for (int copy = 0; copy < surplus.length; copy++) {
        int first = copy & ~1;
        List<Double> exposures = stages.at(period[copy], catastrophe[first]).exposures;
        var now =
            new Seen(
                period[copy],
                surplus[copy],
                catastrophe[first],
                line -> recent[first][line],
                exposures::get);
        System.arraycopy(observation(now), 0, into, width * copy, width);
      }
    }

    @Override
    void draw(int first) {
      stage = stages.at(period[first], catastrophe[first]);
      latest = draws.computeIfAbsent(stage, unseen -> unseen.draws.new Draw());
      latest.next(random);
    }

    @Override
    Accounts settle(int copy, double[] action) {
      int[] rungs = choices.rungs(action);
      double loss = latest.attritionalClaims;
      for (int k = 0; k < latest.occurrences.count * lines; k++) {
        loss +=
            choices.programmes[k % lines][rungs[k % lines]].retained(latest.occurrences.amounts[k]);
      }
      double expected = stage.expected - LineActions.sum(stage.prices.recoveries(), rungs);
      return new Accounts(
          stage.income,
          LineActions.sum(stage.prices.premiums(), rungs),
          loss,
          expected,
          valueAtRisk);
    }

    @Override
    void moved(int first, boolean restarted) {
      catastrophe[first] = !restarted && stages.next(catastrophe[first], random);
      Arrays.setAll(recent[first], line -> restarted ? usualExposures[line] : latest.gross(line));
    }
  }
}
