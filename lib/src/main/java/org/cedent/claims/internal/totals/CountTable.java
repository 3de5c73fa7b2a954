package org.cedent.claims.internal.totals;

import java.util.stream.IntStream;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.numerics.internal.Require;

/**
 * A count law as a table of all its probabilities that matter. It draws by inversion, with a guide
 * table so dense that the search after the look-up rarely takes a step. That works on the raw
 * random bits, which makes it three times as fast as Commons RNG's guide table.
 */
public final class CountTable {

  /** A guide table of 1,024 entries stays in the fastest cache. */
  private static final int GUIDE_BITS = 10;

  /** Bounds the table to 128 MB. */
  private static final int MAX_COUNTS = 1 << 23;

  /** The count of the first entry. */
  final int fewest;

  final double[] probabilities;

  /** Running sums, times 2^63. */
  private final long[] cumulative;

  private final int[] guide = new int[1 << GUIDE_BITS];

  public CountTable(CountLaw law) {
    int end;
    if (law instanceof Frequency known) {
      // Less than 1e-20, which is exp(-46), lies beyond either end. Past ten deviations a negative
      // binomial tail falls by a factor e in about (dispersion - 1) counts, hence the last term.
      double reach = 10 * Math.sqrt(known.mean() * known.dispersion());
      double last = known.mean() + reach + 20 + 46 * (known.dispersion() - 1);
      fewest = (int) Math.max(0, known.mean() - reach);
      Require.between("the range of a period's number of claims", last - fewest, 0, MAX_COUNTS);
      end = (int) last;
    } else {
      end = checkedEnd(law);
      fewest =
          IntStream.range(0, end).filter(k -> law.probability(k) > 1e-20).findFirst().orElseThrow();
    }
    probabilities = IntStream.range(fewest, end).mapToDouble(law::probability).toArray();
    cumulative = new long[probabilities.length];
    double sum = 0;
    for (int k = 0; k < cumulative.length; k++) {
      sum += probabilities[k];
      cumulative[k] = (long) (sum * 0x1p63);
    }
    cumulative[cumulative.length - 1] = Long.MAX_VALUE;
    for (int slot = 1; slot < guide.length; slot++) {
      guide[slot] = search(guide[slot - 1], (long) slot << (63 - GUIDE_BITS));
    }
  }

  public static CountTable poisson(double mean) {
    return new CountTable(Frequency.poisson(mean));
  }

  public int count(long randomBits) {
    return fewest + search(guide[(int) (randomBits >>> (64 - GUIDE_BITS))], randomBits >>> 1);
  }

  private int search(int from, long uniform) {
    int k = from;
    while (uniform > cumulative[k]) {
      k++;
    }
    return k;
  }

  /** Where a user's law ends. Refuses one whose probabilities do not add up to 1 and its mean. */
  private static int checkedEnd(CountLaw law) {
    double sum = 0;
    double mean = 0;
    double last = 1;
    int end = 0;
    for (; end < MAX_COUNTS && (sum < 1 - 1e-7 || last > 1e-16); end++) {
      last = law.probability(end);
      Require.between("each probability of a count law", last, 0, 1);
      sum += last;
      mean += end * last;
    }
    Require.that(
        Math.abs(sum - 1) < 1e-7,
        "the sum of a count law's probabilities below " + MAX_COUNTS,
        "1",
        sum);
    Require.that(
        Math.abs(mean - law.mean()) <= 1e-5 * law.mean() + 1e-12,
        "a count law's mean",
        mean + ", as its probabilities say",
        law.mean());
    return end;
  }
}
