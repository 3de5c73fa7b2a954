package org.cedent.control.internal.learners;

import java.util.List;

/** The ways in which one path's period may turn out, with chances that add up to 1. */
public interface Draws {
  int count();

  double chance(int outcome);

  Claims claims(int outcome);

  /** Draws that one path has to itself. */
  record EquallyLikely(List<Claims> periods) implements Draws {
    @Override
    public int count() {
      return periods.size();
    }

    @Override
    public double chance(int outcome) {
      return 1.0 / periods.size();
    }

    @Override
    public Claims claims(int outcome) {
      return periods.get(outcome);
    }
  }
}
