package org.cedent.rl;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SteadyPeriods;
import org.cedent.learning.internal.Logistic;
import org.cedent.numerics.internal.Memo;
import org.cedent.numerics.internal.Solve;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.OfferByLine;
import org.cedent.treaty.internal.OfferCurve;

/**
 * An agent's actions as cover by line. An action is the logit of the share that a line cedes, of
 * the most that it can, so it means the same in any book. It is rounded to the rungs of a ladder,
 * whose prices are then known.
 */
final class LineActions {

  /** With this step, the logits run from -7 to 3: from almost no cover to almost all. */
  private static final int RUNGS = 51;

  private static final double STEP = 0.2;

  /** The middle rung cedes an eighth. */
  private static final double FIRST_LOGIT = -7;

  /** By line and rung, for one period. */
  @SuppressWarnings("ArrayRecordComponent") // never changed
  record Prices(double[][] premiums, double[][] recoveries) {}

  final Programme[][] programmes;
  private final OfferByLine offer;
  private final List<String> names;
  private final double budget;

  /** By line and rung, what the budget counts: the expected average over the periods. */
  private final double[][] premiums;

  /**
   * The rung of an action of 0: well within the budget, beyond which actions all have one effect.
   */
  private final int middle;

  private final Map<List<Integer>, LineCover> covers = new ConcurrentHashMap<>();

  LineActions(ResolvedProblem problem) {
    offer = problem.offer().byLine().orElseThrow();
    names = problem.losses().lines();
    budget = problem.stated().budget() / problem.periods();
    programmes = new Programme[names.size()][RUNGS];
    for (int line = 0; line < names.size(); line++) {
      for (int rung = 0; rung < RUNGS; rung++) {
        programmes[line][rung] =
            offer.programme(line, position(problem.claims(), line, rung), problem.claims());
      }
    }
    premiums = problem.hasBudget() ? averagePremiums(problem) : prices(problem).premiums;
    long affordable =
        IntStream.range(0, RUNGS)
            .filter(rung -> Arrays.stream(premiums).mapToDouble(line -> line[rung]).sum() <= budget)
            .count();
    middle = (int) Math.min(RUNGS / 2, affordable - 5);
    // This refuses a budget that buys nothing.
    problem.market().contractAt(OfferCurve.diagonal(names.size(), 1));
  }

  /** In a steady problem with these lines. */
  Prices prices(ResolvedProblem stage) {
    var joint = (JointSeverity) stage.claims();
    var prices = new Prices(new double[names.size()][RUNGS], new double[names.size()][RUNGS]);
    for (int line = 0; line < names.size(); line++) {
      for (int rung = 0; rung < RUNGS; rung++) {
        Programme programme = programmes[line][rung];
        prices.premiums[line][rung] = offer.premium(line, programme, stage.periodCount(), joint);
        prices.recoveries[line][rung] =
            stage.periodCount().mean()
                * joint.chance(line)
                * programme.ceded(joint.line(line)).mean();
      }
    }
    return prices;
  }

  /** Over the budget, all lines step down together. */
  int[] rungs(double[] action) {
    int[] rungs = new int[action.length];
    Arrays.setAll(
        rungs,
        line -> (int) Math.max(0, Math.min(RUNGS - 1, Math.round(action[line] / STEP) + middle)));
    for (int steps = 0; steps < RUNGS && sum(premiums, rungs) > budget; steps++) {
      Arrays.setAll(rungs, line -> Math.max(0, rungs[line] - 1));
    }
    return rungs;
  }

  LineCover cover(double[] action) {
    List<Integer> rungs = Arrays.stream(rungs(action)).boxed().toList();
    Function<List<Integer>, LineCover> cover =
        own ->
            new LineCover(
                names,
                IntStream.range(0, own.size())
                    .mapToObj(line -> programmes[line][own.get(line)])
                    .toList());
    return Memo.get(covers, rungs, cover);
  }

  static double sum(double[][] byRung, int[] rungs) {
    double sum = 0;
    for (int line = 0; line < rungs.length; line++) {
      sum += byRung[line][rungs[line]];
    }
    return sum;
  }

  private double[][] averagePremiums(ResolvedProblem problem) {
    var stages = new SteadyPeriods<>(problem, this::prices);
    double[][] averages = new double[names.size()][RUNGS];
    for (int line = 0; line < names.size(); line++) {
      int own = line;
      Arrays.setAll(averages[line], rung -> stages.mean(stage -> stage.premiums[own][rung]));
    }
    return averages;
  }

  private double position(Severity claims, int line, int rung) {
    DoubleUnaryOperator ceded =
        position ->
            offer
                .programme(line, position, claims)
                .ceded(((JointSeverity) claims).line(line))
                .mean();
    double least = ceded.applyAsDouble(1);
    double range = ceded.applyAsDouble(0) - least;
    if (rung == 0 || rung == RUNGS - 1 || range <= 0) {
      return rung == 0 ? 1 : 0;
    }
    double wanted = least + range * Logistic.of(FIRST_LOGIT + STEP * rung);
    return Solve.root(position -> ceded.applyAsDouble(position) - wanted, 0, 1);
  }
}
