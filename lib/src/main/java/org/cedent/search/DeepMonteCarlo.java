package org.cedent.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.SimulatedPeriods;
import org.cedent.search.Candidate.Interval;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.treaty.Programme;

/**
 * Monte Carlo search with a learned control variate. With V a network's chance of ruin, and L a
 * period's retained claims,
 *
 * <pre>  M = Σ g(period, surplus) (L - E[L]),   g = the rise of V per unit of a typical loss,</pre>
 *
 * summed up to ruin, has mean zero whatever the network, and follows the indicator of ruin. The
 * same sum with g = -1 is all the noise in the final surplus, whose mean is therefore exact.
 *
 * @param paths as many as hold 30 million claims
 */
public record DeepMonteCarlo(LayeredInsurer model, int paths, long seed) {

  /** The network learns on at most so many paths of its own. */
  private static final int PILOT_PATHS = 5000;

  /** Its slopes are tabulated for so many parts of the horizon and cells of surplus. */
  private static final int SLICES = 10;

  private static final int CELLS = 64;

  /**
   * The winner of a search.
   *
   * @param varianceRatio the variance of its plain estimate of ruin over that of the controlled one
   */
  public record Result(Candidate best, double varianceRatio) {}

  /**
   * The programme with the highest mean final surplus whose interval for ruin is within the limit.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Result best(List<Programme> menu, double ruinLimit) {
    Selection.requireValid(model, menu, ruinLimit);
    var sample = new SearchPaths(model, paths, seed);
    // Other paths than the search's, or the control would no longer have mean zero.
    var value =
        new RuinNetwork(new SearchPaths(model, Math.min(paths, PILOT_PATHS), ~seed), menu, seed);
    List<Result> results = new ArrayList<>();
    try (var progress = new Progress("deep Monte Carlo", menu.size())) {
      for (Programme programme : menu) {
        results.add(score(sample, value, programme));
        progress.advance(1);
      }
    }
    List<Candidate> candidates = results.stream().map(Result::best).toList();
    return results.get(candidates.indexOf(Selection.best(candidates, ruinLimit)));
  }

  private Result score(SearchPaths sample, RuinNetwork value, Programme programme) {
    double width = value.reach() / CELLS;
    double typical = programme.retained(4 * model.severity().mean());
    double[][] slopes = new double[SLICES][CELLS];
    for (int slice = 0; slice < SLICES; slice++) {
      int period = (2 * slice + 1) * model.periods() / (2 * SLICES);
      for (int cell = 0; cell < CELLS && typical > 0; cell++) {
        double surplus = (cell + 0.5) * width;
        slopes[slice][cell] =
            (value.at(programme, period, surplus - typical) - value.at(programme, period, surplus))
                / typical;
      }
    }
    double price = model.price(programme);
    double profit = model.profit(programme);
    SimulatedPeriods.add(paths, model.periods());
    double[] ruined = new double[paths];
    double[] controls = new double[paths];
    Parallel.forEach(
        paths,
        path -> {
          ruined[path] = sample.ruined(path, programme, price) ? 1 : 0;
          controls[path] = control(sample, path, programme, price, profit, slopes, width);
        });
    var fit = new SimpleRegression();
    for (int path = 0; path < paths; path++) {
      fit.addData(controls[path], ruined[path]);
    }
    double share = Arrays.stream(ruined).sum() / paths;
    var plain = new Estimate(share, Math.sqrt(share * (1 - share) / (paths - 1)));
    // The regression's value at M = 0 is the controlled estimate.
    Estimate ruin =
        fit.getInterceptStdErr() > 0
            ? new Estimate(fit.getIntercept(), fit.getInterceptStdErr())
            : plain;
    var surplus = Estimate.exact(model.capital() + profit * model.periods());
    return new Result(
        new Candidate(programme, Interval.normal(surplus), Interval.normal(ruin).ofPaths(paths)),
        ruin.error() > 0 ? Math.pow(plain.error() / ruin.error(), 2) : 1);
  }

  private double control(
      SearchPaths sample,
      int path,
      Programme programme,
      double price,
      double profit,
      double[][] slopes,
      double width) {
    double net = model.income() - price;
    double surplus = model.capital();
    double sum = 0;
    for (int i = 0, j = 0; i < model.periods() && surplus >= 0; i++) {
      double loss = 0;
      for (; j < sample.sizes[path].length && sample.periods[path][j] == i; j++) {
        loss += programme.retained(sample.sizes[path][j]);
      }
      if (surplus < CELLS * width) {
        sum +=
            slopes[i * SLICES / model.periods()][Math.min(CELLS - 1, (int) (surplus / width))]
                * (loss - (net - profit));
      }
      surplus += net - loss;
    }
    return sum;
  }
}
