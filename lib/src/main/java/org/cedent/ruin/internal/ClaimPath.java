package org.cedent.ruin.internal;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.InvestingInsurer;

/** One thread's workspace for the claims of a path, in order of time. */
public final class ClaimPath {
  public static final int MAX_CLAIMS = 100_000;

  public int count;
  public double total;
  public double[] times = new double[64];

  /** Before inflation. */
  public double[] sizes = new double[64];

  /** After inflation. */
  public double[] amounts = new double[64];

  private final InvestingInsurer model;

  public ClaimPath(InvestingInsurer model) {
    Require.drawable(model.process().gross().intensity() * model.horizon(), MAX_CLAIMS);
    this.model = model;
  }

  public void draw(UniformRandomProvider random) {
    ContinuousSampler waits =
        ZigguratSampler.Exponential.of(random, 1 / model.process().gross().intensity());
    ContinuousSampler claims = model.process().gross().severity().sampler(random);
    count = 0;
    total = 0;
    for (double time = waits.sample(); time < model.horizon(); time += waits.sample()) {
      if (count == times.length) {
        times = Arrays.copyOf(times, 2 * count);
        sizes = Arrays.copyOf(sizes, 2 * count);
        amounts = Arrays.copyOf(amounts, 2 * count);
      }
      times[count] = time;
      sizes[count] = claims.sample();
      amounts[count] = sizes[count] * Math.exp(model.inflation() * time);
      total += amounts[count++];
    }
  }
}
