package org.cedent.rl;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.StopLossCurve;
import org.cedent.claims.internal.totals.CountTable;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.numerics.internal.Sorted;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.internal.simulation.ProgrammePaths;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Programme;

/**
 * A {@link LayeredInsurer} as a control problem. An action is 3K adjustments. Claims come from a
 * law of their own, while prices are the model's. An episode ends at ruin or at the horizon, which
 * is part of the goal and so no time-out. Twins meet the same claims.
 */
final class LayerEnvironment implements Environment {
  /** λ, which calibration changes between iterations. */
  volatile double ruinWeight;

  private final Reward reward;
  private final boolean exploring;
  private final LayeredInsurer model;
  private final Severity claims;

  private final CountTable counts;
  private final StopLossCurve stopLoss;
  private final double valueAtRisk;

  /** If {@code exploring}, half the episodes start at a random time with less than the capital. */
  LayerEnvironment(
      LayeredInsurer model, Severity claims, Reward reward, double ruinWeight, boolean exploring) {
    this.reward = reward;
    this.ruinWeight = ruinWeight;
    this.exploring = exploring;
    Require.drawable(model.claimsPerPeriod(), ProgrammePaths.MAX_CLAIMS);
    this.model = model;
    this.claims = claims;

    counts = new CountTable(model.count());
    stopLoss = new StopLossCurve(claims);
    var random = RandomStreams.VALIDATION.stream(0, 0);
    ContinuousSampler sizes = claims.sampler(random);
    DoubleStream totals =
        DoubleStream.generate(() -> sizes.samples(counts.count(random.nextLong())).sum());
    valueAtRisk = Sorted.quantile(totals.limit(20_000).sorted().toArray(), 1 - Reward.TAIL);
  }

  /** The surplus in mean claims, the share of time gone, and a nearness to ruin that fades fast. */
  static double[] observation(LayeredInsurer model, int period, double surplus) {
    double claimSizes = surplus / model.severity().mean();
    double spread = 6 * Math.sqrt(Math.max(1, model.claimsPerPeriod()));
    return new double[] {
      claimSizes, (double) period / model.periods(), Math.exp(-Math.max(0, claimSizes) / spread)
    };
  }

  @Override
  public int observations() {
    return 3;
  }

  @Override
  public int actions() {
    return 3 * model.terms().base().layers().size();
  }

  @Override
  public double returnScale() {
    return model.income() * model.periods() / 6;
  }

  @Override
  public Copies open(int count, UniformRandomProvider random) {
    return new Insurers(count, random);
  }

  private double expectedRetained(Programme programme) {
    double mean = claims.mean();
    for (Layer layer : programme.layers()) {
      mean -=
          (1 - layer.retention())
              * (stopLoss.at(layer.attachment()) - stopLoss.at(layer.detachment()));
    }
    return model.claimsPerPeriod() * mean;
  }

  /** Copies that move in pairs. */
  private final class Insurers implements Copies {
    private final UniformRandomProvider random;
    private final double[] surplus;
    private final int[] period;
    private final ContinuousSampler sizes;

    Insurers(int count, UniformRandomProvider random) {
      this.random = random;
      surplus = new double[count];
      period = new int[count];
      for (int first = 0; first < count; first += 2) {
        restart(first, Math.min(first + 1, count - 1));
      }
      sizes = claims.sampler(random);
    }

    @Override
    public void observe(double[] into) {
      for (int copy = 0; copy < surplus.length; copy++) {
        System.arraycopy(observation(model, period[copy], surplus[copy]), 0, into, 3 * copy, 3);
      }
    }

    @Override
    public void step(double[] actions, double[] rewards, boolean[] ended) {
      for (int first = 0; first < surplus.length; first += 2) {
        int last = Math.min(first + 1, surplus.length - 1);
        double[] amounts = new double[counts.count(random.nextLong())];
        Arrays.setAll(amounts, unused -> sizes.sample());
        for (int copy = first; copy <= last; copy++) {
          double[] action = Arrays.copyOfRange(actions, copy * actions(), (copy + 1) * actions());
          rewards[copy] = advance(copy, model.adjusted(action), amounts);
          ended[copy] = period[copy] == model.periods() || surplus[copy] < 0;
        }
        // A twin that ends alone starts again where the other stands, so that they stay in step.
        if (ended[first] && ended[last]) {
          restart(first, last);
        } else if (ended[first] || ended[last]) {
          surplus[first] = Math.max(surplus[first], surplus[last]);
          surplus[last] = surplus[first];
        }
      }
    }

    /** Takes a copy through a period, and returns its reward. */
    private double advance(int copy, Programme programme, double[] amounts) {
      double loss = 0;
      for (double amount : amounts) {
        loss += programme.retained(amount);
      }
      double price = model.price(programme);
      surplus[copy] += model.income() - price - loss;
      double ending = ++period[copy] == model.periods() ? reward.bonus() : 0;
      return model.income()
          - (1 + reward.premiumWeight()) * price
          - (reward.centred() ? expectedRetained(programme) : loss)
          - reward.tailWeight() * Math.max(0, loss - valueAtRisk) / Reward.TAIL
          + (surplus[copy] < 0 ? -ruinWeight : ending);
    }

    private void restart(int first, int last) {
      boolean anywhere = exploring && random.nextBoolean();
      Arrays.fill(period, first, last + 1, anywhere ? random.nextInt(model.periods()) : 0);
      Arrays.fill(surplus, first, last + 1, model.capital() * (anywhere ? random.nextDouble() : 1));
    }
  }
}
