package org.cedent.gradient.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.cedent.control.Answer;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.gradient.ConvexSet;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.TerminalRuin;

/** Projected descent on the exact gradient of terminal ruin. */
public final class FourierSolver extends NamedSolver {

  /** A bound on the time; a descent normally ends when its step gets too short. */
  private static final int MAX_ITERATIONS = 100;

  /** A hundredth of a percent of a share or a weight. */
  private static final double LEAST_STEP = 1e-4;

  /** Ruin is not known more closely than this. */
  private static final double TIE = 3e-9;

  public FourierSolver() {
    super("fourier", 1);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    return TerminalProblem.requirements(problem);
  }

  @Override
  public List<Caution> restrictions(ResolvedProblem problem) {
    return TerminalProblem.restrictions(problem, toString());
  }

  /** The problem is not convex: it often has a minimum at each end of the retentions. */
  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    var terminal = new TerminalProblem(problem, seed);
    TerminalRuin search = terminal.search();
    int assets = terminal.model.assets().size();
    double[] high =
        descend(search, terminal.feasible, Strategy.equalWeights(assets, terminal.highest).point());
    double[] low =
        descend(search, terminal.feasible, Strategy.equalWeights(assets, terminal.lowest).point());
    return terminal.answer(
        TerminalProblem.ruin(search, low) < TerminalProblem.ruin(search, high) - TIE ? low : high);
  }

  /** The step doubles on success, and otherwise shrinks. */
  private static double[] descend(TerminalRuin search, ConvexSet feasible, double[] start) {
    double[] point = start;
    double value = TerminalProblem.ruin(search, point);
    double step = 0.5;
    for (int iteration = 0; iteration < MAX_ITERATIONS && step > LEAST_STEP; iteration++) {
      double[] from = point;
      double[] slope =
          search.gradient(Strategy.at(from)).stream().mapToDouble(Estimate::value).toArray();
      double length = feasible.stationarity(from, slope);
      for (step = length > 0 ? 2 * step : 0; step > LEAST_STEP; step /= 3) {
        double scale = step / length;
        double[] next =
            feasible.project(
                IntStream.range(0, from.length)
                    .mapToDouble(j -> from[j] - scale * slope[j])
                    .toArray());
        double there = TerminalProblem.ruin(search, next);
        if (there < value * (1 - 1e-6) - TIE) {
          point = next;
          value = there;
          break;
        }
      }
    }
    return point;
  }
}
