package org.cedent.hjb.internal;

import java.util.Arrays;
import org.cedent.numerics.internal.Parallel;

/**
 * The value of a policy. The chain climbs one node at a time, so its matrix is lower Hessenberg,
 * and one upward pass solves it in O(n²) time and O(n) memory. At node j the pass knows, for each i
 * ≤ j,
 *
 * <pre>  V(i) = reach[i] · V(j) + paid[i],</pre>
 *
 * the discounted chance of reaching j and the penalty paid on the way. It carries 1 - reach apart,
 * so nothing is ever subtracted and tiny values keep their relative accuracy.
 */
final class Evaluation {
  private final Scheme scheme;
  private final double[] reach;
  private final double[] missed;
  private final double[] paid;
  private final double[] rates;

  // The current node's rates of going up, of stopping for good, and of paying.
  private double up;
  private double stop;
  private double pay;

  private Evaluation(Scheme scheme) {
    this.scheme = scheme;
    reach = new double[scheme.cells + 1];
    missed = new double[scheme.cells + 1];
    paid = new double[scheme.cells + 1];
    rates = new double[scheme.cells + 1];
    Arrays.fill(reach, 1);
  }

  /** The value at each node, for a policy given by indices into the menu. */
  static double[] of(Scheme scheme, int[] policy) {
    var pass = new Evaluation(scheme);
    for (int node = 0; node <= scheme.cells; node++) {
      Parallel.stopIfInterrupted(Thread.currentThread());
      pass.load(node, policy[node]);
      pass.eliminate(node);
    }
    return pass.paid;
  }

  private void load(int node, int index) {
    RetentionWeights control = scheme.control(index);
    if (scheme.leavesAtTop(node, control)) {
      TopBoundary boundary = scheme.boundary(index);
      System.arraycopy(boundary.weights(), 0, rates, 0, node);
      up = 0;
      stop = boundary.escape();
      pay = boundary.penalty();
      return;
    }
    if (node == 0 && control.premiumRate < 0) {
      up = 0;
      stop = 1;
      pay = scheme.smoothRuin;
      return;
    }
    double ruinChance = control.retained.survival(scheme.surplus(node));
    for (int drop = 1; drop <= node; drop++) {
      double beyond = drop < node ? control.average(drop) : ruinChance;
      rates[node - drop] = scheme.intensity * (control.average(drop - 1) - beyond);
    }
    up = Math.max(0, control.premiumRate) / scheme.step;
    stop = scheme.discount + scheme.intensity * ruinChance;
    pay = scheme.intensity * scheme.cost.at(scheme.surplus(node), control.retention, ruinChance);
    if (control.premiumRate < 0) {
      rates[node - 1] -= control.premiumRate / scheme.step;
    }
  }

  private void eliminate(int node) {
    double stopping = stop;
    double paying = pay;
    for (int i = 0; i < node; i++) {
      stopping += rates[i] * missed[i];
      paying += rates[i] * paid[i];
    }
    double rises = up / (up + stopping);
    double stops = stopping / (up + stopping);
    double pays = paying / (up + stopping);
    for (int i = 0; i <= node; i++) {
      paid[i] += reach[i] * pays;
      missed[i] += reach[i] * stops;
      reach[i] *= rises;
    }
  }
}
