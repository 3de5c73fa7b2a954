package org.cedent.control.internal;

import org.cedent.numerics.internal.Amount;

/** The cautions that Cedent's own methods put on their answers. */
public final class SolverCautions {
  private SolverCautions() {}

  public record TreatedAsPoisson(String method) implements Caution {
    @Override
    public String text() {
      return "The method %s needs Poisson counts, and chose the policy as if they were. The figures given for it use the actual counts."
          .formatted(method);
    }
  }

  /** The value lies so far below its bound from Lagrangian duality. */
  public record DualityGap(double gap) implements Caution {
    @Override
    public String text() {
      return "Ruin changes in jumps here, so a better policy may exist; it would add at most about %s to the value."
          .formatted(Amount.text(gap, 2));
    }
  }

  /** With the solution's own account of how it ended. */
  public record IterationNotConverged(String ending) implements Caution {
    @Override
    public String text() {
      return "Policy iteration %s. That error is the worst at any surplus; the one at the capital is in the table."
          .formatted(ending);
    }
  }

  /** With the training's own account of how it ended. */
  public record TrainingNotConverged(String ending) implements Caution {
    @Override
    public String text() {
      return "The training " + ending + ".";
    }
  }
}
