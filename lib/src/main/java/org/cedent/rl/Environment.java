package org.cedent.rl;

import org.apache.commons.rng.UniformRandomProvider;

/** A control problem with continuous actions, of which many copies are stepped together. */
public interface Environment {
  /** The length of an observation. */
  int observations();

  /** The length of an action. */
  int actions();

  /** The rough size of an episode's return. The critic works in this unit; nothing is clipped. */
  double returnScale();

  /**
   * The least value of one part of an action, counted from 0. No copy is given less, and no trained
   * policy answers with less.
   */
  default double lowestAction(int part) {
    return Double.NEGATIVE_INFINITY;
  }

  /**
   * The greatest value of one part of an action. Between two finite bounds, exploration starts in
   * the middle with a deviation of half their distance. Otherwise its deviation is 1, around the
   * allowed value nearest to 0.
   */
  default double highestAction(int part) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * So many copies, each at the start of an episode. Copies 2i and 2i + 1 are twins, whose actions
   * get opposite noise. If they also meet the same luck, it cancels from the policy gradient.
   */
  Copies open(int count, UniformRandomProvider random);

  /** Copies in progress. Arrays are row-major, with a row per copy. */
  interface Copies {
    /** Writes the current observations. */
    void observe(double[] into);

    /** Takes one step in each copy. One whose episode ends says so, and starts another. */
    void step(double[] actions, double[] rewards, boolean[] ended);

    /**
     * Asked of each copy whose episode ended in the last step: did time merely run out? If so, this
     * writes the observation at which it stopped, and the critic's value there stands for the rest.
     * Otherwise nothing follows the end, as after ruin, or at a horizon that is part of the goal.
     */
    default boolean timedOut(int copy, double[] lastObservation) {
      return false;
    }
  }
}
