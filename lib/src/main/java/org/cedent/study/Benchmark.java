package org.cedent.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Judge;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Sample;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.study.internal.MethodCatalogue;
import org.cedent.study.internal.benchmark.Attempt;
import org.cedent.study.internal.benchmark.KnownOptimum;
import org.cedent.study.internal.benchmark.StandardProblems;

/**
 * A named problem whose optimum is known, on which any policy or {@link Solver} can be scored: see
 * docs/benchmark.md. The figures of {@link #all} are frozen. Those of your own problem are computed
 * by its exact method.
 */
public final class Benchmark {
  /**
   * How a method did under one seed, by the judge. {@link Result} has more.
   *
   * @param regret the optimum's value less the method's, on common claims; absent if it found no
   *     answer
   * @param ruin of its answer
   * @param keptConstraints false if it found no answer, or its ruin is over the limit by three
   *     errors
   * @param seconds that it took to solve
   */
  public record Score(
      String problem,
      String method,
      Optional<Estimate> regret,
      Optional<Estimate> ruin,
      boolean keptConstraints,
      double seconds) {}

  /**
   * How one policy does. The regret and the cost of error are absent if the value is.
   *
   * @param regret the optimum's value less the policy's
   * @param costOfError the regret plus the price of any more ruin than the optimum has, in % of the
   *     stake. No policy has one below 0, whether it keeps the limit or not.
   * @param keptLimit false if its ruin is over the limit by three errors
   */
  public record Judgement(
      Assessment assessment,
      Optional<Estimate> regret,
      Optional<Estimate> costOfError,
      boolean keptLimit) {}

  /**
   * How a method did under several seeds.
   *
   * @param obstacle why it does not apply, if it does not
   * @param answers one for each seed under which it found any
   * @param seconds the mean time to solve
   * @param simulatedPeriods the mean number that the library simulated meanwhile: one for each
   *     period of each path under each policy, or in continuous time for each year
   */
  public record Result(
      String problem,
      String method,
      Optional<String> obstacle,
      int seeds,
      List<Judgement> answers,
      double seconds,
      double simulatedPeriods) {

    /** By the mean cost of error. A method that failed under some seed comes after all others. */
    public static final Comparator<Result> RANKING =
        Comparator.comparing((Result result) -> result.costs().getCount() < result.seeds)
            .thenComparing(result -> result.costs().getCount() == 0)
            .thenComparingDouble(result -> result.costs().getAverage());

    /** Copies the list. */
    public Result {
      answers = List.copyOf(answers);
    }

    /** The mean and the range of the answers' costs of error. */
    public DoubleSummaryStatistics costs() {
      return answers.stream()
          .flatMap(answer -> answer.costOfError.stream())
          .mapToDouble(Estimate::value)
          .summaryStatistics();
    }

    /** Their mean. Its error is from the spread over the seeds, but at least the judge's. */
    public Optional<Estimate> costOfError() {
      List<Estimate> costs = answers.stream().flatMap(one -> one.costOfError.stream()).toList();
      if (costs.size() < 2) {
        return costs.stream().findFirst();
      }
      Estimate mean = Sample.of(costs, Estimate::value).mean();
      double variance = costs.stream().mapToDouble(cost -> cost.error() * cost.error()).sum();
      double ofJudge = Math.sqrt(variance) / costs.size();
      return Optional.of(new Estimate(mean.value(), Math.max(mean.error(), ofJudge)));
    }

    /** The number of seeds under which it found an answer within any ruin limit. */
    public int keptLimit() {
      return (int) answers.stream().filter(Judgement::keptLimit).count();
    }
  }

  private final String name;
  private final String description;
  private final Lazy<Problem> problem;
  private final Lazy<Answer> optimum;
  private final Lazy<KnownOptimum> known;

  /** A benchmark of your own, for a problem to which an exact method applies. */
  public Benchmark(String name, String description, Problem problem) {
    this(name, description, () -> problem, false);
    Solver best = Solvers.best(problem);
    if (!MethodCatalogue.isExact(best)) {
      throw new NoSolutionException(
          NoSolutionException.Reason.UNSUPPORTED,
          "a benchmark needs an exact method, but the best that applies is " + best);
    }
  }

  private Benchmark(String name, String description, Supplier<Problem> stated, boolean frozen) {
    this.name = name;
    this.description = description;
    problem = new Lazy<>(stated);
    optimum = new Lazy<>(() -> Solvers.best(problem()).solve(problem(), 0));
    known = new Lazy<>(() -> frozen ? KnownOptimum.frozen(name) : computeFigures());
  }

  /** Of the problems and their frozen figures. Only scores of one version can be compared. */
  public static int version() {
    return KnownOptimum.VERSION;
  }

