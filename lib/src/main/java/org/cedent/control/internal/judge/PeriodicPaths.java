package org.cedent.control.internal.judge;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.claims.internal.sampling.PeriodSampler;
import org.cedent.claims.internal.sampling.UncertainBook;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Situation;
import org.cedent.control.internal.Investments;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SteadyPeriods;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Memo;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.Fluctuation;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.contracts.ResolvedContract;
import org.jspecify.annotations.Nullable;

/**
 * Simulates a problem with periods by the surplus recursion, written from its definition.
 *
 * <p>For the mean surplus it counts each period's expected profit in place of the result, which
 * takes out most of the noise. That expectation comes from the laws that solvers use too, so it is
 * checked against the cash flows, and dropped if they contradict it. Under uncertain rates it
 * counts the cash flows from the start.
 */
final class PeriodicPaths implements PathModel {

  /** Stands for an infinite {@link #LOG_RELATIVE_MOMENT}. */
  private static final double VAST = 1e12;

  /** The square of a larger payoff would overflow in the variance. */
  private static final double LARGEST_PAYOFF = 1e150;

  /** Correct profits differ from the cash flows by more errors in under one run of a million. */
  private static final double ERRORS = 5;

  /** With fewer paths, the error of a skewed mean is itself too uncertain for that check. */
  private static final int FEWEST_CHECKED = 1000;

  /** The sample is taken to miss claims of a size of which it expects fewer than so many. */
  private static final double FEWEST_SEEN = 10;

  /** The share of the expected claims by which tables of a law may move an expected profit. */
  private static final double TABLE_ERROR = 1e-3;

  /** A deficit below this share of the capital and all income is zero but for rounding. */
  private static final double ROUNDING = 1e-11;

  /**
   * One contract, for one period.
   *
   * @param keptOfVastClaim the share of a vast claim that it leaves
   */
  private record Terms(
      ToDoubleFunction<PeriodSampler.Draw> netOutgo,
      double premium,
      double profit,
      double keptOfVastClaim,
      double logRelativeMoment,
      List<UtilityMoments.Exponents> ofOwnClaims) {}

  private final ResolvedProblem problem;
  private final boolean perOccurrence;
  private final boolean countsExpectedProfit;
  private final SteadyPeriods<Stage> stages;
  private final double rounding;

  PeriodicPaths(ResolvedProblem problem) {
    this(problem, problem.offer().isPerOccurrence() && !problem.stated().hasUncertainRates());
  }

  private PeriodicPaths(ResolvedProblem problem, boolean countsExpectedProfit) {
    this.problem = problem;
    this.countsExpectedProfit = countsExpectedProfit;
    perOccurrence = problem.offer().isPerOccurrence();
    stages = problem.stages().mapWithConditions(Stage::new);
    rounding = ROUNDING * (problem.capital() + Math.abs(problem.income()) * problem.horizon());
  }

  @Override
  public double work() {
    return problem.periods() * stages.at(problem.periods() - 1, false).draws.work()
        + 2 * problem.assets().size();
  }

  @Override
  public long periods() {
    return problem.periods();
  }

  @Override
  public Supplier<Walker> walkers(List<Control> controls) {
    var ownContracts = new AtomicInteger();
    return () -> new Insurers(controls, ownContracts);
  }

  @Override
  public Optional<PathModel> unlessProfitsHold(Estimate unexpected, long paths) {
    double excess = Math.abs(unexpected.value()) - ERRORS * unexpected.error();
    if (!countsExpectedProfit || paths < FEWEST_CHECKED || excess <= 0) {
      return Optional.empty();
    }
    double unseen = 0;
    for (int period = 0; period < problem.periods(); period++) {
      Stage stage = stages.at(period, period > 0);
      unseen +=
          stage.unseenClaims((double) paths * problem.periods()) + TABLE_ERROR * stage.expected;
    }
    return excess > unseen ? Optional.of(new PeriodicPaths(problem, false)) : Optional.empty();
  }

  /** The claims and the prices of some periods. */
  private final class Stage {
    final UncertainBook book;
    final PeriodSampler draws;
    final double[] exposures;
    final double expected;
    final double[] ownExpected;
    private final ResolvedProblem steady;
    private final Map<Contract, Terms> known = new ConcurrentHashMap<>();
    private final Optional<UtilityMoments> utility;

    Stage(ResolvedProblem steady, SteadyPeriods.Conditions conditions) {
      this.steady = steady;
      book = conditions.book(problem, steady);
      draws =
          new PeriodSampler(
              book.parts(), steady.book().attritional(), steady.offer().poolableUpTo());
      exposures = SteadyPeriods.exposures(steady);
      expected = steady.book().expected();
      ownExpected = book.byLine(claims -> claims.amounts().expected());
      double alpha = problem.goal().riskAversion();
      utility =
          alpha == 0 ? Optional.empty() : Optional.of(new UtilityMoments(steady, book, alpha));
    }

