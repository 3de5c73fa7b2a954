package org.cedent.surplus.internal.induction;

import java.util.Arrays;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.CountTransform;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.internal.Spectrum;

/**
 * The law of a period's retained claims S on a {@link StateGrid}'s spacing, ready for convolution.
 *
 * @param origin the amount at the first node, which S never falls below
 * @param plain on as many nodes as there are positive ones
 * @param tilted under the measure weighted by exp(αS), on as many nodes as {@code plain}
 * @param tiltedWide the same on twice as many
 * @param logMoment log E[exp(αS)]
 */
record ConvolutionKernels(
    double origin, Spectrum plain, Spectrum tilted, Spectrum tiltedWide, double logMoment) {

  static ConvolutionKernels of(StateGrid grid, CountLaw count, Severity retained, double alpha) {
    double mean = count.mean() * retained.mean();
    double reach = grid.cells * grid.step;
    PeriodLoss plain = PeriodLoss.of(count, retained, mean + reach, 2 * grid.cells);
    PeriodLoss tilted =
        alpha == 0
            ? plain
            : PeriodLoss.tilted(count, retained, alpha, mean + 2 * reach, 2 * grid.cells);
    double origin = grid.step * Math.floor(Math.min(plain.lowest(), tilted.lowest()) / grid.step);
    double[] wide = tilted.onto(origin, grid.step, 2 * grid.cells);
    return new ConvolutionKernels(
        origin,
        new Spectrum(plain.onto(origin, grid.step, grid.cells)),
        new Spectrum(Arrays.copyOf(wide, grid.cells)),
        new Spectrum(wide),
        new CountTransform(count).logMoment(retained, alpha));
  }
}
