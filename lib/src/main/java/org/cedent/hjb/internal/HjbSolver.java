package org.cedent.hjb.internal;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.hjb.PolicyIteration;
import org.cedent.hjb.Solution;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.CramerLundberg;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.Penalty;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Treaty;

/** {@link PolicyIteration}, for a problem in continuous time. */
public final class HjbSolver extends NamedSolver {
  /** In the capital, so that the finest grid still has some cells to a mean claim. */
  private static final int MAX_CLAIMS = 1000;

  /** An evaluation takes time in proportion to the square of the cells. */
  private static final int MAX_CELLS = 8192;

  /** At an effort below 1. */
  private static final int QUICK_CELLS = 1024;

  /** The ruin of the best policy is only reported, so half the finest grid will do. */
  private static final int CELLS_FOR_RUIN = 4096;

  /** Some forty fixed treaties are assessed, so each gets fewer. */
  private static final int CELLS_FOR_FIXED_TERMS = 2048;

  public HjbSolver(double effort) {
    super("policy-iteration", effort);
  }

  @Override
  public NamedSolver withEffort(double other) {
    return new HjbSolver(other);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    return Requirements.ofCompoundBook(problem)
        .that(() -> !problem.isPeriodic(), "it needs continuous time")
        .treaty()
        .noRuinLimit()
        .that(
            () -> problem.capital() < MAX_CLAIMS * problem.claims().mean(),
            "in continuous time the capital must be below 1,000 mean claims. The objectives surplus-under-ruin-limit and utility-and-ruin, which have periods, take a book of any size");
  }

  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    PolicyIteration method = method(problem, penalty(problem));
    double top = maxSurplus(problem);
    Solution best =
        effort == 1 ? method.solve(top) : method.solve(top, effort < 1 ? QUICK_CELLS : MAX_CELLS);
    Treaty treaty = method.process().reinsurance().treaty();
    var claim =
        new Assessment(
            Optional.of(best.value(problem.capital()).times(-1)),
            ruin(problem, best::retention, effort < 1 ? QUICK_CELLS : CELLS_FOR_RUIN),
            Optional.of(
                Estimate.exact(
                    problem.profit(treaty.programme(best.retention(problem.capital()))))));
    Answer answer =
        Answer.of(
            new Controls.OnCells(
                Control.bySurplus(best::retention, treaty),
                new SurplusCells(best.step(), MAX_CELLS + 1)),
            claim);
    return best.converged()
        ? answer
        : answer.withCaution(new SolverCautions.IterationNotConverged(best.toString()).text());
  }

  /** A treaty of the problem's kind, or no cover, held for ever. */
  public static AssessedContract assess(ResolvedProblem problem, Contract contract) {
    double retention =
        problem.offer().treaty().orElseThrow().treaty().retention(contract).orElseThrow();
    double profit = problem.profit(contract);
    boolean riskless = retention == 0 && profit >= 0;
    Estimate ruin =
        profit > 0 || riskless
            ? ruin(problem, surplus -> retention, CELLS_FOR_FIXED_TERMS)
            : Estimate.exact(1);
    Estimate penalty =
        method(problem, penalty(problem))
            .evaluate(
                surplus -> retention,
                problem.capital(),
                maxSurplus(problem),
                CELLS_FOR_FIXED_TERMS);
    return new AssessedContract(
        contract,
        new Assessment(Optional.of(penalty.times(-1)), ruin, Optional.of(Estimate.exact(profit))));
  }

  private static Estimate ruin(ResolvedProblem problem, DoubleUnaryOperator policy, int cells) {
    return method(problem, new DiscountedPenalty(0, Penalty.RUIN))
        .evaluate(policy, problem.capital(), maxSurplus(problem), cells);
  }

  private static DiscountedPenalty penalty(ResolvedProblem problem) {
    return problem.goal().penalty().orElseGet(() -> new DiscountedPenalty(0, Penalty.RUIN));
  }

  private static PolicyIteration method(ResolvedProblem problem, DiscountedPenalty goal) {
    var gross =
        new CramerLundberg(problem.losses().count().mean(), problem.claims(), problem.income());
    return new PolicyIteration(
        new ReinsuredProcess(gross, problem.offer().treaty().orElseThrow()), goal);
  }

  private static double maxSurplus(ResolvedProblem problem) {
    double mean = problem.claims().mean();
    double wanted = Math.max(2 * problem.capital(), 8 * mean);
    return Math.max(problem.capital(), Math.min(wanted, (MAX_CLAIMS - 1) * mean));
  }
}
