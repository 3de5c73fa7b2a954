package org.cedent.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.internal.FixedTerms;
import org.cedent.control.internal.Row;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Pricing;
import org.cedent.treaty.internal.Quotes;

/**
 * How the recommended policy does if its model is wrong: under the laws that fit about as well, and
 * under each bootstrap refit. The premium and the price of cover stay as they were agreed.
 */
final class ModelRisk {
  /** So many ruins at the limit tell a refit's ruin to a few percent. */
  private static final int RUINS = 400;

  private static final int MOST_RIVALS = 8;

  /**
   * The policy under other losses.
   *
   * @param price of today's cover, had it been set on them
   * @param ruin absent, like the others, if they have no finite mean
   * @param repricedRuin had all premiums been set on them
   */
  private record Scored(
      String name,
      double aicGap,
      double expected,
      double price,
      Optional<Estimate> ruin,
      Optional<Estimate> repricedRuin) {}

  /** The losses of each refit, or why there are none. */
  record Refit(Optional<LossModel> losses, String failure) {}

  private final Study study;
  private final Scenario scenario;
  private final List<Scored> rivals;
  private final List<Optional<Estimate>> refits;

  ModelRisk(Study study) {
    this.study = study;
    scenario = study.scenario;
    List<Business.Rival> others =
        scenario.business.rivals(scenario.isPoisson()).stream()
            .sorted(Comparator.comparingDouble(Business.Rival::aicGap))
            .limit(MOST_RIVALS)
            .toList();
    rivals =
        others.isEmpty()
            ? List.of()
            : Progress.sideBySide("trying other laws", others, this::score);
    List<Integer> numbers =
        IntStream.range(0, scenario.business.canRefit() ? scenario.refits : 0).boxed().toList();
    refits =
        numbers.isEmpty()
            ? List.of()
            : Progress.sideBySide(
                "trying refits",
                numbers,
                number -> refit(scenario, number).losses.map(losses -> ruin(agreed(losses))));
  }

  static Refit refit(Scenario scenario, int number) {
    try {
      return new Refit(
          Optional.of(
              scenario.completed(
                  scenario.business.refit(scenario.seed, number, scenario.isPoisson()))),
          "");
    } catch (IllegalArgumentException e) {
      boolean infinite = String.valueOf(e.getMessage()).contains("no finite mean");
      return new Refit(
          Optional.empty(),
          infinite ? "No premium: this fit has no finite mean" : "No fit: " + e.getMessage());
    }
  }

  /** Of the recommended policy under one refit. */
  Optional<Estimate> ruinUnder(int refit) {
    return refits.get(refit);
  }

  List<String> cautions() {
    List<String> text = new ArrayList<>();
    boolean buys = scenario.problem().price(study.contract()) > 0;
    for (Scored rival : rivals.stream().filter(this::matters).toList()) {
      String start =
          "The "
              + rival.name.replaceFirst("^\\S+", "$0 law")
              + " fits "
              + (rival.aicGap < -4 ? "better" : "about as well")
              + " (AIC "
              + (rival.aicGap < 0 ? "" : "+")
              + Amount.text(Math.rint(10 * rival.aicGap) / 10)
              + ")";
      String price =
          !buys
              ? ""
              : scenario.cover.quotes.isEmpty()
                  ? " it prices this cover at " + Amount.text(rival.price) + ", and"
                  : " it expects this cover to recover " + Amount.text(rival.price) + ", and";
      text.add(
          rival
              .ruin
              .map(
                  ruin ->
                      start
                          + ":"
                          + price
                          + " at the agreed premiums it makes "
                          + scenario.ruinInWords()
                          + " "
                          + Advice.chance(ruin)
                          + ".")
              .orElse(
                  start
                      + ", and has no finite mean: under it, no premium is enough for unlimited claims."));
    }
    refitsInWords().ifPresent(text::add);
    return text;
  }

  Optional<Exhibit> table() {
    if (rivals.isEmpty()) {
      return Optional.empty();
    }
    Optional<Estimate> ruin = Optional.of(study.standing().ruin());
    List<Scored> rows =
        new ArrayList<>(
            List.of(
                new Scored(
                    "as advised",
                    0,
                    scenario.problem().losses().expected(),
                    worth(scenario.problem()),
                    ruin,
                    ruin)));
    rows.addAll(rivals);
    return Optional.of(
        Frame.of("other-laws", "The recommended policy under the laws that fit about as well", rows)
            .text("law", Scored::name)
            .number("ΔAIC", row -> Math.rint(10 * row.aicGap) / 10)
            .number("claims a year", row -> Amount.rounded(row.expected))
            .number(
                scenario.cover.quotes.isEmpty() ? "price of the cover" : "expected recoveries",
                row -> Amount.rounded(row.price))
            .optionalEstimate("ruin at the agreed premiums", Scored::ruin)
            .optionalEstimate("ruin at that law's premiums", Scored::repricedRuin));
  }

