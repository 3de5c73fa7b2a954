package org.cedent.treaty.internal.quotes;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * What an offer says of its quotes besides their terms: which lines each covers, which shares can
 * be had, and how layers per claim inure to the benefit of those per event.
 *
 * @param byQuote in the order of the quotes; any further ones have no conditions
 */
public record Conditions(List<Condition> byQuote, Inuring inuring) {
  public static final Conditions NONE = new Conditions(List.of(), Inuring.DEEMED);

  /** For rounding, a share may pass its bounds by this. */
  private static final double ROUNDING = 1e-9;

  /** What is taken off a claim before the layers per event see it. */
  public enum Inuring {
    /** The bands of all the layers per claim, taken or not. */
    DEEMED,

    /** What the shares taken of those layers pay. */
    BOUGHT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Those of one quote.
   *
   * @param lines none for all
   * @param minShare the least that can be taken, if any is
   * @param group at most one quote of a group is taken; empty for none
   */
  public record Condition(List<String> lines, double minShare, double maxShare, String group) {
    public static final Condition NONE = onLines(List.of());

    public static Condition onLines(List<String> lines) {
      return new Condition(lines, 0, 1, "");
    }
  }

  public Condition of(int quote) {
    return quote < byQuote.size() ? byQuote.get(quote) : Condition.NONE;
  }

  public Conditions with(Inuring other) {
    return new Conditions(byQuote, other);
  }

  public boolean areRivals(int one, int other) {
    return one != other && !of(one).group.isEmpty() && of(one).group.equals(of(other).group);
  }

  /** Whether a quote's share cannot move gradually up from 0. */
  public boolean isChoice(int quote) {
    return of(quote).minShare > 0
        || IntStream.range(0, byQuote.size()).anyMatch(other -> areRivals(quote, other));
  }

  public boolean hasChoices() {
    return IntStream.range(0, byQuote.size()).anyMatch(this::isChoice);
  }

  /**
   * The shares at some positions, where 0 takes the most of a quote and 1 leaves it. A share below
   * the least goes to the nearer of that and 0. Of rivals, the one with the lowest position stays.
   */
  public List<Double> shares(double[] positions) {
    double[] wanted = new double[positions.length];
    for (int k = 0; k < wanted.length; k++) {
      double share = (1 - positions[k]) * of(k).maxShare;
      wanted[k] = share < of(k).minShare / 2 ? 0 : Math.max(of(k).minShare, share);
    }
    for (int k = 0; k < byQuote.size(); k++) {
      for (int earlier = 0; earlier < k; earlier++) {
        if (wanted[k] > 0 && wanted[earlier] > 0 && areRivals(earlier, k)) {
          wanted[positions[k] < positions[earlier] ? earlier : k] = 0;
        }
      }
    }
    return Arrays.stream(wanted).boxed().toList();
  }

  /** The positions that say just these shares. */
  public double[] positions(List<Double> shares) {
    return IntStream.range(0, shares.size())
        .mapToDouble(k -> Math.max(0, 1 - shares.get(k) / of(k).maxShare))
        .toArray();
  }

  /**
   * The positions with some of one quote taken, as far as that can be had, and none of its rivals.
   */
  public double[] taking(double[] positions, int quote, double position) {
    double[] changed = positions.clone();
    Arrays.setAll(changed, k -> areRivals(quote, k) ? 1 : positions[k]);
    changed[quote] = Math.min(position, 1 - of(quote).minShare / of(quote).maxShare);
    return changed;
  }

  public boolean allows(List<Double> shares) {
    for (int k = 0; k < shares.size(); k++) {
      int quote = k;
      double share = shares.get(k);
      boolean inRange = share >= of(k).minShare - ROUNDING && share <= of(k).maxShare + ROUNDING;
      boolean alone =
          IntStream.range(0, k)
              .noneMatch(other -> shares.get(other) > 0 && areRivals(quote, other));
      if (share > 0 && !(inRange && alone)) {
        return false;
      }
    }
    return true;
  }
}
