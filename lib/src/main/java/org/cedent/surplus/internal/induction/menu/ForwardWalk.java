package org.cedent.surplus.internal.induction.menu;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cedent.claims.internal.totals.LossAtoms;
import org.cedent.claims.internal.totals.LossAtoms.Lattice;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.surplus.internal.StageCalendar;
import org.cedent.surplus.internal.induction.SurplusCells;

/**
 * The value and the ruin of a plan from the capital itself. The induction takes a surplus as
 * uniform within its cell. That is wrong for one that is reached with a positive probability, as
 * after a period without a loss, since the policy and the chance of ruin both jump. So the walk
 * follows the likeliest such surpluses forward exactly, and leaves all others to their cells. If
 * the losses lie on a lattice, what the cells may get wrong about those others is its doubt.
 */
final class ForwardWalk {
  /** A state is followed while it is this likely, or the second if its loss has only atoms. */
  private static final double LEAST_CHANCE = 1e-4;

  private static final double LEAST_CHANCE_OF_ATOMS = 1e-8;

  /** The cells and the atoms that a walk may visit, which bounds its time. */
  private static final int FULL_WORK = 1 << 22;

  private static final int RANKING_WORK = 1 << 16;

  /** An atom takes about as long as so many cells. */
  private static final int WORK_PER_ATOM = 4;

  /** Surpluses within about this share of a cell are equal but for rounding. */
  static final double ROUNDING = 1e-8;

  /**
   * A surplus at the start of a period, with the chance of reaching it and its lattice.
   *
   * @param slack how much higher it may be, since a spike of the loss counts at its top
   */
  private record State(double surplus, int regime, double chance, Lattice lattice, double slack) {
    State or(State other) {
      return new State(
          surplus, regime, chance + other.chance, lattice, Math.max(slack, other.slack));
    }
  }

  private final MenuPlan plan;
  private final MenuInduction induction;
  private final SurplusCells cells;
  private final StageCalendar calendar;
  private final boolean allAtoms;
  private final long maxWork;

  /** The states of the next period, by surplus and regime. */
  private final Map<Long, State> reached = new HashMap<>();

  private double value;
  private double survival;
  private double doubt;
  private double valueDoubt;
  private double margin;

  ForwardWalk(MenuPlan plan, MenuPlan.Care care) {
    this.plan = plan;
    allAtoms = care != MenuPlan.Care.QUICK;
    maxWork = care == MenuPlan.Care.FULL ? FULL_WORK : RANKING_WORK;
    induction = plan.induction;
    cells = induction.cells;
    calendar = induction.calendar;
  }

  MenuPlan.Start from(Transition first) {
    advance(0, new State(induction.capital, 0, 1, Lattice.NONE, 0), first);
    int periods = plan.earlyPeriods();
    long workLeft = maxWork;
    for (int period = 1; period < periods && !reached.isEmpty(); period++) {
      // Early periods have few states, and leave their share to the later ones.
      long share = allAtoms ? 2 * workLeft / (periods - period + 1) : Long.MAX_VALUE;
      workLeft -= followLikeliest(period, share);
    }
    reached.values().forEach(state -> leaveToCell(periods, state));
    double ruin = Math.max(0, Math.min(1, 1 - survival));
    return new MenuPlan.Start(value, ruin, doubt, valueDoubt, ruin + margin);
  }

  /**
   * Replaces what their cells have counted for the states reached, and always for the likeliest.
   * Returns the work done.
   */
  private long followLikeliest(int period, long allowedWork) {
    List<State> states = new ArrayList<>(reached.values());
    states.sort(Comparator.comparingDouble(state -> -state.chance));
    reached.clear();
    long work = 0;
    for (State state : states) {
      if (work > 0 && work >= allowedWork) {
        leaveToCell(period, state);
        continue;
      }
      MenuPlan.Slice slice = plan.early(period, state.regime);
      int cell = cells.of(state.surplus);
      int stage = calendar.stage(period, state.regime);
      Transition move = induction.moves.get(slice.moves[cell]).in(stage);
      LossAtoms loss = split(move);
      if (state.chance >= LEAST_CHANCE || !loss.hasRest()) {
        value -= state.chance * slice.values[cell];
        survival -= state.chance * slice.survivals[cell];
        advance(period, state, move);
        work += WORK_PER_ATOM * (long) loss.atoms().size() + (loss.hasRest() ? cells.count() : 0);
      } else {
        leaveToCell(period, state);
      }
    }
    return work;
  }

