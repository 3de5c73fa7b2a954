package org.cedent.cli.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LineageTest {
  private final Evaluator evaluator = new Evaluator(Path.of(""), value -> {});

  @AfterEach
  void stop() {
    evaluator.close();
  }

  @Test
  void aVariableIsStaleUntilItIsComputedAgainOrItsParameterIsSetBack() {
    String parameters = "String law = \"pareto\"; int[] sizes = {1, 2}; double theta = 0.7;";
    String middle = "var model = law.toUpperCase(); int width() { return sizes[1]; }";
    String last = "var names = new ArrayList<String>(); names.add(model + width());";
    assertThat(warnings(parameters) + warnings(middle) + warnings(last)).isEmpty();
    assertThat(warnings(parameters) + warnings("names")).isEmpty();

    assertThat(warnings(parameters.replace("pareto", "gamma"))).isEmpty();
    assertThat(warnings("law + theta")).isEmpty();
    assertThat(warnings("names")).contains("names", "law changed from \"pareto\" to \"gamma\"");
    assertThat(warnings(last)).contains("used model,").doesNotContain("names");
    assertThat(warnings(middle)).isEmpty();
    assertThat(warnings("names")).contains("law changed");
    assertThat(warnings(last) + warnings("names")).isEmpty();

    assertThat(warnings("sizes[1] = 5;") + warnings("names")).contains("sizes changed");
    assertThat(warnings("sizes = new int[] {1, 2};") + warnings("names")).isEmpty();
  }

  @Test
  void aMethodCarriesStalenessButLocalsFieldsAndLambdasDoNot() {
    warnings(
        """
        double rate = 1;
        double twice = 2 * rate;
        double viaMethod() { return twice; }
        double shadowed(double twice) { return twice; }
        record Pair(double twice) { double more() { return twice + 1; } }
        java.util.function.DoubleSupplier late = () -> rate;
        """);
    warnings("long clock = System.nanoTime(); long elapsed = System.nanoTime() - clock;");
    assertThat(warnings("clock = System.nanoTime();") + warnings("elapsed")).isEmpty();
    warnings("rate = 3;");
    assertThat(warnings("viaMethod()")).contains("twice", "rate changed from 1.0 to 3.0");
    assertThat(warnings("shadowed(1) + new Pair(1).more() + late.getAsDouble()")).isEmpty();
    assertThat(warnings("List.of(1).stream().map(twice -> twice + \"twice\").count()")).isEmpty();
  }

  @Test
  void aCellThatDoesNotApplyTakesAlongWhatNeedsItAndNothingElse() {
    String section =
        """
        int before = 1;
        org.cedent.report.Check.applies(periods > 1, "it needs two periods");
        int after = 6 / (periods - 1);
        found.add(after);
        """;
    var leftOut = new Evaluator.LeftOut("it needs two periods");
    evaluator.evaluate("int periods = 3; var found = new ArrayList<Integer>();" + section);
    evaluator.evaluate("int doubled() { return 2 * after; }");
    assertThat(evaluator.evaluate("periods = 1;" + section)).contains(leftOut);
    assertThat(evaluator.evaluate("before")).contains(1);
    assertThat(evaluator.evaluate("int next = doubled(); int more = 1;")).contains(leftOut);
    assertThat(evaluator.evaluate("more")).contains(leftOut);
    assertThat(evaluator.evaluate("found")).contains(leftOut);
    evaluator.evaluate("periods = 4;" + section);
    assertThat(evaluator.evaluate("doubled() + found.size()")).contains(6);
  }

  private String warnings(String cell) {
    return stderr(() -> evaluator.evaluate(cell));
  }

  static String stderr(Runnable action) {
    PrintStream before = System.err;
    var bytes = new ByteArrayOutputStream();
    System.setErr(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    try {
      action.run();
    } finally {
      System.setErr(before);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }
}
