package org.cedent.rl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.learners.Claims;
import org.cedent.control.internal.learners.DrawPools;
import org.cedent.control.internal.learners.Draws;
import org.cedent.control.internal.learners.Ensemble;
import org.cedent.control.internal.learners.LearningProblem;
import org.cedent.control.internal.learners.Particle;
import org.cedent.control.internal.learners.Terms;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.SimulatedPeriods;

/**
 * Any {@link Problem} with periods as a control problem. An action is a logit for each dimension of
 * the offer, and for each asset: see {@code ActionSpace}. A step has one outcome for each of
 * several draws of the claims, and ruin is smoothed by a narrow ramp, since a jump would drown the
 * policy gradient.
 */
final class ProblemEnvironment implements Environment {
  /** The ramp's width, in spreads of a period's claims. */
  private static final double RAMP = 0.3;

  /**
   * This share of the episodes starts at a random time with less than the capital, where ruin is
   * less rare.
   */
  private static final double EXPLORING = 0.25;

  /** The claims are drawn anew after so many steps of a pair, for each draw in a pool. */
  private static final int USES_PER_DRAW = 4;

  /** λ, which changes between iterations. */
  double ruinPrice;

  private final LearningProblem task;
  private final ResolvedProblem problem;
  private final Observations observations;
  private final Reward reward;

  private final double returnScale;
  private final double valueAtRisk;

  /** Where a path goes on after ruin, an outcome on the ramp has a solvent and a ruined part. */
  private final int parts;

  ProblemEnvironment(LearningProblem task, Observations observations, Reward reward) {
    this.task = task;
    this.observations = observations;
    this.reward = reward;
    problem = task.problem;

    parts = task.rewards.goOnAfterRuin ? 2 : 1;
    returnScale = returnScale(task);
    var pool = new DrawPools(task.poolSize(), RandomStreams.VALIDATION.stream(0, 0));
    valueAtRisk =
        reward.tailWeight() == 0 ? 0 : pool.of(task.stages.at(0, false)).exceeded(Reward.TAIL);
  }

  /** About the value of a usual state, which is far below that of ruin itself. */
  private static double returnScale(LearningProblem task) {
    ResolvedProblem problem = task.problem;
    double ofLimit = problem.hasRuinLimit() ? task.firstRuinPrice() * problem.ruinLimit() : 0;
    boolean moneyCounts = task.rewards.goOnAfterRuin || !problem.hasRuinLimit();
    double ofMoney = moneyCounts ? task.rewards.worth(problem.capital(), task.spread) : 0;
    double usual = ofLimit + ofMoney + 0.01 * Math.abs(task.rewards.atRuin);
    return usual > 0 ? 0.6 * usual : 1;
  }

  @Override
  public int observations() {
    return observations.count;
  }

  @Override
  public int actions() {
    return task.actions.size();
  }

  @Override
  public double returnScale() {
    return returnScale;
  }

  /** The count must be even. */
  @Override
  public Copies open(int count, UniformRandomProvider random) {
    return new Pairs(count, random);
  }