  /** Problems from the five papers, and beyond them. */
  public static List<Benchmark> all() {
    return StandardProblems.all().stream()
        .map(one -> new Benchmark(one.name(), one.description(), one.problem(), true))
        .toList();
  }

  /** One of {@link #all}. */
  public static Benchmark named(String name) {
    List<Benchmark> all = all();
    return all.stream()
        .filter(one -> one.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no benchmark \"" + name + "\"; there are " + all));
  }

  /** One word. */
  public String name() {
    return name;
  }

  /** Where it comes from, and what it asks. */
  public String description() {
    return description;
  }

  /** What a solver is given. */
  public Problem problem() {
    return problem.get();
  }

  /**
   * The best policy, whose claim is its exact value, unless a caution says that it is the best of
   * only some. It is computed when first asked for.
   */
  public Answer optimum() {
    return optimum.get();
  }

  /** The value against which regret is measured. */
  public double optimalValue() {
    return known.get().value();
  }

  /** The gap in value between the optimum and no cover, with the capital even over any assets. */
  public double stake() {
    return known.get().stake();
  }

  /** What the optimum would gain for each unit of ruin probability more; 0 without a limit. */
  public double ruinPrice() {
    return known.get().ruinPrice();
  }

  /**
   * Judges a policy. The {@link #optimum} meets the same claims, and serves as a control variate.
   * The paths are not those of a judge that a solver might make from the seed.
   */
  public Judgement judge(Control control, long paths, long seed) {
    var sample =
        MonteCarloRun.of(ResolvedProblem.of(problem()), RandomStreams.BENCHMARK, seed)
            .withPaths(paths);
    MonteCarloRun.Result result =
        sample.run(List.of(optimum().control(), control), ruinPrice()).get(1);
    Assessment claim = optimum().claim().orElseThrow();
    // The optimum's lead over the frozen figures is 0, unless the exact method has changed since.
    Estimate lead = Estimate.exact(-known.get().regret(claim));
    Estimate pricedLead = Estimate.exact(-known.get().cost(claim));
    boolean hasScale = stake() > 0 && Double.isFinite(stake());
    return new Judgement(
        result.assessment(),
        result.regret().map(regret -> regret.minus(lead)),
        result
            .cost()
            .filter(cost -> hasScale)
            .map(cost -> cost.minus(pricedLead).times(100 / stake())),
        !result.assessment().breaks(problem().ruinLimit()));
  }

  /** Has a method solve the problem under each seed, and judges each answer on so many paths. */
  public Result run(String method, Solver solver, long paths, long... seeds) {
    Require.count("the number of seeds", seeds.length, 1, 10_000);
    Optional<String> obstacle = solver.obstacle(problem());
    List<Judgement> answers = new ArrayList<>();
    List<Attempt> attempts = new ArrayList<>();
    for (int k = 0; k < seeds.length && obstacle.isEmpty(); k++) {
      // A method of the library that simulates nothing gives the same answer under every seed.
      boolean ignoresSeed =
          k > 0 && solver instanceof NamedSolver && attempts.get(0).simulatedPeriods() == 0;
      Attempt attempt = ignoresSeed ? attempts.get(0) : Attempt.of(solver, problem(), seeds[k]);
      attempts.add(attempt);
      obstacle = attempt.obstacle();
      if (attempt.answer().isPresent()) {
        answers.add(judge(attempt.answer().get().control(), paths, seeds[k]));
      }
    }
    double seconds = attempts.stream().mapToDouble(Attempt::seconds).average().orElse(0);
    double periods = attempts.stream().mapToLong(Attempt::simulatedPeriods).average().orElse(0);
    return new Result(name, method, obstacle, seeds.length, answers, seconds, periods);
  }

  /**
   * The same under one seed.
   *
   * @throws NoSolutionException if the solver does not apply
   */
  public Score score(String method, Solver solver, long paths, long seed) {
    Result result = run(method, solver, paths, seed);
    if (result.obstacle.isPresent()) {
      throw new NoSolutionException(NoSolutionException.Reason.UNSUPPORTED, result.obstacle.get());
    }
    Optional<Judgement> judged = result.answers.stream().findFirst();
    return new Score(
        name,
        method,
        judged.flatMap(Judgement::regret),
        judged.map(one -> one.assessment.ruin()),
        result.keptLimit() == 1,
        result.seconds);
  }

  @Override
  public String toString() {
    return name;
  }

  private KnownOptimum computeFigures() {
    return KnownOptimum.compute(
        problem(), Solvers.best(problem()), optimum(), new Judge(problem(), 0));
  }
}
