package org.cedent.control.internal;

import java.util.Optional;
import org.cedent.control.Control;
import org.cedent.control.Situation;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.treaty.Contract;

/** The controls whose form matters to those who store or assess them. */
public final class Controls {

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

    @Override
    public Contract contract(Situation now) {
      return rule.contract(now);
    }

    @Override
    public double[] assetWeights() {
      return rule.assetWeights();
    }
  }

  /** A control that sees whether the regime is on. Where it is not told, the regime is off. */
  public record ByRegime(Control whileOff, Control whileOn) implements Control {
    @Override
    public Contract contract(int period, double surplus, double level, boolean ruined) {
      return whileOff.contract(period, surplus, level, ruined);
    }

    @Override
    public Contract contract(Situation now) {
      return (now.catastrophe() ? whileOn : whileOff).contract(now);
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

  /** The contract of a control that is known never to change it. */
  public static Optional<Contract> fixedTerms(Control control) {
    if (control instanceof Investing investing) {
      return fixedTerms(investing.rule);
    }
    return control instanceof Fixed fixed ? Optional.of(fixed.terms) : Optional.empty();
  }
}
