package org.cedent.gradient.internal;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.control.Answer;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.gradient.ProjectedGradient;
import org.cedent.gradient.RuinGradients;
import org.cedent.gradient.StepSchedule;
import org.cedent.gradient.TimeWeight;
import org.cedent.numerics.internal.SimulatedPeriods;
import org.cedent.ruin.InvestingInsurer;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.TerminalSample;
import org.cedent.ruin.internal.ClaimPath;
import org.cedent.ruin.internal.InflatedClaims;

/**
 * Otsuki and Yagishita's method, with a weight whose variance is finite; the best of 51 iterates on
 * a common sample.
 */
public final class MalliavinSolver extends NamedSolver {

  /** So many iterates after the start are assessed, since the last is not always the best. */
  private static final int CHECKS = 50;

  /** That sample draws about so many claims and prices at full effort, on at most so many paths. */
  private static final double CHECK_DRAWS = 2e7;

  private static final int MAX_CHECK_PATHS = 100_000;

  public MalliavinSolver(double effort) {
    super("malliavin", effort);
  }

  @Override
  public NamedSolver withEffort(double other) {
    return new MalliavinSolver(other);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    return TerminalProblem.requirements(problem)
        .that(() -> problem.losses().inflation() != 0, "its weight is undefined without inflation")
        .fewClaims(ClaimPath.MAX_CLAIMS);
  }

  @Override
  public List<Caution> restrictions(ResolvedProblem problem) {
    return TerminalProblem.restrictions(problem, toString());
  }

  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    var terminal = new TerminalProblem(problem, seed);
    double[] start =
        Strategy.equalWeights(
                terminal.model.assets().size(), (terminal.lowest + terminal.highest) / 2)
            .point();
    var schedule = new StepSchedule(3, 0.67, 8, 0.33);
    var method =
        new ProjectedGradient(
            RuinGradients.malliavin(terminal.model, TimeWeight.power(1)),
            terminal.feasible,
            schedule);
    int stride = (int) Math.ceil(20 * effort);
    List<double[]> path = method.run(start, CHECKS * stride, seed);
    SimulatedPeriods.add(IntStream.range(0, CHECKS * stride).mapToLong(schedule::batch).sum(), 1);

    // The latest first, so that it wins where the sample cannot tell them apart.
    List<double[]> iterates =
        IntStream.rangeClosed(0, CHECKS).mapToObj(k -> path.get(stride * (CHECKS - k))).toList();
    return cautionUnlessPoisson(problem, terminal.answer(safest(terminal, iterates, seed)));
  }

  private double[] safest(TerminalProblem terminal, List<double[]> iterates, long seed) {
    InvestingInsurer model = terminal.model;
    double draws = 1 + InflatedClaims.poisson(model).mean() + model.assets().size();
    int paths =
        (int) Math.max(2, Math.min(1, effort) * Math.min(MAX_CHECK_PATHS, CHECK_DRAWS / draws));
    var sample = new TerminalSample(model, paths, ~seed);
    SimulatedPeriods.add(paths, iterates.size());
    double[] ruins =
        iterates.stream().mapToDouble(point -> sample.ruin(Strategy.at(point)).value()).toArray();
    return iterates.get(DoubleList.of(ruins).indexOf(StatUtils.min(ruins)));
  }
}
