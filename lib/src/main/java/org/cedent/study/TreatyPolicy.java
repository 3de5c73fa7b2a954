package org.cedent.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cedent.control.Control;
import org.cedent.control.Problem;
import org.cedent.control.internal.Controls;
import org.cedent.files.internal.JsonFile;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;

/**
 * Advice as a look-up table from the state to the terms to buy, whichever method found it. A quota
 * share that keeps b is the layer above 0 that keeps b, and excess of loss is a layer that keeps
 * nothing. The terms are {@link Programme}s, {@link LineCover}s or {@link Placement}s.
 */
public final class TreatyPolicy implements Control {
  private static final JsonFile FORMAT = new JsonFile("cedent-treaty-policy", 2, 64);

  private final PolicyAxes axes;
  private final List<Contract> contracts;
  private final int[] choices;
  private final double[] assetWeights;

  private TreatyPolicy(
      PolicyAxes axes, List<Contract> contracts, int[] choices, double[] assetWeights) {
    Require.count("the number of choices", choices.length, axes.size(), axes.size());
    Arrays.stream(choices)
        .forEach(choice -> Require.count("each choice", choice, 0, contracts.size() - 1));
    Arrays.stream(assetWeights).forEach(weight -> Require.nonNegative("each asset weight", weight));
    this.axes = axes;
    this.contracts = contracts;
    this.choices = choices;
    this.assetWeights = assetWeights;
  }

  /** A control as a table. Today's terms are those at the capital itself. */
  static TreatyPolicy of(Control control, Problem problem) {
    boolean fixed = Controls.fixedTerms(control).isPresent();
    PolicyAxes axes =
        fixed ? new PolicyAxes(1, new double[1], false, 1, 1) : PolicyAxes.of(control, problem);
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
    return new TreatyPolicy(axes, List.copyOf(numbers.keySet()), choices, control.assetWeights());
  }

  /**
   * Reads a policy that {@link #save} wrote, in this or any earlier release.
   *
   * @throws IOException naming the file and the cause, if it cannot be read or holds no such policy
   */
  public static TreatyPolicy load(Path file) throws IOException {
    return FORMAT.read(
        file,
        json ->
            new TreatyPolicy(
                new PolicyAxes(
                    json.integer("periods"),
                    json.numbers("levels"),
                    json.flag("sees_ruin"),
                    json.number("surplus_step"),
                    json.integer("surplus_nodes")),
                StoredContracts.read(json),
                json.integers("choices"),
                json.numbers("asset_weights")));
  }

  /** Writes this policy as JSON, replacing the file only once it is whole. */
  public void save(Path file) throws IOException {
    // Version 1 holds the programmes of one line, and earlier releases can read it.
    FORMAT
        .at(contracts.get(0) instanceof Programme ? 1 : 2)
        .write(
            file,
            json -> {
              json.put("periods", axes.periods())
                  .put("sees_ruin", axes.seesRuin())
                  .put("surplus_step", axes.step())
                  .put("surplus_nodes", axes.nodes());
              JsonFile.put(json, "levels", axes.levels());
              JsonFile.put(json, "asset_weights", assetWeights);
              StoredContracts.write(json, contracts);
              Arrays.stream(choices).forEach(json.putArray("choices")::add);
            });
  }

  /** The terms for a period counted from 0, for an insurer that has not been ruined. */
  public Programme programme(int period, double surplus) {
    return programme(period, surplus, 0, false);
  }

  /**
   * The terms given also the level of the fluctuation, and whether the surplus has been negative.
   */
  public Programme programme(int period, double surplus, double level, boolean ruined) {
    Contract terms = contract(period, surplus, level, ruined);
    if (terms instanceof Programme programme) {
      return programme;
    }
    throw new IllegalStateException(
        "this policy buys a "
            + terms.getClass().getSimpleName()
            + ", which is no single programme: ask for its contract");
  }

  @Override
  public Contract contract(int period, double surplus, double level, boolean ruined) {
    return contracts.get(choices[axes.index(period, surplus, level, ruined)]);
  }

  /** The number of periods, which is 1 if time does not matter. */
  public int periods() {
    return axes.periods();
  }

  /** Whether the terms are the same in every state. */
  boolean isFixed() {
    return contracts.size() == 1;
  }

  /** The share of the capital in each asset; empty unless the objective invests it. */
  @Override
  public double[] assetWeights() {
    return assetWeights.clone();
  }

  /** This policy with each of its contracts replaced. */
  TreatyPolicy map(UnaryOperator<Contract> change) {
    return new TreatyPolicy(axes, contracts.stream().map(change).toList(), choices, assetWeights);
  }
}
