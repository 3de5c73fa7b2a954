package org.cedent.study.internal.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.study.internal.cautions.ModelRiskCautions;

/**
 * How the recommended policy does if its model is wrong.
 *
 * @param worth of today's cover under the chosen laws: its price, or for quotes, whose price is
 *     given, its expected recoveries
 * @param rivals under each law that fits about as well, the best fitting first
 * @param ruinByRefit at the agreed premiums, under each bootstrap refit that has a fit
 */
public record ModelRisk(
    double worth, List<UnderRival> rivals, List<Optional<Estimate>> ruinByRefit) {
  /**
   * A rival law gets a caution if it moves the cover's worth, or a ruin near the limit, by these
   * shares.
   */
  private static final double NOTABLE_WORTH = 0.05;

  private static final double NOTABLE_RUIN = 0.1;

  /** Its figures are absent if the law has no finite mean. */
  public record UnderRival(ModelRiskCautions.RivalLaw law, Optional<Figures> figures) {}

  /**
   * The policy under other losses.
   *
   * @param expected the claims a year
   * @param ruin at the premiums that were agreed
   * @param repricedRuin had all premiums been set on those losses
   */
  public record Figures(double expected, double worth, Estimate ruin, Estimate repricedRuin) {}

  List<Caution> cautions(AdviceFigures advice) {
    List<Caution> cautions = new ArrayList<>();
    for (UnderRival rival : rivals) {
      if (rival.figures.isEmpty()) {
        cautions.add(new ModelRiskCautions.RivalLawHasNoMean(rival.law));
      } else if (differsNotably(rival.figures.get(), advice)) {
        cautions.add(difference(rival.law, rival.figures.get(), advice));
      }
    }
    ofRefits(advice.problem()).ifPresent(cautions::add);
    return cautions;
  }

  private boolean differsNotably(Figures rival, AdviceFigures advice) {
    double advised = advice.recommended().ruin().value();
    double ruin = rival.ruin.value();
    boolean nearLimit =
        ruin > (advice.problem().hasRuinLimit() ? advice.problem().ruinLimit() / 2 : 0);
    boolean ruinMoves = Math.abs(ruin - advised) > NOTABLE_RUIN * advised + 2 * rival.ruin.error();
    return Math.abs(rival.worth - worth) > NOTABLE_WORTH * worth || (nearLimit && ruinMoves);
  }

  private static Caution difference(
      ModelRiskCautions.RivalLaw law, Figures rival, AdviceFigures advice) {
    boolean buys = advice.problem().price(advice.today()) > 0;
    return new ModelRiskCautions.RivalLawDiffers(
        law,
        buys ? OptionalDouble.of(rival.worth) : OptionalDouble.empty(),
        advice.scenario().cover().hasQuotes(),
        rival.ruin,
        advice.scenario().hasCapital());
  }

  private Optional<Caution> ofRefits(ResolvedProblem problem) {
    double[] ruins =
        ruinByRefit.stream().flatMap(Optional::stream).mapToDouble(Estimate::value).toArray();
    long breaking = Arrays.stream(ruins).filter(ruin -> ruin > problem.ruinLimit()).count();
    int failed = ruinByRefit.size() - ruins.length;
    if (breaking == 0 && (failed == 0 || !problem.hasRuinLimit())) {
      return Optional.empty();
    }
    long twiceOver = Arrays.stream(ruins).filter(ruin -> ruin > 2 * problem.ruinLimit()).count();
    double highest = Arrays.stream(ruins).max().orElse(0);
    return Optional.of(
        new ModelRiskCautions.RefitsBreakLimit(
            ruinByRefit.size(), breaking, twiceOver, highest, failed));
  }
}
