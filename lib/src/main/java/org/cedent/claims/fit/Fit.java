package org.cedent.claims.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.cedent.claims.Severity;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.Sorted;

/**
 * A law fitted by maximum likelihood.
 *
 * @param parameters of the law from the ground up, by name, with standard errors from the observed
 *     information. The error is 0 for what was given, and throughout if the fit is not {@code
 *     proper}.
 * @param severity the law of a reported claim: given that it is above the lowest threshold, and
 *     with no limit
 * @param aic twice the number of fitted parameters, minus twice the log-likelihood
 * @param ks the Kolmogorov-Smirnov distance from the data
 * @param proper false if the likelihood has no single peak but rises to an edge of the family, or
 *     is flat
 */
public record Fit(
    Family family,
    Map<String, Estimate> parameters,
    Severity severity,
    double logLikelihood,
    double aic,
    double ks,
    boolean proper) {

  /** A spliced law needs so many exact claims on each side to fit its parameters. */
  private static final int LEAST_IN_TAIL = 10;

  /** Any two or three claims that happen to lie close make a peak, which means nothing. */
  private static final int LEAST_IN_CLUSTER = 5;

  /**
   * A fit with a narrow component must lead by so much in log-likelihood, since such peaks are
   * often spurious.
   */
  private static final double CLEAR = 3;

  /** Bounds on a mixture's components, as shares of the data's spread. */
  private static final double NARROW = 0.05;

  /** The least spread of a component in that fit. At 0 the likelihood would be unbounded. */
  private static final double NARROWEST = 1e-3;

  /** Fits one family. A splice lies at the 95% quantile. */
  public static Fit of(Family family, Losses losses) {
    return of(family, losses, losses.quantile(0.95));
  }

  /** Fits one family, with the given splice if it has one. */
  public static Fit of(Family family, Losses losses, double splice) {
    if (family == Family.SPLICED && !canSplice(losses, splice)) {
      throw new IllegalArgumentException(
          "a splice at "
              + splice
              + " needs "
              + LEAST_IN_TAIL
              + " claims below their limit on each side");
    }
    var coordinates = new Reparameterisation(family, losses, splice, NARROW);
    var grouped = new Likelihood(losses, true, splice);
    LikelihoodMaximum peak = highest(family, coordinates, grouped, coordinates.starts());
    if (family == Family.LOGNORMAL_MIXTURE && peak.covariance.isEmpty()) {
      // The bound on a component's width may be all that stopped the search.
      var free = new Reparameterisation(family, losses, splice, NARROWEST);
      LikelihoodMaximum narrow =
          highest(family, free, grouped, List.of(coordinates.unbounded(peak.point)));
      double weight = free.parameters(narrow.point)[0];
      // A narrow peak must stand well clear of what chance clusters give.
      if (narrow.covariance.isPresent()
          && narrow.value() > peak.value() + CLEAR
          && losses.count() * Math.min(weight, 1 - weight) >= LEAST_IN_CLUSTER) {
        return at(narrow, free, family, losses, splice);
      }
    }
    return at(peak, coordinates, family, losses, splice);
  }

  private static LikelihoodMaximum highest(
      Family family, Reparameterisation coordinates, Likelihood likelihood, List<double[]> starts) {
    ToDoubleFunction<double[]> height =
        u ->
            Arrays.stream(u).allMatch(x -> Math.abs(x) < Reparameterisation.EDGE)
                ? likelihood.log(family, coordinates.parameters(u))
                : Double.NEGATIVE_INFINITY;
    return starts.stream()
        .map(start -> new LikelihoodMaximum(height, start))
        .max(Comparator.comparingDouble(LikelihoodMaximum::value))
        .orElseThrow();
  }

  private static Fit at(
      LikelihoodMaximum peak,
      Reparameterisation coordinates,
      Family family,
      Losses losses,
      double splice) {
    double[] values = coordinates.parameters(peak.point);
    Map<String, Estimate> parameters = new LinkedHashMap<>();
    for (int k = 0; k < values.length; k++) {
      double error =
          peak.covariance.isPresent()
              ? error(coordinates, peak.point, peak.covariance.get(), k)
              : 0;
      parameters.put(family.parameters().get(k), new Estimate(values[k], error));
    }
    Severity whole = family.law(values);
    Severity reported =
        coordinates.fixed() > 0 || losses.threshold() == 0
            ? whole
            : whole.given(losses.threshold(), Double.POSITIVE_INFINITY);
    boolean fromSmallest = family == Family.SINGLE_PARAMETER_PARETO && losses.threshold() == 0;
    double logLikelihood = new Likelihood(losses, false, splice).log(family, values);
    return new Fit(
        family,
        Collections.unmodifiableMap(parameters),
        reported,
        logLikelihood,
        2 * (peak.point.length + (fromSmallest ? 1 : 0) - logLikelihood),
        losses.kolmogorovSmirnov(reported),
        peak.covariance.isPresent());
  }

  /**
   * Fits every family that applies, lowest AIC first and improper fits last. The generalised Pareto
   * law needs a threshold, and the spliced one ten claims on each side of the splice.
   */
  public static List<Fit> all(Losses losses, double splice) {
    List<Family> families =
        Arrays.stream(Family.values())
            .filter(family -> family != Family.GENERALISED_PARETO || losses.threshold() > 0)
            .filter(family -> family.parameters().size() <= losses.exact.length)
            .filter(family -> family != Family.SPLICED || canSplice(losses, splice))
            .toList();
    var fits = new Fit[families.size()];
    Parallel.forEach(fits.length, k -> fits[k] = of(families.get(k), losses, splice));
    return Arrays.stream(fits)
        .sorted(Comparator.comparing((Fit fit) -> !fit.proper).thenComparingDouble(Fit::aic))
        .toList();
  }

  /** The parameters in words, as in "shape 1.298 ± 0.035, scale 2.609 ± 0.087". */
  public String describe() {
    return parameters.entrySet().stream()
        .map(
            entry ->
                entry.getKey()
                    + " "
                    + (entry.getValue().error() > 0
                        ? entry.getValue()
                        : Amount.text(entry.getValue().value())))
        .collect(Collectors.joining(", "));
  }

  private static boolean canSplice(Losses losses, double splice) {
    int below = Sorted.countAtMost(losses.exact, splice);
    return Math.min(below, losses.exact.length - below) >= LEAST_IN_TAIL;
  }

  /** The delta method. */
  private static double error(
      Reparameterisation coordinates, double[] point, RealMatrix covariance, int parameter) {
    var slopes = new ArrayRealVector(point.length);
    for (int i = 0; i < point.length; i++) {
      double[] moved = point.clone();
      moved[i] += 1e-6;
      slopes.setEntry(
          i,
          (coordinates.parameters(moved)[parameter] - coordinates.parameters(point)[parameter])
              / 1e-6);
    }
    return Math.sqrt(slopes.dotProduct(covariance.operate(slopes)));
  }
}
