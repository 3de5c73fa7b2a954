package org.cedent.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cedent.Models.TABLE_1;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.cedent.claims.Arrivals;
import org.cedent.claims.Severity;
import org.cedent.learning.Architecture;
import org.cedent.learning.Architecture.Activation;
import org.cedent.learning.internal.Logistic;
import org.cedent.learning.internal.Network;
import org.cedent.learning.internal.Perceptron;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.surplus.SurplusModel;
import org.cedent.treaty.Principle;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class GradientTest {
  private static final Batch BATCH = Batch.training(List.of(), 1, 1, 5000);

  static Stream<TrainingLoss> problems() {
    return Stream.of(
        task(TABLE_1, 0.4, Set.of()),
        task(TABLE_1, 0.4, EnumSet.allOf(Input.class)),
        task(TABLE_1.with(Reinsurance.excessOfLoss(0.7, 5)), 0.4, Set.of(Input.TIME)),
        task(TABLE_1.with(Arrivals.poisson(1).selfExciting(0.4, 1)), 0.1, Set.of(Input.PAST_RUIN)),
        task(
            TABLE_1.with(Reinsurance.quotaShare(0.4).pricedBy(Principle.EXPONENTIAL)),
            0.4,
            Set.of()),
        task(TABLE_1.with(Severity.pareto(1.2, 0.2)), 0, Set.of(Input.LEVEL)));
  }

  /** A fresh network is smooth: on the coarsest lattice, cubics are good to about 1e-3. */
  @ParameterizedTest
  @MethodSource("problems")
  void theLatticeGradientIsTheDirectGradient(TrainingLoss task) {
    RealVector direct = gradient(new DirectGradient(task), start(task));
    RealVector fast = gradient(fast(task), start(task));
    assertThat(fast.getDistance(direct)).isLessThan(5e-3 * direct.getNorm());
  }

  /**
   * Biases move the kinks to where the paths are. There the lattice is good to first order only,
   * but its error is still small beside a batch's noise.
   */
  @ParameterizedTest
  @EnumSource
  void theyAgreeUnderEveryActivation(Activation activation) {
    var architecture = Architecture.of(24, 16, 8).with(activation);
    for (TrainingLoss task : problems().limit(3).toList()) {
      Perceptron fresh =
          Perceptron.random(
              architecture, task.features().width(), 1, 1, RandomStreams.WEIGHTS.stream(1, 0));
      var random = new Random(5);
      Perceptron network =
          fresh.with(
              Arrays.stream(fresh.parameters())
                  .map(w -> w == 0 ? random.nextDouble(-0.5, 0.5) : w)
                  .toArray());
      RealVector direct = gradient(new DirectGradient(task), network);
      RealVector fast =
          gradient(
              new LatticeGradient(task, Lattice.forTraining(task.features(), architecture)),
              network);
      boolean kinked = activation.toString().endsWith("relu");
      assertThat(fast.getDistance(direct)).isLessThan((kinked ? 3e-2 : 1e-2) * direct.getNorm());
      RealVector otherBatch =
          gradient(new DirectGradient(task), network, Batch.training(List.of(), 1, 2, 5000));
      assertThat(fast.getDistance(direct)).isLessThan(otherBatch.getDistance(direct) / 4);
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void bothGradientsAreFiniteDifferences(TrainingLoss task) {
    Perceptron network = start(task);
    var centre = new ArrayRealVector(network.parameters());
    var random = new Random(2);
    for (BatchGradient method : Arrays.asList(new DirectGradient(task), fast(task))) {
      RealVector gradient = gradient(method, network);
      for (int trial = 0; trial < 2; trial++) {
        // So small a step that no path changes its minimum's period, its cap or its ruin flag.
        RealVector step =
            new ArrayRealVector(random.doubles(centre.getDimension(), -1, 1).toArray())
                .unitVector()
                .mapMultiply(1e-6);
        double rise =
            loss(method, network, centre.add(step)) - loss(method, network, centre.subtract(step));
        assertThat(rise / 2e-6)
            .isCloseTo(gradient.dotProduct(step) / 1e-6, within(1e-5 * gradient.getNorm()));
      }
    }
  }

  /** With a lattice narrower than any path's range, nearly every step is a stray. */
  @Test
  void pathsBeyondTheLatticeStayRight() {
    var features = new Features(Set.of(Input.TIME, Input.LEVEL), 10, 1, 0.5, 0, 0.02);
    var task = task(TABLE_1, 0.4, features);
    RealVector direct = gradient(new DirectGradient(task), start(task));
    RealVector fast =
        gradient(new LatticeGradient(task, new Lattice(features, 64, 64)), start(task));
    assertThat(fast.getDistance(direct)).isLessThan(1e-6 * direct.getNorm());
  }

  @Test
  void cubicInterpolationConvergesAtLeastAtThirdOrder() {
    TrainingLoss task = task(TABLE_1, 0.4, Set.of());
    RealVector direct = gradient(new DirectGradient(task), start(task));
    double[] errors =
        Stream.of(32, 128)
            .map(cells -> new LatticeGradient(task, new Lattice(task.features(), cells, 0)))
            .mapToDouble(method -> gradient(method, start(task)).getDistance(direct))
            .toArray();
    assertThat(errors[1]).isLessThan(errors[0] / 64);
  }

  @Property(seed = "1")
  void theBlockLogisticIsTheLogistic(@ForAll @DoubleRange(min = -60, max = 60) double x) {
    double[] result = new double[1];
    Logistic.of(new double[] {x}, result);
    assertThat(result[0]).isCloseTo(0.5 + 0.5 * Math.tanh(x / 2), within(1e-12));
  }

  private static TrainingLoss task(SurplusModel model, double beta, Set<Input> inputs) {
    return task(model, beta, Features.of(model, inputs));
  }

  private static TrainingLoss task(SurplusModel model, double beta, Features features) {
    return new TrainingLoss(
        model,
        beta,
        VectorisedFunction.exponentialUtility(0.3),
        VectorisedFunction.of("surrogate", new SurrogateLoss(10), 1),
        features);
  }

  private static Perceptron start(TrainingLoss task) {
    return Perceptron.random(
        Architecture.STANDARD, task.features().width(), 1, 1, RandomStreams.WEIGHTS.stream(1, 0));
  }

  private static BatchGradient fast(TrainingLoss task) {
    return new LatticeGradient(task, Lattice.forTraining(task.features(), Architecture.STANDARD));
  }

  private static RealVector gradient(BatchGradient method, Perceptron at) {
    return gradient(method, at, BATCH);
  }

  private static RealVector gradient(BatchGradient method, Perceptron at, Batch batch) {
    try (var network = Network.startingFrom(at, "test")) {
      method.accumulate(network, batch);
      return new ArrayRealVector(network.gradient());
    }
  }

  private static double loss(BatchGradient method, Perceptron network, RealVector parameters) {
    try (var moved = Network.startingFrom(network.with(parameters.toArray()), "test")) {
      return method.loss(moved, BATCH);
    }
  }
}
