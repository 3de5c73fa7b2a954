package org.cedent.generative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cedent.Layered.LAW;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.cedent.claims.Severity;
import org.cedent.claims.fit.Family;
import org.cedent.claims.fit.Fit;
import org.cedent.claims.fit.Losses;
import org.cedent.claims.internal.laws.GeneralisedPareto;
import org.cedent.learning.Architecture;
import org.cedent.learning.internal.Network;
import org.cedent.learning.internal.Perceptron;
import org.cedent.numerics.Sample;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.report.DataFiles;
import org.cedent.report.internal.Csv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VaeTest {
  @Test
  void theGradientIsAFiniteDifferenceForEveryLikelihood() {
    double[][] claims = {{1, 0, 3}, {2, 5, 0}, {0, 1, 9}, {4, 2, 1}};
    double[][] counts = {{0}, {3}, {9}, {4}};
    var severities = new SeverityLikelihood(ClaimsHistory.byPeriod(claims, new int[4]), false);
    for (Likelihood law :
        List.of(
            severities,
            new SeverityLikelihood(ClaimsHistory.byPeriod(claims, new int[4]), true),
            new CountLikelihood(4, 2),
            new CountLikelihood(4, Double.POSITIVE_INFINITY))) {
      var data =
          new Autoencoder.Data(
              law instanceof SeverityLikelihood ? claims : counts, new double[] {1, 3, 1, 2});
      var model =
          Autoencoder.untrained(
              law, Architecture.of(12, 7).with("elu"), 2, RandomStreams.WEIGHTS.stream(1, 0));
      double[] inEncoder =
          new Random(1).doubles(model.encoder().parameters().length, -1, 1).toArray();
      double[] inDecoder =
          new Random(2).doubles(model.decoder().parameters().length, -1, 1).toArray();
      double[] centre = lossAndSlope(model, data, inEncoder, inDecoder, 0);
      double rise =
          lossAndSlope(model, data, inEncoder, inDecoder, 1e-5)[0]
              - lossAndSlope(model, data, inEncoder, inDecoder, -1e-5)[0];
      assertThat(rise / 2e-5).isCloseTo(centre[1], within(1e-5 * (1 + Math.abs(centre[1]))));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void generatedClaimsMeetTheGoalOnHeldOutOnes(double paretoShare) {
    var generator = new Vae(2, 1500).fit(ClaimsHistory.of(sample(paretoShare, 20_000, 1)), 1);
    double[] heldOut = sample(paretoShare, 100_000, 2);
    double[] plain = generator.totals(100_000, 3);
    double[] mended = generator.withParetoTails(0.95).totals(100_000, 3);
    for (double[] generated : List.of(plain, mended)) {
      assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(generated, heldOut))
          .isLessThan(0.03);
    }
    assertThat(StatUtils.percentile(mended, 99))
        .isCloseTo(StatUtils.percentile(heldOut, 99), withinPercentage(15));
  }

  @Test
  void anotherArchitectureFitsTooAndIsMirroredAndKeptInARefit() {
    var shape = Architecture.of(48, 24, 8).with("relu");
    var generator = new Vae(2, 1500).fit(ClaimsHistory.of(sample(0, 20_000, 1)), shape, 1);
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(generator.totals(20_000, 1), sample(0, 20_000, 2)))
        .isLessThan(0.04);
    assertThat(generator.amounts.decoder().architecture().widths()).containsExactly(8, 24, 48);
    var later = ClaimsHistory.of(sample(0, 100, 3));
    assertThat(new Vae(2, 4).refit(generator, later, 1).architecture()).isEqualTo(shape);
  }

  /** At unit variance a code cannot pay for its KL term, so all claims collapse onto the median. */
  @Test
  void aDecoderThatEmitsItsMeansCollapses() {
    var generator =
        new Vae(2, 1000)
            .fitEmittingMeans(ClaimsHistory.of(sample(0, 5000, 1)), Architecture.STANDARD, 1);
    Sample claims = Sample.of(generator.totals(20_000, 1));
    assertThat(claims.quantile(0.5)).isCloseTo(Math.exp(3.5), withinPercentage(10));
    assertThat(claims.distance(Sample.of(sample(0, 20_000, 2)))).isGreaterThan(0.25);
  }

  @Test
  void theTailWeightInflatesTheTailAndRefittingFollowsNewClaims() {
    var history = ClaimsHistory.of(sample(0, 5000, 1));
    var fair = new Vae(1, 400).fit(history, 1);
    double[] plain = fair.totals(20_000, 1);
    assertThat(StatUtils.percentile(new Vae(1, 400, 0.05, 4).fit(history, 1).totals(20_000, 1), 95))
        .isGreaterThan(1.2 * StatUtils.percentile(plain, 95));
    var later = ClaimsHistory.of(Arrays.stream(sample(0, 5000, 2)).map(x -> 4 * x).toArray());
    // Half the history is now four times as large, which doubles the median.
    assertThat(StatUtils.percentile(new Vae(1, 200).refit(fair, later, 1).totals(20_000, 1), 50))
        .isCloseTo(2 * Math.exp(3.5), withinPercentage(8));
  }

  @Test
  void danishFiresKeepTheirZerosRankCorrelationsAndCounts() throws IOException {
    List<List<String>> rows = danish();
    double[][] fires =
        rows.stream()
            .map(row -> row.subList(1, 4).stream().mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    var generator =
        new Vae(3, 1500)
            .fit(
                ClaimsHistory.byMonth(
                    fires, rows.stream().map(row -> LocalDate.parse(row.get(0))).toList()),
                1);
    double[][] generated = generator.withParetoTails(0.9).claims(20_000, 1);
    var observed = new SpearmansCorrelation().computeCorrelationMatrix(fires);
    // Four standard errors of a correlation, and of a share, on 2,167 fires.
    var learned = new SpearmansCorrelation().computeCorrelationMatrix(generated);
    for (int line = 0; line < 3; line++) {
      assertThat(learned.getRow(line)).containsExactly(observed.getRow(line), within(0.086));
      assertThat(zeros(generated, line)).isCloseTo(zeros(fires, line), within(0.04));
    }
    assertThat(Arrays.stream(generator.counts(5000, 1)).average().orElseThrow())
        .isCloseTo(2167 / 132.0, within(0.5));
    assertThat(generator.overdispersed()).isTrue();
  }

  @Test
  void poissonCountsStayPoisson() {
    var counts = PoissonSampler.of(RandomStreams.TEST.stream(1, 0), 6);
    int[] periods =
        IntStream.range(0, 1000)
            .flatMap(period -> IntStream.generate(() -> period).limit(counts.sample()))
            .toArray();
    double[][] amounts =
        Arrays.stream(sample(0, periods.length, 1))
            .mapToObj(x -> new double[] {x})
            .toArray(double[][]::new);
    var generator = new Vae(1, 800).fit(ClaimsHistory.byPeriod(amounts, periods), 1);
    double[] generated = Arrays.stream(generator.counts(20_000, 1)).asDoubleStream().toArray();
    assertThat(generator.overdispersed()).isFalse();
    // The variance of 1,000 Poisson counts has a relative error of 4.7%.
    assertThat(StatUtils.variance(generated)).isCloseTo(6, withinPercentage(19));
  }

  @Test
  void theParetoTailMatchesRsFitOfTheDanishFires() throws IOException {
    var tail =
        (GeneralisedPareto)
            Fit.of(
                    Family.GENERALISED_PARETO,
                    Losses.of(
                        danish().stream()
                            .mapToDouble(row -> Double.parseDouble(row.get(4)) - 10)
                            .filter(x -> x > 0)
                            .toArray()))
                .severity();
    assertThat(tail.scale()).isCloseTo(6.9755, within(2e-4));
    assertThat(tail.shape()).isCloseTo(0.49699, within(2e-5));
  }

  /** Each half of the fires is held out once, so together they are all of them. */
  @Test
  void heldOutFiresAreLargeTogetherAsOftenAsGeneratedOnes() throws IOException {
    double[][] fires =
        danish().stream()
            .map(row -> row.subList(1, 4).stream().mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    double[] large =
        IntStream.range(0, 3)
            .mapToDouble(line -> Sample.of(List.of(fires), fire -> fire[line]).quantile(0.9))
            .toArray();
    List<double[]> generated = new ArrayList<>();
    for (int half : new int[] {0, 1}) {
      double[][] seen =
          IntStream.range(0, fires.length)
              .filter(k -> k % 2 == half)
              .mapToObj(k -> fires[k])
              .toArray(double[][]::new);
      generated.addAll(
          List.of(
              new Vae(3, 2000)
                  .fit(ClaimsHistory.byLine(seen), 1)
                  .withParetoTails(0.9)
                  .claims(30_000, 1)));
    }
    for (int[] pair : new int[][] {{0, 1}, {0, 2}, {1, 2}}) {
      Predicate<double[]> both =
          fire -> fire[pair[0]] > large[pair[0]] && fire[pair[1]] > large[pair[1]];
      double observed = Arrays.stream(fires).filter(both).count() / 2167.0;
      assertThat(generated.stream().filter(both).count() / 60_000.0)
          .isCloseTo(observed, within(2 * Math.sqrt(observed / 2167)));
    }
  }

  @Test
  void badHistoriesAreExplained() {
    assertThatThrownBy(() -> ClaimsHistory.of(new double[] {1, -2}))
        .hasMessageContaining("claim 2");
    assertThatThrownBy(() -> ClaimsHistory.byPeriod(new double[][] {{1, 2}, {3}}, new int[2]))
        .hasMessageContaining("claim 2");
    assertThatThrownBy(() -> new Vae(1, 10).fit(ClaimsHistory.of(new double[] {2, 2}), 1))
        .hasMessageContaining("two different");
    var tiny = new Vae(1, 10).fit(ClaimsHistory.of(new double[] {1, 2, 3}), 1);
    assertThatThrownBy(() -> tiny.withParetoTails(0.9))
        .hasMessageContaining("above a line's threshold");
    assertThatThrownBy(() -> tiny.counts(5, 1)).hasMessageContaining("no dates or periods");
  }

  private static List<List<String>> danish() throws IOException {
    return Csv.read(DataFiles.path("danish-fire.csv")).stream().skip(1).toList();
  }

  private static double zeros(double[][] claims, int line) {
    return (double) Arrays.stream(claims).filter(claim -> claim[line] == 0).count() / claims.length;
  }

  private static double[] sample(double paretoShare, int count, long seed) {
    var random = RandomStreams.TRAINING.stream(seed, 0);
    var light = LAW.sampler(random);
    var heavy = Severity.pareto(2.5, 82).sampler(random);
    return DoubleStream.generate(
            () -> random.nextDouble() < paretoShare ? heavy.sample() : light.sample())
        .limit(count)
        .toArray();
  }

  /** At a step along two directions: the loss, and its derivative along them. */
  private static double[] lossAndSlope(
      Autoencoder model,
      Autoencoder.Data data,
      double[] inEncoder,
      double[] inDecoder,
      double step) {
    try (var encoding = Network.startingFrom(moved(model.encoder(), inEncoder, step), "encoder");
        var decoding = Network.startingFrom(moved(model.decoder(), inDecoder, step), "decoder")) {
      double loss =
          model.accumulate(encoding, decoding, data, 0.7, RandomStreams.TEST.stream(1, 0));
      return new double[] {
        loss, dot(encoding.gradient(), inEncoder) + dot(decoding.gradient(), inDecoder)
      };
    }
  }

  private static Perceptron moved(Perceptron network, double[] direction, double step) {
    double[] parameters = network.parameters();
    Arrays.setAll(parameters, k -> parameters[k] + step * direction[k]);
    return network.with(parameters);
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }
}