  /** What chance brings to both twins in one outcome. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Luck(
      double chance, Claims claims, double[] growth, boolean regime, double shock) {}

  private final class Pairs implements BranchingCopies {
    private final UniformRandomProvider random;
    private final ContinuousSampler normal;
    private final DrawPools pools;
    private final Particle[] states;
    private final double[] outcomes;
    private final double[] chances;
    private long uses;

    Pairs(int count, UniformRandomProvider random) {
      this.random = random;
      normal = ZigguratSampler.NormalizedGaussian.of(random);
      pools = new DrawPools(task.poolSize(), random);
      states = new Particle[count / 2];
      Arrays.setAll(states, pair -> restart());
      chances = new double[count * task.outcomes * parts];
      outcomes = new double[chances.length * observations.count];
    }

    @Override
    public void observe(double[] into) {
      for (int copy = 0; copy < 2 * states.length; copy++) {
        observations.write(states[copy / 2], into, copy);
      }
    }

    @Override
    public void step(double[] actions, double[] rewards, boolean[] ended) {
      SimulatedPeriods.add(2L * states.length, task.outcomes);
      uses += states.length;
      if (uses > (long) USES_PER_DRAW * task.poolSize() * task.stages.all().size()) {
        pools.renew();
        uses = 0;
      }
      for (int pair = 0; pair < states.length; pair++) {
        Particle now = states[pair];
        List<Luck> luck = draw(now);
        Particle[] next = new Particle[task.outcomes];
        for (int copy = 2 * pair; copy < 2 * pair + 2; copy++) {
          rewards[copy] = settle(copy, now, task.logits(actions, copy), luck, next);
        }
        // The pair goes on from the second twin's action.
        Particle reached = next[realised(luck)];
        boolean over = reached.period() == problem.periods() || (reached.ruined() && parts == 1);
        states[pair] = over ? restart() : reached;
        Arrays.fill(ended, 2 * pair, 2 * pair + 2, over);
      }
    }

    @Override
    public double[] outcomes() {
      return outcomes;
    }

    @Override
    public double[] chances() {
      return chances;
    }

    private List<Luck> draw(Particle now) {
      Draws draws = pools.next(task, now);
      List<Luck> luck = new ArrayList<>();
      for (int outcome = 0; outcome < task.outcomes; outcome++) {
        boolean regime = task.stages.next(now.catastrophe(), random);
        double shock = problem.hasFluctuation() ? normal.sample() : 0;
        luck.add(
            new Luck(
                draws.chance(outcome), draws.claims(outcome), task.growth(normal), regime, shock));
      }
      return luck;
    }

    /**
     * Writes a copy's outcomes, with the state that each leads to, and returns its expected reward.
     */
    private double settle(
        int copy, Particle now, double[] logits, List<Luck> luck, Particle[] next) {
      Terms terms = now.stage.terms(task.actions.rungs(logits));
      double[] assetWeights = task.assetWeights(logits);
      double sum = -reward.premiumWeight() * (now.stage.income() - terms.premium());
      for (int outcome = 0; outcome < task.outcomes; outcome++) {
        Luck own = luck.get(outcome);
        double outgo = terms.outgo(own.claims);
        double result = terms.premium() - outgo + task.investmentReturn(assetWeights, own.growth);
        double profit =
            reward.centred()
                ? terms.profit(own.claims, 1) + task.expectedReturn(assetWeights)
                : result;
        double surplus = now.surplus() + now.level() + result;
        double solvent = now.ruined() ? 1 : Ensemble.solventShare(surplus, RAMP * task.spread);
        Particle onward = now.next(task, surplus, own.claims, own.regime, own.shock);
        Particle ruined = now.next(task, surplus, own.claims, own.regime, own.shock);
        ruined.ruin(task, now.surplus());
        int row = (copy * task.outcomes + outcome) * parts;
        sum += follow(row, onward, own.chance * solvent);
        sum += parts == 2 ? follow(row + 1, ruined, own.chance * (1 - solvent)) : 0;
        sum += own.chance * (1 - solvent) * (task.rewards.atRuin - ruinPrice);
        sum += task.rewards.countProfit ? own.chance * (profit - now.stage.bestProfit()) : 0;
        sum -= own.chance * reward.tailWeight() * Math.max(0, outgo - valueAtRisk) / Reward.TAIL;
        next[outcome] = surplus < 0 && !now.ruined() ? ruined : onward;
      }
      return sum;
    }

    /**
     * Leaves an outcome to the critic; or, at the horizon, returns its part of the expected reward.
     */
    private double follow(int row, Particle outcome, double chance) {
      boolean last = outcome.period() == problem.periods();
      observations.write(outcome, outcomes, row);
      chances[row] = last ? 0 : chance;
      if (!last || chance == 0) {
        return 0;
      }
      return chance
          * (task.rewards.atHorizon(outcome.ending()) + (outcome.ruined() ? 0 : reward.bonus()));
    }

    private int realised(List<Luck> luck) {
      int outcome = 0;
      for (double u = random.nextDouble();
          outcome < task.outcomes - 1 && u >= luck.get(outcome).chance;
          outcome++) {
        u -= luck.get(outcome).chance;
      }
      return outcome;
    }

    private Particle restart() {
      // Under uncertain rates a later start would need a history of claims.
      boolean mayExplore = problem.periods() > 1 && task.rates.count() == 0;
      if (!mayExplore || random.nextDouble() >= EXPLORING) {
        return Particle.today(task, random);
      }
      int period = random.nextInt(1, problem.periods());
      return new Particle(task, period, problem.capital() * random.nextDouble(), 0, false, false);
    }
  }
}
