package org.cedent.claims.internal.joint;

import java.util.Arrays;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;

/**
 * A copula as a map from independent uniform numbers to each line's cumulative hazard, H = -log(1 -
 * U). Small uniform numbers give large hazards, so the far tail keeps its digits.
 */
public interface CopulaTransform {
  /** The number of uniform numbers that one occurrence takes. */
  int uniforms();

  /** May overwrite the uniform numbers, which lie strictly between 0 and 1. */
  void hazards(double[] uniforms, double[] into);

  /** The hazard of a line whose -log U is given. */
  private static double hazard(double minusLog) {
    return -Math.log(-Math.expm1(-minusLog));
  }

  /** Each line has a number of its own. */
  record Independent(int uniforms) implements CopulaTransform {
    @Override
    public void hazards(double[] w, double[] into) {
      Arrays.setAll(into, line -> -Math.log(w[line]));
    }
  }

  /** All lines share one number. */
  record Comonotone(int lines) implements CopulaTransform {
    @Override
    public int uniforms() {
      return 1;
    }

    @Override
    public void hazards(double[] w, double[] into) {
      Arrays.fill(into, -Math.log(w[0]));
    }
  }

  /** -log U = (E/V)^α, for exponential E and one stable V of index α, drawn by Kanter's formula. */
  record Gumbel(int lines, double alpha) implements CopulaTransform {
    @Override
    public int uniforms() {
      return lines + 2;
    }

    @Override
    public void hazards(double[] w, double[] into) {
      double angle = Math.PI * (1 - w[0]);
      double rest = Math.sin((1 - alpha) * angle) / -Math.log1p(-w[1]);
      double shared = Math.sin(alpha * angle);
      double scale = Math.sin(Math.PI * w[0]) / rest;
      for (int line = 0; line < lines; line++) {
        into[line] = hazard(scale * Math.pow(-Math.log1p(-w[line + 2]) * rest / shared, alpha));
      }
    }
  }

  /** Each line given those before it: U^-θ - 1 is then Pareto. Logarithms keep it from overflow. */
  record Clayton(int uniforms, double theta) implements CopulaTransform {
    @Override
    public void hazards(double[] w, double[] into) {
      double logSum = 0;
      for (int line = 0; line < uniforms; line++) {
        double rise = -Math.log1p(-w[line]) / (1 / theta + line);
        logSum += rise;
        double logTerm = logSum - hazard(rise);
        into[line] =
            hazard((Math.max(0, logTerm) + Math.log1p(Math.exp(-Math.abs(logTerm)))) / theta);
      }
    }
  }

  /** By the Cholesky factor of the correlations, which are sin(πτ/2). */
  record Gaussian(RealMatrix factor) implements CopulaTransform {
    /** With one τ for all pairs. */
    public static Gaussian even(int lines, double tau) {
      double least = 2 / Math.PI * Math.asin(-1.0 / (lines - 1));
      Require.that(
          tau > least, "tau", "above " + Amount.text(least) + " for " + lines + " lines", tau);
      double[][] taus = new double[lines][lines];
      Arrays.stream(taus).forEach(row -> Arrays.fill(row, tau));
      return nearest(taus);
    }

    /**
     * From the τ below a diagonal. Pairs that contradict each other are weakened until they do not.
     */
    public static Gaussian nearest(double[][] taus) {
      RealMatrix correlations = MatrixUtils.createRealIdentityMatrix(taus.length);
      for (double weakening = 1e-9; ; weakening *= 2) {
        for (int one = 0; one < taus.length; one++) {
          for (int other = 0; other < one; other++) {
            double correlation =
                Math.max(0, 1 - weakening) * Math.sin(Math.PI / 2 * taus[one][other]);
            correlations.setEntry(one, other, correlation);
            correlations.setEntry(other, one, correlation);
          }
        }
        if (StatUtils.min(new EigenDecomposition(correlations).getRealEigenvalues()) > 1e-9) {
          return new Gaussian(new CholeskyDecomposition(correlations).getL());
        }
      }
    }

    @Override
    public int uniforms() {
      return factor.getRowDimension();
    }

    @Override
    public void hazards(double[] w, double[] into) {
      for (int line = 0; line < into.length; line++) {
        // These are normal numbers over √2, as the error function takes them.
        w[line] = InverseErfc.value(2 * w[line]);
        double sum = 0;
        for (int earlier = 0; earlier <= line; earlier++) {
          sum += factor.getEntry(line, earlier) * w[earlier];
        }
        into[line] = -Math.log(Erfc.value(sum) / 2);
      }
    }
  }
}
