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

  /** A method holds one contract where a policy could change it. */
  public record FixedTermsOnly(String method) implements Caution {
    @Override
    public String text() {
      return "The method %s holds the same terms throughout. A policy that changes them with the surplus may do better."
          .formatted(method);
    }
  }

  /** No plan on the cells of dynamic programming kept the limit. */
  public record FixedTermsKeptLimit() implements Caution {
    @Override
    public String text() {
      return "On the grid of dynamic-programming only fixed terms kept the ruin limit. A better policy may exist that changes them with the surplus.";
    }
  }

  /**
   * The surplus can end within a cell of zero, or of a jump of the payoff, with a positive
   * probability.
   */
  public record TieAtZero() implements Caution {
    @Override
    public String text() {
      return "A run of bad periods can leave a surplus of almost exactly zero, or at a jump of the goal, and the grid of dynamic-programming cannot tell on which side. A better policy may exist.";
    }
  }

  /** The methods for terminal ruin leave out the lowest retentions of a quota share. */
  public record LeastShareKept(String method, double share) implements Caution {
    @Override
    public String text() {
      return "The method %s keeps at least %s of each claim. The capital could pay for more cover, which may be safer."
          .formatted(method, Amount.percent(share));
    }
  }

  /** A descent on simulated markets has many volatile assets to weigh, or a wild one. */
  public record NoisyMarkets(String method) implements Caution {
    @Override
    public String text() {
      return "With assets so many or so volatile, the noise of simulated markets can stall %s. A safer portfolio may exist."
          .formatted(method);
    }
  }

  /** A search by simulation could afford differential evolution, but no local search. */
  public record RoughMix(String method) implements Caution {
    @Override
    public String text() {
      return "Simulating this book is slow, so %s chooses the mix of cover only roughly. Better fixed terms may exist."
          .formatted(method);
    }
  }

  /** A method that chooses one number was given an offer with several dimensions. */
  public record OneRowOnly(String method) implements Caution {
    @Override
    public String text() {
      return "The method %s chooses along one row of the offer's contracts, through the best fixed terms. A policy that also changes the mix of cover may do better."
          .formatted(method);
    }
  }

  /** Backward induction's cells are wide beside the capital, or beside what cover leaves of it. */
  public record CoarseCells(String method) implements Caution {
    @Override
    public String text() {
      return "Ruin depends here on amounts that may be finer than the grid of %s. Its figures may be rough, and a better policy may exist."
          .formatted(method);
    }
  }

  /** The best terms just survive an atom of the loss, and so differ at every surplus. */
  public record FewClaimSizes(String method) implements Caution {
    @Override
    public String text() {
      return "With claims of a few fixed sizes ruin changes in jumps, which the grid of %s can miss. A better policy may exist."
          .formatted(method);
    }
  }

  /** The row of {@link LayerTerms} holds the best programme only if all bands cost the same. */
  public record OneLayerOnly(String method) implements Caution {
    @Override
    public String text() {
      return "The method %s tries only one unlimited layer. The bands have different loadings, so a programme that leaves out a dear band may do better."
          .formatted(method);
    }
  }

  /** A method chooses among the points of a lattice in an offer with several dimensions. */
  public record LatticeOnly(String method, int contracts) implements Caution {
    @Override
    public String text() {
      return "The method %s chooses among %s contracts that are spread over the offer. One between them may do better."
          .formatted(method, contracts);
    }
  }

  /** A learner's answer is a local optimum at best. */
  public record LearnedOnly(String method) implements Caution {
    @Override
    public String text() {
      return "The method %s learns from one start, by simulation. A better policy may exist, most of all where cover is best taken wholly or not at all."
          .formatted(method);
    }
  }

  /** A training ended worse than the fixed terms that were scanned before it. */
  public record FixedTermsInstead(String method) implements Caution {
    @Override
    public String text() {
      return "The training of %s did worse than fixed terms, so those are given instead. A policy that changes them with the surplus may do far better."
          .formatted(method);
    }
  }

  /** Policy iteration was given caps as a rule, and not as layers. */
  public record CapsBetweenTried(String method) implements Caution {
    @Override
    public String text() {
      return "The best cap is often the surplus itself, but for a rule of your own the method %s tries only a few hundred caps. One between them may do better. Stated as a Programme, every cap is tried."
          .formatted(method);
    }
  }

  /** Column generation reached its cap on the passes. */
  public record MenuStillGaining() implements Caution {
    @Override
    public String text() {
      return "New contracts were still improving the policy when the search stopped, so a better policy may exist. More effort continues it.";
    }
  }

  /** Under a changing exposure only so many contracts fitted in memory, which lost so much. */
  public record MenuThinned(int contracts, double loss) implements Caution {
    @Override
    public String text() {
      return "With so many different exposures the policy chooses among only %s contracts. A finer choice would add about %s to the value."
          .formatted(contracts, Amount.text(loss, 2));
    }
  }

  /** A simulation could give no value to contracts next to the one that it chose. */
  public record NeighboursUnassessed() implements Caution {
    @Override
    public String text() {
      return "With a little less cover, expected utility rests on paths too rare to simulate. Such terms were left out, and may be better.";
    }
  }

  /** A search on so many paths kept clear of a ruin limit that binds, by its sampling error. */
  public record MarginOnLimit(long paths, double ruin) implements Caution {
    @Override
    public String text() {
      return "To be sure of the ruin limit on %s paths, the search aimed at a ruin of %s, and so buys more cover than the limit needs. More effort narrows that margin."
          .formatted(Amount.count(paths), Amount.percent(ruin));
    }
  }

  /** A learned policy keeps clear of a ruin limit that binds, by the error of its last check. */
  public record LearnedMargin(double ruin) implements Caution {
    @Override
    public String text() {
      return "To be sure of the ruin limit, the policy has a ruin of about %s. Near the least possible ruin that margin is dear. More effort narrows it."
          .formatted(Amount.percent(ruin));
    }
  }

  /** Quoted layers were held in periods whose claims are not those of the book as stated. */
  public record QuotedPremiumsStay() implements Caution {
    @Override
    public String text() {
      return "Each layer and stop loss costs its quoted premium in every period, whatever the exposure or the regime. Only a quota share's premium follows the exposure.";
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
