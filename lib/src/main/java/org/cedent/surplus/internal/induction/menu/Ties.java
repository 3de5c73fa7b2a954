package org.cedent.surplus.internal.induction.menu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cedent.claims.internal.totals.LossAtoms;
import org.cedent.surplus.internal.StageCalendar;
import org.cedent.surplus.internal.induction.SurplusCells;

/**
 * The runs of bad periods under one move that end at a surplus of almost exactly zero, as when the
 * capital just pays for full cover. The cells on the way hold both safe and ruined surpluses, so
 * the induction takes the move for a gamble and passes it over. A plan can be pinned to it instead.
 */
public final class Ties {
  /** A move that a plan must make in one cell. */
  public record Pin(int period, int regime, int cell, int move) {}

  private final MenuInduction induction;
  private final StageCalendar calendar;
  private final SurplusCells cells;

  private Ties(MenuInduction induction) {
    this.induction = induction;
    calendar = induction.calendar;
    cells = induction.cells;
  }

  /** Along every run that starts with one of some moves, and goes on with one of them. */
  public static List<Pin> pins(MenuInduction induction, List<Integer> moves) {
    var ties = new Ties(induction);
    List<Double> starts = moves.stream().flatMap(move -> ties.starts(move).stream()).toList();
    List<Pin> pins = new ArrayList<>();
    for (int move : moves) {
      double[] falls = ties.worstLikelyFalls(move);
      for (double start : starts) {
        for (int regime = 0; regime < ties.calendar.regimes(); regime++) {
          pins.addAll(ties.run(start, move, falls, regime));
        }
      }
    }
    return pins;
  }

  /** The likely surpluses after the first period. */
  private List<Double> starts(int move) {
    Transition first = induction.moves.get(move).in(0);
    return first.loss().atoms().likely().stream()
        .map(atom -> induction.capital + first.premium() - atom.amount())
        .filter(surplus -> surplus >= 0)
        .toList();
  }

  /** By stage, what the largest likely loss takes from the surplus; infinite if none is likely. */
  private double[] worstLikelyFalls(int move) {
    double[] falls = new double[calendar.stageCount()];
    Arrays.setAll(falls, stage -> worstLikelyFall(induction.moves.get(move).once(stage)));
    return falls;
  }

  private static double worstLikelyFall(Transition move) {
    double loss =
        move.loss().atoms().likely().stream()
            .mapToDouble(LossAtoms.Atom::amount)
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    return loss - move.premium();
  }

  /** The pins up to the last tie of a run that has a regime whenever it can; none without a tie. */
  private List<Pin> run(double start, int move, double[] falls, int wantedRegime) {
    List<Pin> pins = new ArrayList<>();
    int tied = 0;
    double surplus = start;
    int regime = 0;
    double rounding = ForwardWalk.ROUNDING * cells.step();
    for (int period = 1; period < induction.periods && surplus >= -rounding; period++) {
      regime = calendar.chance(regime, wantedRegime) > 0 ? wantedRegime : 1 - wantedRegime;
      // A round surplus may lie on the border of two cells.
      pins.add(new Pin(period, regime, cells.of(surplus - rounding), move));
      pins.add(new Pin(period, regime, cells.of(surplus + rounding), move));
      surplus -= falls[calendar.stage(period, regime)];
      // Each period on the cells smears a surplus by up to one of them, independently of the
      // others.
      if (Math.abs(surplus) < Math.sqrt(period + 1) * cells.step()) {
        tied = pins.size();
      }
    }
    return pins.subList(0, tied);
  }
}
