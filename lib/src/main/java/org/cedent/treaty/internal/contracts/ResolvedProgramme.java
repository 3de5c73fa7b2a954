package org.cedent.treaty.internal.contracts;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Programme;

/** Layers on each occurrence. A quota share and excess of loss are programmes of one layer. */
final class ResolvedProgramme extends ResolvedClaimContract {
  /** A stored layer is its attachment, its detachment and its retention. */
  private static final int NUMBERS_PER_LAYER = 3;

  private final Programme programme;

  ResolvedProgramme(Programme programme) {
    super(programme);
    this.programme = programme;
  }

  @Override
  boolean isPiecewiseLinear() {
    return true;
  }

  @Override
  public boolean isQuickToPrice() {
    return true;
  }

  @Override
  public Map<String, Programme> programmes() {
    return Map.of(ALL_LINES, programme);
  }

  @Override
  public Programme rounded(Rounding rounding) {
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : programme.layers()) {
      // Under excess of loss the attachment is the decision, and the retention is a given bound.
      boolean excessOfLoss = layer.attachment() > 0 && programme.layers().size() == 1;
      double kept = excessOfLoss ? layer.retention() : rounding.keptShare(layer.retention());
      if (kept < 1) {
        double attachment = rounding.amount(layer.attachment());
        layers.add(new Layer(attachment, rounding.amount(layer.detachment()), kept));
      }
    }
    return new Programme(layers);
  }

  @Override
  public int formatVersion() {
    return 1;
  }

  @Override
  public ArrayNode startTable(ObjectNode json) {
    return json.putArray("programmes");
  }

  @Override
  public void writeRows(ArrayNode rows) {
    ArrayNode row = rows.addArray();
    for (Layer layer : programme.layers()) {
      row.add(layer.attachment()).add(layer.detachment()).add(layer.retention());
    }
  }

  static List<Programme> readAll(Fields json) {
    return json.rows("programmes").stream().map(ResolvedProgramme::readRow).toList();
  }

  private static Programme readRow(double[] numbers) {
    Require.that(
        numbers.length % NUMBERS_PER_LAYER == 0,
        "the length of a programme",
        "a multiple of " + NUMBERS_PER_LAYER,
        numbers.length);
    List<Layer> layers = new ArrayList<>();
    for (int k = 0; k < numbers.length; k += NUMBERS_PER_LAYER) {
      layers.add(new Layer(numbers[k], numbers[k + 1], numbers[k + 2]));
    }
    return new Programme(layers);
  }
}
