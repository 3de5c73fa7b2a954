package org.cedent.claims.internal.laws;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.cedent.claims.Severity;

/**
 * A claim Z as a function of its cumulative hazard H = -log S(Z). Beyond any threshold the rest of
 * H is standard exponential, whatever the law, so one quadrature rule serves light and heavy tails
 * alike, and needs no density.
 */
public final class QuantileTable {

  /** Between neighbouring claims at which the survival function is evaluated. */
  private static final double MESH_RATIO = 1.002;

  /**
   * A step of the mesh may hold an atom if the hazard rises so many times as much as in the last.
   */
  private static final double SUDDEN_RISE = 1.1;

  /** The table ends at a survival of exp(-625), shortly before that underflows. */
  private static final double LAST_HAZARD = 625;

  /** Enough for linear interpolation to be as accurate as the mesh. */
  private static final int NODES = 25_000;

  private static final double NODES_PER_ROOT = NODES / Math.sqrt(LAST_HAZARD);

  /** Of Gauss's rule in each panel. */
  private static final int POINTS = 5;

  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(POINTS);

  /**
   * Panels in the rest of H. All up to the first of full width count; later ones until negligible.
   */
  private static final double[] FIRST_EDGES = {0, 0.25, 1, 2.5, 5, 9, 15};

  private static final double FULL_WIDTH = 9;
  private static final int PANELS = 60;
  private static final double NEGLIGIBLE = 1e-6;

  /** Thresholds this far out are passed with a probability too small to matter. */
  private static final double REMOTE_HAZARD = 100;

  /** Claims at hazards evenly spaced in √H. */
  private final double[] claims = new double[NODES + 2];

  /** Each atom by the hazard at which it begins, and the nodes after which one begins or ends. */
  private final NavigableMap<Double, Atom> atoms = new TreeMap<>();

  private final boolean[] besideAtom = new boolean[NODES + 2];

  private final double[] edges = new double[PANELS + 1];
  private final double[] rests = new double[PANELS * POINTS];
  private final double[] weights = new double[PANELS * POINTS];

  public QuantileTable(Severity law) {
    tabulate(law);
    for (int panel = 0; panel <= PANELS; panel++) {
      edges[panel] =
          panel < FIRST_EDGES.length ? FIRST_EDGES[panel] : edges[panel - 1] + FULL_WIDTH;
    }
    for (int at = 0; at < rests.length; at++) {
      double radius = (edges[at / POINTS + 1] - edges[at / POINTS]) / 2;
      rests[at] = edges[at / POINTS] + radius * (1 + RULE.getPoint(at % POINTS));
      weights[at] = radius * RULE.getWeight(at % POINTS) * Math.exp(-rests[at]);
    }
  }

  /**
   * E[f(Z); a &lt; Z ≤ b] for a continuous f ≥ 0, or infinity if it does not converge. The ends are
   * given by their survival probabilities S(a) ≥ S(b).
   */
  public double expectation(double fromSurvival, double toSurvival, DoubleUnaryOperator f) {
    if (fromSurvival <= toSurvival) {
      return 0;
    }
    double start = -Math.log(fromSurvival);
    double length = -Math.log(toSurvival) - start;
    double sum = 0;
    for (int panel = 0; panel < PANELS && start + edges[panel + 1] < LAST_HAZARD; panel++) {
      if (edges[panel + 1] >= length) {
        return fromSurvival * (sum + partialPanel(start, edges[panel], length, f));
      }
      double part = 0;
      for (int at = panel * POINTS; at < (panel + 1) * POINTS; at++) {
        part += weights[at] * f.applyAsDouble(claim(start + rests[at]));
      }
      sum += part;
      if (panel >= FIRST_EDGES.length - 1 && part <= NEGLIGIBLE * sum) {
        return fromSurvival * sum;
      }
    }
    return start > REMOTE_HAZARD ? fromSurvival * sum : Double.POSITIVE_INFINITY;
  }

  private double partialPanel(double start, double from, double to, DoubleUnaryOperator f) {
    double radius = (to - from) / 2;
    double sum = 0;
    for (int point = 0; point < POINTS; point++) {
      double rest = from + radius * (1 + RULE.getPoint(point));
      sum += RULE.getWeight(point) * Math.exp(-rest) * f.applyAsDouble(claim(start + rest));
    }
    return radius * sum;
  }

  /** The claim at a hazard up to 625. */
  public double claim(double hazard) {
    double position = Math.sqrt(hazard) * NODES_PER_ROOT;
    int node = (int) position;
    if (besideAtom[node]) {
      Map.Entry<Double, Atom> latest = atoms.floorEntry(hazard);
      if (latest != null && Math.exp(-hazard) > latest.getValue().survivalAbove()) {
        return latest.getValue().amount();
      }
    }
    return claims[node] + (position - node) * (claims[node + 1] - claims[node]);
  }

  /** Walks up a geometric mesh of claims that includes the atoms, and inverts the hazard on it. */
  private void tabulate(Severity law) {
    double low = 0;
    double lowHazard = 0;
    double high = 1e-9 * (Double.isFinite(law.mean()) ? law.mean() : law.quantile(0.5));
    double highHazard = -Math.log(law.survival(high));
    // The hazard just below the upper point, which is lower than at that point if it is an atom.
    double hazardBelowHigh = highHazard;
    for (int node = 0; node < claims.length; node++) {
      double hazard = Math.pow(node / NODES_PER_ROOT, 2);
      while (highHazard <= hazard && high < 1e300) {
        double lastRise = hazardBelowHigh - lowHazard;
        low = high;
        lowHazard = highHazard;
        high *= MESH_RATIO;
        highHazard = -Math.log(law.survival(high));
        hazardBelowHigh = highHazard;
        boolean sudden = highHazard - lowHazard > SUDDEN_RISE * lastRise;
        Optional<Atom> atom = sudden ? Atom.within(law, low, high) : Optional.empty();
        if (atom.isPresent()) {
          high = atom.get().amount();
          highHazard = -Math.log(atom.get().survivalAbove());
          hazardBelowHigh = -Math.log(atom.get().survivalBelow());
          remember(atom.get(), hazardBelowHigh, highHazard);
        }
      }
      claims[node] =
          hazardBelowHigh <= hazard
              ? high
              : low + (high - low) * (hazard - lowHazard) / (hazardBelowHigh - lowHazard);
    }
  }

  private void remember(Atom atom, double fromHazard, double toHazard) {
    atoms.put(Math.max(0, fromHazard), atom);
    for (double hazard : new double[] {fromHazard, toHazard}) {
      besideAtom[(int) Math.min(NODES, Math.sqrt(hazard) * NODES_PER_ROOT)] = true;
    }
  }
}
