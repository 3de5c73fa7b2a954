package org.cedent.neural;

/** Lowers the learning rate, and at last stops training, when the loss no longer improves. */
final class PlateauSchedule {

  /**
   * Epochs without improvement before the rate falls, and before training stops, as in the papers.
   */
  private static final int EPOCHS_TO_SLOW = 10;

  private static final int EPOCHS_TO_STOP = 20;

  private final double lowestRate;
  private double rate;
  private double best = Double.POSITIVE_INFINITY;
  private int epochsSinceBest;

  PlateauSchedule(double firstRate) {
    rate = firstRate;
    lowestRate = firstRate / 100;
  }

  void endEpoch(double loss) {
    if (loss < best) {
      best = loss;
      epochsSinceBest = 0;
    } else if (++epochsSinceBest % EPOCHS_TO_SLOW == 0) {
      rate = Math.max(lowestRate, rate / 10);
    }
  }

  double rate() {
    return rate;
  }

  boolean exhausted() {
    return epochsSinceBest >= EPOCHS_TO_STOP;
  }
}
