package org.cedent.surplus.internal;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.internal.CountTable;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.MonteCarlo;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.ProgrammePolicy;
import org.cedent.surplus.ProgrammeSimulator.Outcome;
import org.cedent.surplus.ProgrammeSimulator.Statistic;
import org.cedent.surplus.Stress;
import org.cedent.treaty.Programme;

/**
 * The recursion of a {@link LayeredInsurer} under one policy, whose answers are kept once priced.
 */
public final class ProgrammePaths {
  /** In a period. */
  public static final int MAX_CLAIMS = 100_000;

  private static final int CELLS = 4096;

  private record Priced(Programme programme, double price) {}

  private final LayeredInsurer model;
  private final Stress stress;
  private final ProgrammePolicy policy;
  private final RandomStreams family;
  private final double cell;
  private final double lowestCell;
  private final CountTable[] counts;
  private final CountTable events;
  private final CountTable burst;

  /** By period, then by ruin and cell. Threads may race to fill an entry, with equal values. */
  private final Priced[][] known;

  private ProgrammePaths(
      LayeredInsurer model, Stress stress, ProgrammePolicy policy, RandomStreams family) {
    Require.drawable(model.claimsPerPeriod(), MAX_CLAIMS);
    this.model = model;
    this.stress = stress;
    this.policy = policy;
    this.family = family;
    cell = model.severity().mean() / 8;
    lowestCell = Math.floor(model.capital() / cell) - CELLS / 2.0;
    known = new Priced[model.periods()][2 * CELLS];
    double length = model.horizon() / model.periods();
    var usual = new CountTable(model.count());
    double factor = stress.pandemic().factor();
    var raised = factor == 1 ? usual : new CountTable(model.count().over(factor));
    counts = new CountTable[model.periods()];
    for (int i = 0; i < counts.length; i++) {
      double start = i * model.horizon() / model.periods();
      counts[i] =
          start >= stress.pandemic().start() && start < stress.pandemic().end() ? raised : usual;
    }
    events = CountTable.poisson(Math.max(Double.MIN_NORMAL, stress.catastrophes().rate() * length));
    burst = CountTable.poisson(stress.catastrophes().meanClaims());
  }

  public static ProgrammePaths test(LayeredInsurer model, Stress stress, ProgrammePolicy policy) {
    return new ProgrammePaths(model, stress, policy, RandomStreams.TEST);
  }

  /** The model's own claims on streams that no test uses. */
  public static ProgrammePaths validation(LayeredInsurer model, ProgrammePolicy policy) {
    return new ProgrammePaths(
        model, Stress.claims(model.severity()), policy, RandomStreams.VALIDATION);
  }

  public Outcome outcome(long paths, long seed) {
    List<Estimate> means =
        means(
            paths,
            seed,
            List.of(
                (end, ruin, premium) -> end,
                (end, ruin, premium) -> Double.isFinite(ruin) ? 1 : 0,
                (end, ruin, premium) -> premium));
    return new Outcome(means.get(0), means.get(1), means.get(2));
  }

  public List<Estimate> means(long paths, long seed, List<Statistic> statistics) {
    MonteCarlo.Path path = (index, into) -> simulate(family.stream(seed, index), statistics, into);
    return MonteCarlo.means(
        paths, model.periods() * (1 + model.claimsPerPeriod()), statistics.size(), () -> path);
  }

  private void simulate(UniformRandomProvider random, List<Statistic> statistics, double[] into) {
    ContinuousSampler ordinary = stress.severity().sampler(random);
    ContinuousSampler catastrophic = stress.catastrophes().severity().sampler(random);
    boolean calm = stress.catastrophes().rate() == 0;
    double income = model.income();
    double surplus = model.capital();
    double ruinTime = Double.POSITIVE_INFINITY;
    double premium = 0;
    for (int i = 0; i < counts.length; i++) {
      Priced cover = cover(i, surplus, Double.isFinite(ruinTime));
      premium += cover.price;
      surplus +=
          income
              - cover.price
              - retained(cover.programme, counts[i].count(random.nextLong()), ordinary);
      for (int event = calm ? 0 : events.count(random.nextLong()); event > 0; event--) {
        surplus -= retained(cover.programme, burst.count(random.nextLong()), catastrophic);
      }
      if (surplus < 0) {
        ruinTime = Math.min(ruinTime, (i + 1) * model.horizon() / counts.length);
      }
    }
    for (int s = 0; s < into.length; s++) {
      into[s] = statistics.get(s).of(surplus, ruinTime, premium);
    }
  }

  /** The insurer's part of so many fresh claims. */
  public static double retained(Programme programme, int claims, ContinuousSampler sizes) {
    double sum = 0;
    for (int j = 0; j < claims; j++) {
      sum += programme.retained(sizes.sample());
    }
    return sum;
  }

  private Priced cover(int period, double surplus, boolean ruined) {
    double number = Math.floor(surplus / cell);
    double index = number - lowestCell;
    if (index < 0 || index >= CELLS) {
      return ask(period, number, ruined);
    }
    int slot = (int) index + (ruined ? CELLS : 0);
    Priced priced = known[period][slot];
    if (priced == null) {
      priced = ask(period, number, ruined);
      known[period][slot] = priced;
    }
    return priced;
  }

  private Priced ask(int period, double cellNumber, boolean ruined) {
    Programme programme =
        policy.programme(period, period == 0 ? model.capital() : (cellNumber + 0.5) * cell, ruined);
    model.requireOnOffer(programme);
    return new Priced(programme, model.price(programme));
  }
}
