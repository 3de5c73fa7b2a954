package org.cedent.surplus;

import java.util.Arrays;
import java.util.List;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Moments;
import org.cedent.numerics.internal.MonteCarlo;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.internal.BlockPolicy;
import org.cedent.surplus.internal.PathBlock;
import org.cedent.surplus.internal.Scales;

/**
 * A test sample: Monte Carlo on paths that no training sees. Every policy meets the same claims and
 * shocks. Memory does not grow with the paths, and results do not depend on the number of threads.
 */
public record Simulator(SurplusModel model, long paths, long seed) {
  /** A number computed from one path. */
  @FunctionalInterface
  public interface Statistic {
    /** The value on a path with that final surplus and that lowest surplus, the start included. */
    double of(double terminal, double minimum);
  }

  /** Adds the statistics of a block's first paths to their sums. */
  private interface Measure {
    void add(double[] terminal, double[] minimum, int used, List<Moments> into);
  }

  /** Takes from 2 to 2^40 paths, each with up to 50,000 expected claims. */
  public Simulator {
    Require.count("paths", paths, 2, 1L << 40);
    Require.drawable(Scales.totalClaims(model), Scales.MAX_CLAIMS);
  }

  /** The objective, ruin probability and expected utility of a policy. */
  public Performance evaluate(Policy policy, UtilityAndRuin goal) {
    goal.requireFinite(model);
    List<Moments> sums =
        simulate(
            policy,
            3,
            (terminal, minimum, used, into) -> measure(goal, terminal, minimum, used, into));
    return new Performance(
        sums.get(0).estimate(),
        sums.get(1).estimate(),
        sums.get(2)::estimate,
        goal.infiniteUtility(model));
  }

  /** The expectation of each statistic under a policy. */
  public List<Estimate> means(Policy policy, List<Statistic> statistics) {
    Measure each =
        (terminal, minimum, used, into) -> {
          double[] values = new double[used];
          for (int s = 0; s < into.size(); s++) {
            Statistic statistic = statistics.get(s);
            Arrays.setAll(values, p -> statistic.of(terminal[p], minimum[p]));
            into.get(s).add(values, used);
          }
        };
    return simulate(policy, statistics.size(), each).stream().map(Moments::estimate).toList();
  }

  /** The surplus X₀, …, Xₙ on one of the sample's paths. */
  public double[] path(Policy policy, long index) {
    Require.count("index", index, 0, paths - 1);
    var block = new PathBlock(model);
    run(block, index / PathBlock.SIZE, policy);
    double[] surplus = new double[model.periods() + 1];
    for (int i = 0; i < surplus.length; i++) {
      surplus[i] = block.surplus[i][(int) (index % PathBlock.SIZE)];
    }
    return surplus;
  }

  private List<Moments> simulate(Policy policy, int statistics, Measure measure) {
    ThreadLocal<PathBlock> workspace = ThreadLocal.withInitial(() -> new PathBlock(model));
    return MonteCarlo.run(
        Parallel.pieces(paths, PathBlock.SIZE),
        PathBlock.SIZE * (model.periods() + Scales.totalClaims(model)),
        statistics,
        (index, sums) -> {
          PathBlock block = workspace.get();
          run(block, index, policy);
          int used = (int) Math.min(PathBlock.SIZE, paths - index * PathBlock.SIZE);
          measure.add(block.surplus[model.periods()], block.minimum[model.periods()], used, sums);
        });
  }

  private void run(PathBlock block, long index, Policy policy) {
    model.requireSameTreaty(policy);
    block.start(RandomStreams.TEST.stream(seed, index));
    for (int i = 0; i < model.periods(); i++) {
      choose(policy, i, block);
      block.advance(i);
    }
  }

  private void choose(Policy policy, int period, PathBlock block) {
    double[] retention = block.retention;
    if (policy instanceof BlockPolicy fast) {
      fast.choose(period, block);
    } else {
      double[] surplus = block.surplus[period];
      double[] level = block.level(period);
      double[] minimum = block.minimum[period];
      for (int p = 0; p < PathBlock.SIZE; p++) {
        retention[p] = policy.retention(period, surplus[p], level[p], minimum[p] < 0);
      }
    }
    double min = model.reinsurance().minRetention();
    double max = model.reinsurance().maxRetention();
    for (double chosen : retention) {
      Require.between("the policy's retention", chosen, min, max);
    }
  }

  private static void measure(
      UtilityAndRuin goal, double[] terminal, double[] minimum, int used, List<Moments> into) {
    double[][] values = new double[3][used];
    for (int p = 0; p < used; p++) {
      values[1][p] = minimum[p] < 0 ? 1 : 0;
      values[2][p] = goal.utility(terminal[p]);
      values[0][p] = goal.combine(values[2][p], values[1][p]);
    }
    for (int s = 0; s < values.length; s++) {
      into.get(s).add(values[s], used);
    }
  }
}
