package org.cedent.study;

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
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.Frame;

/** Every law fitted to one set of claims, and the choice among them. */
final class Laws {
  /** Laws whose AIC is within this of each other fit about as well. */
  private static final double CLOSE = 4;

  final Losses losses;
  final double splice;
  final List<Fit> fits;
  private final UnaryOperator<Severity> underTerms;
  private final Estimate observedMean;
  private final Map<Family, Severity> paid = new ConcurrentHashMap<>();

  /**
   * Fits them.
   *
   * @param amounts what would be paid on each claim
   * @param underTerms from a fitted law to that of what is paid
   */
  Laws(
      Losses losses,
      OptionalDouble givenSplice,
      double[] amounts,
      UnaryOperator<Severity> underTerms) {
    this.losses = losses;
    this.underTerms = underTerms;
    observedMean =
        new Estimate(
            StatUtils.mean(amounts), Math.sqrt(StatUtils.variance(amounts) / amounts.length));
    splice = givenSplice.orElse(losses.quantile(0.95));
    fits = Fit.all(losses, splice);
    if (givenSplice.isPresent() && fits.stream().noneMatch(fit -> fit.family() == Family.SPLICED)) {
      throw new IllegalArgumentException(
          "a splice at " + splice + " needs ten claims below their limit on each side");
    }
  }

  /** See {@link Portfolio#best}. */
  Fit best() {
    return Stream.of(usable().filter(this::explainsLargest), usable(), fits.stream())
        .flatMap(some -> some)
        .findFirst()
        .orElseThrow();
  }

  /** The fit of one family, though it may not be among the usual ones. */
  Fit of(Family family) {
    return fits.stream()
        .filter(fit -> fit.family() == family)
        .findFirst()
        .orElseGet(() -> Fit.of(family, losses, splice));
  }

  /** The other sound fits that are about as good as one, or better. */
  List<Fit> rivals(Fit chosen) {
    double bar = chosen.aic() + CLOSE;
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
  Severity paid(Fit fit) {
    return paid.computeIfAbsent(fit.family(), family -> underTerms.apply(fit.severity()));
  }

  /** The same for a fit to claims drawn with replacement. */
  Severity refit(Family family, long seed, int number) {
    return underTerms.apply(Fit.of(family, losses.resample(seed, number), splice).severity());
  }

  /** Whether a sample of this size has at least a 1% chance of a claim as large as the largest. */
  boolean explainsLargest(Fit fit) {
    double largest = losses.quantile(1);
    double chance =
        Math.max(fit.severity().survival(largest), paid(fit).survival(Math.nextDown(largest)));
    return -Math.expm1(losses.count() * Math.log1p(-chance)) >= 0.01;
  }

  /** What speaks against a fit. */
  List<String> cautions(Fit fit) {
    List<String> text = new ArrayList<>();
    if (!fit.proper()) {
      text.add("The fit has no proper maximum, so its tail is doubtful.");
    }
    if (!explainsLargest(fit)) {
      text.add(
          "The fitted law would hardly ever produce the largest claim in the file, so it understates ruin and the need for cover.");
    }
    double mean = paid(fit).mean();
    double gap = Math.abs(mean - observedMean.value());
    if (gap > 0.2 * observedMean.value()
        || gap > Math.max(0.05 * observedMean.value(), 3 * observedMean.error())) {
      text.add(
          "The fitted mean of the "
              + fit.family()
              + " law, "
              + Amount.text(mean)
              + ", is far from the observed mean, "
              + observedMean
              + ". Premiums and prices rest on it.");
    }
    return text;
  }

  Frame<Fit> table(String name, String title) {
    return Frame.of(name, title, fits)
        .text(
            "law",
            fit ->
                fit.family()
                    + (!fit.proper()
                        ? " (no proper maximum)"
                        : explainsLargest(fit) ? "" : " (tail too light)"))
        .number("log-likelihood", fit -> Math.rint(1000 * fit.logLikelihood()) / 1000)
        .number("AIC", fit -> Math.rint(10 * fit.aic()) / 10)
        .number("ΔAIC", fit -> Math.rint(10 * (fit.aic() - fits.get(0).aic())) / 10)
        .number("KS", fit -> Math.rint(1e4 * fit.ks()) / 1e4)
        .number("mean", fit -> Amount.rounded(paid(fit).mean()))
        .text("parameters", Fit::describe);
  }

  private Stream<Fit> usable() {
    return fits.stream().filter(fit -> fit.proper() && Double.isFinite(paid(fit).mean()));
  }
}
