package org.cedent.study.internal.decision;

import java.util.List;
import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Judge;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Solver;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Seeds;
import org.cedent.search.internal.FixedTermsSolver;
import org.cedent.study.internal.cautions.AdviceCautions;
import org.cedent.study.internal.policy.PolicyTable;
import org.cedent.treaty.Contract;

/**
 * Has the judge simulate an answer as it would be saved, and compares that with the solver's claim.
 */
public final class CrossCheck {
  /** A second check has so many times the paths of the first. */
  private static final int MORE_PATHS = 3;

  private final ResolvedProblem problem;
  private final Answer answer;
  private final PolicyTable policy;
  private final AssessedContract simulated;
  private final Judge judge;

  private CrossCheck(ResolvedProblem problem, Answer answer, Judge judge) {
    this.problem = problem;
    this.answer = answer;
    policy = PolicyTable.of(answer.control(), problem);
    Contract today = policy.contract(0, problem.capital(), 0, false);
    simulated = new AssessedContract(today, judge.assess(policy));
    this.judge = judge;
  }

  /**
   * If the two disagree, it checks again: a finer solution if there is one, on more and new paths.
   */
  static CrossCheck of(ResolvedProblem problem, Answer answer, Solver solver, long seed) {
    var first = new CrossCheck(problem, answer, new Judge(problem.stated(), seed));
    if (!first.isDisputed()) {
      return first;
    }
    Answer finer = refined(problem, answer, solver, seed);
    Judge second =
        new Judge(problem.stated(), Seeds.of(seed, "second judge"))
            .withPaths(MORE_PATHS * first.paths());
    return new CrossCheck(problem, finer, second);
  }

  /** For terms that are held throughout, with a grid's assessment of them. */
  static CrossCheck ofFixed(
      ResolvedProblem problem, Control terms, Assessment claim, List<String> cautions, long seed) {
    var answer = new Answer(terms, Optional.of(claim), cautions);
    return of(problem, answer, new FixedTermsSolver(), seed);
  }

  private static Answer refined(ResolvedProblem problem, Answer answer, Solver solver, long seed) {
    if (Controls.fixedTerms(answer.control()).isPresent()) {
      return answer;
    }
    try {
      return solver.withEffort(2).solve(problem.stated(), seed);
    } catch (NoSolutionException tooLarge) {
      String why = String.valueOf(tooLarge.getMessage());
      return answer.withCaution(new AdviceCautions.NotRefined(why).text());
    }
  }

  Answer answer() {
    return answer;
  }

  PolicyTable policy() {
    return policy;
  }

  public AssessedContract simulated() {
    return simulated;
  }

  long paths() {
    return judge.paths();
  }

  /** Whether the solver made a claim that the simulation does not bear out. */
  public boolean isDisputed() {
    return answer.claim().filter(claim -> !claim.agreesWith(evidenceOn(claim))).isPresent();
  }

  /** The solver's figures, which are more precise, if the simulation agrees; otherwise its own. */
  public AssessedContract trusted() {
    Assessment judged = simulated.assessment();
    Assessment chosen = answer.claim().filter(claim -> !isDisputed()).orElse(judged);
    var figures = new Assessment(chosen.value(), chosen.ruin(), chosen.profit().or(judged::profit));
    return new AssessedContract(simulated.contract(), figures);
  }

  /** How other fixed terms do by the same simulation, with the same investments. */
  AssessedContract simulate(Contract terms) {
    Control control = Control.fixed(terms).investing(policy.assetWeights());
    return new AssessedContract(terms, judge.assess(control));
  }

  /** By the simulation's count, or by the solver's own figure. */
  boolean breaks(double ruinLimit) {
    Optional<Estimate> claimed = answer.claim().map(Assessment::ruin);
    return simulated.assessment().breaks(ruinLimit)
        || claimed.filter(ruin -> ruin.value() > ruinLimit + ruin.error()).isPresent();
  }

  /** In continuous time the simulation stops, so it cannot refute ruin that may come later. */
  private Assessment evidenceOn(Assessment claim) {
    Assessment judged = simulated.assessment();
    if (problem.isPeriodic() || claim.ruin().value() <= judged.ruin().value()) {
      return judged;
    }
    Optional<Estimate> value = judged.value().filter(mean -> !MonteCarloRun.isCutShort(problem));
    return new Assessment(value, claim.ruin(), judged.profit());
  }
}
