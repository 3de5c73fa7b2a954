package org.cedent.cli.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluatorTest {
  @TempDir Path folder;
  private Evaluator evaluator;

  /** In these tests, a call of display is the moment at which the user interrupts. */
  @BeforeEach
  void start() {
    evaluator = new Evaluator(folder, value -> evaluator.interrupt());
  }

  @AfterEach
  void stop() {
    evaluator.close();
  }

  @Test
  void onlyALastExpressionIsTheCellsValue() {
    assertThat(evaluator.evaluate("int twice(int n) { return 2 * n; }\nvar x = twice(2);"))
        .isEmpty();
    assertThat(evaluator.evaluate("x = 5")).isEmpty();
    assertThat(evaluator.evaluate("1 + 1;\nList.of(x, twice(x)) // comment"))
        .contains(List.of(5, 10));
    assertThat(evaluator.evaluate("var x = \"redefined\"; x")).contains("redefined");
    assertThat(
            evaluator.evaluate(
                "int n = switch (x) { case \"redefined\" -> 1; default -> throw new Error(); };\nn + 1"))
        .contains(2);
  }

  @Test
  void theLastDeclarationNeedsNoSemicolon() {
    evaluator.evaluate("int one = 1; double half = 0.5");
    assertThat(evaluator.evaluate("one + half")).contains(1.5);
  }

  @Test
  void printfShowsNoStreamAndDisplayTakesAType() {
    assertThat(evaluator.evaluate("printf(\"\"); System.out.printf(\"\")")).isEmpty();
    List<Object> shown = new ArrayList<>();
    try (var watched = new Evaluator(folder, shown::add)) {
      watched.evaluate("display(\"<b>x</b>\", \"text/html\"); display(7);");
      assertThat(shown)
          .containsExactly(
              new Rendered(Map.of("text/html", "<b>x</b>", "text/plain", "<b>x</b>")), 7);
      assertThatThrownBy(() -> watched.evaluate("display(7, \"image/png\")"))
          .hasMessageContaining("not as [image/png]");
    }
  }

  @Test
  void aSeedThatIsKeptByThreadHoldsInLaterCells() {
    evaluator.evaluate("var dice = ThreadLocal.withInitial(Random::new);\ndice.get().setSeed(7);");
    assertThat(evaluator.evaluate("dice.get().nextLong()")).contains(new Random(7).nextLong());
  }

  @Test
  void failuresSayWhatAndWhereAndLeaveTheShellUsable() {
    assertThatThrownBy(() -> evaluator.evaluate("int a = 1;\nint b = \"two\";"))
        .hasMessageContainingAll("incompatible types", "int b = \"two\";\n        ^");
    assertThatThrownBy(() -> evaluator.evaluate("if (a > 0) {"))
        .hasMessageContaining("ends in the middle");
    assertThatThrownBy(() -> evaluator.evaluate("int f() { return g(); }\nf()"))
        .hasMessageContaining("g()");
    assertThatThrownBy(() -> evaluator.evaluate("int deep(int n) { return deep(n + 1); }\ndeep(0)"))
        .hasMessageContaining("StackOverflowError");
    assertThatThrownBy(() -> evaluator.evaluate("%maven a:b:1")).hasMessageContaining("only magic");
    assertThat(evaluator.evaluate("a")).contains(1);
  }

  @Test
  void runningCellsAgainClearsNothingUnlessATypeChangesAndThenItIsNamed() {
    String parameters = "double theta = 1; // loading\nint[] sizes = {1, 2};\nvar label = \"a\";";
    String types =
        "import java.util.function.*;\nrecord Case(int n) { double price() { return n * theta; } }\nvar first = new Case(sizes[0]);";
    evaluator.evaluate(parameters + types + "var other = new Case(5);");
    assertThat(warnings(parameters.replace("= 1", "= 3").replace("{1", "{2") + types)).isEmpty();
    assertThat(evaluator.evaluate("first.price() + other.price()")).contains(21.0);
    assertThat(evaluator.evaluate("var x = 1.5; var x = 7; x / 2")).contains(3);
    assertThat(warnings(types.replace("n * theta", "n"))).contains("cleared other.");
  }

  @Test
  void staticStateIsSetAgainAndStaleLambdasAreNamed() {
    String types =
        "enum E { A(k); final int v; E(int v) { this.v = v; } }\nclass P { static int twice = 2 * k; }\nE.A.v + P.twice";
    assertThat(evaluator.evaluate("int k = 1;" + types)).contains(3);
    assertThat(evaluator.evaluate("int k = 2;" + types)).contains(6);
    evaluator.evaluate(
        "int f(int x) { return x; } java.util.function.IntUnaryOperator g = x -> f(x);");
    assertThat(warnings("int f(int x) { return 2 * x; }")).contains("Lambdas in g");
  }

  @Test
  void aTypoInAMethodIsNamedAtOnceAndFailuresHaveFramesAndHints() {
    assertThat(warnings("double area(double r) { return r * radius; }")).contains("area", "radius");
    assertThat(warnings("int early() { return late(); }\nint late() { return 1; }")).isEmpty();
    assertThatThrownBy(
            () ->
                evaluator.evaluate(
                    "Object law() {\n  return org.cedent.claims.Severity.exponential(-1);\n}\nlaw()"))
        .hasMessageContainingAll("at org.cedent.claims.Severity.exponential", "at law, line 2");
    assertThatThrownBy(() -> evaluator.evaluate("new long[Integer.MAX_VALUE]"))
        .hasMessageContaining("CEDENT_JAVA_OPTS");
  }

  @Test
  void tabAndShiftTabWorkAfterImportsAndOnANameAndShowJavadoc() {
    evaluator.evaluate(
        "import org.cedent.claims.*; import org.cedent.neural.*; var law = Severity.exponential(1);");
    for (String start :
        List.of("import java.util.*;\n", "%classpath \"a/*.jar\"\n", "record R(int a) {}\n", "")) {
      String cell = start + "law.survi";
      assertThat(evaluator.assistance().complete(cell, cell.length()))
          .isEqualTo(new Assistance.Completions(cell.length() - 5, List.of("survival(")));
    }
    assertThat(evaluator.assistance().describe("law.draw(3, 1)", 6))
        .singleElement()
        .asString()
        .contains("draw(int", "independent claims");
    assertThat(evaluator.assistance().describe("law.draw(3, 1)", 10).toString())
        .contains("independent claims");
    assertThat(evaluator.assistance().describe("new Schedule(", 8).toString())
        .contains("batches between validations");
  }

  private String warnings(String cell) {
    return LineageTest.stderr(() -> evaluator.evaluate(cell));
  }

  @Test
  void classpathAddsWhatItsWildcardMatches() throws IOException {
    Path classes = Files.createDirectory(folder.resolve("my classes"));
    Path source =
        Files.writeString(
            folder.resolve("Extra.java"),
            "package extra; public class Extra { public static int n = 7; }");
    ToolProvider.getSystemJavaCompiler()
        .run(null, null, null, "-proc:none", "-d", classes.toString(), source.toString());
    assertThat(evaluator.evaluate("%classpath \"./my cl*\"\nextra.Extra.n")).contains(7);
  }

  @Test
  void anInterruptEndsTheCellEvenIfItsCodeIgnoresIt() {
    assertThatThrownBy(
            () -> evaluator.evaluate("int n = 1; { display(0); Thread.sleep(600_000); } n = 2;"))
        .hasMessage("Interrupted");
    assertThatThrownBy(
            () ->
                evaluator.evaluate(
                    "var never = new CompletableFuture<Integer>(); { display(0); never.join(); }"))
        .hasMessageContaining("restart the kernel");
    assertThat(evaluator.evaluate("never.complete(0); n")).contains(1);
  }
}
