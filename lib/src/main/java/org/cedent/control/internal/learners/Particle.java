package org.cedent.control.internal.learners;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.internal.sampling.UncertainBook;
import org.cedent.control.Goal;
import org.cedent.control.Situation;
import org.cedent.control.internal.RateEstimates;
import org.cedent.surplus.Fluctuation;
import org.jspecify.annotations.Nullable;

/** One weighted path of an {@link Ensemble}, as a period begins. */
public final class Particle implements Situation {
  /** A way in which its period may end solvent, with that chance, whether it is followed or not. */
  @SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
  public record Outcome(double chance, Claims claims, double[] growth, double surplus) {}

  private static final int[] NO_COUNTS = {};

  /** What its probability would be if no ramp had split it. Resampling goes by this. */
  double mass;

  /** The probability that it stands for. */
  public double weight;

  /** The index of its parent among the particles of the period before. */
  public int parent;

  /** Its weight relative to its parent's, and the slope of that in its surplus. */
  public double branch;

  public double branchSlope;

  /** What the assets grew by in the period before; empty if there are none. */
  public double[] growth = {};

  /** The learner's outputs here, and the rungs that they came to. */
  public double[] logits = {};

  public int[] rungs = {};

  /** The reward of the coming period, and the chance of a first ruin in it. */
  public double reward;

  public double ruinChance;

  /** The claims of the period before. */
  public @Nullable Claims claims;

  /**
   * The claims on which a {@link #reward} of expected profit was estimated, and their likelihood
   * ratio.
   */
  public @Nullable Claims rewardClaims;

  public double rewardRatio;

  /** Listed only while ruin is smoothed. */
  public List<Outcome> outcomes = List.of();

  public Stage stage;
  int period;
  double surplus;
  double level;
  boolean catastrophe;
  double ruinTime = Double.POSITIVE_INFINITY;
  double surplusBeforeRuin;
  double deficit;

  /** On each line's rate, which no learner sees; empty if the rates are known. */
  double[] factors = UncertainBook.KNOWN_RATES;

  /** The claims so far by line; empty if they are not followed, and then taken as expected. */
  private int[] counts = NO_COUNTS;

  private final RateEstimates rates;

  /** At the start of a path, with any uncertain rates drawn. */
  public static Particle today(LearningProblem task, UniformRandomProvider random) {
    var today = new Particle(task, 0, task.problem.capital(), 0, false, false);
    today.factors = task.problem.yearlyBook().drawFactors(random);
    today.counts = new int[today.factors.length];
    return today;
  }

  /** In any state, with no past. */
  public Particle(
      LearningProblem task,
      int period,
      double surplus,
      double level,
      boolean catastrophe,
      boolean ruined) {
    stage = task.stages.at(Math.min(period, task.problem.periods() - 1), catastrophe);
    rates = task.rates;
    this.period = period;
    this.surplus = surplus;
    this.level = level;
    this.catastrophe = catastrophe;
    ruinTime = ruined ? period * task.problem.periodLength() : Double.POSITIVE_INFINITY;
  }

  /** One period on, with a surplus and a regime. The fluctuation moves by a random shock. */
  public Particle next(
      LearningProblem task, double nextSurplus, Claims met, boolean regime, double shock) {
    Fluctuation wander = task.problem.stated().fluctuation();
    double move = wander.speed() * (wander.level() - level) + wander.volatility() * shock;
    var next =
        new Particle(
            task,
            period + 1,
            nextSurplus,
            level + task.problem.periodLength() * move,
            regime,
            false);
    next.claims = met;
    if (counts.length > 0) {
      next.factors = factors;
      next.counts = new int[counts.length];
      Arrays.setAll(next.counts, line -> counts[line] + met.counts[line]);
    }
    next.ruinTime = ruinTime;
    next.surplusBeforeRuin = surplusBeforeRuin;
    next.deficit = deficit;
    return next;
  }

  /**
   * Marks the period that has just ended, which began with the given surplus, as that of its ruin.
   */
  public void ruin(LearningProblem task, double before) {
    ruinTime = period * task.problem.periodLength();
    surplusBeforeRuin = before;
    deficit = Math.max(0, -surplus);
  }

  /** How its path has ended, if this is the horizon. */
  public Goal.Ending ending() {
    return new Goal.Ending(surplus, ruinTime, surplusBeforeRuin, deficit);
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
    return ruinTime < Double.POSITIVE_INFINITY;
  }

  @Override
  public double recentLosses(int line) {
    return claims == null ? exposure(line) : claims.draw.gross(line);
  }

  @Override
  public int claimsSoFar(int line) {
    return counts.length > 0 ? counts[line] : rates.expectedSoFar(line, period);
  }

  @Override
  public double exposure(int line) {
    return stage.exposures[line];
  }

  @Override
  public boolean catastrophe() {
    return catastrophe;
  }
}
