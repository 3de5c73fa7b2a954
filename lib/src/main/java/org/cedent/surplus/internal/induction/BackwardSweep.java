package org.cedent.surplus.internal.induction;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.cedent.claims.CountLaw;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.Spectrum;

/**
 * One pass from the horizon back to the start. With W the next period's value averaged over the
 * next level, retention b is worth E[W(x + p - c(b) + L - S)] at surplus x: a convolution with the
 * law of the retained claims S, read off at a shift.
 */
record BackwardSweep(StateGrid grid, List<NetTerms> terms, double alpha, RetentionChoice choice) {

  UtilityInduction.Result run(Progress progress) {
    PeriodicModel model = grid.model;
    Map<Integer, ConvolutionKernels> known = new ConcurrentHashMap<>();
    RowValues[] values = {RowValues.terminal(grid.cells)};
    for (int period = model.periods() - 1; period >= 0; period--) {
      CountLaw count = model.counts().get(period);
      if (period < model.periods() - 1 && !count.equals(model.counts().get(period + 1))) {
        known.clear();
      }
      IntFunction<ConvolutionKernels> kernels =
          k ->
              known.computeIfAbsent(
                  k, unused -> ConvolutionKernels.of(grid, count, terms.get(k).retained(), alpha));
      if (choice instanceof BestChoice) {
        Parallel.forEach(terms.size(), k -> known.put(k, kernels.apply(k)));
      }
      values = stepBack(period, values, kernels);
      progress.advance(grid.states(period) * terms.size());
    }
    int start = grid.node(model.capital()) - grid.cells;
    return new UtilityInduction.Result(
        -Math.exp(-alpha * model.capital()) * values[0].solventFactor(start),
        Math.max(0, Math.min(1, 1 - values[0].survival()[start])));
  }

  /** Rows go in pairs, as the real and imaginary parts of one transform. */
  private RowValues[] stepBack(
      int period, RowValues[] later, IntFunction<ConvolutionKernels> kernels) {
    var values = new RowValues[grid.rows(period)];
    double[] premiums = new double[terms.size()];
    Arrays.setAll(premiums, k -> grid.model.priced().get(period) * terms.get(k).netPremium());
    Parallel.forEach(
        (values.length + 1) / 2,
        task -> {
          int[] rows = {2 * task, Math.min(2 * task + 1, values.length - 1)};
          int distinct = rows[1] - rows[0] + 1;
          var pair =
              new RowPair(
                  RowValues.mix(later, grid.transition(period, rows[0])),
                  RowValues.mix(later, grid.transition(period, rows[1])));
          List<RetentionChoice.Row> choices =
              Arrays.stream(rows, 0, distinct).mapToObj(row -> choice.row(period, row)).toList();
          var offer = new RowValues(grid.cells);
          // From the top down, so that a tie goes to the least reinsurance.
          for (int k = terms.size() - 1; k >= 0; k--) {
            if (choices.get(0).needs(k) || choices.get(distinct - 1).needs(k)) {
              pair.convolve(kernels.apply(k));
              for (int side = 0; side < distinct; side++) {
                double income = premiums[k] + grid.level(period, rows[side]);
                double growth = Math.exp(kernels.apply(k).logMoment() - alpha * income);
                double shift = income + grid.offset(period) - kernels.apply(k).origin();
                pair.read(side, shift / grid.step, growth, period == 0, offer);
                choices.get(side).offer(k, offer);
              }
            }
          }
          for (int side = 0; side < distinct; side++) {
            values[rows[side]] = choices.get(side).result();
          }
        });
    return values;
  }

  /** Two rows of W and their convolutions with the latest kernels. */
  private static final class RowPair {
    private final int cells;
    private final double[] leftmost;
    private final Spectrum factorSpectrum;
    private final Spectrum extraSpectrum;
    private final Spectrum survivalSpectrum;
    private final boolean hasExtra;
    private final double[][] factor;
    private final double[][] extra;
    private final double[][] survival;

    RowPair(RowValues first, RowValues second) {
      cells = first.survival().length;
      // Left of the grid the factor stays at its last value, and that constant convolves to itself.
      leftmost = new double[] {first.ruinedFactor()[0], second.ruinedFactor()[0]};
      factorSpectrum =
          new Spectrum(aboveFirst(first.ruinedFactor()), aboveFirst(second.ruinedFactor()));
      extraSpectrum = new Spectrum(first.solventExtra(), second.solventExtra());
      survivalSpectrum = new Spectrum(first.survival(), second.survival());
      hasExtra = !isZero(first.solventExtra()) || !isZero(second.solventExtra());
      factor = new double[2][4 * cells];
      extra = new double[2][2 * cells];
      survival = new double[2][2 * cells];
    }

    void convolve(ConvolutionKernels kernels) {
      factorSpectrum.convolve(kernels.tiltedWide(), factor);
      survivalSpectrum.convolve(kernels.plain(), survival);
      if (hasExtra) {
        extraSpectrum.convolve(kernels.tilted(), extra);
      }
    }

    /** Reads one row {@code shift} cells to the right. */
    void read(int side, double shift, double growth, boolean atNodes, RowValues into) {
      int whole = (int) Math.max(-4.0 * cells, Math.min(4.0 * cells, Math.floor(shift)));
      double part = shift - Math.floor(shift);
      for (int node = 0; node < 2 * cells; node++) {
        double above = between(factor[side], node + whole, part, 2 * cells);
        into.ruinedFactor()[node] = growth * (leftmost[side] + above);
      }
      for (int cell = 0; cell < cells; cell++) {
        double solvent = solventShare(cell + 0.5 + shift, atNodes);
        into.solventExtra()[cell] =
            solvent * growth * between(extra[side], cell + whole, part, cells);
        into.survival()[cell] = solvent * between(survival[side], cell + whole, part, cells);
      }
    }

    /**
     * The share of a cell that lies above zero before claims, given where its centre lands. Only
     * the capital is known to be at a node. Were later surpluses taken so, a loss of under half a
     * cell a period would never bring ruin.
     */
    private static double solventShare(double centre, boolean atNode) {
      if (atNode) {
        return centre < 0 ? 0 : 1;
      }
      return Math.max(0, Math.min(1, centre + 0.5));
    }

    /** Linear interpolation, constant beyond the ends. */
    private static double between(double[] values, int node, double part, int length) {
      if (node < 0 || node >= length - 1) {
        return values[node < 0 ? 0 : length - 1];
      }
      return values[node] + part * (values[node + 1] - values[node]);
    }

    private static double[] aboveFirst(double[] values) {
      return Arrays.stream(values).map(value -> value - values[0]).toArray();
    }

    private static boolean isZero(double[] values) {
      return Arrays.stream(values).allMatch(value -> value == 0);
    }
  }
}
