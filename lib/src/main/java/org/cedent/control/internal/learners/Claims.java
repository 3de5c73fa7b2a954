package org.cedent.control.internal.learners;

import java.util.Arrays;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.claims.internal.sampling.PeriodSampler;
import org.cedent.treaty.Layer;

/** A simulated period that many paths meet, with the sums that save them most of the work. */
public final class Claims {
  public final PeriodSampler.Draw draw;

  /** All claims, the attritional ones too. */
  public final double gross;

  /** The sum of the occurrences that were drawn one by one. */
  final double listed;

  /** The factors on the rates that it was drawn with, and the number of claims in each line. */
  final double[] factors;

  final int[] counts;

  private final int lines;

  /** Their amounts, in rows by line. Each line is sorted by itself, from its largest down. */
  private final double[] descending;

  /** Both arrays are empty if the rates are known. */
  Claims(PeriodSampler.Draw draw, double[] factors) {
    this.draw = draw;
    this.factors = factors;
    counts = new int[factors.length];
    Arrays.setAll(counts, draw::count);
    gross = draw.gross();
    Occurrences occurrences = draw.occurrences;
    listed = occurrences.sum();
    lines = occurrences.lines;
    descending = new double[occurrences.count * lines];
    double[] ofLine = new double[occurrences.count];
    for (int line = 0; line < lines; line++) {
      int hits = 0;
      for (int k = 0; k < ofLine.length; k++) {
        ofLine[hits] = occurrences.amounts[k * lines + line];
        hits += ofLine[hits] > 0 ? 1 : 0;
      }
      Arrays.sort(ofLine, 0, hits);
      for (int rank = 0; rank < hits; rank++) {
        descending[rank * lines + line] = ofLine[hits - 1 - rank];
      }
    }
  }

  /** What a programme pays on one line's amounts. Most layers reach few of them, or start at 0. */
  double ceded(Layer[] layers, int line) {
    double sum = 0;
    for (Layer layer : layers) {
      if (line >= descending.length || descending[line] <= layer.attachment()) {
        break;
      }
      if (lines == 1 && layer.attachment() == 0 && layer.detachment() >= descending[0]) {
        return (1 - layer.retention()) * listed;
      }
      for (int k = line; k < descending.length && descending[k] > layer.attachment(); k += lines) {
        sum += layer.ceded(descending[k]);
      }
    }
    return sum;
  }
}
