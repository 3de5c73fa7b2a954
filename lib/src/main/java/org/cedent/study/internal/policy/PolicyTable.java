package org.cedent.study.internal.policy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cedent.control.Control;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.files.internal.Fields;
import org.cedent.files.internal.JsonFile;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** A control as a look-up table from the state to a contract. It is what a saved policy holds. */
public final class PolicyTable implements Control {
  private static final JsonFile FORMAT = new JsonFile("cedent-treaty-policy", 2, 64);

  private final PolicyAxes axes;
  private final List<Contract> contracts;

  /** For each state, the index of its contract. */
  private final int[] choices;

  private final double[] assetWeights;

  private PolicyTable(
      PolicyAxes axes,
      Collection<? extends Contract> contracts,
      int[] choices,
      double[] assetWeights) {
    Require.count("the number of choices", choices.length, axes.size(), axes.size());
    Arrays.stream(choices)
        .forEach(choice -> Require.count("each choice", choice, 0, contracts.size() - 1));
    Arrays.stream(assetWeights).forEach(weight -> Require.nonNegative("each asset weight", weight));
    this.axes = axes;
    this.contracts = List.copyOf(contracts);
    this.choices = choices;
    this.assetWeights = assetWeights;
  }

  /** Asks a control in every state. Today's state is asked at the capital itself. */
  public static PolicyTable of(Control control, ResolvedProblem problem) {
    boolean fixed = Controls.fixedTerms(control).isPresent();
    PolicyAxes axes = fixed ? PolicyAxes.ONE_STATE : PolicyAxes.of(control, problem);
    int today = axes.index(0, problem.capital(), 0, false);
    Map<Contract, Integer> numbers = new LinkedHashMap<>();
    int[] choices = new int[axes.size()];
    for (int index = 0; index < choices.length; index++) {
      Contract terms =
          index == today
              ? control.contract(0, problem.capital(), 0, false)
              : axes.ask(control, index);
      choices[index] = numbers.computeIfAbsent(terms, unseen -> numbers.size());
    }
    return new PolicyTable(axes, numbers.keySet(), choices, control.assetWeights());
  }

  public static PolicyTable load(Path file) throws IOException {
    return FORMAT.read(file, PolicyTable::read);
  }

  /** In the earliest version that can hold its contracts, so that more releases can read it. */
  public void save(Path file) throws IOException {
    FORMAT.at(ResolvedContract.of(contracts.get(0)).formatVersion()).write(file, this::write);
  }

  @Override
  public Contract contract(int period, double surplus, double level, boolean ruined) {
    return contracts.get(choices[axes.index(period, surplus, level, ruined)]);
  }

  @Override
  public double[] assetWeights() {
    return assetWeights.clone();
  }

  /** It is 1 if time does not matter. */
  public int periods() {
    return axes.periods();
  }

  /** Those that it buys in some state. */
  Stream<Contract> chosenContracts() {
    return Arrays.stream(choices).distinct().mapToObj(contracts::get);
  }

  /** Whether the terms are the same in every state. */
  public boolean isFixed() {
    return contracts.size() == 1;
  }

  /** This policy with each of its contracts replaced. */
  public PolicyTable map(UnaryOperator<Contract> change) {
    return new PolicyTable(axes, contracts.stream().map(change).toList(), choices, assetWeights);
  }

  private static PolicyTable read(Fields json) {
    var axes =
        new PolicyAxes(
            json.integer("periods"),
            json.numbers("levels"),
            json.flag("sees_ruin"),
            json.number("surplus_step"),
            json.integer("surplus_nodes"));
    return new PolicyTable(
        axes, ResolvedContract.read(json), json.integers("choices"), json.numbers("asset_weights"));
  }

  private void write(ObjectNode json) {
    json.put("periods", axes.periods())
        .put("sees_ruin", axes.seesRuin())
        .put("surplus_step", axes.step())
        .put("surplus_nodes", axes.nodes());
    JsonFile.put(json, "levels", axes.levels());
    JsonFile.put(json, "asset_weights", assetWeights);
    ArrayNode rows = ResolvedContract.of(contracts.get(0)).startTable(json);
    contracts.forEach(contract -> ResolvedContract.of(contract).writeRows(rows));
    Arrays.stream(choices).forEach(json.putArray("choices")::add);
  }
}
