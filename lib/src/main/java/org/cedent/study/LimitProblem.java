package org.cedent.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.claims.Frequency;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.rl.LayerTrainer;
import org.cedent.rl.LayerTraining;
import org.cedent.rl.PpoSettings;
import org.cedent.rl.Reward;
import org.cedent.search.Candidate;
import org.cedent.search.DeepMonteCarlo;
import org.cedent.search.DynamicProgramme;
import org.cedent.search.Evolution;
import org.cedent.search.MonteCarloSearch;
import org.cedent.surplus.FiniteTimeRuin;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.ProgrammePolicy;
import org.cedent.surplus.ProgrammeSimulator;
import org.cedent.treaty.Layer;
import org.cedent.treaty.LayerTerms;
import org.cedent.treaty.Programme;

/** The highest mean final surplus within a limit on ruin and a budget. */
final class LimitProblem implements Problem {
  private static final int LAYERS = 5;
  private static final int RUNGS = 48;

  private final Book book;
  private final LayeredInsurer model;
  private final double ruinLimit;
  private final long seed;

  private LimitProblem(
      Book book, double horizon, int periods, double ruinLimit, double budget, long seed) {
    this.book = book;
    this.ruinLimit = ruinLimit;
    this.seed = seed;
    Cover cover = book.cover();
    boolean capped = cover.kind() == Cover.Kind.EXCESS_OF_LOSS;
    double least = capped ? 0 : cover.minRetention();
    double mean = book.severity().mean();
    var base =
        new Programme(
            IntStream.range(0, LAYERS)
                .mapToObj(
                    k ->
                        new Layer(
                            mean * (1 << k),
                            k < LAYERS - 1 ? mean * (2 << k) : Double.POSITIVE_INFINITY,
                            least))
                .toList());
    var terms =
        new LayerTerms(
            base,
            Collections.nCopies(LAYERS, cover.loading()),
            least,
            capped ? 0 : cover.maxRetention(),
            budget);
    model =
        new LayeredInsurer(
            book.capital(),
            horizon,
            periods,
            book.intensity(),
            book.severity(),
            book.loading(),
            terms);
  }

  static Function<Book, Problem> read(Fields objective, long seed) {
    double horizon = objective.positive("horizon");
    int periods = (int) objective.whole("periods", 1, 1000);
    double limit = objective.number("ruin_limit");
    Require.that(limit > 0 && limit < 1, "objective.ruin_limit", "between 0 and 1", limit);
    double budget = objective.number("budget", Double.POSITIVE_INFINITY);
    Require.between("objective.budget", budget, 0, Double.POSITIVE_INFINITY);
    return book -> new LimitProblem(book, horizon, periods, limit, budget, seed);
  }

  @Override
  public Solved solve(String method) {
    int paths = book.paths(2e7, model.horizon(), 50_000);
    return switch (method) {
      case "monte-carlo" ->
          fixed(new MonteCarloSearch(model, paths, seed).best(menu(), ruinLimit).programme());
      case "deep-monte-carlo" ->
          fixed(new DeepMonteCarlo(model, paths, seed).best(menu(), ruinLimit).best().programme());
      case "nsga-ii" -> evolve();
      case "ppo" -> learn();
      default -> induct(2048, 1024);
    };
  }

  @Override
  public Sketch sketch() {
    Outcome best = induct(512, 64).outcome();
    return new Sketch(best.terms(), best.value().orElseThrow());
  }

  @Override
  public Outcome fixed(double position) {
    return outcome(book.ladder(position, model.horizon()));
  }

  @Override
  public Outcome uninsured() {
    return outcome(Programme.NONE);
  }

  @Override
  public double score(Outcome outcome) {
    return outcome.ruin().value() <= ruinLimit && model.affords(outcome.terms())
        ? outcome.value().orElseThrow().value()
        : Double.NEGATIVE_INFINITY;
  }

  @Override
  public List<String> assumptions() {
    double budget = model.terms().budget();
    return List.of(
        "The value, to be maximised, is the mean surplus after "
            + Amount.text(model.horizon())
            + " years, ruined paths included, with a probability of ruin of at most "
            + Amount.text(ruinLimit)
            + "."
            + (Double.isFinite(budget)
                ? " No terms may cost more than " + Amount.text(budget) + " if held throughout."
                : ""),
        "Ruin is a negative surplus at the end of any of "
            + model.periods()
            + " periods. Terms are chosen at the start of each. The limit holds as seen from today, not anew from each later surplus. Profit is the mean per year.");
  }

