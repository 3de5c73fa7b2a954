package org.cedent.ruin.internal;

import java.util.ArrayList;
import java.util.List;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.Inflated;
import org.cedent.claims.internal.totals.CountTransform;
import org.cedent.claims.internal.totals.LowerBound;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.ruin.InvestingInsurer;

/**
 * The law of Σ exp(r Tᵢ) Xᵢ up to the horizon. Claim times are uniform given their number, so this
 * is a compound sum. A volatile asset can put the ruin level far out in a heavy tail, so the law is
 * a nest of grids, each much wider than the one before, of which the finest that reaches is read.
 */
public final class InflatedClaims {

  /** Of each grid. Each is so many times as wide as the last, until a negligible mass is left. */
  public static final int NODES = 1 << 14;

  private static final int WIDENING = 16;
  private static final double NEGLIGIBLE = 2e-9;

  private final List<PeriodLoss> grids = new ArrayList<>();

  /** With Poisson claims. */
  public InflatedClaims(InvestingInsurer model) {
    this(model, poisson(model), NODES);
  }

  /** With so many claims up to the horizon. */
  public InflatedClaims(InvestingInsurer model, CountLaw count, int nodes) {
    Severity today = model.process().gross().severity();
    Severity claims =
        model.inflation() == 0 ? today : new Inflated(today, model.inflation() * model.horizon());
    double floor = LowerBound.of(new CountTransform(count), claims, 1, 9).amount();
    double top = highestLevel(model);
    double width = 4 * ((1 + count.mean()) * claims.mean() - floor);
    PeriodLoss grid;
    do {
      grid = PeriodLoss.of(count, claims, floor + width, nodes);
      grids.add(grid);
      width *= WIDENING;
    } while (grid.highest() < top && grid.lost() > NEGLIGIBLE && grids.size() < 12);
  }

  public static CountLaw poisson(InvestingInsurer model) {
    return Frequency.poisson(model.process().gross().intensity() * model.horizon());
  }

  public double survival(double total) {
    return reaching(total).survival(total);
  }

  public double density(double total) {
    return reaching(total).density(total);
  }

  private PeriodLoss reaching(double total) {
    int k = 0;
    while (k < grids.size() - 1 && total >= grids.get(k).highest()) {
      k++;
    }
    return grids.get(k);
  }

  /** The highest ruin level that any strategy can have. */
  private static double highestLevel(InvestingInsurer model) {
    double growth =
        model.assets().stream()
            .mapToDouble(asset -> asset.growth(model.horizon(), 8))
            .max()
            .orElse(1);
    return Math.max(
        model.ruinLevel(growth, model.process().reinsurance().minRetention()),
        model.ruinLevel(growth, 1));
  }
}
