package org.cedent.hjb;

import java.util.function.DoubleUnaryOperator;
import org.cedent.hjb.internal.GridRefinement;
import org.cedent.hjb.internal.TreatyRetentions;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.ReinsuredProcess;

/**
 * Finds the policy with the least expected discounted penalty, by solving
 *
 * <pre>
 *   0 = min over u of  c(u) V′(x) - (δ + λ) V(x) + λ E[V(x - R); R ≤ x] + λ E[w(x, R - x); R &gt; x],
 * </pre>
 *
 * where R is the claim retained at retention u. It needs no boundary values and no starting guess.
 */
public record PolicyIteration(ReinsuredProcess process, DiscountedPenalty goal) {

  /**
   * Solves for surpluses from 0 to {@code maxSurplus}, which may be up to 1,000 mean claims. The
   * grid is refined until the error estimate is within 0.3%, or it has 8,192 cells; the solution
   * says which.
   */
  public Solution solve(double maxSurplus) {
    return new Solution(engine().solve(maxSurplus));
  }

  /**
   * Solves on a given number of cells, a multiple of 2 from 16 to 8,192: for convergence studies.
   */
  public Solution solve(double maxSurplus, int cells) {
    return new Solution(engine().solve(maxSurplus, cells));
  }

  /**
   * The expected penalty from a capital under a given policy, on so many cells for surpluses up to
   * {@code maxSurplus}. The error is the change from half as many.
   */
  public Estimate evaluate(
      DoubleUnaryOperator policy, double capital, double maxSurplus, int cells) {
    return engine().evaluate(policy, capital, maxSurplus, cells);
  }

  private GridRefinement engine() {
    return new GridRefinement(new TreatyRetentions(process), goal);
  }
}
