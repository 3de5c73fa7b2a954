package org.cedent.gradient.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Answer;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.Asset;
import org.cedent.ruin.internal.InflatedClaims;
import org.cedent.ruin.internal.RuinOverMarkets;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FourierSolverTest {
  private static final Asset BOND = new Asset(0.05, 0);

  /** The bond just pays for full cover. Alone it gives 0.065483, by the Poisson-gamma series. */
  @Test
  void anotherAssetNeverMakesTheAnswerWorse() {
    Problem.Builder book =
        oneYear()
            .capital(0.97)
            .losses(LossModel.poisson(100, Severity.exponential(1)))
            .loading(0.19)
            .offer(Reinsurance.quotaShare(0.2).keepingAtLeast(0.01));
    double alone = ruin(book.assets(List.of(BOND)));
    double beside = ruin(book.assets(List.of(BOND, new Asset(0.08, 0.2))));
    double ofThree = ruin(book.assets(List.of(BOND, new Asset(0.08, 0.2), new Asset(0.1, 0.3))));
    assertThat(alone).isCloseTo(0.065483, within(2e-6));
    assertThat(beside).isLessThan(alone);
    assertThat(ofThree).isLessThan(beside);
  }

  /** Ruin is a step function here, so no gradient leads to the bond. */
  @Test
  void findsTheBondThatPaysOneMoreFixedClaim() {
    double beyondFive = 1 - new PoissonDistribution(3).cumulativeProbability(5);
    assertThat(ruin(fixedClaims().assets(List.of(Asset.CASH, new Asset(0.08, 0)))))
        .isCloseTo(beyondFive, within(1e-6));
  }

  @Test
  void saysThatItCanMissAJumpBesideAVolatileAsset() {
    Problem problem = fixedClaims().assets(List.of(BOND, new Asset(0.08, 0.1))).build();
    assertThat(new FourierSolver().solve(problem, 1).cautions())
        .anyMatch(caution -> caution.contains("a few fixed sizes"));
  }

  /** Every other start is ruined for sure, and so has no gradient. */
  @Test
  void findsTheOneGoodAssetAmongMany() {
    for (int good : new int[] {0, 15, 38}) {
      List<Asset> assets = new ArrayList<>();
      for (int j = 0; j < 40; j++) {
        assets.add(new Asset(j == good ? 0.1 : -0.2, 0.0004 * j));
      }
      assertThat(ruin(steadyClaims().capital(50).loading(-0.5).assets(assets))).isLessThan(1e-6);
    }
  }

  /** The claims are all but certain, so ruin is a fall of the one good asset below 18/37. */
  @Test
  void measuresRuinThatIsRarerThanOneOfItsMarkets() {
    List<Asset> assets = new ArrayList<>(Collections.nCopies(99, new Asset(-3, 0.1)));
    assets.add(new Asset(0, 0.2));
    Problem problem = steadyClaims().capital(37).loading(-0.18).assets(assets).build();
    double fall = new NormalDistribution(-0.02, 0.2).cumulativeProbability(Math.log(18.0 / 37));
    for (int seed = 1; seed <= 3; seed++) {
      Estimate ruin = new FourierSolver().solve(problem, seed).claim().orElseThrow().ruin();
      assertThat(ruin.value()).isCloseTo(fall, within(3 * ruin.error()));
      assertThat(ruin.error()).isLessThan(0.1 * fall);
    }
  }

  /**
   * The least ruin is 2.84e-5, with 65% in the bond and the rest split equally: from a scan of the
   * bond's share, by quasi-Monte Carlo. A search on plain draws finds nearly four times as much.
   */
  @Test
  void findsThePortfolioThatIsSafestInRareMarkets() {
    List<Asset> assets = new ArrayList<>(List.of(new Asset(0, 0.005)));
    assets.addAll(Collections.nCopies(3, new Asset(0.35, 0.16)));
    Problem problem =
        oneYear()
            .capital(20.4)
            .losses(LossModel.poisson(10_000, Severity.gamma(2, 0.005)))
            .loading(-0.2)
            .offer(Reinsurance.quotaShare(0).keepingAtLeast(0.21))
            .assets(assets)
            .build();
    for (int seed = 7; seed <= 9; seed++) {
      Estimate ruin = new FourierSolver().solve(problem, seed).claim().orElseThrow().ruin();
      assertThat(ruin.value()).isCloseTo(2.84e-5, within(1e-6));
    }
  }

  /**
   * The assets are alike but for one that is worthless, so the optimum splits the capital equally
   * among the others. No start does, and one descent overfits its markets.
   */
  @Test
  void doesNotOverfitItsMarketsWithManyAssets() {
    List<Asset> assets = new ArrayList<>(Collections.nCopies(40, new Asset(0.1, 1.4)));
    assets.add(new Asset(-5, 0));
    Problem problem = steadyClaims().capital(20).loading(-0.09).assets(assets).build();
    Answer answer = new FourierSolver().solve(problem, 1);

    double[] found = Arrays.copyOf(answer.control().assetWeights(), 42);
    found[41] =
        Treaty.QUOTA_SHARE.retention(answer.control().contract(0, 0, 0, false)).orElseThrow();
    double[] equal = new double[42];
    Arrays.fill(equal, 0, 40, 1.0 / 40);
    equal[41] = 0.5;
    var model = new TerminalProblem(ResolvedProblem.of(problem), 1).model;
    var markets =
        new RuinOverMarkets(model, InflatedClaims.poisson(model), 100_000, 99).focusedOn(equal);
    Estimate least = TerminalProblem.ruin(markets, equal);
    assertThat(TerminalProblem.ruin(markets, found).value())
        .isLessThan(1.02 * least.value() + 2 * least.error());
  }

  /** The least ruin is 1.54e-6, by a lattice convolution of the lognormal laws. */
  @Test
  void wildAssetsDoNotHideThreeGoodOnes() {
    List<Asset> assets = new ArrayList<>(Collections.nCopies(7, new Asset(-0.2, 2.5)));
    assets.addAll(List.of(new Asset(0.08, 0.2), new Asset(0.06, 0.15), new Asset(0.1, 0.3)));
    Problem problem =
        oneYear()
            .capital(30)
            .losses(LossModel.poisson(200_000, Severity.gamma(2, 0.00025)))
            .loading(-0.19)
            .offer(Reinsurance.quotaShare(0).keepingAtLeast(0.2))
            .assets(assets)
            .build();
    Estimate ruin = new FourierSolver().solve(problem, 9).claim().orElseThrow().ruin();
    assertThat(ruin.value()).isCloseTo(1.54e-6, within(4 * ruin.error()));
  }

  @Test
  void saysThatManyOrWildAssetsCanStallIt() {
    Asset usual = new Asset(0.1, 0.3);
    assertThat(mayStall(Collections.nCopies(8, usual), 8)).isFalse();
    assertThat(mayStall(Collections.nCopies(9, usual), 8)).isTrue();
    assertThat(mayStall(List.of(usual, new Asset(1, 0.8)), 1)).isFalse();
    assertThat(mayStall(List.of(usual, new Asset(1, 0.8)), 8)).isTrue();
  }

  /** Equal weights may show no ruin in the search's markets, though they have some. */
  @Test
  void cashThatIsNeverRuinedBeatsAPortfolioThatOnlySeemsSo() {
    List<Asset> assets = new ArrayList<>(Collections.nCopies(19, new Asset(0.05, 0.4)));
    assets.add(Asset.CASH);
    Problem.Builder book =
        steadyClaims()
            .capital(26)
            .loading(-0.2)
            .offer(Reinsurance.quotaShare(0).keepingAtLeast(0.21));
    Estimate ruin =
        new FourierSolver().solve(book.assets(assets).build(), 1).claim().orElseThrow().ruin();
    assertThat(ruin.value() + ruin.error()).isLessThan(1e-8);
  }

  /** The capital is near the deficit of full cover, where the best retention may be any. */
  @ParameterizedTest
  @MethodSource("seeds")
  void noPointOfALatticeIsSafer(int seed) {
    var random = new SplittableRandom(seed);
    double count = Math.pow(10, random.nextDouble(0.5, 2.5));
    double loading = random.nextDouble(0.02, 0.2);
    double dearer = Math.pow(10, random.nextDouble(-2, -0.7));
    List<Asset> assets =
        List.of(
            new Asset(random.nextDouble(0.06), random.nextBoolean() ? 0 : random.nextDouble(0.03)),
            new Asset(random.nextDouble(0.15), random.nextDouble(0.02, 0.3)),
            new Asset(random.nextDouble(0.15), random.nextDouble(0.1, 0.8)));
    Problem problem =
        oneYear()
            .capital(count * dearer * random.nextDouble(0.8, 1.15))
            .losses(
                LossModel.poisson(count, Severity.exponential(1)).inflating(random.nextDouble(0.4)))
            .loading(loading)
            .offer(Reinsurance.quotaShare(loading + dearer))
            .assets(assets)
            .build();
    var terminal = new TerminalProblem(ResolvedProblem.of(problem), seed);
    Answer answer = new FourierSolver().solve(problem, seed);
    double[] found = Arrays.copyOf(answer.control().assetWeights(), 4);
    found[3] =
        Treaty.QUOTA_SHARE.retention(answer.control().contract(0, 0, 0, false)).orElseThrow();

    RuinOverMarkets markets = terminal.search().focusedOn(found);
    double least = 1;
    double[] shares = {0, 0.03, 0.1, 0.3, 0.6, 1};
    for (int step = 0; step <= 6; step++) {
      double retention = Math.pow(terminal.lowest, step / 6.0);
      for (double risky : shares) {
        for (double third : shares) {
          double[] point = {1 - risky, risky * (1 - third), risky * third, retention};
          least = Math.min(least, TerminalProblem.ruin(markets, point).value());
        }
      }
    }
    assertThat(TerminalProblem.ruin(markets, found).value()).isLessThan(1.005 * least + 1e-8);
  }

  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("cedent.books", 6));
  }

  private static boolean mayStall(List<Asset> assets, double horizon) {
    Problem problem =
        steadyClaims().capital(20).loading(0.1).horizon(horizon).assets(assets).build();
    return new FourierSolver()
        .restrictions(ResolvedProblem.of(problem)).stream()
            .anyMatch(SolverCautions.NoisyMarkets.class::isInstance);
  }

  private static Problem.Builder fixedClaims() {
    return oneYear()
        .capital(1.6)
        .losses(LossModel.poisson(3, Severity.empirical(1)))
        .loading(0.1)
        .offer(Reinsurance.quotaShare(0.8));
  }

  private static Problem.Builder steadyClaims() {
    return oneYear()
        .losses(LossModel.poisson(100_000, Severity.gamma(2, 0.0005)))
        .offer(Reinsurance.quotaShare(0).keepingAtLeast(0.5));
  }

  private static Problem.Builder oneYear() {
    return Problem.builder().horizon(1).periods(1).goal(Goal.leastRuin());
  }

  private static double ruin(Problem.Builder book) {
    return new FourierSolver().solve(book.build(), 1).claim().orElseThrow().ruin().value();
  }
}
