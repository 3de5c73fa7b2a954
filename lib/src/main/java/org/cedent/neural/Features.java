package org.cedent.neural;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.internal.FluctuationLaw;
import org.cedent.surplus.internal.ModelScales;

/**
 * Turns a state into the network's inputs, free of units: the surplus first, then the other inputs
 * in the order of {@link Input}.
 *
 * @param surplusUnit the surplus that enters as 1
 * @param surplusReach the surplus, on either side of zero, up to which lattices extend
 * @param levelCentre the level that enters as 0
 * @param levelUnit the distance from it that enters as 1
 */
record Features(
    Set<Input> inputs,
    int periods,
    double surplusUnit,
    double surplusReach,
    double levelCentre,
    double levelUnit) {

  /** Levels rarely enter beyond plus or minus this. */
  static final double LEVEL_SPAN = 2;

  Features {
    Set<Input> ordered = EnumSet.noneOf(Input.class);
    ordered.addAll(inputs);
    inputs = Collections.unmodifiableSet(ordered);
    Require.count("periods", periods, 1, 1000);
    Require.positive("surplus unit", surplusUnit);
    Require.positive("surplus reach", surplusReach);
    Require.finite("level centre", levelCentre);
    Require.positive("level unit", levelUnit);
  }

  static Features of(SurplusModel model, Set<Input> inputs) {
    var levels = new FluctuationLaw(model);
    int last = model.periods() - 1;
    double span = Math.abs(levels.mean(last)) / 2 + 4 * levels.deviation(last);
    double unit = ModelScales.unit(model);
    return new Features(
        inputs,
        model.periods(),
        unit,
        ModelScales.reach(model),
        levels.mean(last) / 2,
        span > 0 ? span / LEVEL_SPAN : unit);
  }

  boolean sees(Input input) {
    return inputs.contains(input);
  }

  int width() {
    return 1 + inputs.size();
  }

  /** Writes one row of a row-major matrix of inputs. */
  void encode(int period, double surplus, double level, boolean ruined, double[] matrix, int row) {
    int at = row * width();
    matrix[at++] = surplus / surplusUnit;
    if (sees(Input.TIME)) {
      matrix[at++] = 2.0 * (2 * period + 1 - periods) / periods;
    }
    if (sees(Input.LEVEL)) {
      matrix[at++] = (level - levelCentre) / levelUnit;
    }
    if (sees(Input.PAST_RUIN)) {
      matrix[at] = ruined ? 1 : -1;
    }
  }
}
