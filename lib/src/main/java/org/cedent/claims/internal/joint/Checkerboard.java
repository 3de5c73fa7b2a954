package org.cedent.claims.internal.joint;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.cedent.numerics.internal.Sorted;

/**
 * The empirical checkerboard copula. The first number picks one of n occurrences. Each line then
 * falls evenly within the 1/n of its law that the occurrence's rank stands for, so every margin is
 * uniform. Equal amounts share the cells of all their ranks.
 */
public final class Checkerboard implements CopulaTransform {
  /**
   * By line and occurrence: the share of the amounts that are larger, and of those that are equal.
   */
  private final double[][] larger;

  private final double[][] equal;

  /** For rows of equal length. */
  public Checkerboard(double[][] occurrences) {
    int lines = occurrences[0].length;
    int count = occurrences.length;
    double[][] sorted = new double[lines][];
    Arrays.setAll(
        sorted,
        line -> Arrays.stream(occurrences).mapToDouble(row -> row[line]).sorted().toArray());
    // Small numbers are sampled more finely, so they pick the occurrences with the highest ranks.
    int[] highest = Arrays.stream(occurrences).mapToInt(row -> highestRank(sorted, row)).toArray();
    double[][] rows =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingInt(row -> -highest[row]))
            .map(row -> occurrences[row])
            .toArray(double[][]::new);
    larger = new double[lines][count];
    equal = new double[lines][count];
    for (int line = 0; line < lines; line++) {
      for (int row = 0; row < count; row++) {
        int atMost = Sorted.countAtMost(sorted[line], rows[row][line]);
        int below = Sorted.countAtMost(sorted[line], Math.nextDown(rows[row][line]));
        larger[line][row] = (double) (count - atMost) / count;
        equal[line][row] = (double) (atMost - below) / count;
      }
    }
  }

  private static int highestRank(double[][] sorted, double[] row) {
    return IntStream.range(0, row.length)
        .map(line -> Sorted.countAtMost(sorted[line], row[line]))
        .max()
        .orElseThrow();
  }

  public int lines() {
    return larger.length;
  }

  @Override
  public int uniforms() {
    return lines() + 1;
  }

  @Override
  public void hazards(double[] w, double[] into) {
    int count = larger[0].length;
    int row = Math.min(count - 1, (int) (w[0] * count));
    for (int line = 0; line < lines(); line++) {
      into[line] = -Math.log(Math.min(1, larger[line][row] + w[line + 1] * equal[line][row]));
    }
  }
}
