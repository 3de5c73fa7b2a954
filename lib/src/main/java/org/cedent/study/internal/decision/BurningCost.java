package org.cedent.study.internal.decision;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.claims.file.RowKind;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.study.internal.history.ClaimsExperience;
import org.cedent.study.internal.history.FittedClaims;
import org.cedent.study.internal.scenario.LineModel;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.treaty.Placement;
import org.cedent.treaty.internal.quotes.Settlement;
import org.cedent.treaty.internal.quotes.Tower;

/** What a quote would have paid a year on the claims in a scenario's files. */
public final class BurningCost {
  private BurningCost() {}

  /** Absent unless every line that the quote covers has a file, and they span the same years. */
  public static OptionalDouble of(ParsedScenario scenario, Placement taken, int index) {
    ResolvedProblem problem = scenario.problem();
    Tower tower = problem.book().tower(taken.quotes());
    List<LineModel> all = List.copyOf(scenario.lines().values());
    int[] covered =
        IntStream.range(0, all.size())
            .filter(line -> all.size() == 1 || tower.covers(index, line))
            .toArray();
    List<Optional<String>> spans =
        Arrays.stream(covered).mapToObj(line -> span(all.get(line))).distinct().toList();
    if (spans.size() > 1 || spans.get(0).isEmpty()) {
      return OptionalDouble.empty();
    }
    LineModel first = all.get(covered[0]);
    double years = first.data().orElseThrow().experience().years(first.intensity().value());
    Map<Integer, Occurrences> byYear = new TreeMap<>();
    for (int line : covered) {
      addClaims(all.get(line), line, problem.book().lines(), all.size() == 1, byYear);
    }
    // The attritional claims of the whole record are spread evenly over the years that it touches.
    long touched = ClaimsExperience.yearsTouched(years);
    double attritional =
        problem.losses().attritional(years).map(Severity::mean).orElse(0.0) / touched;
    var settlement = new Settlement(taken);
    ToDoubleFunction<Occurrences> paid =
        year -> settlement.wholeRecovery(index, tower, year, year.sum() + attritional);
    double ofEmptyYears =
        (touched - byYear.size()) * paid.applyAsDouble(new Occurrences(problem.book().lines()));
    return OptionalDouble.of(
        (byYear.values().stream().mapToDouble(paid).sum() + ofEmptyYears) / years);
  }

  /** The years that a line's file covers. A table of rates has none. */
  private static Optional<String> span(LineModel line) {
    return line.data()
        .filter(data -> data.file().rowKind() != RowKind.MODELLED_EVENT)
        .map(FittedClaims::experience)
        .map(
            data ->
                data.years(line.intensity().value())
                    + " from "
                    + data.observation.map(period -> period.start));
  }

  private static void addClaims(
      LineModel line, int place, int width, boolean onlyFile, Map<Integer, Occurrences> byYear) {
    ClaimsExperience data = line.data().orElseThrow().experience();
    boolean split = onlyFile && width > data.file.columns().size();
    double[][] rows = split ? data.claimsByEvent(width - 1) : data.occurrences();
    int[] years = data.yearsOfOccurrences(line.intensity().value());
    for (int k = 0; k < rows.length; k++) {
      if (years[k] >= 0) {
        Occurrences year = byYear.computeIfAbsent(years[k], unseen -> new Occurrences(width));
        int at = year.extend(1);
        System.arraycopy(rows[k], 0, year.amounts, at + place, rows[k].length);
      }
    }
  }
}
