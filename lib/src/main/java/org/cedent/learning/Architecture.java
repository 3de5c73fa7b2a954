package org.cedent.learning;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.numbers.gamma.Erfc;
import org.cedent.learning.internal.Logistic;
import org.cedent.numerics.Differentiable;
import org.cedent.numerics.internal.Require;

/**
 * The hidden layers of a dense network. Its inputs and its linear outputs come from the method that
 * trains it, and all together it may have up to a million parameters.
 *
 * <pre>  Architecture.of(64, 64, 16).with(Activation.RELU)</pre>
 *
 * @param widths the units of each of up to 32 layers, at most 4,096; none gives a linear model
 * @param activation of every hidden unit
 */
public record Architecture(List<Integer> widths, Activation activation) {
  /** Two tanh layers of 32: Arandjelović and Eisenberg's network, and the usual default. */
  public static final Architecture STANDARD = of(32, 32);

  /** Checks the arguments. */
  public Architecture {
    widths = List.copyOf(widths);
    Require.count("the number of hidden layers", widths.size(), 0, 32);
    widths.forEach(width -> Require.count("the width of a hidden layer", width, 1, 4096));
    Objects.requireNonNull(activation, "activation");
  }

  /** Tanh layers of the given widths. */
  public static Architecture of(int... widths) {
    return new Architecture(Arrays.stream(widths).boxed().toList(), Activation.TANH);
  }

  /** These layers with another activation. */
  public Architecture with(Activation other) {
    return new Architecture(widths, other);
  }

  /** These layers with the activation of that name, such as "relu" or "leaky-relu". */
  public Architecture with(String name) {
    return with(Activation.named(name));
  }

  @Override
  public String toString() {
    String units = widths.stream().map(String::valueOf).collect(Collectors.joining(" + "));
    return widths.isEmpty() ? "no hidden layer" : units + " " + activation + " units";
  }

  /** What a hidden unit does to its weighted sum z. Below, σ(z) = 1/(1 + exp(-z)). */
  public enum Activation implements Differentiable {
    /** tanh z. */
    TANH,
    /** σ(z). */
    SIGMOID,
    /** max(z, 0). */
    RELU,
    /** max(z, z/100). */
    LEAKY_RELU,
    /** z above 0, and exp(z) - 1 below. */
    ELU,
    /** log(1 + exp(z)). */
    SOFTPLUS,
    /** z σ(z), also called SiLU. */
    SWISH,
    /** z Φ(z), with Φ the normal distribution function. */
    GELU;

    /** The usual slope of a leaky ReLU below 0. */
    private static final double LEAK = 0.01;

    @Override
    public double at(double z) {
      return switch (this) {
        // Several times faster than Math.tanh, with an absolute error of one rounding.
        case TANH -> 1 - 2 / (1 + Math.exp(2 * z));
        case SIGMOID -> Logistic.of(z);
        case RELU -> Math.max(z, 0);
        case LEAKY_RELU -> Math.max(z, LEAK * z);
        case ELU -> z > 0 ? z : Math.exp(z) - 1;
        case SOFTPLUS -> Math.max(z, 0) + Math.log(1 + Math.exp(-Math.abs(z)));
        case SWISH -> z * Logistic.of(z);
        case GELU -> z * normal(z);
      };
    }

    @Override
    public double slope(double z) {
      return switch (this) {
        case TANH -> 4 * logisticSlope(2 * z);
        case SIGMOID -> logisticSlope(z);
        case RELU -> z > 0 ? 1 : 0;
        case LEAKY_RELU -> z > 0 ? 1 : LEAK;
        case ELU -> z > 0 ? 1 : Math.exp(z);
        case SOFTPLUS -> Logistic.of(z);
        case SWISH -> Logistic.of(z) + z * logisticSlope(z);
        case GELU -> normal(z) + z * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
      };
    }

    /** The name in saved policies and in notebooks' parameters. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Activation named(String name) {
      String plain = name.strip().replaceAll("[-_ ]", "");
      return Arrays.stream(values())
          .filter(each -> each.name().replace("_", "").equalsIgnoreCase(plain))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "the activation \"" + name + "\" is not one of " + List.of(values())));
    }

    private static double logisticSlope(double z) {
      double value = Logistic.of(z);
      return value * (1 - value);
    }

    private static double normal(double z) {
      return Erfc.value(-z / Math.sqrt(2)) / 2;
    }
  }
}
