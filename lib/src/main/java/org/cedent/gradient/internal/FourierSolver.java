package org.cedent.gradient.internal;

import java.util.ArrayList;
import java.util.List;
import org.cedent.control.Answer;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.Asset;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.internal.ChernoffStrategy;
import org.cedent.ruin.internal.RuinOverMarkets;

/** Projected descent on the exact gradient of terminal ruin. */
public final class FourierSolver extends NamedSolver {

  /** Of the descent from each start, which normally ends sooner, when its step gets too short. */
  private static final int MAX_ITERATIONS = 100;

  /** Of the averaging: the most rounds, and the iterations of each. */
  private static final int MAX_ROUNDS = 40;

  private static final int ITERATIONS_IN_ROUND = 5;

  /** With more assets than these, the iterations and then the rounds are fewer in proportion. */
  private static final int ASSETS_AT_ALL_ITERATIONS = 15;

  private static final int ASSETS_AT_ALL_ROUNDS = 100;

  /** The averaging ends once overfitting costs less than this share of the ruin. */
  private static final double NEGLIGIBLE = 0.002;

  /** With more volatile assets, the noise of the markets can stall a descent. */
  private static final int FEW_ASSETS = 8;

  /** So can one asset whose logarithm has a larger standard deviation at the horizon. */
  private static final double WILD_SPREAD = 2;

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
    long risky = problem.assets().stream().filter(asset -> asset.volatility() > 0).count();
    if (risky > 0 && problem.hasHeavyAtoms()) {
      all.add(new SolverCautions.FewClaimSizes(toString()));
    }
    double spread =
        Math.sqrt(problem.horizon())
            * problem.assets().stream().mapToDouble(Asset::volatility).max().orElse(0);
    if (risky > FEW_ASSETS || (problem.assets().size() > 1 && spread > WILD_SPREAD)) {
      all.add(new SolverCautions.NoisyMarkets(toString()));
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
    // Those that tend to buy less cover come first.
    List<double[]> starts = new ArrayList<>();
    starts.add(Strategy.equalWeights(assets, terminal.highest).point());
    starts.add(terminal.safestSingleAsset(search.claims));
    List<double[]> byChernoff =
        new ChernoffStrategy(terminal.model, search.claims)
            .between(terminal.lowest, terminal.highest);
    if (!byChernoff.isEmpty()) {
      starts.add(safest(search, byChernoff));
    }
    starts.add(Strategy.equalWeights(assets, terminal.lowest).point());
    int iterations =
        Math.max(ITERATIONS_IN_ROUND, bounded(MAX_ITERATIONS, ASSETS_AT_ALL_ITERATIONS, assets));
    List<double[]> candidates = new ArrayList<>();
    for (double[] start : starts) {
      candidates.add(new Descent(search, space, start).run(iterations).point);
      candidates.add(start);
    }
    RuinOverMarkets unseen = search.next();
    double[] best = safest(unseen, candidates);
    double[] average = average(unseen.next(), space, best);
    return terminal.answer(safest(unseen, List.of(best, average)));
  }

  /**
   * With many assets a descent overfits its markets: at the optimum it still seems to gain about as
   * much as it truly loses. The average of k descents on different markets loses 1/k of that.
   */
  private static double[] average(RuinOverMarkets first, LevelCoordinates space, double[] start) {
    int rounds = bounded(MAX_ROUNDS, ASSETS_AT_ALL_ROUNDS, start.length - 1);
    RuinOverMarkets markets = first;
    double[] average = start;
    double meanGain = 0;
    for (int round = 1; round <= rounds; round++) {
      Descent descent = new Descent(markets, space, average).run(ITERATIONS_IN_ROUND);
      // Later rounds start from a better point, and count for more.
      double weight = 2.0 / (round + 1);
      average = space.between(average, descent.point, weight);
      meanGain += weight * (descent.gain - meanGain);
      if (meanGain / round < NEGLIGIBLE) {
        break;
      }
      markets = markets.next();
    }
    return average;
  }

  /** A number of repetitions that keeps the time about the same beyond so many assets. */
  private static int bounded(int most, int assetsAtMost, int assets) {
    return Math.max(1, Math.min(most, most * assetsAtMost / assets));
  }

  /** By ruin plus its error. The earliest wins a tie. */
  private static double[] safest(RuinOverMarkets search, List<double[]> points) {
    double[] best = points.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (double[] point : points) {
      Estimate found = TerminalProblem.ruin(search.focusedOn(point), point);
      double ruin = found.value() + found.error();
      if (ruin < least - TerminalProblem.TIE) {
        best = point;
        least = ruin;
      }
    }
    return best;
  }
}