  /** Counts one period from a state, and what the cells expect after it. */
  private void advance(int period, State state, Transition move) {
    double funds = zeroIfRounding(state.surplus + move.premium());
    LossAtoms loss = split(move);
    value -= state.chance * move.cost();
    double[] chances = loss.hasRest() ? plan.arrivals(loss.rest(), funds) : new double[0];
    for (int regime = 0; regime < calendar.regimes(); regime++) {
      double chance = state.chance * calendar.chance(state.regime, regime);
      MenuPlan.Slice next = plan.early(period + 1, regime);
      for (int cell = 0; cell < chances.length; cell++) {
        value += chance * chances[cell] * next.values[cell];
        survival += chance * chances[cell] * next.survivals[cell];
      }
      for (int cell = 0; cell < chances.length && loss.lattice().span() > 0; cell++) {
        leaveToCell(
            period + 1,
            new State(cells.centre(cell), regime, chance * chances[cell], loss.lattice(), 0));
      }
      if (funds >= 0) {
        reach(
            period + 1,
            new State(funds, regime, chance * loss.rest().zero, loss.lattice(), state.slack),
            loss);
      }
      for (LossAtoms.Atom atom : loss.atoms()) {
        double left = zeroIfRounding(funds - atom.amount());
        double slack = state.slack + 2 * (atom.amount() - atom.mean());
        if (left >= 0) {
          var after = new State(left, regime, chance * atom.mass(), loss.lattice(), slack);
          value += after.chance * next.values[cells.of(left)];
          survival += after.chance * next.survivals[cells.of(left)];
          reach(period + 1, after, loss);
        } else if (left + slack > 0) {
          doubt += chance * atom.mass();
        }
      }
    }
    doubtRuin(state.chance, funds, move.loss(), loss);
  }

  /**
   * What the chance of ruin in one period may miss: atoms left in the rest, and a sample's luck.
   */
  private void doubtRuin(double chance, double funds, PeriodLoss whole, LossAtoms loss) {
    double near = 0;
    double far = 0;
    if (loss.hasRest()) {
      PeriodLoss rest = loss.rest();
      near = rest.doubt(funds, PeriodLoss.ATOM_REACH);
      far = rest.doubt(funds, 2 * PeriodLoss.ATOM_REACH);
      double reach = loss.lattice().reach(1, 0);
      doubt += chance * Math.abs(rest.survival(funds - reach) - rest.survival(funds + reach)) / 2;
    }
    double sampling = loss.atoms().isEmpty() ? 0 : whole.samplingError(whole.survival(funds));
    doubt += chance * (near + sampling);
    margin += chance * (Math.max(near, far) + sampling);
  }

  /** On a lattice, the state may stand for any surplus as far away as the cells smear it. */
  private void leaveToCell(int period, State state) {
    if (state.lattice.span() == 0 || period == induction.periods) {
      return;
    }
    double reach = state.lattice.reach(induction.periods - period, cells.step());
    double wholeCells = Math.ceil(reach / cells.step()) * cells.step();
    int below = cells.of(Math.max(0, state.surplus - wholeCells));
    int above = cells.of(state.surplus + wholeCells);
    MenuPlan.Slice slice = plan.early(period, state.regime);
    double weight = Math.abs(state.chance) * reach / wholeCells / 2;
    doubt += weight * Math.abs(slice.survivals[above] - slice.survivals[below]);
    valueDoubt += weight * Math.abs(slice.values[above] - slice.values[below]);
  }

  /** Notes a state that its cell has counted. At the horizon, its own payoff replaces that. */
  private void reach(int period, State state, LossAtoms loss) {
    double least = loss.hasRest() ? LEAST_CHANCE : LEAST_CHANCE_OF_ATOMS;
    if (period == induction.periods && state.chance > 0) {
      double ofCell = plan.early(period, state.regime).values[cells.of(state.surplus)];
      value += state.chance * (plan.payoff(state.surplus) - ofCell);
    } else if (state.chance >= least && (allAtoms || state.regime == 0)) {
      long position = Math.round(state.surplus / (ROUNDING * cells.step()));
      reached.merge(position * calendar.regimes() + state.regime, state, State::or);
    } else {
      leaveToCell(period, state);
    }
  }

  private double zeroIfRounding(double surplus) {
    return surplus < 0 && surplus > -ROUNDING * cells.step() ? 0 : surplus;
  }

  private LossAtoms split(Transition move) {
    return allAtoms ? move.loss().atoms() : LossAtoms.none(move.loss());
  }
}
