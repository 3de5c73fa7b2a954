package org.cedent.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.joint.OccurrenceSource;
import org.cedent.claims.internal.laws.InfiniteMeanException;
import org.cedent.claims.internal.laws.Inflated;
import org.cedent.claims.internal.laws.Scaled;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;

/**
 * The claims of a book: occurrences in time, each with an amount in one or more lines of business.
 * Different occurrences are independent.
 *
 * <pre>
 * LossModel.builder()
 *     .line("fire", Severity.lognormal(3, 1), Frequency.poisson(8))
 *     .line("interruption", Severity.pareto(2.5, 30))
 *     .events(Frequency.poisson(2), Copula.gumbel(0.6), "fire", "interruption")
 *     .build()</pre>
 */
public final class LossModel {
  /** A smaller variation is as good as none. */
  private static final double LEAST_VARIATION = 1e-4;

  private final List<CompoundSum> parts;
  private final Severity severity;
  private final double inflation;

  /** The law of a year's attritional claims. */
  private final Optional<Gamma> attritional;

  private LossModel(List<CompoundSum> given, double inflation, Optional<Gamma> attritional) {
    parts = CompoundSum.merged(given);
    severity = CompoundSum.mixture(parts);
    this.inflation = inflation;
    this.attritional = attritional;
    Require.that(
        count().mean() > 0 && count().mean() <= 1e8,
        "the claims a year",
        "above 0 and at most 100 million",
        count().mean());
    Require.finite("inflation", inflation);
  }

  static LossModel of(List<CompoundSum> parts) {
    return new LossModel(parts, 0, Optional.empty());
  }

  /** Prices use the mean and the grids the survival function, so a user's two must agree. */
  static Severity checked(Severity severity) {
    if (!(severity.mean() > 0 && Double.isFinite(severity.mean()))) {
      throw new InfiniteMeanException(severity);
    }
    double rare = 1e-10;
    double far = severity.quantile(1 - rare);
    double limited = severity.layerMean(0, far);
    boolean lightTail = far * rare < 1e-6 * severity.mean();
    Require.that(
        limited < 1.001 * severity.mean() && (!lightTail || limited > 0.999 * severity.mean()),
        "a severity's mean",
        "the integral of its survival function, about " + Amount.text(limited),
        severity.mean());
    return severity;
  }

  /** One line: a year has a number of claims by one law, each with a size by the other. */
  public static LossModel compound(CountLaw count, Severity severity) {
    return of(List.of(new CompoundSum(count, checked(severity))));
  }

  /** Claims that come as a Poisson process, so many a year. */
  public static LossModel poisson(double claimsPerYear, Severity severity) {
    return compound(Frequency.poisson(claimsPerYear), severity);
  }

  /** Up to 20 lines with laws of their own, and the events that hit several. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * The bootstrap: each occurrence is one of the given ones.
   *
   * @param occurrences a row each, with an amount for each line; 0 is no loss there
   */
  public static LossModel resampling(List<String> lines, CountLaw count, double[][] occurrences) {
    return of(List.of(new CompoundSum(count, JointLaws.resampling(lines, occurrences))));
  }

  /**
   * Lines that are hit together as often as in the given occurrences. Each set of lines gets a
   * copula that is {@linkplain Copula#fit fitted} to the occurrences that hit just those.
   *
   * @param laws of each line's amount when it is hit
   * @param copula one of {@link Copula#NAMES}
   */
  public static LossModel fitted(
      List<String> lines,
      List<Severity> laws,
      String copula,
      CountLaw count,
      double[][] occurrences) {
    return of(List.of(new CompoundSum(count, JointLaws.fitted(lines, laws, copula, occurrences))));
  }

  /** These claims, each grown by exp(rate × its time in years). 5% a year is 0.05. */
  public LossModel inflating(double rate) {
    return new LossModel(parts, rate, attritional);
  }

  /**
   * These claims and many small ones, as a gamma total that no layer reaches. A quota share of the
   * whole book and a stop loss do.
   *
   * @param mean of a year's total
   * @param variation its standard deviation over its mean
   */
  public LossModel withAttritional(double mean, double variation) {
    Require.positive("the mean of the attritional claims", mean);
    Require.between("the variation of the attritional claims", variation, 0, 10);
    double square = Math.pow(Math.max(LEAST_VARIATION, variation), 2);
    return new LossModel(parts, inflation, Optional.of(new Gamma(1 / square, mean * square)));
  }

  /** A book with so many times the occurrences and the attritional claims. */
  public LossModel times(double exposure) {
    Require.positive("exposure", exposure);
    return new LossModel(
        parts.stream().map(part -> part.over(exposure)).toList(),
        inflation,
        attritional.map(total -> new Gamma(exposure * total.shape(), total.scale())));
  }

  /** This book with every amount multiplied. */
  public LossModel scaled(double factor) {
    Require.positive("factor", factor);
    List<CompoundSum> larger = new ArrayList<>();
    for (CompoundSum part : parts) {
      Severity claims = part.claims();
      larger.add(
          new CompoundSum(
              part.count(),
              claims instanceof JointSeverity joint
                  ? joint.scaled(factor)
                  : new Scaled(claims, factor)));
    }
    return new LossModel(
        larger,
        inflation,
        attritional.map(total -> new Gamma(total.shape(), factor * total.scale())));
  }

