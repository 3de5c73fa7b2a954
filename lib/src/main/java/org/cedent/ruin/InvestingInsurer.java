package org.cedent.ruin;

import java.util.List;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Principle;

/**
 * An insurer that invests its capital u once, buys a fixed quota share, and pays claims that
 * inflate while its premiums do not. Under a {@link Strategy} (p, b) its surplus is
 *
 * <pre>  U(t) = u Σ pⱼ Sⱼ(t) + c(b) t - b Σ exp(r Tᵢ) Xᵢ,</pre>
 *
 * summed over the claims Xᵢ at times Tᵢ ≤ t.
 *
 * @param process a quota share priced by expected value, whose net premium is never negative
 * @param inflation r
 * @param assets at most 100,000
 */
public record InvestingInsurer(
    ReinsuredProcess process,
    double capital,
    double horizon,
    double inflation,
    List<Asset> assets) {
  static final int MAX_ASSETS = 100_000;

  /** Checks the arguments. */
  public InvestingInsurer {
    Require.positive("capital", capital);
    Require.positive("horizon", horizon);
    Require.between("inflation times the horizon", inflation * horizon, -10, 10);
    Require.count("the number of assets", assets.size(), 1, MAX_ASSETS);
    assets = List.copyOf(assets);
    var cover = process.reinsurance();
    if (!cover.treaty().isProportional() || cover.principle() != Principle.EXPECTED_VALUE) {
      throw new IllegalArgumentException(
          "this model needs a quota share priced by expected value, not " + cover);
    }
    double gross = process.gross().premiumRate();
    if (process.premiumRate(cover.minRetention()) < -1e-12 * gross) {
      throw new IllegalArgumentException(
          "minRetention "
              + cover.minRetention()
              + " allows ruin without claims, because cover then costs more than the premium: it must be at least "
              + (1 - gross / (gross - process.premiumRate(0))));
    }
    Require.positive("minRetention", cover.minRetention());
  }

  /** c₂T, what it would cost to cede everything up to the horizon. */
  public double fullCoverPrice() {
    return horizon * (process.gross().premiumRate() - process.premiumRate(0));
  }

  /**
   * The total of inflated claims above which U(T) is negative, if the assets have grown so much.
   */
  public double ruinLevel(double growth, double retention) {
    double price = fullCoverPrice();
    return price + (capital * growth + horizon * process.gross().premiumRate() - price) / retention;
  }

  /** Refuses a strategy that is not on offer. */
  public void requireFeasible(Strategy strategy) {
    Require.count("the number of asset weights", strategy.assets(), assets.size(), assets.size());
    var cover = process.reinsurance();
    Require.between("retention", strategy.retention(), cover.minRetention(), cover.maxRetention());
  }
}
