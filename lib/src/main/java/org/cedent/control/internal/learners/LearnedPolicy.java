package org.cedent.control.internal.learners;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.control.Control;
import org.cedent.control.Situation;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.lowering.GridLowering;
import org.cedent.numerics.internal.Memo;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.treaty.Contract;

/**
 * A learner's rule as a {@link Control}. Unless the rule looks at past claims, it is asked once for
 * each cell of a table, since a network is too slow to ask on every path.
 */
public final class LearnedPolicy {
  private static final int CELLS = 2048;

  /**
   * In several dimensions nearly every cell has a contract of its own, and a fluctuation multiplies
   * the cells.
   */
  private static final int FEWER_CELLS = 512;

  /**
   * Without a table, logits in several dimensions are rounded to this, or every path would buy new
   * contracts.
   */
  private static final double UNTABULATED_STEP = 0.2;

  /** The levels of a fluctuation, on each side of 0 up to four standard deviations. */
  private static final int LEVELS_EACH_SIDE = 32;

  /** The particles of the run that finds how high the surplus gets. */
  private static final int PILOT_SIZE = 256;

  private final LearningProblem task;
  private final Function<Situation, double[]> rule;
  private final boolean tabulated;
  private final SurplusCells cells;
  private final double levelStep;

  /** By period, regime, past ruin and level; and then by cell. */
  private final Map<Integer, AtomicReferenceArray<double[]>> rows = new ConcurrentHashMap<>();

  /** For a rule that gives logits, and is thread-safe. */
  public LearnedPolicy(
      LearningProblem task, Function<Situation, double[]> rule, boolean seesRecentLosses) {
    this.task = task;
    this.rule = rule;
    tabulated = !seesRecentLosses && task.rates.count() == 0;
    ResolvedProblem problem = task.problem;
    UniformRandomProvider random = RandomStreams.VALIDATION.stream(0, 1);
    var pilot = new Ensemble(task, PILOT_SIZE, new DrawPools(task.poolSize(), random), random);
    double highest = pilot.run(actor(rule), 0).highestSurplus();
    int count = problem.dimensions() > 1 || problem.hasFluctuation() ? FEWER_CELLS : CELLS;
    cells = SurplusCells.upTo(1.2 * highest + task.spread, count);
    double reach =
        Math.abs(problem.stated().fluctuation().level())
            + 4 * GridLowering.fluctuation(problem).deviation(problem.periods());
    levelStep = reach / LEVELS_EACH_SIDE;
  }

  /** Asks a rule for each particle in turn. */
  public static Ensemble.Actor actor(Function<Situation, double[]> rule) {
    return particles -> particles.forEach(particle -> particle.logits = rule.apply(particle));
  }

  /** With the logit of every dimension of the offer raised by the same amount. */
  double[] logits(Situation now, double shift) {
    double[] logits = (tabulated ? lookUp(now) : rule.apply(now)).clone();
    for (int k = 0; k < task.actions.dimensions; k++) {
      // A logit far beyond its ladder would not answer to the shift.
      logits[k] = Math.max(CoverLadder.LOWEST, Math.min(CoverLadder.HIGHEST, logits[k])) + shift;
      if (!tabulated && task.actions.dimensions > 1) {
        logits[k] = UNTABULATED_STEP * Math.rint(logits[k] / UNTABULATED_STEP);
      }
    }
    return logits;
  }

  /** The same as a control. */
  public Control control(double shift) {
    var today = new Particle(task, 0, task.problem.capital(), 0, false, false);
    double[] assetWeights = task.actions.assetWeights(logits(today, shift));
    if (task.problem.periods() == 1) {
      return Control.fixed(contract(today, shift)).investing(assetWeights);
    }
    Control following =
        new Control() {
          @Override
          public Contract contract(int period, double surplus, double level, boolean ruined) {
            Require.count("period", period, 0, task.problem.periods() - 1);
            return contract(new Particle(task, period, surplus, level, false, ruined));
          }

          @Override
          public Contract contract(Situation now) {
            return LearnedPolicy.this.contract(now, shift);
          }
        };
    return tabulated ? new Controls.OnCells(following, cells) : following;
  }

  private Contract contract(Situation now, double shift) {
    boolean over = (now.ruined() || now.surplus() < 0) && !task.rewards.goOnAfterRuin;
    int[] rungs =
        over
            ? task.stages.at(now.period(), now.catastrophe()).mostProfitable()
            : task.actions.rungs(logits(now, shift));
    return task.actions.contract(rungs);
  }

  /** At the centre of the state's cell; but for today, at the capital itself. */
  private double[] lookUp(Situation now) {
    long levels = levelStep > 0 ? Math.round(now.level() / levelStep) : 0;
    int level = (int) Math.max(-LEVELS_EACH_SIDE, Math.min(LEVELS_EACH_SIDE, levels));
    int state = 4 * now.period() + (now.catastrophe() ? 2 : 0) + (now.ruined() ? 1 : 0);
    int key = state * (2 * LEVELS_EACH_SIDE + 1) + level;
    AtomicReferenceArray<double[]> row =
        Memo.get(rows, key, unseen -> new AtomicReferenceArray<>(cells.count()));
    int cell = cells.of(now.surplus());
    double[] known = row.get(cell);
    if (known == null) {
      double capital = task.problem.capital();
      double surplus =
          now.period() == 0 && cell == cells.of(capital) ? capital : cells.centre(cell);
      known =
          rule.apply(
              new Particle(
                  task, now.period(), surplus, level * levelStep, now.catastrophe(), now.ruined()));
      row.set(cell, known);
    }
    return known;
  }
}
