package org.cedent.treaty.internal.quotes;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.treaty.Quote;

/**
 * The events of some simulated years that can reach a layer per event, with what each layer per
 * claim pays on them. So the layer's recoveries follow for any shares of those, with no new draws.
 */
final class InuredEvents {
  private final Tower tower;
  private final int layer;
  private final int[] inuring;
  private final IntArrayList years = new IntArrayList();

  /** For each event, its total and then each payment. */
  private final FloatArrayList amounts = new FloatArrayList();

  InuredEvents(Tower tower, int layer) {
    this.tower = tower;
    this.layer = layer;
    inuring = tower.inuringTo(layer);
  }

  void add(int year, Occurrences occurrences) {
    Tower.EventLoss keep =
        (total, paid) -> {
          years.add(year);
          amounts.add((float) total);
          for (double payment : paid) {
            amounts.add((float) payment);
          }
        };
    tower.eventLosses(layer, occurrences, keep);
  }

  /** Frees spare room, and returns the memory in floats. */
  int trim() {
    years.trim();
    amounts.trim();
    return years.size() + amounts.size();
  }

  /** What the whole layer pays in each of so many years. */
  float[] recoveries(double[] shares, int count) {
    Quote quote = tower.quotes().get(layer);
    float[] all = amounts.elements();
    float[] paid = new float[count];
    int at = 0;
    for (int event = 0; event < years.size(); event++) {
      double left = all[at++];
      for (int before : inuring) {
        left -= shares[before] * all[at++];
      }
      paid[years.getInt(event)] += (float) Tower.band(quote, left);
    }
    for (int year = 0; year < count; year++) {
      paid[year] = (float) Tower.withinAggregate(quote, paid[year]);
    }
    return paid;
  }
}