    /** The part of a period's expected claims that so many periods are likely to miss. */
    double unseenClaims(double periods) {
      double count = steady.periodCount().mean();
      double chance = Math.max(1e-14, Math.min(1, FEWEST_SEEN / (periods * count)));
      return count * TailIntegrals.meanAbove(steady.claims(), steady.claims().quantile(1 - chance));
    }

    Terms terms(Contract contract, AtomicInteger ownContracts) {
      return Memo.get(known, contract, unseen -> price(contract, ownContracts));
    }

    private Terms price(Contract contract, AtomicInteger ownContracts) {
      ResolvedContract resolved = ResolvedContract.of(contract);
      if (!resolved.isQuickToPrice() && ownContracts.incrementAndGet() > MAX_OWN_CONTRACTS) {
        throw new IllegalArgumentException(
            "the policy has bought over "
                + MAX_OWN_CONTRACTS
                + " different contracts; let it return the same object for the same terms");
      }
      if (perOccurrence && resolved.perOccurrence().isEmpty()) {
        throw new IllegalArgumentException(
            "the policy buys " + contract + ", but only contracts on each claim are on offer");
      }
      problem.market().requireAllowed(contract);
      double length = steady.periodLength();
      ToDoubleFunction<PeriodSampler.Draw> netOutgo = resolved.netOutgo(steady.book(), draws);
      double moment = utility.map(own -> own.logRelativeMoment(resolved, netOutgo)).orElse(0.0);
      return new Terms(
          netOutgo,
          steady.netPremium(contract),
          length * steady.profit(contract),
          1 - resolved.shareOfVastClaim(steady.book(), expected + steady.claims().mean()),
          Math.min(VAST, moment),
          utility.map(own -> own.exponents(resolved)).orElse(List.of()));
    }
  }

  /** One insurer for each control, all meeting the same chance events. */
  private final class Insurers implements Walker {
    private final Map<Stage, PeriodSampler.Draw> draws = new HashMap<>();
    private final double[] growth = new double[problem.assets().size()];
    private final List<Insurer> insurers;
    private final AtomicInteger ownContracts;
    private Stage stage = stages.at(0, false);
    private PeriodSampler.Draw latest = stage.draws.new Draw();
    private final long[] counts = new long[stage.exposures.length];
    private double[] factors = UncertainBook.KNOWN_RATES;
    private int period;
    private double level;
    private boolean catastrophe;

    /** The latest period's gross claims less their mean at this path's rates. */
    private double surprise;

    Insurers(List<Control> controls, AtomicInteger ownContracts) {
      this.ownContracts = ownContracts;
      insurers = controls.stream().map(Insurer::new).toList();
    }

    @Override
    public void walk(UniformRandomProvider random, double[] into) {
      ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
      for (int j = 0; j < growth.length; j++) {
        growth[j] = problem.assets().get(j).growth(problem.horizon(), normal.sample());
      }
      factors = stage.book.drawFactors(random);
      Arrays.fill(counts, 0);
      insurers.forEach(Insurer::start);
      Fluctuation wander = problem.stated().fluctuation();
      level = 0;
      catastrophe = false;
      for (period = 0; period < problem.periods(); period++) {
        stage = stages.at(period, catastrophe);
        // The controls choose first, so that they see the claims of the period before.
        insurers.forEach(Insurer::choose);
        latest = draws.computeIfAbsent(stage, unseen -> unseen.draws.new Draw());
        stage.book.draw(factors, random, latest);
        for (int line = 0; line < counts.length; line++) {
          counts[line] += latest.count(line);
        }
        if (!countsExpectedProfit) {
          surprise =
              latest.gross() - stage.expected - UncertainBook.excess(factors, stage.ownExpected);
        }
        insurers.forEach(Insurer::advance);
        double shock = wander.volatility() == 0 ? 0 : wander.volatility() * normal.sample();
        level += problem.periodLength() * (wander.speed() * (wander.level() - level) + shock);
        catastrophe = stages.next(catastrophe, random);
      }
      for (int k = 0; k < insurers.size(); k++) {
        insurers.get(k).finish(into, k * STATISTICS);
      }
    }

