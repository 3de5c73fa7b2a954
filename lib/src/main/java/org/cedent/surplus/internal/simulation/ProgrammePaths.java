package org.cedent.surplus.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Moments;
import org.cedent.numerics.internal.MonteCarlo;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.ProgrammePolicy;
import org.cedent.surplus.ProgrammeSimulator.Outcome;
import org.cedent.surplus.ProgrammeSimulator.Statistic;
import org.cedent.surplus.Stress;
import org.cedent.surplus.internal.simulation.PricedPolicy.Priced;

/**
 * The recursion of a {@link LayeredInsurer} under several policies, on one draw of the claims. A
 * block of paths moves period by period, so that the policies' answers for a period stay in the
 * cache.
 */
public final class ProgrammePaths {
  /** In a period. */
  public static final int MAX_CLAIMS = 100_000;

  private static final List<Statistic> OUTCOME =
      List.of(
          (end, ruin, premium) -> end,
          (end, ruin, premium) -> Double.isFinite(ruin) ? 1 : 0,
          (end, ruin, premium) -> premium);

  private final LayeredInsurer model;
  private final Stress stress;
  private final RandomStreams family;
  private final StressedClaims.Counts counts;
  private final int blockSize;

  private ProgrammePaths(LayeredInsurer model, Stress stress, RandomStreams family) {
    Require.drawable(model.claimsPerPeriod(), MAX_CLAIMS);
    this.model = model;
    this.stress = stress;
    this.family = family;
    counts = new StressedClaims.Counts(model, stress);
    blockSize = (int) Math.max(1, Math.min(512, 8192 / model.claimsPerPeriod()));
  }

  public static ProgrammePaths test(LayeredInsurer model, Stress stress) {
    return new ProgrammePaths(model, stress, RandomStreams.TEST);
  }

  /** The model's own claims on streams that no test uses. */
  public static ProgrammePaths validation(LayeredInsurer model) {
    return new ProgrammePaths(model, Stress.claims(model.severity()), RandomStreams.VALIDATION);
  }

  public List<Outcome> outcomes(List<ProgrammePolicy> policies, long paths, long seed) {
    return means(policies, paths, seed, OUTCOME).stream()
        .map(means -> new Outcome(means.get(0), means.get(1), means.get(2)))
        .toList();
  }

  /** By policy, then by statistic. */
  public List<List<Estimate>> means(
      List<ProgrammePolicy> policies, long paths, long seed, List<Statistic> statistics) {
    List<PricedPolicy> priced =
        policies.stream().map(policy -> new PricedPolicy(model, policy)).toList();
    int each = statistics.size();
    List<Moments> sums =
        MonteCarlo.run(
            Parallel.pieces(paths, blockSize),
            blockSize * model.periods() * (1 + model.claimsPerPeriod()),
            priced.size() * each,
            (block, into) -> {
              long first = block * blockSize;
              List<Accounts> accounts =
                  simulate(priced, seed, first, (int) Math.min(blockSize, paths - first));
              for (int k = 0; k < into.size(); k++) {
                accounts.get(k / each).measure(statistics.get(k % each), into.get(k));
              }
            });
    return IntStream.range(0, priced.size())
        .mapToObj(
            k -> sums.subList(k * each, (k + 1) * each).stream().map(Moments::estimate).toList())
        .toList();
  }

  private List<Accounts> simulate(List<PricedPolicy> policies, long seed, long first, int paths) {
    var streams = new UniformRandomProvider[paths];
    Arrays.setAll(streams, p -> family.stream(seed, first + p));
    var claims = new StressedClaims(stress, counts, streams);
    List<Accounts> accounts = policies.stream().map(policy -> new Accounts(policy, paths)).toList();
    for (int period = 0; period < model.periods(); period++) {
      claims.draw(period);
      for (Accounts each : accounts) {
        each.advance(period, claims);
      }
    }
    return accounts;
  }

  /** A block of paths under one policy. */
  private final class Accounts {
    private final PricedPolicy policy;
    private final Priced[] cover;
    private final double[] surplus;
    private final double[] ruinTime;
    private final double[] premium;
    private final double[] loss;

    Accounts(PricedPolicy policy, int paths) {
      this.policy = policy;
      cover = new Priced[paths];
      surplus = new double[paths];
      ruinTime = new double[paths];
      premium = new double[paths];
      loss = new double[paths];
      Arrays.fill(surplus, model.capital());
      Arrays.fill(ruinTime, Double.POSITIVE_INFINITY);
    }

    void advance(int period, StressedClaims claims) {
      policy.choose(period, surplus, ruinTime, cover);
      Arrays.fill(loss, 0);
      for (int j = 0; j < claims.count; j++) {
        int p = claims.paths[j];
        loss[p] += cover[p].retained(claims.sizes[j]);
      }
      double income = model.income();
      double time = (period + 1) * model.horizon() / model.periods();
      for (int p = 0; p < surplus.length; p++) {
        double price = cover[p].price();
        premium[p] += price;
        surplus[p] += income - price - loss[p];
        if (surplus[p] < 0) {
          ruinTime[p] = Math.min(ruinTime[p], time);
        }
      }
    }

    void measure(Statistic statistic, Moments into) {
      double[] values = new double[surplus.length];
      Arrays.setAll(values, p -> statistic.of(surplus[p], ruinTime[p], premium[p]));
      into.add(values, values.length);
    }
  }
}
