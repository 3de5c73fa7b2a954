package org.cedent.search;

import java.util.Comparator;
import java.util.List;
import org.cedent.control.NoSolutionException;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.treaty.Programme;

/** What the searches over a list of programmes share. */
final class Selection {
  private Selection() {}

  static void requireValid(LayeredInsurer model, List<Programme> menu, double ruinLimit) {
    Require.that(ruinLimit > 0 && ruinLimit < 1, "ruinLimit", "between 0 and 1", ruinLimit);
    requireValid(model, menu);
  }

  static void requireValid(LayeredInsurer model, List<Programme> menu) {
    Require.count("the number of programmes", menu.size(), 1, 10_000);
    menu.forEach(model::requireOnOffer);
  }

  /** The highest surplus among those whose whole interval for ruin is within the limit. */
  static Candidate best(List<Candidate> candidates, double ruinLimit) {
    return candidates.stream()
        .filter(candidate -> candidate.ruin().high() <= ruinLimit)
        .max(Comparator.comparingDouble(candidate -> candidate.surplus().value()))
        .orElseThrow(
            () ->
                unreachable(
                    NoSolutionException.Reason.NOT_FOUND,
                    ruinLimit,
                    candidates.stream()
                        .mapToDouble(candidate -> candidate.ruin().high())
                        .min()
                        .orElseThrow()));
  }

  static NoSolutionException unreachable(
      NoSolutionException.Reason reason, double ruinLimit, double least) {
    return new NoSolutionException(
        reason,
        "the ruin limit of "
            + Amount.percent(ruinLimit)
            + " is unreachable: these programmes can promise no less than "
            + Amount.percent(least)
            + ". Add capital or cover"
            + (reason == NoSolutionException.Reason.NOT_FOUND ? " or paths" : "")
            + ", or raise the limit");
  }
}
