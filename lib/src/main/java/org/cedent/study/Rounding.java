package org.cedent.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.cedent.control.Problem;
import org.cedent.control.internal.FixedTerms;
import org.cedent.control.internal.Trial;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Sorted;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Layer;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;

/** The advice in round amounts and in shares of 5%, with what that costs. */
final class Rounding {
  /** Times a power of ten. */
  private static final double[] ROUND = {
    1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8, 9, 10
  };

  private static final int SHARES = 20;

  /** Towards more cover, the nearest, and towards less. */
  private static final List<DoubleUnaryOperator> WAYS =
      List.of(x -> Math.floor(x + 1e-9), Math::rint, x -> Math.ceil(x - 1e-9));

  private Rounding() {}

  /** Absent if the terms are round already. */
  static Optional<String> inWords(Study study) {
    Problem problem = study.scenario.problem();
    Contract today = study.contract();
    List<Contract> candidates =
        WAYS.stream().map(way -> rounded(problem, today, way)).distinct().toList();
    if (candidates.equals(List.of(today))) {
      return Optional.empty();
    }
    return Optional.of(
        study.policy().isFixed()
            ? fixed(study, candidates.stream().filter(one -> !one.equals(today)).toList())
            : dynamic(study));
  }

  /** The best of the roundings that keeps the limit, or else the safest. */
  private static String fixed(Study study, List<Contract> candidates) {
    double limit = study.scenario.problem().ruinLimit();
    ToDoubleFunction<FixedTerms.Assessed> value =
        one -> one.assessment().value().map(Estimate::value).orElse(Double.NEGATIVE_INFINITY);
    FixedTerms.Assessed best =
        candidates.stream()
            .map(study.result::assess)
            .min(
                Comparator.comparingDouble(
                        (FixedTerms.Assessed one) -> Math.max(limit, one.ruinAtMost()))
                    .thenComparingDouble(one -> -value.applyAsDouble(one)))
            .orElseThrow();
    double cost =
        value.applyAsDouble(study.result.assess(study.contract())) - value.applyAsDouble(best);
    return "In round terms: "
        + best.contract()
        + ". "
        + cost(
            study,
            Optional.of(cost).filter(Double::isFinite).map(own -> Amount.text(Math.abs(own), 2)),
            cost < 0,
            best.assessment().ruin());
  }

  /** Every contract of the policy is rounded towards more cover, and the judge compares the two. */
  private static String dynamic(Study study) {
    Problem problem = study.scenario.problem();
    TreatyPolicy rounded = study.policy().map(terms -> rounded(problem, terms, WAYS.get(0)));
    var trial = new Trial(problem, RandomStreams.TEST, study.scenario.seed);
    List<Trial.Result> both =
        trial.withPaths(Math.max(1000, trial.paths() / 4)).run(List.of(study.policy(), rounded));
    double change =
        both.get(1).assessment().ruin().value() - both.get(0).assessment().ruin().value();
    Estimate ruin = study.standing().ruin();
    Optional<Estimate> cost = both.get(1).regret();
    return "In round terms, today and at every review: "
        + rounded.contract(0, problem.capital(), 0, false)
        + " to start with. "
        + cost(
            study,
            cost.map(own -> own.times(own.value() < 0 ? -1 : 1).toString()),
            cost.filter(own -> own.value() < 0).isPresent(),
            new Estimate(Math.max(0, ruin.value() + change), ruin.error()));
  }

  private static String cost(Study study, Optional<String> size, boolean gains, Estimate ruin) {
    String value =
        size.map(
                text ->
                    "That makes the value "
                        + (gains ? "better" : "worse")
                        + " by "
                        + text
                        + ", and "
                        + study.scenario.ruinInWords()
                        + " is then ")
            .orElse("Then " + study.scenario.ruinInWords() + " is ");
    return value
        + Advice.chance(ruin)
        + (ruin.value() > study.scenario.problem().ruinLimit() ? ", above the limit." : ".");
  }

  /** What is not on offer or not affordable stays as it is. */
  private static Contract rounded(Problem problem, Contract terms, DoubleUnaryOperator way) {
    Contract round = terms;
    if (terms instanceof Programme programme) {
      round = rounded(programme, way);
    } else if (terms instanceof LineCover cover) {
      round =
          new LineCover(
              cover.lines(), cover.programmes().stream().map(line -> rounded(line, way)).toList());
    } else if (terms instanceof Placement taken) {
      round =
          new Placement(
              taken.quotes(),
              taken.shares().stream()
                  .map(share -> (SHARES - way.applyAsDouble(SHARES * (1 - share))) / SHARES)
                  .toList());
    }
    return problem.allows(round) ? round : terms;
  }

  private static Programme rounded(Programme programme, DoubleUnaryOperator way) {
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : programme.layers()) {
      // Only a quota share's retention is a decision; a layer's stands at its bound.
      double kept =
          layer.attachment() > 0 && programme.layers().size() == 1
              ? layer.retention()
              : way.applyAsDouble(SHARES * layer.retention()) / SHARES;
      if (kept < 1) {
        layers.add(
            new Layer(amount(layer.attachment(), way), amount(layer.detachment(), way), kept));
      }
    }
    return new Programme(layers);
  }

  private static double amount(double amount, DoubleUnaryOperator way) {
    if (amount == 0 || Double.isInfinite(amount)) {
      return amount;
    }
    int power = (int) Math.floor(Math.log10(amount));
    double digits = amount / Math.pow(10, power);
    int below = Math.max(0, Math.min(ROUND.length - 2, Sorted.countAtMost(ROUND, digits) - 1));
    int place =
        (int)
            way.applyAsDouble(below + (digits - ROUND[below]) / (ROUND[below + 1] - ROUND[below]));
    return BigDecimal.valueOf(ROUND[place]).scaleByPowerOfTen(power).doubleValue();
  }
}
