package org.cedent.claims.internal.totals;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.Sorted;
import org.cedent.numerics.internal.Spectrum;

/**
 * The law of a period's total S on evenly spaced nodes, which is all that a solver in discrete time
 * needs to know of the claims. The nodes start where the total does, so a million claims take no
 * more of them than ten. Mass beyond the last node is lost, and does not wrap around.
 */
public final class PeriodLoss {
  /** So much mass may lie beyond a grid that is meant to hold the whole law. */
  public static final double NEGLIGIBLE = 1e-9;

  /** A probability that is read from such a law is good to about this share of itself. */
  public static final double RELATIVE_ERROR = 1e-4;

  /** The steps over which the nodes smear an atom, on each side of it. */
  public static final double ATOM_REACH = 1.5;

  /** An atom is alone if the masses vanish so many nodes from it. */
  private static final int ATOM_WIDTH = 10;

  public final double step;

  /** The number of steps from zero to the first node. */
  public final long offset;

  /** P(S = 0). */
  public final double zero;

  /** Some may be a little negative, beside an atom that lies between nodes. */
  private final double[] masses;

  private final double[] cumulative;

  /** The size of the sample behind it, which is infinite for a transform. */
  private final double samples;

  /** Found when first needed, since those of most laws that a search builds never are. */
  private final Lazy<LossAtoms> atoms;

  PeriodLoss(double step, long offset, double[] masses, double zero, double samples) {
    this.step = step;
    this.offset = offset;
    this.masses = masses;
    this.zero = zero;
    this.samples = samples;
    atoms = new Lazy<>(() -> LossAtoms.none(this));
    cumulative = new double[masses.length];
    double sum = 0;
    for (int k = 0; k < masses.length; k++) {
      sum += masses[k];
      cumulative[k] = Math.max(0, Math.min(1, sum));
    }
    // Negative masses could make the sums fall. Lowering the earlier ones never understates a tail.
    for (int k = masses.length - 2; k >= 0; k--) {
      cumulative[k] = Math.min(cumulative[k], cumulative[k + 1]);
    }
  }

  /** The same law, for a caller that knows where its atoms lie. */
  private PeriodLoss(PeriodLoss law, Function<PeriodLoss, LossAtoms> findAtoms) {
    step = law.step;
    offset = law.offset;
    masses = law.masses;
    zero = law.zero;
    samples = law.samples;
    cumulative = law.cumulative;
    atoms = new Lazy<>(() -> findAtoms.apply(this));
  }

  /** On at least so many nodes. They reach the given amount, unless the total stays below that. */
  public static PeriodLoss of(CountLaw count, Severity claims, double upTo, int nodes) {
    return of(List.of(new CompoundSum(count, claims)), upTo, nodes);
  }

  /** The law of the sum of some parts, up to an amount and on at least so many nodes. */
  public static PeriodLoss of(List<CompoundSum> parts, double upTo, int nodes) {
    PeriodLoss total =
        parts.stream()
            .map(part -> tilted(part.count(), part.claims(), 0, upTo, nodes))
            .reduce((sum, next) -> sum.plus(next, upTo))
            .orElseThrow();
    return new PeriodLoss(total, law -> LossAtoms.of(parts, law));
  }

  /** The same under the measure weighted by exp(tilt S), whose mean must be finite. */
  public static PeriodLoss tilted(
      CountLaw count, Severity claims, double tilt, double upTo, int nodes) {
    return claims.mean() == 0 ? nothing() : new CompoundLaw(count, claims, tilt).upTo(upTo, nodes);
  }

  /** With a step that is a power of two, on nodes that leave out at most so much mass. */
  public static PeriodLoss losingAtMost(double mass, CountLaw count, Severity claims, int nodes) {
    return claims.mean() == 0
        ? nothing()
        : new CompoundLaw(count, claims, 0).losingAtMost(mass, nodes);
  }

  /** On so many nodes with a given step. */
  public static PeriodLoss withStep(CountLaw count, Severity claims, double step, int nodes) {
    return claims.mean() == 0 ? nothing() : new CompoundLaw(count, claims, 0).on(step, nodes);
  }

