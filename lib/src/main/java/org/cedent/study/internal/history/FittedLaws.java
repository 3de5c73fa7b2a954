package org.cedent.study.internal.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.claims.Severity;
import org.cedent.claims.fit.Family;
import org.cedent.claims.fit.Fit;
import org.cedent.claims.fit.Losses;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.Estimate;
import org.cedent.study.internal.cautions.DataCautions;

/** Every law fitted to one set of claims, and the choice among them. */
public final class FittedLaws {
  /** Laws whose AIC is within this of each other fit about as well. */
  public static final double CLOSE_AIC = 4;

  /** By default the spliced law's tail begins at this quantile. */
  private static final double SPLICE_LEVEL = 0.95;

  /** A law is too light if a sample would reach the largest claim with a smaller chance. */
  private static final double LEAST_CHANCE_OF_LARGEST = 0.01;

  /** A fitted mean gets a caution if it is off by 20%, or by both 5% and three errors. */
  private static final double FAR_MEAN = 0.2;

  private static final double NOTABLE_MEAN = 0.05;

  public final Losses losses;
  final double splice;
  public final List<Fit> fits;
  private final UnaryOperator<Severity> underTerms;
  private final Estimate observedMean;
  private final Map<Family, Severity> paid = new ConcurrentHashMap<>();

  /**
   * Fits them.
   *
   * @param amounts what would be paid on each claim
   * @param underTerms from a fitted law to that of what is paid
   */
  public FittedLaws(
      Losses losses,
      OptionalDouble givenSplice,
      double[] amounts,
      UnaryOperator<Severity> underTerms) {
    this.losses = losses;
    this.underTerms = underTerms;
    observedMean =
        new Estimate(
            StatUtils.mean(amounts), Math.sqrt(StatUtils.variance(amounts) / amounts.length));
    splice = givenSplice.orElse(losses.quantile(SPLICE_LEVEL));
    fits = Fit.all(losses, splice);
    if (givenSplice.isPresent() && fits.stream().noneMatch(fit -> fit.family() == Family.SPLICED)) {
      throw new IllegalArgumentException(
          "a splice at " + splice + " needs ten claims below their limit on each side");
    }
  }

  private FittedLaws(Losses losses) {
    this.losses = losses;
    splice = Double.NaN;
    fits = List.of();
    underTerms = law -> law;
    observedMean = Estimate.exact(0);
  }

  /** For a catastrophe model's table. */
  static FittedLaws none(Losses losses) {
    return new FittedLaws(losses);
  }

  /** See {@code Portfolio.best}. */
  public Fit best() {
    return Stream.of(usable().filter(this::explainsLargest), usable(), fits.stream())
        .flatMap(some -> some)
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException("no law is fitted to a catastrophe model's table"));
  }

  /** The fit of one family, though it may not be among the usual ones. */
  public Fit of(Family family) {
    return fits.stream()
        .filter(fit -> fit.family() == family)
        .findFirst()
        .orElseGet(() -> Fit.of(family, losses, splice));
  }

  /** The other sound fits that are about as good as one, or better. */
  public List<Fit> rivals(Fit chosen) {
    double bar = chosen.aic() + CLOSE_AIC;
    List<Fit> close =
        fits.stream()
            .filter(fit -> fit.aic() <= bar && fit.proper() && explainsLargest(fit))
            .toList();
    // Above a threshold, the Pareto fit is often the generalised one under another name.
    boolean twice = close.stream().anyMatch(fit -> fit.family() == Family.GENERALISED_PARETO);
    return close.stream()
        .filter(fit -> fit.family() != chosen.family() && !(twice && fit.family() == Family.PARETO))
        .toList();
  }

  /** What is paid on a claim under one of the fits. */
  public Severity paid(Fit fit) {
    return paid.computeIfAbsent(fit.family(), family -> underTerms.apply(fit.severity()));
  }

  /** The same for a fit to claims drawn with replacement. */
  public Severity refit(Family family, long seed, int number) {
    return underTerms.apply(Fit.of(family, losses.resample(seed, number), splice).severity());
  }

  /** Whether a sample of this size has at least a 1% chance of a claim as large as the largest. */
  public boolean explainsLargest(Fit fit) {
    double largest = losses.quantile(1);
    double chance =
        Math.max(fit.severity().survival(largest), paid(fit).survival(Math.nextDown(largest)));
    return -Math.expm1(losses.count() * Math.log1p(-chance)) >= LEAST_CHANCE_OF_LARGEST;
  }

  /** What speaks against a fit. */
  public List<Caution> cautions(Fit fit) {
    List<Caution> cautions = new ArrayList<>();
    if (!fit.proper()) {
      cautions.add(new DataCautions.NoProperMaximum());
    }
    if (!explainsLargest(fit)) {
      cautions.add(new DataCautions.TailTooLight());
    }
    double mean = paid(fit).mean();
    double gap = Math.abs(mean - observedMean.value());
    boolean significant = gap > 3 * observedMean.error();
    if (gap > (significant ? NOTABLE_MEAN : FAR_MEAN) * observedMean.value()) {
      cautions.add(new DataCautions.MeanFarFromObserved(fit.family(), mean, observedMean));
    }
    return cautions;
  }

  private Stream<Fit> usable() {
    return fits.stream().filter(fit -> fit.proper() && Double.isFinite(paid(fit).mean()));
  }
}
