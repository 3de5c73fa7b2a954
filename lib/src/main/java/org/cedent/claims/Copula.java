package org.cedent.claims;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.correlation.KendallsCorrelation;
import org.cedent.claims.internal.joint.Checkerboard;
import org.cedent.claims.internal.joint.CopulaTransform;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.jspecify.annotations.Nullable;

/**
 * How the amounts of one occurrence move together, apart from their own laws. Its strength is
 * Kendall's τ between any two lines: 0 is independence, and 1 is comonotone.
 */
public final class Copula {
  /** The amounts say nothing of each other. */
  public static final Copula INDEPENDENT = new Copula("independent", 0, null);

  /** Every amount is at the same quantile of its law. */
  public static final Copula COMONOTONE = new Copula("comonotone", 1, null);

  /** The families that {@link #named} and {@link #fit} know. */
  public static final List<String> NAMES =
      List.of("independent", "comonotone", "gaussian", "gumbel", "clayton");

  /** Kendall's τ is taken from so many occurrences, evenly spread. */
  private static final int MAX_FITTED = 50_000;

  private final String family;
  private final double tau;

  /** Of a copula that was fitted to a certain number of lines. */
  private record Fitted(int lines, CopulaTransform transform) {}

  private final @Nullable Fitted fitted;

  private Copula(String family, double tau, @Nullable Fitted fitted) {
    this.family = family;
    this.tau = tau;
    this.fitted = fitted;
  }

  /** The dependence of normal variables, which fades in both tails. τ may be negative. */
  public static Copula gaussian(double tau) {
    Require.that(tau > -1 && tau <= 1, "tau", "above -1 and at most 1", tau);
    return new Copula("gaussian", tau, null);
  }

  /** Large amounts come together. */
  public static Copula gumbel(double tau) {
    Require.between("a Gumbel copula's tau", tau, 0, 1);
    return new Copula("gumbel", tau, null);
  }

  /** Small amounts come together, and the largest are nearly independent. */
  public static Copula clayton(double tau) {
    Require.between("a Clayton copula's tau", tau, 0, 1);
    return new Copula("clayton", tau, null);
  }

  /** One of {@link #NAMES}. The first two ignore τ. */
  public static Copula named(String family, double tau) {
    return switch (family) {
      case "independent" -> INDEPENDENT;
      case "comonotone" -> COMONOTONE;
      case "gaussian" -> gaussian(tau);
      case "gumbel" -> gumbel(tau);
      case "clayton" -> clayton(tau);
      default ->
          throw new IllegalArgumentException(
              "there is no copula \"" + family + "\"; there are " + NAMES);
    };
  }

  /**
   * The member of a family that has the occurrences' own Kendall's τ. The Gaussian copula gets that
   * of each pair of lines. The others get the mean over the pairs, or 0 if that is negative.
   *
   * @param occurrences one row each, with the amounts of two or more lines
   */
  public static Copula fit(String family, double[][] occurrences) {
    Require.count("the number of occurrences", occurrences.length, 2, Integer.MAX_VALUE);
    int lines = occurrences[0].length;
    Require.count("the number of lines", lines, 2, JointSeverity.MAX_LINES);
    int stride = 1 + occurrences.length / MAX_FITTED;
    double[][] columns = new double[lines][occurrences.length / stride];
    for (int line = 0; line < lines; line++) {
      int column = line;
      Arrays.setAll(columns[line], row -> occurrences[row * stride][column]);
    }
    double[][] pairs = new double[lines][lines];
    double mean = 0;
    for (int one = 0; one < lines; one++) {
      for (int other = 0; other < one; other++) {
        double found = new KendallsCorrelation().correlation(columns[one], columns[other]);
        // A line whose amounts are all equal has no τ.
        pairs[one][other] = Double.isNaN(found) ? 0 : found;
        mean += 2 * pairs[one][other] / lines / (lines - 1);
      }
    }
    return family.equals("gaussian")
        ? new Copula(family, mean, new Fitted(lines, CopulaTransform.Gaussian.nearest(pairs)))
        : named(family, Math.max(0, Math.min(1, mean)));
  }

  /**
   * The empirical checkerboard copula: it draws the ranks of one of the given occurrences, each
   * spread evenly over its cell. Unlike {@link LossModel#resampling} it leaves the lines their own
   * laws.
   *
   * @param occurrences up to a million rows, each with the amounts of two or more lines
   */
  public static Copula empirical(double[][] occurrences) {
    Require.count("the number of occurrences", occurrences.length, 2, 1_000_000);
    int lines = occurrences[0].length;
    for (double[] row : occurrences) {
      Require.count("the number of amounts in each occurrence", row.length, lines, lines);
      Arrays.stream(row).forEach(amount -> Require.finite("each amount", amount));
    }
    double tau = fit("gaussian", occurrences).tau;
    return new Copula("empirical", tau, new Fitted(lines, new Checkerboard(occurrences)));
  }

  /**
   * Kendall's τ; for a fitted Gaussian or an empirical copula, the data's mean over the pairs of
   * lines.
   */
  public double tau() {
    return tau;
  }

  @Override
  public String toString() {
    return equals(INDEPENDENT) || equals(COMONOTONE)
        ? family
        : family + " with τ = " + Amount.text(tau, 3);
  }

  /** This copula on so many lines. */
  CopulaTransform on(int lines) {
    if (fitted != null) {
      Require.count("the number of lines of a fitted copula", lines, fitted.lines, fitted.lines);
      return fitted.transform;
    }
    if (tau == 0 || tau == 1) {
      return tau == 0
          ? new CopulaTransform.Independent(lines)
          : new CopulaTransform.Comonotone(lines);
    }
    return switch (family) {
      case "gumbel" -> new CopulaTransform.Gumbel(lines, 1 - tau);
      case "clayton" -> new CopulaTransform.Clayton(lines, 2 * tau / (1 - tau));
      default -> CopulaTransform.Gaussian.even(lines, tau);
    };
  }
}