  /** On the nodes 0, h, 2h, …, with each claim split between two of them and no more done. */
  public static PeriodLoss onGrid(CountLaw count, Severity claims, double step, int nodes) {
    var transform = new CountTransform(count);
    double[] masses =
        Spectrum.compound(
            Discretisation.fromMinusOne(Discretisation.tails(claims, step, nodes)),
            transform,
            0,
            0,
            0);
    return new PeriodLoss(step, 0, masses, noClaim(transform, claims), Double.POSITIVE_INFINITY);
  }

  /** With the given masses on its nodes, and no atom at zero. */
  static PeriodLoss withoutZero(double step, long offset, double[] masses) {
    return new PeriodLoss(step, offset, masses, 0, Double.POSITIVE_INFINITY);
  }

  /**
   * From simulated totals, none of them negative.
   *
   * @param weights which add up to 1
   * @param samples the number of equally weighted totals that would be no more precise
   */
  public static PeriodLoss sampled(
      double[] totals, double[] weights, double samples, double upTo, int nodes) {
    double least = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (double total : totals) {
      least = total < least ? total : least;
      largest = total > largest ? total : largest;
    }
    if (largest == 0) {
      return nothing();
    }
    // The largest total may be vast, so it sets the step only if the grid is to reach that far.
    double top = Math.max(least, Math.min(upTo > 0 ? upTo : mean(totals, weights), largest));
    double step = 1.01 * Math.max(1e-6 * top, top - least) / (nodes - 2);
    long offset = (long) (least / step);
    double[] masses = new double[nodes];
    double perStep = 1 / step;
    double zero = 0;
    for (int k = 0; k < totals.length; k++) {
      split(totals[k] * perStep - offset, weights[k], masses);
      zero += totals[k] == 0 ? weights[k] : 0;
    }
    var smeared = new PeriodLoss(step, offset, masses, zero, samples);
    // Finding these later would keep the whole sample alive for as long as the law.
    List<LossAtoms.Atom> repeated = SampleAtoms.of(totals, weights, smeared);
    return new PeriodLoss(smeared, law -> LossAtoms.ofSample(repeated, law));
  }

  /** The law of one amount with a light tail. */
  public static PeriodLoss single(Severity amount, int nodes) {
    double low = amount.quantile(1e-12);
    double step = 1.01 * (amount.quantile(1 - 1e-12) - low) / nodes;
    long offset = (long) (low / step);
    double[] masses = new double[nodes];
    double above = 1;
    for (int k = 0; k < nodes; k++) {
      double next = amount.layerMean((offset + k) * step, (offset + k + 1) * step) / step;
      masses[k] = above - next;
      above = next;
    }
    return new PeriodLoss(step, offset, masses, 0, Double.POSITIVE_INFINITY);
  }

  /**
   * The law of the sum with an independent total, up to an amount. Each of the two laws must either
   * reach that amount or have no mass beyond its grid.
   */
  public PeriodLoss plus(PeriodLoss other, double upTo) {
    if (zero == 1 || other.zero == 1) {
      return zero == 1 ? other : this;
    }
    int nodes = Math.max(nodes(), other.nodes());
    double top = Math.min(1.01 * upTo, highest() + other.highest());
    double width = Math.max(1e-9 * (highest() + other.highest()), top - lowest() - other.lowest());
    double common = width / (nodes - 4);
    long first = (long) (lowest() / common);
    long second = (long) (other.lowest() / common);
    double[] sum =
        Spectrum.convolved(
            onto(first * common, common, nodes), other.onto(second * common, common, nodes));
    return new PeriodLoss(
        common, first + second, sum, zero * other.zero, Math.min(samples, other.samples));
  }

  /** The amount that the total exceeds with a chance, which must be more than is lost. */
  public double exceeded(double chance) {
    int node = Math.min(masses.length - 1, Sorted.countAtMost(cumulative, 1 - chance));
    if (1 - chance <= zero) {
      return 0;
    }
    double within = (1 - chance - cumulative(node - 1)) / (cumulative(node) - cumulative(node - 1));
    return Math.max(0, (offset + node - 0.5 + within) * step);
  }

  public LossAtoms atoms() {
    return atoms.get();
  }

  public int nodes() {
    return masses.length;
  }

  /** The first node. */
  public double lowest() {
    return offset * step;
  }

  /** The last node. */
  public double highest() {
    return (offset + masses.length - 1) * step;
  }

  /** The mass beyond the last node. */
  public double lost() {
    return 1 - cumulative[masses.length - 1];
  }

