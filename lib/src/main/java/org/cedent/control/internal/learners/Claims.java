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

  private final int lines;

  /** Their amounts, in rows by line. Each line is sorted by itself, from its largest down. */
  private final double[] descending;

  Claims(PeriodSampler.Draw draw) {
    this.draw = draw;
    gross = draw.gross();
    Occurrences occurrences = draw.occurrences;
    listed = occurrences.sum();
    lines = occurrences.lines;
    descending = new double[occurrences.count * lines];
    double[] ofLine = new double[occurrences.count];
    for (int line = 0; line < lines; line++) {
      for (int k = 0; k < ofLine.length; k++) {
        ofLine[k] = occurrences.amounts[k * lines + line];
      }
      Arrays.sort(ofLine);
      for (int rank = 0; rank < ofLine.length; rank++) {
        descending[rank * lines + line] = ofLine[ofLine.length - 1 - rank];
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
