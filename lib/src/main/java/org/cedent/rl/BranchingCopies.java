package org.cedent.rl;

/**
 * Copies that know several outcomes of each step, with their chances. The critic is then averaged
 * over all of them, in place of the one that came. Twins always stand in the same state and meet
 * the same outcomes, so the difference between them is that of their actions alone.
 */
interface BranchingCopies extends Environment.Copies {
  /** The observation after each outcome of the last step: by copy, and then by outcome. */
  double[] outcomes();

  /** The chance of each. It is 0 where nothing follows. */
  double[] chances();
}
