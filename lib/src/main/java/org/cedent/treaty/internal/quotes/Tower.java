package org.cedent.treaty.internal.quotes;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.numerics.internal.Lazy;
import org.cedent.treaty.Quote;

/**
 * What the whole of each quoted layer pays on a year's occurrences. {@link Settlement} then applies
 * the shares that are taken, the quota shares and the stop losses.
 */
public final class Tower {
  /**
   * A line of this name holds the sum of an event's smaller claims, which no layer per claim sees.
   */
  public static final String SMALLER_CLAIMS = "the smaller claims of an event";

  /** A claim with this chance is taken to show in which lines the vast ones come. */
  private static final double VAST = 1e-6;

  /** Is shown an event that can reach a layer. The array is overwritten by the next. */
  @FunctionalInterface
  interface EventLoss {
    /** The event's total, and what the whole of each inuring layer pays on it. */
    void accept(double total, double[] paidPerClaim);
  }

  private final List<Quote> quotes;
  private final Conditions conditions;
  private final List<String> lines;

  /** By quote, and then by line. */
  private final boolean[][] covers;

  /** For each layer per event, the layers per claim that share a line with it, lowest first. */
  private final int[][] inuring;

  /** By line, the share of the vast claims that come there. */
  private final Lazy<double[]> vastClaims;

  /** Without conditions, in a book of so many lines. */
  public Tower(List<Quote> quotes, int lines) {
    this(quotes, Conditions.NONE, Collections.nCopies(lines, ""), () -> evenly(lines));
  }

  /** In a book whose occurrences have the given law. */
  public Tower(List<Quote> quotes, Conditions conditions, Severity claims) {
    this(
        quotes,
        conditions,
        JointSeverity.names(claims),
        () -> vastClaims(JointSeverity.of(claims)));
  }

  private Tower(
      List<Quote> quotes,
      Conditions conditions,
      List<String> lines,
      Supplier<double[]> vastClaims) {
    this.quotes = quotes;
    this.conditions = conditions;
    this.lines = lines;
    this.vastClaims = new Lazy<>(vastClaims);
    covers = IntStream.range(0, quotes.size()).mapToObj(this::linesOf).toArray(boolean[][]::new);
    inuring = IntStream.range(0, quotes.size()).mapToObj(this::layersBefore).toArray(int[][]::new);
  }

  /** The part of an amount that lies in a quote's band. */
  static double band(Quote quote, double amount) {
    return amount <= quote.attachment() ? 0 : Math.min(quote.limit(), amount - quote.attachment());
  }

  /** Of a layer's payments in a year, those up to this amount are reinstated. */
  static double reinstatable(Quote quote) {
    if (quote.reinstatements() == 0) {
      return 0;
    }
    return quote.annualLimit() - (Double.isFinite(quote.limit()) ? quote.limit() : 0);
  }

  /** The premium for each unit that is reinstated. */
  static double reinstatementPrice(Quote quote) {
    return quote.premium() * quote.reinstatementRate() / quote.limit();
  }

  static boolean isStopLoss(Quote quote) {
    return !quote.isLayer() && quote.quotaShare() == 0;
  }

  public List<Quote> quotes() {
    return quotes;
  }

  /** In a book of one line an event is a claim. */
  public Quote.Basis basis(Quote quote) {
    return lines.size() == 1 && quote.isLayer() ? Quote.Basis.CLAIM : quote.basis();
  }

