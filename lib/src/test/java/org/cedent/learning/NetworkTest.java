package org.cedent.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cedent.learning.Architecture.Activation;
import org.cedent.learning.internal.Network;
import org.cedent.learning.internal.Perceptron;
import org.cedent.numerics.internal.RandomStreams;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationELU;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.activations.impl.ActivationLReLU;
import org.nd4j.linalg.activations.impl.ActivationReLU;
import org.nd4j.linalg.activations.impl.ActivationSigmoid;
import org.nd4j.linalg.activations.impl.ActivationSoftPlus;
import org.nd4j.linalg.activations.impl.ActivationSwish;
import org.nd4j.linalg.activations.impl.ActivationTanH;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;

class NetworkTest {
  private static final int ROWS = 70;

  /** Deeplearning4j's own GELU is an approximation. */
  private static final Map<Activation, IActivation> STOCK =
      Map.of(
          Activation.TANH,
          new ActivationTanH(),
          Activation.SIGMOID,
          new ActivationSigmoid(),
          Activation.RELU,
          new ActivationReLU(),
          Activation.LEAKY_RELU,
          new ActivationLReLU(0.01),
          Activation.ELU,
          new ActivationELU(),
          Activation.SOFTPLUS,
          new ActivationSoftPlus(),
          Activation.SWISH,
          new ActivationSwish());

  static Stream<Architecture> architectures() {
    return Stream.concat(
        Stream.of(Activation.values()).map(Architecture.of(19, 1, 33)::with),
        Stream.of(Architecture.of(), Architecture.of(700), Architecture.STANDARD));
  }

  @ParameterizedTest
  @MethodSource("architectures")
  void thePlainCopyIsTheNetwork(Architecture architecture) {
    Perceptron plain = random(architecture);
    double[] inputs = numbers(4 * ROWS, 2);
    double[] firstOutput =
        IntStream.range(0, 3 * ROWS).mapToDouble(k -> k % 3 == 0 ? 1 : 0).toArray();
    try (var network = Network.startingFrom(plain, "test");
        var pass = network.forward(inputs)) {
      double[] slopes = pass.backward(firstOutput);
      for (int row = 0; row < ROWS; row++) {
        assertThat(Arrays.copyOfRange(pass.outputs, 3 * row, 3 * row + 3))
            .containsExactly(plain.outputs(inputs, row), within(1e-9));
        assertThat(slopes[4 * row]).isCloseTo(plain.at(inputs, row).slope(), within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GELU")
  void fusedLayersGiveTheGradientOfStockLayersAndAddUp(Activation activation) {
    Perceptron plain = random(Architecture.of(19, 33).with(activation));
    double[] inputs = numbers(4 * ROWS, 2);
    double[] adjoints = numbers(3 * ROWS, 3);
    try (var network = Network.startingFrom(plain, "test")) {
      for (int repeat = 0; repeat < 2; repeat++) {
        try (var pass = network.forward(inputs)) {
          pass.backward(adjoints);
        }
      }
      MultiLayerNetwork stock = stock(STOCK.get(activation), plain.parameters());
      stock.setInput(Nd4j.createFromArray(inputs).reshape(ROWS, 4));
      stock.feedForward(true, false);
      var twice = Nd4j.createFromArray(adjoints).reshape(ROWS, 3).mul(2);
      var expected =
          stock.backpropGradient(twice, LayerWorkspaceMgr.noWorkspaces()).getFirst().gradient();
      assertThat(network.gradient()).containsExactly(expected.toDoubleVector(), within(1e-6));
    }
  }

  @Property(seed = "1")
  void slopesAreDerivatives(
      @ForAll Activation activation, @ForAll @DoubleRange(min = -30, max = 30) double z) {
    double off = z + Math.PI / 1000;
    double rise = activation.at(off + 1e-6) - activation.at(off - 1e-6);
    assertThat(activation.slope(off)).isCloseTo(rise / 2e-6, within(1e-7));
  }

  @Test
  void geluIsZTimesTheNormalLaw() {
    assertThat(Activation.GELU.at(-1)).isCloseTo(-0.158655253931457, within(1e-14));
  }

  @Test
  void namesAreReadKindlyAndLimitsAreNamed() {
    assertThat(Architecture.of(8).with("Leaky_ReLU").activation()).isEqualTo(Activation.LEAKY_RELU);
    assertThatThrownBy(() -> Architecture.of(8).with("rleu"))
        .hasMessageContainingAll("rleu", "relu", "gelu");
    assertThatThrownBy(() -> Architecture.of(8, 0)).hasMessageContaining("width of a hidden layer");
    assertThatThrownBy(() -> random(Architecture.of(4096, 4096))).hasMessageContaining("1000000");
  }

  private static MultiLayerNetwork stock(IActivation activation, double[] parameters) {
    var network =
        new MultiLayerNetwork(
            new NeuralNetConfiguration.Builder()
                .dataType(DataType.DOUBLE)
                .list()
                .layer(new DenseLayer.Builder().nIn(4).nOut(19).activation(activation).build())
                .layer(new DenseLayer.Builder().nIn(19).nOut(33).activation(activation).build())
                .layer(
                    new DenseLayer.Builder()
                        .nIn(33)
                        .nOut(3)
                        .activation(new ActivationIdentity())
                        .build())
                .build());
    network.init();
    network.params().assign(Nd4j.createFromArray(parameters));
    return network;
  }

  private static Perceptron random(Architecture architecture) {
    Perceptron start = Perceptron.random(architecture, 4, 3, 1, RandomStreams.WEIGHTS.stream(1, 0));
    return start.with(numbers(start.parameters().length, 1));
  }

  private static double[] numbers(int count, long seed) {
    return new Random(seed).doubles(count, -1, 1).toArray();
  }
}
