package org.cedent.surplus.internal.induction;

/** How a {@link BackwardSweep} turns the values of all retentions into the value of a state. */
interface RetentionChoice {
  /** The choice along one row of one period. Rows may be worked on at the same time. */
  Row row(int period, int row);

  /** Is offered each retention's values in turn, from the highest down. */
  interface Row {
    /** Whether this retention can matter; if no row needs it, it is not computed. */
    boolean needs(int retention);

    void offer(int retention, RowValues values);

    RowValues result();
  }
}