  /** No layer sees an occurrence up to this total. */
  public double lowestAttachment() {
    return quotes.stream()
        .filter(Quote::isLayer)
        .mapToDouble(Quote::attachment)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  public Conditions conditions() {
    return conditions;
  }

  public boolean covers(int quote, int line) {
    return covers[quote][line];
  }

  boolean shareALine(int one, int other) {
    return IntStream.range(0, lines.size())
        .anyMatch(line -> covers[one][line] && covers[other][line]);
  }

  /** The layers per claim that apply before a layer per event; none for any other quote. */
  public int[] inuringTo(int quote) {
    return inuring[quote].clone();
  }

  /** Whether what a layer pays depends on the shares taken of others. */
  boolean dependsOnShares(int layer) {
    return conditions.inuring() == Conditions.Inuring.BOUGHT && inuring[layer].length > 0;
  }

  /** What a layer sees of one line's amount, before any layers that inure as they are bought. */
  double seen(int layer, int line, double amount) {
    if (!covers[layer][line]) {
      return 0;
    }
    double left = amount;
    double reached = 0;
    for (int k = 0; k < inuring[layer].length && !dependsOnShares(layer); k++) {
      Quote before = quotes.get(inuring[layer][k]);
      if (covers[inuring[layer][k]][line]) {
        // The bands of rivals overlap, and no part is taken off twice.
        left -= band(before, amount) - band(before, Math.min(amount, reached));
        reached = Math.max(reached, before.attachment() + before.limit());
      }
    }
    return left;
  }

  /** What the whole of a layer pays on a year, given the shares taken of the others. */
  public double recovery(int layer, double[] shares, Occurrences year) {
    if (!dependsOnShares(layer)) {
      return recovery(layer, year);
    }
    double[] sum = {0};
    EventLoss add =
        (total, paid) -> {
          double left = total;
          for (int k = 0; k < paid.length; k++) {
            left -= shares[inuring[layer][k]] * paid[k];
          }
          sum[0] += band(quotes.get(layer), left);
        };
    eventLosses(layer, year, add);
    return withinAggregate(quotes.get(layer), sum[0]);
  }

  /** The same if no other layer is taken. */
  public double recovery(int layer, Occurrences year) {
    return withinAggregate(quotes.get(layer), lossTo(layer, year));
  }

  /** Within a layer's aggregate deductible and its annual limit. */
  static double withinAggregate(Quote layer, double loss) {
    return loss <= layer.aggregateDeductible()
        ? 0
        : Math.min(layer.annualLimit(), loss - layer.aggregateDeductible());
  }

  /**
   * Shows the events of a year that can reach a layer. If a layer per claim has aggregate terms
   * that bind, what it pays is spread over the year's claims in proportion.
   */
  void eventLosses(int layer, Occurrences year, EventLoss observer) {
    int[] before = inuring[layer];
    double[] paid = new double[before.length];
    double[] sharesPaid = null;
    for (int first = 0; first < year.count * year.lines; first += year.lines) {
      double total = eventTotal(layer, year, first);
      if (total > quotes.get(layer).attachment()) {
        sharesPaid = sharesPaid != null ? sharesPaid : sharesPaid(before, year);
        for (int k = 0; k < before.length; k++) {
          paid[k] = 0;
          for (int line = 0; line < year.lines; line++) {
            double amount =
                covers[layer][line] ? seen(before[k], line, year.amounts[first + line]) : 0;
            paid[k] += sharesPaid[k] * band(quotes.get(before[k]), amount);
          }
        }
        observer.accept(total, paid);
      }
    }
  }

  /** What some shares of the layers leave of a claim far above every attachment and limit. */
  double leftOfVastClaim(double[] shares) {
    return overVastClaims(line -> leftOfVastClaim(shares, line));
  }

  /** The same in the line where that is most. */
  double mostLeftOfVastClaim(double[] shares) {
    return IntStream.range(0, lines.size())
        .mapToDouble(line -> leftOfVastClaim(shares, line))
        .max()
        .orElseThrow();
  }

  /** What the whole of a layer pays of such a claim. */
  double paidOfVastClaim(int layer, double[] shares) {
    return overVastClaims(line -> paidOfVastClaim(layer, shares, line));
  }

  private double leftOfVastClaim(double[] shares, int line) {
    double left = 1;
    for (int k = 0; k < shares.length; k++) {
      left -= shares[k] * paidOfVastClaim(k, shares, line);
    }
    return Math.max(0, left);
  }

  private double paidOfVastClaim(int layer, double[] shares, int line) {
    if (!quotes.get(layer).isLayer()
        || Double.isFinite(quotes.get(layer).limit())
        || !covers[layer][line]) {
      return 0;
    }
    double left = 1;
    for (int before : inuring[layer]) {
      left -= (dependsOnShares(layer) ? shares[before] : 1) * paidOfVastClaim(before, shares, line);
    }
    return Math.max(0, left);
  }

  private double overVastClaims(IntToDoubleFunction inLine) {
    double[] values = IntStream.range(0, lines.size()).mapToDouble(inLine).toArray();
    return StatUtils.min(values) == StatUtils.max(values)
        ? values[0]
        : MathArrays.linearCombination(values, vastClaims.get());
  }

  private double lossTo(int layer, Occurrences year) {
    Quote quote = quotes.get(layer);
    boolean perClaim = basis(quote) == Quote.Basis.CLAIM;
    double sum = 0;
    for (int first = 0; first < year.count * year.lines; first += year.lines) {
      if (perClaim) {
        for (int line = 0; line < year.lines; line++) {
          sum += covers[layer][line] ? band(quote, year.amounts[first + line]) : 0;
        }
      } else {
        sum += band(quote, eventTotal(layer, year, first));
      }
    }
    return sum;
  }

  private double eventTotal(int layer, Occurrences year, int first) {
    double total = 0;
    for (int line = 0; line < year.lines; line++) {
      total += seen(layer, line, year.amounts[first + line]);
    }
    return total;
  }

  /** Of the year's loss to each of some layers. */
  private double[] sharesPaid(int[] layers, Occurrences year) {
    double[] shares = new double[layers.length];
    for (int k = 0; k < layers.length; k++) {
      double loss = lossTo(layers[k], year);
      shares[k] = loss > 0 ? withinAggregate(quotes.get(layers[k]), loss) / loss : 0;
    }
    return shares;
  }

  private boolean[] linesOf(int quote) {
    List<String> named = conditions.of(quote).lines();
    for (String name : named) {
      if (name.isEmpty() || !lines.contains(name)) {
        throw new IllegalArgumentException(
            "%s names the line \"%s\", and the book has %s"
                .formatted(
                    quotes.get(quote),
                    name,
                    lines.get(0).isEmpty() || lines.contains(SMALLER_CLAIMS)
                        ? "no named lines"
                        : lines));
      }
    }
    boolean[] own = new boolean[lines.size()];
    for (int line = 0; line < own.length; line++) {
      boolean hidden =
          lines.get(line).equals(SMALLER_CLAIMS) && basis(quotes.get(quote)) == Quote.Basis.CLAIM;
      own[line] = !hidden && (named.isEmpty() || named.contains(lines.get(line)));
    }
    return own;
  }

  private int[] layersBefore(int quote) {
    return IntStream.range(0, basis(quotes.get(quote)) == Quote.Basis.EVENT ? quotes.size() : 0)
        .filter(k -> basis(quotes.get(k)) == Quote.Basis.CLAIM && shareALine(quote, k))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> quotes.get(k).attachment()))
        .mapToInt(k -> k)
        .toArray();
  }

  private static double[] vastClaims(JointSeverity joint) {
    double far = joint.quantile(1 - VAST);
    double[] beyond = new double[joint.names().size()];
    Arrays.setAll(
        beyond,
        line ->
            joint.chance(line) > 0
                ? joint.chance(line) * TailIntegrals.meanAbove(joint.line(line), far)
                : 0);
    return StatUtils.sum(beyond) > 0 ? MathArrays.normalizeArray(beyond, 1) : evenly(beyond.length);
  }

  private static double[] evenly(int lines) {
    return DoubleStream.generate(() -> 1.0 / lines).limit(lines).toArray();
  }
}
