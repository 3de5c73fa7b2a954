package org.cedent.control.internal.learners;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.numerics.internal.Memo;
import org.cedent.numerics.internal.Parallel;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.OfferCurve;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/**
 * What a learner's outputs mean. There is a logit for each dimension of the offer, on its {@link
 * CoverLadder}, and then one for each asset if there is a choice of them. A logit is rounded to a
 * rung, so that contracts recur and each is priced once.
 */
public final class ActionSpace {

  /** At most 0.5% of the dearest cover lies between two rungs. */
  private static final int FINE_RUNGS = 951;

  /** In several dimensions, where a policy's contracts would otherwise all differ. */
  private static final int RUNGS_IN_SEVERAL = 381;

  private static final int RUNGS_OF_QUOTES = 191;

  /** For contracts that take milliseconds to price: in one dimension, and on a whole lattice. */
  private static final int SLOW_RUNGS = 128;

  private static final int SLOW_LATTICE = 5000;
  private static final int FEW_RUNGS = 64;

  public final ResolvedProblem problem;
  public final int dimensions;

  /** The number of assets to choose among; 0 if there is no choice. */
  public final int assets;

  public final int rungCount;

  /** Of the logit, from one rung to the next. */
  public final double step;

  /** By dimension and rung. */
  private final double[][] positions;

  private final Map<IntList, Contract> contracts = new ConcurrentHashMap<>();
  private final Map<IntList, Boolean> affordable = new ConcurrentHashMap<>();

  public ActionSpace(ResolvedProblem problem) {
    this.problem = problem;
    dimensions = problem.dimensions();
    assets = problem.assets().size() > 1 ? problem.assets().size() : 0;
    rungCount = rungCount(problem);
    step = (CoverLadder.HIGHEST - CoverLadder.LOWEST) / (rungCount - 1);
    // This refuses a budget that buys nothing.
    problem.market().contractAt(OfferCurve.diagonal(dimensions, 1));
    positions = new double[dimensions][];
    Parallel.forEach(
        dimensions, k -> positions[k] = CoverLadder.positions(at -> priceAlong(k, at), rungCount));
  }

  /** A caution, if an offer is so slow to price in its many dimensions that the rungs are few. */
  public static Optional<Caution> ifCoarse(ResolvedProblem problem, String method) {
    int rungs = rungCount(problem);
    int contracts = (int) Math.min(Integer.MAX_VALUE, Math.pow(rungs, problem.dimensions()));
    return rungs < FEW_RUNGS
        ? Optional.of(new SolverCautions.LatticeOnly(method, contracts))
        : Optional.empty();
  }

  private static int rungCount(ResolvedProblem problem) {
    int dimensions = problem.dimensions();
    if (!problem.offer().quotes().isEmpty()) {
      return RUNGS_OF_QUOTES;
    }
    Contract typical = problem.market().onOffer(OfferCurve.diagonal(dimensions, 0.5));
    if (ResolvedContract.of(typical).isQuickToPrice()) {
      return dimensions == 1 ? FINE_RUNGS : RUNGS_IN_SEVERAL;
    }
    return (int) Math.max(3, Math.min(SLOW_RUNGS, Math.pow(SLOW_LATTICE, 1.0 / dimensions)));
  }

  /** The number of a learner's outputs. */
  public int size() {
    return dimensions + assets;
  }

  public double logit(int rung) {
    return CoverLadder.LOWEST + step * rung;
  }

  /** The nearest rungs, whatever they cost. */
  public int[] nearestRungs(double[] logits) {
    int[] rungs = new int[dimensions];
    for (int k = 0; k < dimensions; k++) {
      rungs[k] =
          Math.max(
              0, Math.min(rungCount - 1, (int) ((logits[k] - CoverLadder.LOWEST) / step + 0.5)));
    }
    return rungs;
  }

  /** Over the budget, all dimensions step down together. */
  public int[] rungs(double[] logits) {
    int[] wanted = nearestRungs(logits);
    if (!problem.hasBudget() || isAffordable(wanted)) {
      return wanted;
    }
    int tooFew = 0;
    int enough = rungCount;
    while (enough - tooFew > 1) {
      int middle = (tooFew + enough) / 2;
      if (isAffordable(lowered(wanted, middle))) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return lowered(wanted, enough);
  }

  /** The same object for the same rungs. */
  public Contract contract(int[] rungs) {
    return Memo.get(contracts, IntList.of(rungs), unseen -> contractAt(positions(rungs)));
  }

  /** The softmax of the assets' logits; empty if there is no choice. */
  public double[] assetWeights(double[] logits) {
    double[] weights = Arrays.copyOfRange(logits, dimensions, size());
    double highest = Arrays.stream(weights).max().orElse(0);
    Arrays.setAll(weights, j -> Math.exp(weights[j] - highest));
    double sum = StatUtils.sum(weights);
    Arrays.setAll(weights, j -> weights[j] / sum);
    return weights;
  }

  double position(int dimension, int rung) {
    return positions[dimension][rung];
  }

  private double[] positions(int[] rungs) {
    return IntStream.range(0, dimensions).mapToDouble(k -> position(k, rungs[k])).toArray();
  }

  private boolean isAffordable(int[] rungs) {
    return Memo.get(
        affordable,
        IntList.of(rungs),
        unseen -> problem.market().budget().affords(contract(rungs)));
  }

  private static int[] lowered(int[] rungs, int steps) {
    return Arrays.stream(rungs).map(rung -> Math.max(0, rung - steps)).toArray();
  }

  /**
   * With the most cover in all other dimensions, and averaged over the stages, so that caps reach a
   * regime's events. A quote's price is in proportion to its share.
   */
  private double priceAlong(int dimension, double position) {
    if (!problem.offer().quotes().isEmpty()) {
      return 1 - position;
    }
    double[] point = new double[dimensions];
    point[dimension] = position;
    Contract contract = contractAt(point);
    return problem.stages().mean(stage -> stage.price(contract));
  }

  private Contract contractAt(double[] point) {
    return problem.market().onOffer(point);
  }
}
