package org.cedent.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Sorted;
import org.cedent.search.Candidate.Interval;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.treaty.Programme;

/**
 * Tries every programme of a list on the same simulated paths, with percentile bootstrap intervals.
 *
 * @param paths as many as hold 30 million claims
 */
public record MonteCarloSearch(LayeredInsurer model, int paths, long seed) {

  /** Gives a bootstrap's standard error to about 4% of itself. */
  private static final int RESAMPLES = 400;

  /** Paths are resampled in this many groups, which are independent as the paths are. */
  private static final int GROUPS = 1000;

  /**
   * The programme with the highest mean final surplus whose interval for ruin is within the limit.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Candidate best(List<Programme> menu, double ruinLimit) {
    Selection.requireValid(model, menu, ruinLimit);
    var sample = new SearchPaths(model, paths, seed);
    List<Candidate> candidates = new ArrayList<>();
    try (var progress = new Progress("Monte Carlo search", menu.size())) {
      for (Programme programme : menu) {
        candidates.add(score(sample, programme));
        progress.advance(1);
      }
    }
    return Selection.best(candidates, ruinLimit);
  }

  private Candidate score(SearchPaths sample, Programme programme) {
    int groups = Math.min(GROUPS, paths);
    double price = model.price(programme);
    double[] sizes = new double[groups];
    double[] surplus = new double[groups];
    double[] ruined = new double[groups];
    Parallel.forEach(
        groups,
        group -> {
          for (int path = group; path < paths; path += groups) {
            sizes[group]++;
            surplus[group] += sample.terminal(path, programme, price);
            ruined[group] += sample.ruined(path, programme, price) ? 1 : 0;
          }
        });
    return new Candidate(
        programme, bootstrap(surplus, sizes), bootstrap(ruined, sizes).ofPaths(paths));
  }

  private Interval bootstrap(double[] sums, double[] sizes) {
    var random = RandomStreams.VALIDATION.stream(seed, -1);
    double[] means = new double[RESAMPLES];
    for (int r = 0; r < RESAMPLES; r++) {
      double sum = 0;
      double size = 0;
      for (int k = 0; k < sums.length; k++) {
        int group = random.nextInt(sums.length);
        sum += sums[group];
        size += sizes[group];
      }
      means[r] = sum / size;
    }
    Arrays.sort(means);
    return new Interval(
        Arrays.stream(sums).sum() / paths,
        Sorted.quantile(means, 0.025),
        Sorted.quantile(means, 0.975));
  }
}
