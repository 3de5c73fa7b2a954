package org.cedent.search.internal.terms;

import java.util.List;
import org.cedent.control.internal.AssessedContract;
import org.cedent.numerics.Progress;
import org.cedent.treaty.Contract;

/**
 * Says how contracts do, by grid or by simulation. Every search takes one, and knows nothing else
 * of how its figures come about. Must be thread-safe.
 */
@FunctionalInterface
public interface Evaluator {
  AssessedContract assess(Contract contract);

  /** Several at once, in their order. */
  default List<AssessedContract> assessAll(List<Contract> contracts) {
    return contracts.size() == 1
        ? List.of(assess(contracts.get(0)))
        : Progress.sideBySide("trying terms", contracts, this::assess);
  }
}
