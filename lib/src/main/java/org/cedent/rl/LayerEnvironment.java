package org.cedent.rl;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.StopLossCurve;
import org.cedent.claims.internal.totals.CountTable;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.internal.simulation.ProgrammePaths;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Programme;

/**
 * A {@link LayeredInsurer} as a control problem. An action is 3K adjustments. Claims come from a
 * law of their own, while prices are the model's.
 */
final class LayerEnvironment extends InsurerEnvironment {
  private final LayeredInsurer model;
  private final Severity claims;

  private final CountTable counts;
  private final StopLossCurve stopLoss;
  private final double valueAtRisk;

  LayerEnvironment(
      LayeredInsurer model, Severity claims, Reward reward, double ruinWeight, boolean exploring) {
    super(model.capital(), model.periods(), reward, ruinWeight, exploring);
    Require.drawable(model.claimsPerPeriod(), ProgrammePaths.MAX_CLAIMS);
    this.model = model;
    this.claims = claims;

    counts = new CountTable(model.count());
    stopLoss = new StopLossCurve(claims);
    var random = RandomStreams.VALIDATION.stream(0, 0);
    ContinuousSampler sizes = claims.sampler(random);
    valueAtRisk = valueAtRisk(() -> sizes.samples(counts.count(random.nextLong())).sum());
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

  private final class Insurers extends Twins {
    private final ContinuousSampler sizes;
    private double[] amounts = {};

    Insurers(int count, UniformRandomProvider random) {
      super(count, random);
      sizes = claims.sampler(random);
    }

    @Override
    public void observe(double[] into) {
      for (int copy = 0; copy < surplus.length; copy++) {
        System.arraycopy(observation(model, period[copy], surplus[copy]), 0, into, 3 * copy, 3);
      }
    }

    @Override
    void draw(int first) {
      amounts = new double[counts.count(random.nextLong())];
      Arrays.setAll(amounts, unused -> sizes.sample());
    }

    @Override
    Accounts settle(int copy, double[] action) {
      Programme programme = model.adjusted(action);
      double loss = 0;
      for (double amount : amounts) {
        loss += programme.retained(amount);
      }
      return new Accounts(
          model.income(), model.price(programme), loss, expectedRetained(programme), valueAtRisk);
    }
  }
}