  /** Whether it moves the price by a twentieth, or a ruin that is near the limit by a tenth. */
  private boolean matters(Scored rival) {
    double advised = study.standing().ruin().value();
    double price = worth(scenario.problem());
    double floor = scenario.statedRuinLimit() / 2;
    return Math.abs(rival.price - price) > 0.05 * price
        || rival
            .ruin
            .map(
                ruin ->
                    ruin.value() > floor
                        && Math.abs(ruin.value() - advised) > 0.1 * advised + 2 * ruin.error())
            .orElse(true);
  }

  private Optional<String> refitsInWords() {
    double limit = scenario.problem().ruinLimit();
    double[] ruins =
        refits.stream().flatMap(Optional::stream).mapToDouble(Estimate::value).sorted().toArray();
    long over = Arrays.stream(ruins).filter(ruin -> ruin > limit).count();
    int failed = refits.size() - ruins.length;
    if (over == 0 && (failed == 0 || limit == 1)) {
      return Optional.empty();
    }
    return Optional.of(
        "The file is only a sample. Under "
            + over
            + " of "
            + refits.size()
            + " bootstrap refits this policy breaks the ruin limit"
            + (over == 0
                ? ""
                : ", and under "
                    + Arrays.stream(ruins).filter(ruin -> ruin > 2 * limit).count()
                    + " more than twice over; its highest ruin is "
                    + Amount.percent(ruins[ruins.length - 1]))
            + (failed == 0 ? "." : ". Another " + failed + " have no fit with a finite mean."));
  }

  private Scored score(Business.Rival rival) {
    LossModel losses;
    try {
      losses = scenario.completed(rival.losses().get());
    } catch (IllegalArgumentException noFiniteMean) {
      return new Scored(
          rival.name(),
          rival.aicGap(),
          Double.POSITIVE_INFINITY,
          Double.NaN,
          Optional.empty(),
          Optional.empty());
    }
    Problem repriced = scenario.with(losses).budget(Double.POSITIVE_INFINITY).build();
    Problem onItsPrices = atPricesOf(repriced, losses);
    return new Scored(
        rival.name(),
        rival.aicGap(),
        losses.expected(),
        worth(repriced),
        Optional.of(ruin(agreed(losses))),
        Optional.of(ruin(onItsPrices)));
  }

  /** Quotes have one price under any law, so their recoveries show the difference. */
  private double worth(Problem problem) {
    return scenario.cover.quotes.isEmpty()
        ? problem.price(study.contract())
        : Ledger.recoveries(problem, study.contract());
  }

  private Problem agreed(LossModel losses) {
    return atPricesOf(scenario.problem(), losses);
  }

  /**
   * Some losses with the income and the prices of a problem, and with nothing to assess but ruin.
   */
  private static Problem atPricesOf(Problem priced, LossModel losses) {
    Offer offer = priced.offer() instanceof Quotes ? priced.offer() : new Agreed(priced);
    Row rough = new Row(List.of(Row.even(offer.dimensions(), 0.5)));
    return priced.toBuilder()
        .losses(losses)
        .income(priced.income())
        .offer(offer)
        .goal(Goal.leastRuin())
        .ruinLimit(1)
        .budget(Double.POSITIVE_INFINITY)
        .build()
        .near(rough);
  }

  private Estimate ruin(Problem problem) {
    if (study.policy().isFixed() && FixedTerms.needs(problem).obstacle().isEmpty()) {
      return FixedTerms.assess(problem, study.contract()).assessment().ruin();
    }
    var judge = new Judge(problem, scenario.seed);
    double wanted = RUINS / Math.min(0.05, scenario.problem().ruinLimit());
    return judge
        .withPaths(
            (long)
                Math.max(
                    500,
                    Math.min(
                        wanted, study.result.review.paths() / (problem.isPeriodic() ? 5.0 : 20.0))))
        .assess(study.policy())
        .ruin();
  }

  /** A problem's offer at that problem's prices, whatever the claims turn out to be. */
  private record Agreed(Problem priced) implements Offer {
    @Override
    public Contract contract(double position, Severity claims) {
      return priced.offer().contract(position, priced.claims());
    }

    @Override
    public boolean isProportional() {
      return priced.offer().isProportional();
    }

    @Override
    public Pricing pricing() {
      return (contract, count, claims) -> priced.periodLength() * priced.price(contract);
    }
  }
}