  /** This book with the occurrences of another that has the same lines, and nothing else. */
  public LossModel plus(LossModel other) {
    if (!other.lines().equals(lines())
        || other.inflation != inflation
        || other.attritional.isPresent()) {
      throw new IllegalArgumentException(
          "only occurrences in the same lines, "
              + lines()
              + ", can be added: with the same inflation, and no attritional claims");
    }
    return new LossModel(
        Stream.concat(parts.stream(), other.parts.stream()).toList(), inflation, attritional);
  }

  /** The names of the lines; none for a book of one line without a name. */
  public List<String> lines() {
    return severity instanceof JointSeverity joint ? joint.names() : List.of();
  }

  /** The law of a line's amount when it is hit. */
  public Severity line(String name) {
    int line = JointLaws.place(lines(), name);
    if (JointSeverity.of(severity).chance(line) == 0) {
      throw new IllegalArgumentException("nothing ever hits the line \"" + name + "\"");
    }
    return JointSeverity.of(severity).line(line);
  }

  /**
   * The law of the number of occurrences in a year, in all lines and events together. Only if the
   * book {@linkplain #isCompound is compound} do this and {@link #severity} give the law of its
   * total.
   */
  public CountLaw count() {
    return CompoundSum.count(parts);
  }

  /** The law of an occurrence's total today. */
  public Severity severity() {
    return severity;
  }

  /** The law of a claim that falls at a uniform time within so many years from today. */
  public Severity severityWithin(double years) {
    return inflation == 0 ? severity : new Inflated(severity, inflation * years);
  }

  /** The mean of a year's claims at today's prices, the attritional ones included. */
  public double expected() {
    return count().mean() * severity.mean() + attritional.map(Gamma::mean).orElse(0.0);
  }

  /** The continuous rate a year at which claims grow. */
  public double inflation() {
    return inflation;
  }

  /** Whether a year's claims are one compound sum of {@link #count} and {@link #severity}. */
  public boolean isCompound() {
    return parts.size() == 1 && attritional.isEmpty();
  }

  /** Whether the occurrences come as a Poisson process. */
  public boolean isPoisson() {
    return parts.stream().allMatch(CompoundSum::isPoisson);
  }

  /** Up to ten million independent occurrences, each a row of amounts by line. */
  public double[][] occurrences(int count, long seed) {
    Require.count("count", count, 0, 10_000_000);
    OccurrenceSource.Sampler sampler =
        JointSeverity.of(severity).occurrences(RandomStreams.MARKETS.stream(seed, -1));
    double[][] rows = new double[count][JointSeverity.width(severity)];
    Arrays.stream(rows).forEach(row -> sampler.draw(row, 0));
    return rows;
  }

  /**
   * The independent books that make up this one, without its attritional claims. Each {@linkplain
   * #isCompound is compound}, and all Poisson occurrences are in the first.
   */
  public List<LossModel> components() {
    return parts.stream()
        .map(part -> new LossModel(List.of(part), inflation, Optional.empty()))
        .toList();
  }

  /** The law of the attritional claims of so many years, if there are any. */
  public Optional<Severity> attritional(double years) {
    return attritional.map(total -> new Gamma(years * total.shape(), total.scale()));
  }

  @Override
  public String toString() {
    return count() + " of " + severity + (inflation == 0 ? "" : ", inflating at " + inflation);
  }

  /** Lines first, and then the events that hit them. */
  public static final class Builder {
    private record Events(CountLaw count, Copula copula, List<Integer> lines) {}

    private final List<String> names = new ArrayList<>();
    private final List<Severity> laws = new ArrayList<>();
    private final List<Events> events = new ArrayList<>();

    private Builder() {}

    /** A line that only events hit. */
    public Builder line(String name, Severity amounts) {
      names.add(name);
      laws.add(checked(amounts));
      JointLaws.requireNames(names);
      return this;
    }

    /** A line with the number of claims a year that hit it alone. */
    public Builder line(String name, Severity amounts, CountLaw alone) {
      return line(name, amounts).events(alone, Copula.INDEPENDENT, name);
    }

    /** Events, so many a year, each of which gives every named line one loss from its own law. */
    public Builder events(CountLaw count, Copula copula, String... lines) {
      JointLaws.requireNames(List.of(lines));
      events.add(
          new Events(
              count, copula, Stream.of(lines).map(name -> JointLaws.place(names, name)).toList()));
      return this;
    }

    /** The book as stated so far. */
    public LossModel build() {
      Require.count(
          "the number of kinds of claims and events", events.size(), 1, JointLaws.MAX_SOURCES);
      List<CompoundSum> parts = new ArrayList<>();
      for (Events kind : events) {
        OccurrenceSource source =
            JointLaws.source(
                kind.lines,
                laws,
                kind.copula,
                events.stream().filter(one -> one.lines.size() > 1).count());
        parts.add(
            new CompoundSum(
                kind.count, new JointSeverity(names, List.of(new JointSeverity.Share(1, source)))));
      }
      return of(parts);
    }
  }
}
