package org.cedent.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.files.internal.Fields;
import org.cedent.gradient.ConvexSet;
import org.cedent.gradient.ProjectedGradient;
import org.cedent.gradient.RuinGradients;
import org.cedent.gradient.StepSchedule;
import org.cedent.gradient.TimeWeight;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.Asset;
import org.cedent.ruin.CramerLundberg;
import org.cedent.ruin.InvestingInsurer;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.TerminalRuin;
import org.jspecify.annotations.Nullable;

/** Ruin at the horizon, with a quota share and a portfolio that are chosen once. */
final class InvestmentProblem implements Problem {
  private static final int SEARCH_MARKETS = 4000;

  private final Book book;
  private final InvestingInsurer model;
  private final double lowest;
  private final ConvexSet feasible;
  private final long seed;

  /** Markets that no search has seen, and the portfolio that fixed terms are scored with. */
  private @Nullable TerminalRuin test;

  private double[] chosen;

  private InvestmentProblem(
      Book book, double horizon, double inflation, List<Asset> assets, long seed) {
    this.book = book;
    this.seed = seed;
    Cover cover = book.cover();
    lowest =
        cover.minRetention() > 0
            ? cover.minRetention()
            : Math.max(0.01, 1 - (1 + book.loading()) / (1 + cover.loading()));
    var gross = new CramerLundberg(book.intensity(), book.severity(), book.income());
    // Up to 1 whatever the bound, so that no reinsurance can be scored too.
    model =
        new InvestingInsurer(
            new ReinsuredProcess(gross, cover.between(lowest, 1).reinsurance()),
            book.capital(),
            horizon,
            inflation,
            assets);
    feasible = ConvexSet.simplexTimesInterval(lowest, cover.maxRetention());
    chosen = Strategy.equalWeights(assets.size(), 1).point();
  }

  static Function<Book, Problem> read(
      Fields objective, double inflation, List<Fields> listed, long seed) {
    double horizon = objective.positive("horizon");
    Require.count("the number of [[assets]]", listed.size(), 0, 1001);
    List<Asset> assets =
        listed.isEmpty()
            ? List.of(Asset.CASH)
            : listed.stream()
                .map(
                    asset ->
                        new Asset(
                            asset.allowing("drift", "volatility").number("drift"),
                            asset.nonNegative("volatility")))
                .toList();
    return book -> new InvestmentProblem(book, horizon, inflation, assets, seed);
  }

  @Override
  public Solved solve(String method) {
    var search = new TerminalRuin(model, SEARCH_MARKETS, seed);
    chosen = method.equals("malliavin") ? bestIterate(search) : descend(search);
    Outcome outcome = outcome(chosen[chosen.length - 1]);
    return new Solved(
        outcome,
        TreatyPolicy.fixed(outcome.terms()).investing(Arrays.copyOf(chosen, chosen.length - 1)),
        List.of());
  }

  @Override
  public Sketch sketch() {
    var search = new TerminalRuin(model, SEARCH_MARKETS, seed);
    Strategy best = Strategy.at(descend(search));
    return new Sketch(book.cover().programme(best.retention()), search.probability(best));
  }

  @Override
  public Outcome fixed(double position) {
    double highest = book.cover().maxRetention();
    return outcome(position == 1 ? highest : lowest + position * (highest - lowest));
  }

  @Override
  public Outcome uninsured() {
    return outcome(1);
  }

  @Override
  public double score(Outcome outcome) {
    return -outcome.ruin().value();
  }

  @Override
  public List<String> assumptions() {
    return List.of(
        "The value, to be minimised, is the probability of ruin: a negative surplus after "
            + Amount.text(model.horizon())
            + " years, whatever happened before. Claims inflate at the rate "
            + Amount.text(model.inflation())
            + ", and premiums do not.",
        "The capital is invested once, in independent assets, and at least "
            + Amount.text(lowest)
            + " of each claim is kept. All treaties are compared with the recommended investments. Profit is the mean per year, with the return on those.");
  }

  private Outcome outcome(double retention) {
    if (test == null) {
      test =
          new TerminalRuin(model, Math.max(SEARCH_MARKETS, 400_000 / model.assets().size()), ~seed);
    }
    double[] point = chosen.clone();
    point[point.length - 1] = retention;
    double years = model.horizon();
    double growth =
        IntStream.range(0, point.length - 1)
            .mapToDouble(j -> point[j] * Math.expm1(model.assets().get(j).drift() * years))
            .sum();
    double inflated =
        model.inflation() == 0
            ? 1
            : Math.expm1(model.inflation() * years) / (model.inflation() * years);
    double profit =
        model.process().premiumRate(retention)
            - retention * inflated * book.intensity() * book.severity().mean()
            + book.capital() * growth / years;
    Estimate ruin = test.probability(Strategy.at(point));
    return new Outcome(book.cover().programme(retention), ruin, ruin, Estimate.exact(profit));
  }

  /** The problem is not convex: it often has a minimum at each end of the retentions. */
  private double[] descend(TerminalRuin search) {
    return Stream.of(book.cover().maxRetention(), lowest)
        .map(
            retention ->
                descend(search, Strategy.equalWeights(model.assets().size(), retention).point()))
        .min(Comparator.comparingDouble(point -> ruin(search, point)))
        .orElseThrow();
  }

  /**
   * Projected descent on the exact gradient, with a step that doubles on success and else shrinks.
   */
  private double[] descend(TerminalRuin search, double[] start) {
    double[] point = start;
    double value = ruin(search, point);
    double step = 0.5;
    for (int iteration = 0; iteration < 100 && step > 1e-4; iteration++) {
      double[] from = point;
      double[] slope =
          search.gradient(Strategy.at(from)).stream().mapToDouble(Estimate::value).toArray();
      double length = feasible.stationarity(from, slope);
      for (step = length > 0 ? 2 * step : 0; step > 1e-4; step /= 3) {
        double scale = step / length;
        double[] next =
            feasible.project(
                IntStream.range(0, from.length)
                    .mapToDouble(j -> from[j] - scale * slope[j])
                    .toArray());
        double there = ruin(search, next);
        if (there < value * (1 - 1e-6)) {
          point = next;
          value = there;
          break;
        }
      }
    }
    return point;
  }

  /** Otsuki and Yagishita's method, with a weight whose variance is finite. */
  private double[] bestIterate(TerminalRuin search) {
    double[] start =
        Strategy.equalWeights(model.assets().size(), (lowest + book.cover().maxRetention()) / 2)
            .point();
    List<double[]> path =
        new ProjectedGradient(
                RuinGradients.malliavin(model, TimeWeight.power(1)),
                feasible,
                new StepSchedule(3, 0.67, 8, 0.33))
            .run(start, 1000, seed);
    return IntStream.rangeClosed(0, 50)
        .mapToObj(k -> path.get(20 * k))
        .min(Comparator.comparingDouble(point -> ruin(search, point)))
        .orElseThrow();
  }

  private static double ruin(TerminalRuin search, double[] point) {
    return search.probability(Strategy.at(point)).value();
  }
}
