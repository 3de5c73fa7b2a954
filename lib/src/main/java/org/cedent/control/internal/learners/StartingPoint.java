package org.cedent.control.internal.learners;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.OfferCurve;

/**
 * Where a training starts, from a scan of fixed cover. Cover that is too thin to prevent any ruin
 * has a price and no gradient in its favour, so a learner that gets there ends with none. It must
 * therefore start from cover that does some good, and with ruin priced high enough for that cover
 * to pay.
 *
 * @param logit of every dimension of the offer
 * @param ruinPrice the first Lagrange multiplier of any limit
 * @param bestFixed the best of the scan that keeps any limit, or else the safest
 */
record StartingPoint(double logit, double ruinPrice, Fixed bestFixed) {
  /** Terms of the scan. Their value is minus infinity if they break a limit. */
  record Fixed(double logit, double value) {}

  /** The least that is tried is an eighth of the dearest cover, unless a budget is smaller. */
  private static final double USUAL = -2;

  private static final double HIGHEST = 3;
  private static final double STEP = 0.5;

  /** The periods that the particles of one trial live through. */
  private static final int PARTICLE_PERIODS = 40_000;

  /** Of a price, for a guess at what cover costs on average. */
  private static final double USUAL_MARGIN = 0.2;

  /** Ruin is first priced at so many times what fixed cover pays to remove it. */
  private static final double OVERPRICING = 3;

  /** Fixed cover is taken to remove at least this share of the ruin. */
  private static final double LEAST_EFFECT = 0.03;

  static StartingPoint of(LearningProblem task) {
    ActionSpace actions = task.actions;
    int[] affordable = actions.rungs(OfferCurve.diagonal(actions.dimensions, USUAL + 1));
    double least = Math.min(USUAL, actions.logit(affordable[0]) - 1);
    double[] logits =
        DoubleStream.iterate(least, logit -> logit <= HIGHEST, logit -> logit + STEP).toArray();
    var pools = new DrawPools(task.poolSize(), RandomStreams.VALIDATION.stream(0, 0));
    Ensemble.Run none = held(task, pools, CoverLadder.LOWEST);
    List<Ensemble.Run> runs =
        Arrays.stream(logits).mapToObj(logit -> held(task, pools, logit)).toList();
    double[] gains =
        runs.stream().mapToDouble(run -> score(task, run) - score(task, none)).toArray();

    // The least cover that gains a third of what the best does, and the least that gains it all.
    double most = StatUtils.max(gains);
    double logit = logits[firstReaching(gains, most / 3)];
    Ensemble.Run best = runs.get(firstReaching(gains, most));
    double removed = Math.max(LEAST_EFFECT * none.ruin(), none.ruin() - best.ruin());
    boolean needsCover = none.ruin() > 0.9 * task.problem.ruinLimit();
    double byScan = needsCover ? OVERPRICING * (none.value() - best.value()) / removed : 0;
    double price = Math.max(byScan, guessedPrice(task, logit));

    var bestFixed = new Fixed(logits[firstReaching(gains, most)], Double.NEGATIVE_INFINITY);
    for (int k = -1; k < logits.length; k++) {
      Ensemble.Run run = k < 0 ? none : runs.get(k);
      boolean keepsLimit = !task.problem.hasRuinLimit() || run.ruin() <= task.problem.ruinLimit();
      if (keepsLimit && run.value() > bestFixed.value) {
        bestFixed = new Fixed(k < 0 ? CoverLadder.LOWEST : logits[k], run.value());
      }
    }
    return new StartingPoint(logit, price, bestFixed);
  }

  /** The outputs that give every dimension of the offer one logit, and the assets equal shares. */
  static double[] everywhere(ActionSpace actions, double logit) {
    double[] logits = new double[actions.size()];
    Arrays.fill(logits, 0, actions.dimensions, logit);
    return logits;
  }

  /** As if the whole limit were worth what the first cover costs. */
  private static double guessedPrice(LearningProblem task, double logit) {
    ResolvedProblem problem = task.problem;
    Contract first =
        task.actions.contract(
            task.actions.rungs(OfferCurve.diagonal(task.actions.dimensions, logit)));
    double cost =
        Math.max(0.01 * task.spread, USUAL_MARGIN * problem.price(first) * problem.horizon());
    double worth = task.rewards.worth(problem.capital(), cost);
    return (worth > 0 ? worth : 1) / problem.ruinLimit();
  }

  /** The first index, too, if nothing gains. */
  private static int firstReaching(double[] gains, double enough) {
    return IntStream.range(0, gains.length)
        .filter(k -> enough <= 0 || gains[k] >= enough)
        .findFirst()
        .orElse(0);
  }

  /** Under a limit, only ruin above it counts. */
  private static double score(LearningProblem task, Ensemble.Run run) {
    return task.problem.hasRuinLimit()
        ? -Math.max(run.ruin(), task.problem.ruinLimit())
        : run.value();
  }

  private static Ensemble.Run held(LearningProblem task, DrawPools pools, double logit) {
    double[] logits = everywhere(task.actions, logit);
    int size =
        (int)
            Math.max(
                32, Math.min(4000, PARTICLE_PERIODS / task.slowness() / task.problem.periods()));
    var ensemble = new Ensemble(task, size, pools, RandomStreams.VALIDATION.stream(0, 1));
    return ensemble.run(LearnedPolicy.actor(now -> logits), 0);
  }
}
