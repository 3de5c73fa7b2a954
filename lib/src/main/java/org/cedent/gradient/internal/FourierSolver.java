package org.cedent.gradient.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.cedent.control.Answer;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.internal.RuinOverMarkets;

/** Projected descent on the exact gradient of terminal ruin. */
public final class FourierSolver extends NamedSolver {

  /** A bound on the time; a descent normally ends when its step gets too short. */
  private static final int MAX_ITERATIONS = 100;

  /** Steps are relative to the length of the coordinates. */
  private static final double LEAST_STEP = 1e-4;

  private static final double MAX_STEP = 100;

  public FourierSolver() {
    super("fourier", 1);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    return TerminalProblem.requirements(problem);
  }

  @Override
  public List<Caution> restrictions(ResolvedProblem problem) {
    List<Caution> all = new ArrayList<>(TerminalProblem.restrictions(problem, toString()));
    boolean anyVolatile = problem.assets().stream().anyMatch(asset -> asset.volatility() > 0);
    if (anyVolatile && problem.hasHeavyAtoms()) {
      all.add(new SolverCautions.FewClaimSizes(toString()));
    }
    return all;
  }

  /**
   * The problem is not convex: it often has a minimum at each end of the retentions, and may have
   * one at any single asset. If no asset is volatile, the safest single one is the optimum.
   */
  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    var terminal = new TerminalProblem(problem, seed);
    RuinOverMarkets search = terminal.search();
    int assets = terminal.model.assets().size();
    var space = new LevelCoordinates(terminal.model, terminal.lowest, terminal.highest);
    double[] single = terminal.safestSingleAsset(search.claims);
    // Those that tend to buy less cover come first.
    List<double[]> candidates =
        List.of(
            descend(search, space, Strategy.equalWeights(assets, terminal.highest).point()),
            single,
            descend(search, space, single),
            descend(search, space, Strategy.equalWeights(assets, terminal.lowest).point()));
    return terminal.answer(safest(search, candidates));
  }

  /** By ruin plus its error. The earliest wins a tie. */
  private static double[] safest(RuinOverMarkets search, List<double[]> points) {
    double[] best = points.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (double[] point : points) {
      Estimate found = Iterate.at(search, point).ruin;
      double ruin = found.value() + found.error();
      if (ruin < least - TerminalProblem.TIE) {
        best = point;
        least = ruin;
      }
    }
    return best;
  }

  /** The step doubles on success, and otherwise shrinks. */
  private static double[] descend(RuinOverMarkets search, LevelCoordinates space, double[] start) {
    Iterate here = Iterate.at(search, start);
    double step = 0.5;
    for (int iteration = 0; iteration < MAX_ITERATIONS && step > LEAST_STEP; iteration++) {
      double[] from = space.of(here.point);
      double[] slope = space.gradient(here.point, here.gradient());
      double length = space.stationarity(from, slope) / Math.max(1, MathArrays.safeNorm(from));
      for (step = length > 0 ? Math.min(MAX_STEP, 2 * step) : 0; step > LEAST_STEP; step /= 3) {
        double[] moved = MathArrays.ebeSubtract(from, MathArrays.scale(step / length, slope));
        Optional<Iterate> next = here.ifSafer(space.point(space.project(moved)));
        if (next.isPresent()) {
          here = next.get();
          break;
        }
      }
    }
    return here.point;
  }

  /** A strategy, with the markets that are bad for it, and its ruin on those. */
  private static final class Iterate {
    private final double[] point;
    private final RuinOverMarkets markets;
    private final Estimate ruin;

    private Iterate(double[] point, RuinOverMarkets markets) {
      this.point = point;
      this.markets = markets;
      ruin = TerminalProblem.ruin(markets, point);
    }

    static Iterate at(RuinOverMarkets search, double[] point) {
      return new Iterate(point, search.focusedOn(point));
    }

    double[] gradient() {
      return markets.gradient(Strategy.at(point)).stream().mapToDouble(Estimate::value).toArray();
    }

    /**
     * A step must lower ruin on the markets that gave the gradient. A long one may do so only by
     * leaving them behind, so its own markets must not show it to be clearly worse.
     */
    Optional<Iterate> ifSafer(double[] next) {
      double onSameMarkets = TerminalProblem.ruin(markets, next).value();
      if (onSameMarkets >= ruin.value() * (1 - 1e-6) - TerminalProblem.TIE) {
        return Optional.empty();
      }
      return Optional.of(at(markets, next))
          .filter(there -> there.ruin.value() < ruin.value() + ruin.error());
    }
  }
}
