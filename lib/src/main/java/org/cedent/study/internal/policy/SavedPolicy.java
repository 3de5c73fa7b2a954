package org.cedent.study.internal.policy;

import java.io.IOException;
import java.nio.file.Path;
import org.cedent.control.Control;
import org.cedent.control.Problem;
import org.cedent.control.internal.Investments;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.files.internal.Fields;
import org.cedent.files.internal.JsonFile;
import org.cedent.neural.Input;
import org.cedent.neural.NeuralPolicy;
import org.cedent.neural.internal.NeuralSolver;

/** Reads a policy file of any kind as a control for a problem. */
public final class SavedPolicy {
  private static final int MAX_MEGABYTES = 64;

  private SavedPolicy() {}

  /**
   * Refuses one that does not fit the problem, even if only in states that no path may reach.
   *
   * @throws IOException naming the file and the cause
   */
  public static Control load(Path file, Problem problem) throws IOException {
    var resolved = ResolvedProblem.of(problem);
    Fields json = JsonFile.parse(file, MAX_MEGABYTES);
    try {
      Control control =
          switch (json.json().path("format").asText()) {
            case "cedent-neural-policy" -> network(NeuralPolicy.load(file), json, resolved);
            case "cedent-gaussian-policy" ->
                throw new IllegalArgumentException(
                    "a PPO policy does not say which contracts its actions stand for; judge the treaty policy that optimize writes");
            default -> table(PolicyTable.load(file), resolved);
          };
      Investments.weights(resolved, control.assetWeights());
      return control;
    } catch (IllegalArgumentException misfit) {
      throw new IOException(file + ": " + misfit.getMessage(), misfit);
    }
  }

  private static Control table(PolicyTable table, ResolvedProblem problem) {
    if (table.periods() > 1) {
      requirePeriods(table.periods(), problem);
    }
    table.chosenContracts().forEach(problem.market()::requireAllowed);
    return table;
  }

  private static Control network(NeuralPolicy network, Fields json, ResolvedProblem problem) {
    int periods = json.integer("periods");
    if (network.inputs().contains(Input.TIME) || periods < problem.periods()) {
      requirePeriods(periods, problem);
    }
    return Control.of(NeuralSolver.rounded(network), network.reinsurance().treaty());
  }

  private static void requirePeriods(int periods, ResolvedProblem problem) {
    if (periods != problem.periods()) {
      String has = problem.isPeriodic() ? "has " + problem.periods() : "is in continuous time";
      throw new IllegalArgumentException(
          "the policy is for %d periods, but the problem %s".formatted(periods, has));
    }
  }
}
