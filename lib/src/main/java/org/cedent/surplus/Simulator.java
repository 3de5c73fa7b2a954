package org.cedent.surplus;

import java.util.ArrayList;
import java.util.List;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Moments;
import org.cedent.numerics.internal.MonteCarlo;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.internal.ModelScales;
import org.cedent.surplus.internal.simulation.PathBlock;

/**
 * A test sample: Monte Carlo on paths that no training sees. Every policy meets the same claims and
 * shocks. Memory does not grow with the paths, and results do not depend on the number of threads.
 */
public record Simulator(SurplusModel model, long paths, long seed) {
  private static final int MAX_SURPLUSES = 10_000_000;

  /** A number computed from one path. */
  @FunctionalInterface
  public interface Statistic {
    /** The value on a path with that final surplus and that lowest surplus, the start included. */
    double of(double terminal, double minimum);
  }

  /** Fills a row of values for each statistic, from a block's first paths. */
  private interface Measure {
    void fill(double[] terminal, double[] minimum, int used, double[][] values);
  }

  /** Takes from 2 to 2^40 paths, each with up to 50,000 expected claims. */
  public Simulator {
    Require.count("paths", paths, 2, 1L << 40);
    Require.drawable(ModelScales.totalClaims(model), ModelScales.MAX_CLAIMS);
  }

  /** The objective, ruin probability and expected utility of a policy. */
  public Performance evaluate(Policy policy, UtilityAndRuin goal) {
    goal.requireFinite(model);
    List<Moments> sums =
        simulate(
            policy,
            3,
            (terminal, minimum, used, values) -> measure(goal, terminal, minimum, values));
    return new Performance(
        sums.get(0).estimate(),
        sums.get(1).estimate(),
        sums.get(2)::estimate,
        goal.infiniteUtility(model));
  }

  /** The expectation of each statistic under a policy. */
  public List<Estimate> means(Policy policy, List<Statistic> statistics) {
    Measure each =
        (terminal, minimum, used, values) -> {
          for (int s = 0; s < values.length; s++) {
            Statistic statistic = statistics.get(s);
            for (int p = 0; p < used; p++) {
              values[s][p] = statistic.of(terminal[p], minimum[p]);
            }
          }
        };
    return simulate(policy, statistics.size(), each).stream().map(Moments::estimate).toList();
  }

  /** The surplus X₀, …, Xₙ on one of the sample's paths. */
  public double[] path(Policy policy, long index) {
    Require.count("index", index, 0, paths - 1);
    var block = new PathBlock(model);
    run(block, index / PathBlock.SIZE, policy);
    return path(block, index);
  }

  /** The same on each of the sample's first paths, up to ten million surpluses in all. */
  public List<double[]> paths(Policy policy, int count) {
    Require.count("count", count, 0, Math.min(paths, MAX_SURPLUSES / (model.periods() + 1)));
    var block = new PathBlock(model);
    List<double[]> all = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      if (index % PathBlock.SIZE == 0) {
        run(block, index / PathBlock.SIZE, policy);
      }
      all.add(path(block, index));
    }
    return all;
  }

  private double[] path(PathBlock block, long index) {
    double[] surplus = new double[model.periods() + 1];
    for (int i = 0; i < surplus.length; i++) {
      surplus[i] = block.surplus[i][(int) (index % PathBlock.SIZE)];
    }
    return surplus;
  }

  private List<Moments> simulate(Policy policy, int statistics, Measure measure) {
    ThreadLocal<PathBlock> workspace = ThreadLocal.withInitial(() -> new PathBlock(model));
    ThreadLocal<double[][]> rows =
        ThreadLocal.withInitial(() -> new double[statistics][PathBlock.SIZE]);
    return MonteCarlo.run(
        Parallel.pieces(paths, PathBlock.SIZE),
        PathBlock.SIZE * (model.periods() + ModelScales.totalClaims(model)),
        statistics,
        (index, sums) -> {
          PathBlock block = workspace.get();
          run(block, index, policy);
          int used = (int) Math.min(PathBlock.SIZE, paths - index * PathBlock.SIZE);
          double[][] values = rows.get();
          measure.fill(
              block.surplus[model.periods()], block.minimum[model.periods()], used, values);
          for (int s = 0; s < statistics; s++) {
            sums.get(s).add(values[s], used);
          }
        });
  }

  private void run(PathBlock block, long index, Policy policy) {
    model.requireSameTreaty(policy);
    block.start(block.drawer.exactly(RandomStreams.TEST.stream(seed, index)));
    for (int i = 0; i < model.periods(); i++) {
      choose(policy, i, block);
      block.advance(i);
    }
  }

  private void choose(Policy policy, int period, PathBlock block) {
    double[] retention = block.retention;
    policy.retentions(
        period, block.surplus[period], block.level(period), block.minimum[period], retention);
    double min = model.reinsurance().minRetention();
    double max = model.reinsurance().maxRetention();
    for (double chosen : retention) {
      Require.between("the policy's retention", chosen, min, max);
    }
  }

  private static void measure(
      UtilityAndRuin goal, double[] terminal, double[] minimum, double[][] values) {
    double[] objective = values[0];
    double[] ruin = values[1];
    double[] utility = values[2];
    for (int p = 0; p < PathBlock.SIZE; p++) {
      utility[p] = goal.utility(terminal[p]);
      // The sign bit, since a branch could not be predicted. Adding zero turns -0 into 0.
      ruin[p] = (double) (Double.doubleToRawLongBits(minimum[p] + 0.0) >>> 63);
      objective[p] = goal.combine(utility[p], ruin[p]);
    }
  }
}
