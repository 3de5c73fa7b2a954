package org.cedent.surplus.internal;

/** Surpluses from zero up, in cells of one width. Whatever lies higher counts as the last. */
public record Cells(double step, int count) {

  public static Cells upTo(double top, int count) {
    return new Cells(top / count, count);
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
