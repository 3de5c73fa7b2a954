package org.cedent.generative;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.internal.totals.DispersionIndex;
import org.cedent.learning.Architecture;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.jspecify.annotations.Nullable;

/** Draws synthetic claims from a fitted {@link Vae}: a code, and then the decoder's law. */
public final class ClaimsGenerator {
  private static final int MAX_DRAWS = 10_000_000;

  /** The sample that gives a generated loss its rank, for the correction of the margins. */
  private static final int RANKED_DRAWS = 200_000;

  /** The occurrences that stand for the generator in a loss model. */
  private static final int MODEL_DRAWS = 100_000;

  /** Claims are decoded so many at a time, which bounds the memory. */
  private static final int ROUND = 1 << 15;

  final ClaimsHistory history;
  final Autoencoder amounts;

  private final @Nullable Autoencoder counts;
  private final List<MarginalCorrection> margins;

  ClaimsGenerator(ClaimsHistory history, Autoencoder amounts, @Nullable Autoencoder counts) {
    this(history, amounts, counts, List.of());
  }

  private ClaimsGenerator(
      ClaimsHistory history,
      Autoencoder amounts,
      @Nullable Autoencoder counts,
      List<MarginalCorrection> margins) {
    this.history = history;
    this.amounts = amounts;
    this.counts = counts;
    this.margins = margins;
  }

  /**
   * This generator's dependence with better margins: in each line, the observed losses up to their
   * quantile at {@code level}, and above it a generalised Pareto tail fitted by maximum likelihood.
   */
  public ClaimsGenerator withParetoTails(double level) {
    Require.between("level", level, 0.5, 1);
    double[][] own = draws(RANKED_DRAWS, RandomStreams.VALIDATION, 0, this::decode);
    List<MarginalCorrection> fitted =
        IntStream.range(0, history.lines())
            .mapToObj(
                line ->
                    new MarginalCorrection(
                        Arrays.stream(own)
                            .mapToDouble(claim -> claim[line])
                            .filter(x -> x > 0)
                            .sorted()
                            .toArray(),
                        history.losses(line),
                        level))
            .toList();
    return new ClaimsGenerator(history, amounts, counts, fitted);
  }

  /** The hidden layers of its encoders. */
  public Architecture architecture() {
    return amounts.encoder().architecture();
  }

  /** Claims by line, up to ten million of them. */
  public double[][] claims(int count, long seed) {
    return draws(
        count,
        RandomStreams.TEST,
        seed,
        random -> {
          double[] claim = decode(random);
          for (int line = 0; line < margins.size(); line++) {
            claim[line] =
                claim[line] > 0 ? margins.get(line).move(claim[line], random.nextDouble()) : 0;
          }
          return claim;
        });
  }

  /** The same claims, summed over the lines. */
  public double[] totals(int count, long seed) {
    return Arrays.stream(claims(count, seed))
        .mapToDouble(claim -> Arrays.stream(claim).sum())
        .toArray();
  }

  /** The numbers of claims in so many independent periods. */
  public int[] counts(int periods, long seed) {
    return Arrays.stream(draws(periods, RandomStreams.MARKETS, seed, countModel()::draw))
        .mapToInt(count -> (int) count[0])
        .toArray();
  }

  /**
   * This generator as the losses of a problem: 100,000 of its claims, and a count law with the mean
   * and the dispersion of as many of its periods.
   *
   * @param lines a name for each
   * @param periodsPerYear of the history: 12 if it was by month
   */
  public LossModel losses(List<String> lines, double periodsPerYear, long seed) {
    Require.positive("periodsPerYear", periodsPerYear);
    double[] numbers = Arrays.stream(counts(MODEL_DRAWS, seed)).asDoubleStream().toArray();
    double dispersion = overdispersed() ? Math.max(1, DispersionIndex.of(numbers).index()) : 1;
    var count = new Frequency(periodsPerYear * StatUtils.mean(numbers), dispersion);
    return LossModel.resampling(lines, count, claims(MODEL_DRAWS, seed));
  }

  /** Whether the counts were overdispersed, and so are negative binomial given the code. */
  public boolean overdispersed() {
    return countModel().likelihood() instanceof CountLikelihood law && law.overdispersed();
  }

  private Autoencoder countModel() {
    if (counts == null) {
      throw new IllegalStateException(
          "the history has no dates or periods, so counts were not fitted");
    }
    return counts;
  }

  /**
   * In several lines the prior has holes between the codes of real claims, where the decoder knows
   * nothing. So the code comes from the encoder, for a claim of the history, and so do the lines
   * hit.
   */
  private double[] decode(UniformRandomProvider random) {
    if (history.lines() > 1 && amounts.likelihood() instanceof SeverityLikelihood law) {
      double[] seen = history.claims[random.nextInt(history.claims.length)];
      return law.draw(amounts.lawNear(seen, random), random, line -> seen[line] > 0);
    }
    return amounts.draw(random);
  }

  private static double[][] draws(
      int count, RandomStreams family, long seed, Function<UniformRandomProvider, double[]> draw) {
    Require.count("count", count, 1, MAX_DRAWS);
    double[][] rows = new double[count][];
    try (var progress = new Progress("generating", count)) {
      for (int first = 0; first < count; first += ROUND) {
        int from = first;
        int size = Math.min(ROUND, count - first);
        Parallel.forEach(size, k -> rows[from + k] = draw.apply(family.stream(seed, from + k)));
        progress.advance(size);
      }
    }
    return rows;
  }
}
