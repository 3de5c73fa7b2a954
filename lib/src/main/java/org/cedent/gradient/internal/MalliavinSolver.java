package org.cedent.gradient.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cedent.control.Answer;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.gradient.ProjectedGradient;
import org.cedent.gradient.RuinGradients;
import org.cedent.gradient.StepSchedule;
import org.cedent.gradient.TimeWeight;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.TerminalRuin;
import org.cedent.ruin.internal.ClaimPath;

/**
 * Otsuki and Yagishita's method, with a weight whose variance is finite; the best of 51 iterates.
 */
public final class MalliavinSolver extends NamedSolver {

  /** So many iterates after the start are assessed, since the last is not always the best. */
  private static final int CHECKS = 50;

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
    var method =
        new ProjectedGradient(
            RuinGradients.malliavin(terminal.model, TimeWeight.power(1)),
            terminal.feasible,
            new StepSchedule(3, 0.67, 8, 0.33));
    int stride = (int) Math.ceil(20 * effort);
    List<double[]> path = method.run(start, CHECKS * stride, seed);
    TerminalRuin search = terminal.search();
    double[] best =
        IntStream.rangeClosed(0, CHECKS)
            .mapToObj(k -> path.get(stride * k))
            .min(Comparator.comparingDouble(point -> TerminalProblem.ruin(search, point)))
            .orElseThrow();
    return cautionUnlessPoisson(problem, terminal.answer(best));
  }
}
