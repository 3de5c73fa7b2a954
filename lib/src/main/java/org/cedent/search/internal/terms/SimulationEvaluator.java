package org.cedent.search.internal.terms;

import java.util.ArrayList;
import java.util.List;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.internal.Proportion;
import org.cedent.treaty.Contract;

/**
 * Assesses contracts on common simulated paths, for any goal and any book. A contract keeps a ruin
 * limit only if the whole 95% interval for its ruin does.
 */
public record SimulationEvaluator(MonteCarloRun paths) implements Evaluator {
  @Override
  public AssessedContract assess(Contract contract) {
    return assessAll(List.of(contract)).get(0);
  }

  /** The claims are drawn only once for all of them. */
  @Override
  public List<AssessedContract> assessAll(List<Contract> contracts) {
    List<MonteCarloRun.Result> results = paths.run(contracts.stream().map(Control::fixed).toList());
    List<AssessedContract> assessed = new ArrayList<>();
    for (int k = 0; k < contracts.size(); k++) {
      Assessment found = results.get(k).assessment();
      double ruinBound = Proportion.upperBound(found.ruin().value(), paths.paths());
      assessed.add(new AssessedContract(contracts.get(k), found, ruinBound));
    }
    return assessed;
  }
}
