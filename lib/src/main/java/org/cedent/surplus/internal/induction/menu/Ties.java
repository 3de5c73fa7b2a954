package org.cedent.surplus.internal.induction.menu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cedent.claims.internal.totals.LossAtoms;
import org.cedent.surplus.internal.StageCalendar;
import org.cedent.surplus.internal.induction.SurplusCells;

/**
 * The runs of bad periods under one move that end at a surplus of almost exactly zero, as when the
 * capital just pays for full cover, or at a jump of the payoff. The cells on the way hold surpluses
 * on both sides, so the induction takes the move for a gamble and passes it over. A plan can be
 * pinned to it instead.
 */
public final class Ties {
  /** A run is followed through changes of regime while it is this likely. */
  private static final double LEAST_CHANCE_TO_BRANCH = 0.01;

  /** A payoff jumps if half of its change over so many smears lies within one of them. */
  private static final int WIDE = 8;

  /** A move that a plan must make in one cell. */
  public record Pin(int period, int regime, int cell, int move) {}

  private final MenuInduction induction;
  private final int move;
  private final StageCalendar calendar;
  private final SurplusCells cells;
  private final Set<Pin> pins = new LinkedHashSet<>();

  /** By stage, what the largest likely loss takes from the surplus; infinite if none is likely. */
  private final double[] falls;

  private Ties(MenuInduction induction, int move) {
    this.induction = induction;
    this.move = move;
    calendar = induction.calendar;
    cells = induction.cells;
    falls = new double[calendar.stageCount()];
    Arrays.setAll(falls, stage -> worstLikelyFall(induction.moves.get(move).once(stage)));
  }

  /** Along every run that starts with one of some moves, and goes on with one of them. */
  public static List<Pin> pins(MenuInduction induction, List<Integer> moves) {
    List<Double> starts = moves.stream().flatMap(move -> starts(induction, move).stream()).toList();
    List<Pin> pins = new ArrayList<>();
    for (int move : moves) {
      var ties = new Ties(induction, move);
      starts.forEach(start -> ties.follow(1, 0, start, 1));
      pins.addAll(ties.pins);
    }
    return pins;
  }

  /** The likely surpluses after the first period. */
  private static List<Double> starts(MenuInduction induction, int move) {
    Transition first = induction.moves.get(move).in(0);
    return first.loss().atoms().likely().stream()
        .map(atom -> induction.capital + first.premium() - atom.amount())
        .filter(surplus -> surplus >= 0)
        .toList();
  }

  private static double worstLikelyFall(Transition move) {
    double loss =
        move.loss().atoms().likely().stream()
            .mapToDouble(LossAtoms.Atom::amount)
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    return loss - move.premium();
  }

  /** Pins the runs from a surplus at the start of a period that come to a tie, if any does. */
  private boolean follow(int period, int regimeBefore, double surplus, double chance) {
    double rounding = ForwardWalk.ROUNDING * cells.step();
    if (period == induction.periods || surplus < -rounding) {
      return false;
    }
    boolean anyTie = false;
    for (int regime = 0; regime < calendar.regimes(); regime++) {
      double next = chance * calendar.chance(regimeBefore, regime);
      if (next == 0 || (regime != regimeBefore && chance < LEAST_CHANCE_TO_BRANCH)) {
        continue;
      }
      double left = surplus - falls[calendar.stage(period, regime)];
      boolean laterTie = follow(period + 1, regime, left, next);
      if (laterTie || isTie(period + 1, left)) {
        // A round surplus may lie on the border of two cells.
        pins.add(new Pin(period, regime, cells.of(surplus - rounding), move));
        pins.add(new Pin(period, regime, cells.of(surplus + rounding), move));
        anyTie = true;
      }
    }
    return anyTie;
  }

  /**
   * Each period on the cells smears a surplus by up to one of them, independently of the others.
   */
  private boolean isTie(int periodsDone, double surplus) {
    double smear = Math.sqrt(periodsDone) * cells.step();
    if (surplus < smear) {
      return surplus > -smear;
    }
    return periodsDone == induction.periods
        && 2 * payoffChange(surplus, smear) > payoffChange(surplus, WIDE * smear);
  }

  private double payoffChange(double surplus, double reach) {
    double below = induction.payoff.applyAsDouble(Math.max(cells.centre(0), surplus - reach));
    return Math.abs(induction.payoff.applyAsDouble(surplus + reach) - below);
  }
}
