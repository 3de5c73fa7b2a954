package org.cedent.surplus.internal.induction;

/** Surpluses from zero up, in cells of one width. Whatever lies higher counts as the last. */
public record SurplusCells(double step, int count) {

  public static SurplusCells upTo(double top, int count) {
    return new SurplusCells(top / count, count);
  }

  public double top() {
    return step * count;
  }

  public int of(double surplus) {
    return (int) Math.max(0, Math.min(count - 1, surplus / step));
  }

  public double centre(int cell) {
    return (cell + 0.5) * step;
  }
}