    private final class Insurer implements Situation {
      private final Control control;
      private final double[] weights;
      private final double expectedReturn;
      private final double[] ownExponents = new double[stage.ownExpected.length];
      private final double[] ownDoubledExponents = new double[ownExponents.length];
      private @Nullable Contract held;
      private Stage pricedIn = stage;
      private Terms terms;
      private double surplus;
      private double investment;
      private double expectedGain;
      private double unexpected;
      private double logRelativeMoment;
      private double ruinTime;
      private double beforeRuin;
      private double deficit;

      Insurer(Control control) {
        this.control = control;
        weights = Investments.weights(problem, control.assetWeights());
        expectedReturn = Investments.expectedReturn(problem, weights);
        terms = stage.terms(Programme.NONE, ownContracts);
      }

      void start() {
        surplus = problem.capital();
        investment = 0;
        for (int j = 0; j < weights.length; j++) {
          investment += surplus * weights[j] * (growth[j] - 1);
        }
        expectedGain = expectedReturn;
        unexpected = 0;
        logRelativeMoment = 0;
        Arrays.fill(ownExponents, 0);
        Arrays.fill(ownDoubledExponents, 0);
        ruinTime = Double.POSITIVE_INFINITY;
        beforeRuin = 0;
        deficit = 0;
      }

      @SuppressWarnings("ReferenceEquality") // only a short cut to the look-up
      void choose() {
        Contract contract = control.contract(this);
        Objects.requireNonNull(
            contract, "the policy's contract is null; Programme.NONE is no cover");
        if (contract != held || stage != pricedIn) {
          terms = stage.terms(contract, ownContracts);
          held = contract;
          pricedIn = stage;
        }
      }

      void advance() {
        double result = terms.premium - terms.netOutgo.applyAsDouble(latest);
        // Assets go with a single period, so their return is added once.
        double next = zeroIfRounding(surplus + result + level + investment);
        expectedGain += level + withLessNoise(result);
        unexpected += result - terms.profit;
        logRelativeMoment += terms.logRelativeMoment;
        for (int k = 0; k < terms.ofOwnClaims.size(); k++) {
          int line = stage.book.own().get(k).line();
          ownExponents[line] += terms.ofOwnClaims.get(k).single();
          ownDoubledExponents[line] += terms.ofOwnClaims.get(k).doubled();
        }
        if (next < 0 && !ruined()) {
          ruinTime = (period + 1) * problem.periodLength();
          beforeRuin = surplus;
          deficit = -next;
        }
        surplus = next;
      }

      /** A capital of 0.9 pays three premiums of 0.3, in any currency. */
      private double zeroIfRounding(double amount) {
        return amount < 0 && amount > -rounding ? 0 : amount;
      }

      /**
       * A number with the same mean as a period's result, and no heavy tail: the expected profit if
       * that is exact, and otherwise the result with the gross claims as a control variate.
       */
      private double withLessNoise(double result) {
        return countsExpectedProfit ? terms.profit : result + terms.keptOfVastClaim * surprise;
      }

      void finish(double[] into, int at) {
        double end = problem.goal().isMeanSurplus() ? problem.capital() + expectedGain : surplus;
        double payoff = problem.goal().payoff(new Goal.Ending(end, ruinTime, beforeRuin, deficit));
        boolean overflows = problem.goal().riskAversion() > 0 && payoff < -LARGEST_PAYOFF;
        Require.finite("the payoff of each path", overflows ? 0 : payoff);
        into[at + PAYOFF] = overflows ? 0 : payoff;
        into[at + RUIN] = ruined() ? 1 : 0;
        into[at + PROFIT] = expectedGain / problem.horizon();
        into[at + UNEXPECTED] = unexpected;
        double ofOwn = UtilityMoments.ofOwnClaims(stage.book, ownExponents, ownDoubledExponents);
        into[at + LOG_RELATIVE_MOMENT] =
            overflows ? VAST : logRelativeMoment + Math.min(VAST, ofOwn);
      }

      @Override
      public int period() {
        return period;
      }

      @Override
      public double surplus() {
        return surplus;
      }

      @Override
      public double level() {
        return level;
      }

      @Override
      public boolean ruined() {
        return Double.isFinite(ruinTime);
      }

      @Override
      public double recentLosses(int line) {
        Require.count("line", line, 0, stage.exposures.length - 1);
        return period == 0 ? exposure(line) : latest.gross(line);
      }

      @Override
      public int claimsSoFar(int line) {
        Require.count("line", line, 0, counts.length - 1);
        Require.count("the number of claims so far", counts[line], 0, Integer.MAX_VALUE);
        return (int) counts[line];
      }

      @Override
      public double exposure(int line) {
        Require.count("line", line, 0, stage.exposures.length - 1);
        return stage.exposures[line];
      }

      @Override
      public boolean catastrophe() {
        return catastrophe;
      }
    }
  }
}
