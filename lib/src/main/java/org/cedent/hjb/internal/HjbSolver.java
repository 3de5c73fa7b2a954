package org.cedent.hjb.internal;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.FixedTerms;
import org.cedent.control.internal.Goals;
import org.cedent.control.internal.Method;
import org.cedent.control.internal.Needs;
import org.cedent.hjb.PolicyIteration;
import org.cedent.hjb.Solution;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.CramerLundberg;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.Penalty;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.surplus.internal.Cells;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;

/** {@link PolicyIteration}, for a problem in continuous time. */
public final class HjbSolver extends Method {
  private static final int MAX_CLAIMS = 1000;
  private static final int MAX_CELLS = 8192;

  public HjbSolver(double effort) {
    super("policy-iteration", effort);
  }

  @Override
  public Solver withEffort(double other) {
    return new HjbSolver(other);
  }

  @Override
  public Optional<String> obstacle(Problem problem) {
    return Needs.ofCompoundBook(problem)
        .that(() -> !problem.isPeriodic(), "it needs continuous time")
        .treaty()
        .noRuinLimit()
        .that(
            () -> problem.capital() < MAX_CLAIMS * problem.claims().mean(),
            "in continuous time the capital must be below 1,000 mean claims. The objectives surplus-under-ruin-limit and utility-and-ruin, which have periods, take a book of any size")
        .obstacle();
  }

  @Override
  protected Answer run(Problem problem, long seed) {
    PolicyIteration method = method(problem, penalty(problem));
    double top = maxSurplus(problem);
    Solution best =
        effort == 1 ? method.solve(top) : method.solve(top, effort < 1 ? 1024 : MAX_CELLS);
    Treaty treaty = method.process().reinsurance().treaty();
    var claim =
        new Assessment(
            Optional.of(best.value(problem.capital()).times(-1)),
            ruin(problem, best::retention, effort < 1 ? 1024 : 4096),
            Optional.of(
                Estimate.exact(
                    problem.profit(treaty.programme(best.retention(problem.capital()))))));
    Answer answer =
        Answer.of(
            new Controls.OnCells(
                Control.bySurplus(best::retention, treaty), new Cells(best.step(), MAX_CELLS + 1)),
            claim);
    return best.converged()
        ? answer
        : answer.withCaution(
            "Policy iteration "
                + best
                + ". That error is the worst at any surplus; the one at the capital is in the table.");
  }

  /** A treaty of the problem's kind, or no cover, held for ever. */
  public static FixedTerms.Assessed assess(Problem problem, Contract contract) {
    double retention = ((Reinsurance) problem.offer()).treaty().retention(contract).orElseThrow();
    double profit = problem.profit(contract);
    boolean riskless = retention == 0 && profit >= 0;
    Estimate ruin =
        profit > 0 || riskless ? ruin(problem, surplus -> retention, 2048) : Estimate.exact(1);
    Estimate penalty =
        method(problem, penalty(problem))
            .evaluate(surplus -> retention, problem.capital(), maxSurplus(problem), 2048);
    return new FixedTerms.Assessed(
        contract,
        new Assessment(Optional.of(penalty.times(-1)), ruin, Optional.of(Estimate.exact(profit))),
        ruin.value());
  }

  private static Estimate ruin(Problem problem, DoubleUnaryOperator policy, int cells) {
    return method(problem, new DiscountedPenalty(0, Penalty.RUIN))
        .evaluate(policy, problem.capital(), maxSurplus(problem), cells);
  }

  private static DiscountedPenalty penalty(Problem problem) {
    return problem.goal() instanceof Goals.Penalised goal
        ? goal.objective()
        : new DiscountedPenalty(0, Penalty.RUIN);
  }

  private static PolicyIteration method(Problem problem, DiscountedPenalty goal) {
    var gross =
        new CramerLundberg(problem.losses().count().mean(), problem.claims(), problem.income());
    return new PolicyIteration(new ReinsuredProcess(gross, (Reinsurance) problem.offer()), goal);
  }

  private static double maxSurplus(Problem problem) {
    double mean = problem.claims().mean();
    double wanted = Math.max(2 * problem.capital(), 8 * mean);
    return Math.max(problem.capital(), Math.min(wanted, (MAX_CLAIMS - 1) * mean));
  }
}