  /**
   * With one loading for all layers, a single unlimited one gives the most safety for its price.
   */
  private List<Programme> menu() {
    List<Programme> menu =
        Stream.concat(
                IntStream.rangeClosed(0, RUNGS)
                    .mapToObj(k -> book.ladder((double) k / RUNGS, model.horizon())),
                Stream.of(Programme.NONE).filter(none -> book.cover().optional()))
            .distinct()
            .filter(model::affords)
            .toList();
    if (menu.isEmpty()) {
      throw new IllegalArgumentException(
          "the budget is too small even for the largest retention allowed");
    }
    return menu;
  }

  private Solved induct(int cells, int nodes) {
    DynamicProgramme.Result best = new DynamicProgramme(model, cells).best(menu(), ruinLimit);
    DynamicProgramme.Result rough =
        new DynamicProgramme(model, cells / 2).weighted(menu(), best.ruinWeight());
    return dynamic(
        best.policy(),
        new Estimate(best.surplus(), Math.abs(best.surplus() - rough.surplus())),
        new Estimate(best.ruin(), Math.abs(best.ruin() - rough.ruin())),
        nodes);
  }

  private Solved evolve() {
    List<Candidate> front =
        new ArrayList<>(
            new Evolution(model, 100, 32, book.paths(2e6, model.horizon(), 10_000), seed).front());
    Collections.reverse(front);
    return front.stream()
        .map(candidate -> fixed(candidate.programme()))
        .filter(solved -> Double.isFinite(score(solved.outcome())))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "NSGA-II found no fixed programme within the ruin limit; try dynamic-programming"));
  }

  private Solved learn() {
    int copies =
        Integer.highestOneBit((int) Math.max(64, Math.min(1024, 8192 / model.claimsPerPeriod())));
    var settings = new PpoSettings(64, copies, 32, 2, 2 * copies, 2e-3);
    LayerTraining training =
        new LayerTrainer(
                model,
                book.severity(),
                new Reward(0, 0, 0, true),
                settings,
                true,
                ruinLimit,
                book.paths(1e8, model.horizon(), 100_000))
            .train(List.of(seed))
            .get(0);
    if (!training.withinLimit()) {
      throw new IllegalArgumentException("PPO " + training + "; try dynamic-programming");
    }
    var test =
        new ProgrammeSimulator(model, book.paths(2e8, model.horizon(), 200_000), seed)
            .evaluate(training.programmes());
    // The mean follows from the premiums paid, which unlike the claims have no heavy tail.
    double margin = book.cover().loading() / (1 + book.cover().loading());
    Estimate surplus =
        Estimate.exact(book.capital() + book.profit(Programme.NONE) * model.horizon())
            .minus(test.premium().times(margin));
    return dynamic(training.programmes(), surplus, test.ruin(), 128);
  }

  private Solved dynamic(ProgrammePolicy policy, Estimate surplus, Estimate ruin, int nodes) {
    double top = book.span() + book.profit(Programme.NONE) * model.horizon();
    var axes = PolicyAxes.upTo(top, book.capital(), nodes, model.periods(), new double[1], true);
    return new Solved(
        new Outcome(
            start(policy),
            surplus,
            ruin,
            surplus.minus(Estimate.exact(book.capital())).times(1 / model.horizon())),
        TreatyPolicy.tabulate(
            axes, (period, x, level, ruined) -> policy.programme(period, x, ruined)),
        List.of());
  }

  private Solved fixed(Programme terms) {
    return new Solved(outcome(terms), TreatyPolicy.fixed(terms), List.of());
  }

  private Programme start(ProgrammePolicy policy) {
    return policy.programme(0, book.capital(), false);
  }

  private Outcome outcome(Programme terms) {
    var ruin =
        new FiniteTimeRuin(
            Frequency.poisson(model.claimsPerPeriod()),
            terms.retained(book.severity()),
            model.income() - model.price(terms),
            model.periods());
    return new Outcome(
        terms,
        Estimate.exact(book.capital() + book.profit(terms) * model.horizon()),
        ruin.probability(book.capital()),
        Estimate.exact(book.profit(terms)));
  }
}
