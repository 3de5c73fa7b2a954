package org.cedent.hjb.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.hjb.PolicyIteration;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.CramerLundberg;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.Penalty;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.internal.RetentionScale;
import org.cedent.treaty.internal.contracts.OccurrenceContract;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** {@link PolicyIteration}, for a problem in continuous time with any offer on each claim. */
public final class HjbSolver extends NamedSolver {
  /** In the capital, so that the finest grid still has some cells to a mean claim. */
  private static final int MAX_CLAIMS = 1000;

  /** The grid spans 16 mean claims. At this ratio the finest has five cells to a smaller amount. */
  private static final int MAX_SKEW = 100;

  /** Whether more is kept of a larger claim is tested at so many positions, and so many claims. */
  private static final int TESTED_POSITIONS = 16;

  private static final int TESTED_CLAIMS = 256;

  /** The claims that are tested lie at even steps of -log S, down to a chance of 1e-7. */
  private static final double TESTED_HAZARD = 16;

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
        .that(problem.offer()::isPerOccurrence, "it needs contracts on each claim")
        .that(
            () -> problem.dimensions() <= OfferRetentions.MAX_DIMENSIONS,
            "it takes an offer with at most eight dimensions")
        .that(
            () -> penalty(problem).penalty() == Penalty.RUIN || keepsMoreOfLargerClaims(problem),
            "under a penalty, it needs contracts that never keep less of a larger claim")
        .noRuinLimit()
        .that(
            () -> problem.capital() < MAX_CLAIMS * problem.claims().mean(),
            "in continuous time the capital must be below 1,000 mean claims. The objectives surplus-under-ruin-limit and utility-and-ruin, which have periods, take a book of any size")
        .that(
            () -> problem.claims().mean() <= MAX_SKEW * ordinaryAmount(problem),
            "rare events make the mean claim over 100 times both the capital and an ordinary claim, and no grid in continuous time spans the two. A problem with periods takes such a book");
  }

  @Override
  public List<Caution> restrictions(ResolvedProblem problem) {
    if (OfferRetentions.missesCapsAtNodes(problem)) {
      return List.of(new SolverCautions.CapsBetweenTried(toString()));
    }
    if (problem.dimensions() == 1) {
      return ifLayersDiffer(problem);
    }
    int contracts = OfferRetentions.lattice(problem.dimensions()).size();
    return List.of(new SolverCautions.LatticeOnly(toString(), contracts));
  }

  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    if (problem.offer().treaty().isPresent()) {
      Reinsurance cover = problem.offer().treaty().get();
      var family = new TreatyRetentions(new ReinsuredProcess(gross(problem), cover));
      return solve(problem, family, cover.treaty()::programme);
    }
    var family = OfferRetentions.of(problem);
    return solve(problem, family, family::contract);
  }

  private Answer solve(
      ResolvedProblem problem, RetentionFamily family, DoubleFunction<Contract> contracts) {
    var method = new GridRefinement(family, penalty(problem));
    double top = maxSurplus(problem);
    int most = family.maxCells();
    CheckedSolution best =
        effort == 1 ? method.solve(top) : method.solve(top, effort < 1 ? QUICK_CELLS : most);
    Control control =
        (period, surplus, level, ruined) -> contracts.apply(best.retention(Math.max(0, surplus)));
    int cellsForRuin = effort < 1 ? QUICK_CELLS : Math.min(most, CELLS_FOR_RUIN);
    double profit = problem.profit(contracts.apply(best.retention(problem.capital())));
    var claim =
        new Assessment(
            Optional.of(best.value(problem.capital()).times(-1)),
            ruin(problem, family, best::retention, cellsForRuin),
            Optional.of(Estimate.exact(profit)));
    var cells = new SurplusCells(best.step(), TreatyRetentions.MAX_CELLS + 1);
    Answer answer = Answer.of(new Controls.OnCells(control, cells), claim);
    return best.converged()
        ? answer
        : answer.withCaution(new SolverCautions.IterationNotConverged(best.toString()).text());
  }

  /** A contract on each claim, held for ever. */
  public static AssessedContract assess(ResolvedProblem problem, Contract contract) {
    var family = OfferRetentions.only(problem, contract);
    double profit = problem.profit(contract);
    boolean riskless = family.retained(0).mean() == 0 && profit >= 0;
    Estimate ruin =
        profit > 0 || riskless
            ? ruin(problem, family, surplus -> 0, CELLS_FOR_FIXED_TERMS)
            : Estimate.exact(1);
    Estimate penalty =
        new GridRefinement(family, penalty(problem))
            .evaluate(surplus -> 0, problem.capital(), maxSurplus(problem), CELLS_FOR_FIXED_TERMS);
    return new AssessedContract(
        contract,
        new Assessment(Optional.of(penalty.times(-1)), ruin, Optional.of(Estimate.exact(profit))));
  }

  static CramerLundberg gross(ResolvedProblem problem) {
    return new CramerLundberg(problem.losses().count().mean(), problem.claims(), problem.income());
  }

  private static Estimate ruin(
      ResolvedProblem problem, RetentionFamily family, DoubleUnaryOperator policy, int cells) {
    return new GridRefinement(family, new DiscountedPenalty(0, Penalty.RUIN))
        .evaluate(policy, problem.capital(), maxSurplus(problem), cells);
  }

  private static boolean keepsMoreOfLargerClaims(ResolvedProblem problem) {
    if (ResolvedContract.of(problem.offer().terms().contract(0.5, problem.claims()))
        .isQuickToPrice()) {
      return true;
    }
    double[] claims =
        IntStream.range(0, TESTED_CLAIMS)
            .mapToDouble(k -> -Math.expm1(-TESTED_HAZARD * k / TESTED_CLAIMS))
            .map(problem.claims()::quantile)
            .toArray();
    for (int k = 0; k <= TESTED_POSITIONS; k++) {
      Contract contract =
          problem.offer().terms().contract(1.0 * k / TESTED_POSITIONS, problem.claims());
      OccurrenceContract rule = OccurrenceContract.require(contract);
      double most = 0;
      for (double claim : claims) {
        double kept = rule.kept(new double[] {claim});
        if (kept < most - 1e-9 * claim) {
          return false;
        }
        most = Math.max(most, kept);
      }
    }
    return true;
  }

  private static DiscountedPenalty penalty(ResolvedProblem problem) {
    return problem.goal().penalty().orElseGet(() -> new DiscountedPenalty(0, Penalty.RUIN));
  }

  private static double ordinaryAmount(ResolvedProblem problem) {
    return Math.max(problem.capital(), RetentionScale.ordinaryClaim(problem.claims()));
  }

  private static double maxSurplus(ResolvedProblem problem) {
    double mean = problem.claims().mean();
    double wanted = Math.max(2 * problem.capital(), 8 * mean);
    return Math.max(problem.capital(), Math.min(wanted, (MAX_CLAIMS - 1) * mean));
  }
}
