package org.cedent.hjb.internal;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.ruin.CramerLundberg;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.treaty.Treaty;

/** A quota share by the share that is kept, or excess of loss by the amount. */
public record TreatyRetentions(ReinsuredProcess process) implements RetentionFamily {
  /** An evaluation takes time in proportion to the square of the cells. */
  public static final int MAX_CELLS = 8192;

  @Override
  public CramerLundberg gross() {
    return process.gross();
  }

  /** Under excess of loss it holds the nodes, for the best cap is often the surplus. */
  @Override
  public double[] menu(double step, int cells, int steps) {
    double min = process.reinsurance().minRetention();
    double max = largest();
    DoubleStream inner =
        onlyCaps()
            ? IntStream.rangeClosed(0, cells).mapToDouble(node -> node * step)
            : IntStream.range(0, steps).mapToDouble(k -> min + (max - min) * k / steps);
    return DoubleStream.concat(DoubleStream.of(min, max), inner.filter(u -> u > min && u < max))
        .sorted()
        .toArray();
  }

  @Override
  public double largest() {
    return process.reinsurance().maxRetention();
  }

  @Override
  public double premiumRate(double retention) {
    return process.premiumRate(retention);
  }

  @Override
  public Severity retained(double retention) {
    return treaty().retained(gross().severity(), retention);
  }

  @Override
  public double kept(double claim, double retention) {
    return treaty().retained(claim, retention);
  }

  @Override
  public double cap(double retention) {
    return onlyCaps() ? retention : Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] kinks(double retention) {
    return DoubleStream.of(cap(retention)).filter(Double::isFinite).toArray();
  }

  @Override
  public boolean onlyCaps() {
    return !treaty().isProportional();
  }

  @Override
  public int maxCells() {
    return MAX_CELLS;
  }

  private Treaty treaty() {
    return process.reinsurance().treaty();
  }
}
