package org.cedent.claims.internal.totals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cedent.claims.internal.totals.LossAtoms.Atom;

/**
 * The amounts above zero at which a sample of totals piles up: those that it repeats, and spikes
 * too narrow for a grid, as nearly all of a stop loss leaves just above its deductible.
 */
final class SampleAtoms {
  /** An atom has at least this mass, and at least so many draws. */
  private static final double LEAST = 1e-4;

  private static final int LEAST_DRAWS = 3;

  /** A spike's steps are so many times as heavy as those before it, and at most so many. */
  private static final double STEEPNESS = 10;

  private static final int SPIKE_STEPS = 32;

  /** Its first step has at least this mass. */
  private static final double LEAST_OF_A_SPIKE = 1e-3;

  /** The draws in one step of the grid. */
  private static final class Step {
    double mass;
    double moment;
    double largest;
    double last;

    /** Of the draws that equal the last one. */
    double repeatedMass;

    int repeats;
  }

  private SampleAtoms() {}

  /** At most one in each step of the grid of the sample's law. */
  static List<Atom> of(double[] totals, double[] weights, PeriodLoss law) {
    Step[] steps = bySteps(totals, weights, law);
    List<Atom> atoms = new ArrayList<>();
    int spikeEnd = 0;
    for (int node = 0; node < steps.length; node++) {
      Step step = steps[node];
      spikeEnd = node >= spikeEnd ? endOfSpike(steps, node) : spikeEnd;
      boolean repeated = step.repeatedMass >= LEAST && step.repeats >= LEAST_DRAWS;
      if (repeated) {
        atoms.add(new Atom(step.last, step.repeatedMass));
      } else if (node < spikeEnd) {
        atoms.add(new Atom(step.largest, step.mass, step.moment / step.mass));
      }
    }
    return atoms;
  }

  /** The first step after a spike that starts at a given one; that one, if none does. */
  private static int endOfSpike(Step[] steps, int start) {
    if (start < SPIKE_STEPS || steps[start].mass < LEAST_OF_A_SPIKE) {
      return start;
    }
    double before = 0;
    for (int node = start - SPIKE_STEPS; node < start; node++) {
      before += steps[node].mass / SPIKE_STEPS;
    }
    int end = start;
    int last = Math.min(steps.length, start + SPIKE_STEPS);
    while (end < last && steps[end].mass > Math.max(LEAST, STEEPNESS * before)) {
      end++;
    }
    return end;
  }

  private static Step[] bySteps(double[] totals, double[] weights, PeriodLoss law) {
    var steps = new Step[law.nodes()];
    Arrays.setAll(steps, node -> new Step());
    double perStep = 1 / law.step;
    for (int k = 0; k < totals.length; k++) {
      double position = totals[k] * perStep - law.offset;
      if (totals[k] > 0 && position < steps.length) {
        Step step = steps[(int) position];
        step.mass += weights[k];
        step.moment += weights[k] * totals[k];
        step.largest = Math.max(step.largest, totals[k]);
        step.last = totals[k];
      }
    }
    for (int k = 0; k < totals.length; k++) {
      Step step = steps[(int) Math.min(totals[k] * perStep - law.offset, steps.length - 1)];
      if (totals[k] > 0 && Math.abs(totals[k] - step.last) <= LossAtoms.ROUNDING * law.step) {
        step.repeatedMass += weights[k];
        step.repeats++;
      }
    }
    return steps;
  }
}
