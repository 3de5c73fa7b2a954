package org.cedent.control.internal;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cedent.numerics.internal.Memo;
import org.cedent.treaty.Contract;
import org.jspecify.annotations.Nullable;

/**
 * What searches have found out about one problem. A solver, the comparison with fixed terms and the
 * report all need the same results, and so none is computed twice.
 */
public final class SearchCache {
  private final Optional<double[]> warmStart;
  private final Map<Contract, AssessedContract> assessed = new ConcurrentHashMap<>();
  private volatile double @Nullable [] bestPositions;

  SearchCache(Optional<double[]> warmStart) {
    this.warmStart = warmStart;
  }

  /** The best positions of a similar problem, if a search may just start from there. */
  public Optional<double[]> warmStart() {
    return warmStart;
  }

  /** How a contract does if it is held throughout, computed when it is first asked for. */
  public AssessedContract assessed(Contract contract, Function<Contract, AssessedContract> work) {
    return Memo.get(assessed, contract, work);
  }

  /** The positions of the best fixed terms. Threads may race to the search, with equal results. */
  public double[] bestPositions(Supplier<double[]> search) {
    double[] known = bestPositions;
    if (known == null) {
      known = search.get();
      bestPositions = known;
    }
    return known;
  }
}
