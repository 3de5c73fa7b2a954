package org.cedent.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cedent.claims.Arrivals;
import org.cedent.files.internal.Fields;
import org.cedent.neural.Input;
import org.cedent.neural.Schedule;
import org.cedent.neural.SurrogateLoss;
import org.cedent.neural.Trainer;
import org.cedent.neural.Training;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.BackwardInduction;
import org.cedent.surplus.Fluctuation;
import org.cedent.surplus.Optimum;
import org.cedent.surplus.Performance;
import org.cedent.surplus.Policy;
import org.cedent.surplus.Simulator;
import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.surplus.internal.Levels;
import org.cedent.surplus.internal.Scales;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;

/** Expected utility against ruin, with the retention chosen anew in each period. */
final class UtilityProblem implements Problem {
  private final Book book;
  private final UtilityAndRuin goal;
  private final SurplusModel model;
  private final BackwardInduction grid;
  private final long seed;

  private UtilityProblem(
      Book book,
      double horizon,
      int periods,
      UtilityAndRuin goal,
      Fluctuation fluctuation,
      long seed) {
    this.book = book;
    this.goal = goal;
    this.seed = seed;
    Cover cover = book.cover();
    boolean open = Double.isInfinite(cover.maxRetention());
    double top =
        open ? Math.max(2 * cover.minRetention(), book.highestCap(horizon)) : cover.maxRetention();
    var offered =
        new SurplusModel(
            book.capital(),
            book.loading(),
            horizon,
            periods,
            Arrivals.poisson(book.intensity()),
            book.severity(),
            cover.between(cover.minRetention(), top).reinsurance(),
            fluctuation);
    // Utility alone would cap claims at log(1 + θ)/α, so caps far above 1/α need not be on the
    // grid.
    while (open
        && goal.utilityWeight() > 0
        && top > 2 * cover.minRetention()
        && top * goal.riskAversion() > (goal.isFinite(offered) ? 10 : 1)) {
      top *= 0.75;
      offered = offered.with(cover.between(cover.minRetention(), top).reinsurance());
    }
    model = offered;
    goal.requireFinite(model);
    grid = new BackwardInduction(model);
  }

  static Function<Book, Problem> read(Fields objective, Fields root, long seed) {
    double horizon = objective.positive("horizon");
    int periods = (int) objective.whole("periods", 1, 1000);
    Require.between("objective.utility_weight", objective.number("utility_weight"), 0, 1);
    var goal =
        new UtilityAndRuin(objective.number("utility_weight"), objective.positive("risk_aversion"));
    Fluctuation fluctuation =
        root.has("fluctuation") ? fluctuation(root.table("fluctuation")) : Fluctuation.NONE;
    return book -> new UtilityProblem(book, horizon, periods, goal, fluctuation, seed);
  }

  @Override
  public Solved solve(String method) {
    if (method.equals("neural")) {
      var schedule = new Schedule(1500, book.paths(1e6, model.horizon(), 4096), 25, 3e-3);
      Training training =
          new Trainer(new SurrogateLoss(10 / Scales.unit(model)), schedule)
              .seeing(Input.TIME, Input.PAST_RUIN)
              .train(model, goal, seed);
      return solved(
          training.policy(),
          grid.evaluate(training.policy(), goal),
          List.of("The training " + training + "."));
    }
    Optimum best = grid.optimize(goal);
    return solved(best.policy(), best.performance(), List.of());
  }

  @Override
  public Sketch sketch() {
    Optimum best = grid.optimize(goal);
    return new Sketch(start(best.policy()), best.performance().objective());
  }

  /** Spaced as the grid's own retentions are. */
  @Override
  public Outcome fixed(double position) {
    Reinsurance cover = model.reinsurance();
    double share = cover.treaty() == Treaty.QUOTA_SHARE ? position : position * position;
    var policy =
        Policy.constant(
            Math.min(
                cover.maxRetention(),
                cover.minRetention() + share * (cover.maxRetention() - cover.minRetention())));
    Performance result = grid.evaluate(policy, goal);
    return new Outcome(start(policy), result.objective(), result.ruin(), profit(start(policy)));
  }

  @Override
  public Outcome uninsured() {
    SurplusModel gross = model.with(Reinsurance.quotaShare(0));
    var ruinAlone = new UtilityAndRuin(0, goal.riskAversion());
    boolean finite = goal.isFinite(gross);
    Performance result =
        new BackwardInduction(gross).evaluate(Policy.constant(1), finite ? goal : ruinAlone);
    return new Outcome(
        Programme.NONE,
        Optional.of(result.objective()).filter(value -> finite),
        result.ruin(),
        profit(Programme.NONE));
  }

  @Override
  public double score(Outcome outcome) {
    return outcome.value().map(Estimate::value).orElse(Double.NEGATIVE_INFINITY);
  }

  @Override
  public List<String> assumptions() {
    return List.of(
        "The value, to be maximised, is "
            + Amount.text(goal.utilityWeight())
            + " times the expected utility -exp(-"
            + Amount.text(goal.riskAversion())
            + " × final surplus), minus "
            + Amount.text(1 - goal.utilityWeight())
            + " times the probability of ruin. A missing value is minus infinity: uncapped, the tail is too heavy for that utility.",
        "Ruin is a negative surplus at the end of any of "
            + model.periods()
            + " periods in "
            + Amount.text(model.horizon())
            + " years. Terms are chosen at the start of each, with a retention of at most "
            + Amount.text(model.reinsurance().maxRetention())
            + ". Profit is the mean per year over that time.");
  }

  private static Fluctuation fluctuation(Fields section) {
    section.allowing("speed", "level", "volatility");
    return new Fluctuation(
        section.nonNegative("speed"),
        section.number("level", 0),
        section.nonNegative("volatility"));
  }

  private Solved solved(Policy policy, Performance result, List<String> notes) {
    Estimate gain =
        new Simulator(model, book.paths(1e8, model.horizon(), 400_000), seed)
            .means(policy, List.of((terminal, minimum) -> terminal - model.capital()))
            .get(0);
    var outcome =
        new Outcome(
            start(policy), result.objective(), result.ruin(), gain.times(1 / model.horizon()));
    var levels = new Levels(model);
    double reach = Math.abs(model.fluctuation().level()) + 3 * levels.deviation(model.periods());
    double[] rows =
        IntStream.rangeClosed(-5, 5).mapToDouble(k -> reach * k / 5 + 0.0).distinct().toArray();
    var axes =
        PolicyAxes.upTo(Scales.reach(model), book.capital(), 1024, model.periods(), rows, true);
    return new Solved(
        outcome,
        TreatyPolicy.tabulate(
            axes,
            (period, surplus, level, ruined) ->
                book.cover().programme(policy.retention(period, surplus, level, ruined))),
        notes);
  }

  private Programme start(Policy policy) {
    return book.cover().programme(policy.retention(book.capital()));
  }

  private Estimate profit(Programme terms) {
    return Estimate.exact(book.profit(terms) + new Levels(model).totalMean() / model.horizon());
  }
}