  /** The mass up to a node, counted from the first. */
  public double cumulative(int node) {
    return node < 0 ? 0 : cumulative[Math.min(node, masses.length - 1)];
  }

  /** P(S &gt; x), with each node's mass spread over the half steps on both sides of it. */
  public double survival(double x) {
    double position = x / step - offset - 0.5;
    if (x < 0 || position < -1) {
      return 1;
    }
    if (position < 0 && offset == 0) {
      return 1 - (cumulative[0] + 2 * position * Math.max(0, cumulative[0] - zero));
    }
    int node = (int) Math.floor(Math.min(position, masses.length));
    return 1 - (cumulative(node) + (position - node) * (cumulative(node + 1) - cumulative(node)));
  }

  /** P(S &gt; x) at a threshold of ruin. An atom with nothing around it is placed exactly. */
  public double exceeds(double x) {
    return besideLoneAtom(x).orElseGet(() -> survival(x));
  }

  /**
   * How far the true P(S &gt; x) may lie above {@link #exceeds}. The grid smears an atom over its
   * neighbouring nodes, so one within so many steps of x may lie on either side. Extrapolating the
   * survival function from the left counts the whole atom as above x.
   */
  public double doubt(double x, double steps) {
    double here = survival(x);
    double reach = steps * step;
    boolean certain = x < 2 * reach || besideLoneAtom(x).isPresent();
    double fromLeft = certain ? here : 2 * survival(x - reach) - survival(x - 2 * reach);
    return Math.max(0, fromLeft - here) + samplingError(here);
  }

  /**
   * P(S &gt; x), if all the mass near x is one atom. Discretisation keeps the mean, so that atom
   * lies at the centre of gravity of the nodes around x.
   */
  private OptionalDouble besideLoneAtom(double x) {
    double position = x / step - offset;
    if (!(position > ATOM_WIDTH && position < masses.length - ATOM_WIDTH - 1)) {
      return OptionalDouble.empty();
    }
    int first = (int) position - ATOM_WIDTH;
    int last = (int) position + ATOM_WIDTH;
    double mass = 0;
    double moment = 0;
    for (int k = first; k <= last; k++) {
      mass += masses[k];
      moment += masses[k] * (k - position);
    }
    if (mass < 1e-6 || Math.abs(masses[first]) + Math.abs(masses[last]) > 1e-4 * mass) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(1 - cumulative[last] + (moment > 1e-3 * mass ? mass : 0));
  }

  /** The standard error of a probability read from this law. */
  public double samplingError(double probability) {
    return Math.sqrt((probability * (1 - probability) + 1 / samples) / samples);
  }

  /** The density at x, leaving out the atom at zero. */
  public double density(double x) {
    double position = Math.max(offset == 0 ? 1 : 0, x / step - offset);
    if (position >= masses.length - 1) {
      return 0;
    }
    int node = (int) position;
    return Math.max(0, masses[node] + (position - node) * (masses[node + 1] - masses[node])) / step;
  }

  /** E[min(S, x)]. */
  public double limitedMean(double x) {
    double sum = Math.min(x, lowest());
    for (int k = 0; k < masses.length && (offset + k) * step < x; k++) {
      sum += (1 - cumulative[k]) * Math.min(step, x - (offset + k) * step);
    }
    return sum;
  }

  /** The masses on other nodes, from an origin at or below the first, split to keep the mean. */
  public double[] onto(double origin, double otherStep, int nodes) {
    double[] other = new double[nodes];
    for (int k = 0; k < masses.length; k++) {
      split(Math.max(0, ((offset + k) * step - origin) / otherStep), masses[k], other);
    }
    return other;
  }

  static void split(double position, double mass, double[] into) {
    if (position < into.length) {
      int node = (int) position;
      into[node] += (1 - (position - node)) * mass;
      if (node + 1 < into.length) {
        into[node + 1] += (position - node) * mass;
      }
    }
  }

  private static double mean(double[] totals, double[] weights) {
    return IntStream.range(0, totals.length).mapToDouble(k -> weights[k] * totals[k]).sum();
  }

  private static PeriodLoss nothing() {
    return new PeriodLoss(1, 0, new double[] {1, 0}, 1, Double.POSITIVE_INFINITY);
  }

  static double noClaim(CountTransform count, Severity claims) {
    return Math.exp(count.log(-claims.survival(0)));
  }
}
