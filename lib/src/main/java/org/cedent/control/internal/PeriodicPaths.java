package org.cedent.control.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.claims.internal.PeriodDraws;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.control.Situation;
import org.cedent.numerics.internal.Memo;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.Fluctuation;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.NetLoss;
import org.jspecify.annotations.Nullable;

/** The recursion of a {@link Problem} with periods, written from its definition. */
final class PeriodicPaths implements Paths {

  /** Contracts of a user's own take milliseconds each to price. */
  private static final int MAX_CUSTOM = 5000;

  /** Stands for an infinite {@link #SPREAD}. */
  private static final double VAST = 1e12;

  /**
   * One contract, for one period.
   *
   * @param farKept the share of a vast claim that it leaves
   */
  private record Terms(
      Netting netting, double premium, double profit, double farKept, double spread) {}

  private final Problem problem;
  private final boolean perClaim;
  private final Stages<Stage> stages;
  private final AtomicInteger custom = new AtomicInteger();

  PeriodicPaths(Problem problem) {
    this.problem = problem;
    perClaim = Lowering.isPerClaim(problem);
    stages = new Stages<>(problem, Stage::new);
  }

  @Override
  public double work() {
    return problem.periods() * stages.at(problem.periods() - 1, false).draws.work()
        + 2 * problem.assets().size();
  }

  @Override
  public Supplier<Walker> walkers(List<Control> controls) {
    return () -> new Insurers(controls);
  }

  /** The claims and the prices of some periods. */
  private final class Stage {
    final PeriodDraws draws;
    final double[] exposures;
    final double expected;
    private final Problem steady;
    private final Map<Contract, Terms> known = new ConcurrentHashMap<>();

    Stage(Problem steady) {
      this.steady = steady;
      draws = new PeriodDraws(steady.losses(), steady.periodLength(), Netting.poolable(steady));
      exposures = Stages.exposures(steady);
      expected = steady.market().book.expected;
    }

    Terms terms(Contract contract) {
      return Memo.get(known, contract, this::price);
    }

    private Terms price(Contract contract) {
      boolean own =
          !(contract instanceof Programme
              || contract instanceof LineCover
              || contract instanceof Placement);
      if (own && custom.incrementAndGet() > MAX_CUSTOM) {
        throw new IllegalArgumentException(
            "the policy has bought over "
                + MAX_CUSTOM
                + " different contracts; let it return the same object for the same terms");
      }
      if (perClaim && !NetLoss.isPerClaim(contract)) {
        throw new IllegalArgumentException(
            "the policy buys " + contract + ", but only contracts on each claim are on offer");
      }
      Paths.requireAllowed(problem, contract);
      double length = steady.periodLength();
      return new Terms(
          new Netting(contract, steady, draws),
          length * (steady.income() - steady.price(contract)),
          length * steady.profit(contract),
          1 - NetLoss.farSlope(contract, expected + steady.claims().mean()),
          spread(contract));
    }

    /** Where the net law is not known, the gross claims bound it. */
    private double spread(Contract contract) {
      double alpha = Goals.riskAversion(problem.goal());
      if (alpha == 0) {
        return 0;
      }
      Contract held = NetLoss.isPerClaim(contract) ? contract : Programme.NONE;
      double square = steady.market().book.logMoment(held, 2 * alpha);
      return square < VAST
          ? Math.max(0, square - 2 * steady.market().book.logMoment(held, alpha))
          : VAST;
    }
  }

  /** One insurer for each control, all meeting the same chance events. */
  private final class Insurers implements Walker {
    private final Map<Stage, PeriodDraws.Draw> draws = new HashMap<>();
    private final double[] growth = new double[problem.assets().size()];
    private final List<Insurer> insurers;
    private Stage stage = stages.at(0, false);
    private PeriodDraws.Draw latest = stage.draws.new Draw();
    private int period;
    private double level;
    private boolean catastrophe;

    Insurers(List<Control> controls) {
      insurers = controls.stream().map(Insurer::new).toList();
    }

    @Override
    public void walk(UniformRandomProvider random, double[] into) {
      ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
      for (int j = 0; j < growth.length; j++) {
        growth[j] = problem.assets().get(j).growth(problem.horizon(), normal.sample());
      }
      insurers.forEach(Insurer::start);
      Fluctuation wander = problem.fluctuation();
      level = 0;
      catastrophe = false;
      for (period = 0; period < problem.periods(); period++) {
        stage = stages.at(period, catastrophe);
        // They choose while the latest draw still holds the period before.
        insurers.forEach(Insurer::choose);
        latest = draws.computeIfAbsent(stage, unseen -> unseen.draws.new Draw());
        latest.next(random);
        insurers.forEach(Insurer::advance);
        double shock = wander.volatility() == 0 ? 0 : wander.volatility() * normal.sample();
        level += problem.periodLength() * (wander.speed() * (wander.level() - level) + shock);
        catastrophe = stages.next(catastrophe, random);
      }
      for (int k = 0; k < insurers.size(); k++) {
        insurers.get(k).finish(into, k * SIZE);
      }
    }

    private final class Insurer implements Situation {
      private final Control control;
      private final double[] weights;
      private final double expectedReturn;
      private @Nullable Contract held;
      private Stage pricedIn = stage;
      private Terms terms;
      private double surplus;
      private double investment;
      private double expectedGain;
      private double spread;
      private double ruinTime;
      private double beforeRuin;
      private double deficit;

      Insurer(Control control) {
        this.control = control;
        weights = Lowering.weights(problem, control.assetWeights());
        expectedReturn = Lowering.expectedReturn(problem, weights);
        terms = stage.terms(Programme.NONE);
      }

      void start() {
        surplus = problem.capital();
        investment = 0;
        for (int j = 0; j < weights.length; j++) {
          investment += surplus * weights[j] * (growth[j] - 1);
        }
        expectedGain = expectedReturn;
        spread = 0;
        ruinTime = Double.POSITIVE_INFINITY;
        beforeRuin = 0;
        deficit = 0;
      }

      @SuppressWarnings("ReferenceEquality") // only a short cut to the look-up
      void choose() {
        Contract contract = control.contract(this);
        if (contract != held || stage != pricedIn) {
          terms = stage.terms(contract);
          held = contract;
          pricedIn = stage;
        }
      }

      void advance() {
        double result = terms.premium - terms.netting.net(latest);
        // Assets go with a single period, so their return is added once.
        double next = surplus + result + level + investment;
        // Either has the same mean as the result, and no heavy tail.
        expectedGain +=
            level
                + (perClaim
                    ? terms.profit
                    : result + terms.farKept * (latest.gross() - stage.expected));
        spread += terms.spread;
        if (next < 0 && !ruined()) {
          ruinTime = (period + 1) * problem.periodLength();
          beforeRuin = surplus;
          deficit = -next;
        }
        surplus = next;
      }

      void finish(double[] into, int at) {
        double end =
            problem.goal() instanceof Goals.MeanSurplus
                ? problem.capital() + expectedGain
                : surplus;
        double payoff = problem.goal().payoff(new Goal.Ending(end, ruinTime, beforeRuin, deficit));
        boolean overflows = Goals.riskAversion(problem.goal()) > 0 && payoff < -1e150;
        Require.finite("the payoff of each path", overflows ? 0 : payoff);
        into[at + PAYOFF] = overflows ? 0 : payoff;
        into[at + RUIN] = ruined() ? 1 : 0;
        into[at + PROFIT] = expectedGain / problem.horizon();
        into[at + SPREAD] = overflows ? VAST : spread;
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
