package org.cedent.control.internal;

import java.util.Arrays;
import java.util.Optional;
import org.cedent.control.Control;
import org.cedent.control.Situation;
import org.cedent.numerics.internal.Parallel;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;

/** The controls whose form matters to those who store or assess them. */
public final class Controls {
  /** Few enough that a judge prices all of a table's contracts quickly. */
  private static final int TABLE_CELLS = 128;

  private Controls() {}

  public record Fixed(Contract terms) implements Control {
    @Override
    public Contract contract(int period, double surplus, double level, boolean ruined) {
      return terms;
    }
  }

  /** A rule that is constant on each of some cells, so that a table of them loses nothing. */
  public record OnCells(Control rule, SurplusCells cells) implements Control {
    @Override
    public Contract contract(int period, double surplus, double level, boolean ruined) {
      return rule.contract(period, surplus, level, ruined);
    }
  }

  public static final class Investing implements Control {
    private final Control rule;
    private final double[] weights;

    public Investing(Control rule, double[] weights) {
      this.rule = rule;
      this.weights = weights;
    }

    @Override
    public Contract contract(int period, double surplus, double level, boolean ruined) {
      return rule.contract(period, surplus, level, ruined);
    }

    @Override
    public Contract contract(Situation now) {
      return rule.contract(now);
    }

    @Override
    public double[] assetWeights() {
      return weights.clone();
    }
  }

  /**
   * Tabulates a rule that ignores the level, so that its contracts are few. The rule is asked at
   * the centre of each cell, and for today at the capital itself.
   */
  public static Control tabulated(Control rule, ResolvedProblem problem) {
    double gain =
        Math.max(8 * problem.claims().mean(), problem.profit(Programme.NONE) * problem.horizon());
    SurplusCells cells = SurplusCells.upTo(2 * problem.capital() + gain, TABLE_CELLS);
    var table = new Contract[problem.periods()][2 * cells.count()];
    Parallel.forEach(
        table.length,
        period ->
            Arrays.setAll(
                table[period], k -> rule.contract(period, cells.centre(k / 2), 0, k % 2 == 1)));
    table[0][2 * cells.of(problem.capital())] = rule.contract(0, problem.capital(), 0, false);
    return new OnCells(
        (period, surplus, level, ruined) -> table[period][2 * cells.of(surplus) + (ruined ? 1 : 0)],
        cells);
  }

  /** The contract of a control that is known never to change it. */
  public static Optional<Contract> fixedTerms(Control control) {
    if (control instanceof Investing investing) {
      return fixedTerms(investing.rule);
    }
    return control instanceof Fixed fixed ? Optional.of(fixed.terms) : Optional.empty();
  }
}
