package org.cedent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.cedent.cli.kernel.Evaluator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Works through each lesson as a student would: the stub, then wrong answers, then the right one.
 */
class ExercisesTest {
  static List<Path> notebooks() throws IOException {
    return Notebooks.all();
  }

  @ParameterizedTest
  @MethodSource("notebooks")
  void eachCheckWaitsForAnAnswerRejectsMistakesAndAcceptsTheSolution(Path file) throws IOException {
    JsonNode json = Notebooks.read(Notebooks.name(file));
    List<JsonNode> cells = json.path("cells").valueStream().toList();
    var kinds = Pattern.compile("\\*\\*Exercise \\d: (\\w+)\\.").matcher(json.toString()).results();
    assertThat(kinds.map(found -> found.group(1)))
        .containsExactly("derive", "implement", "break", "explain");
    assertThat(cells.stream().filter(cell -> Notebooks.has(cell, "solution"))).hasSize(3);
    int parameters = Notebooks.parametersCell(json);
    try (var student = new Evaluator(file.getParent(), shown -> {})) {
      for (int i = 0; i < cells.size(); i++) {
        JsonNode cell = cells.get(i);
        if (Notebooks.has(cell, "solution")) {
          attempt(student, cell, Notebooks.source(cells.get(++i)));
        } else if (i < parameters && cell.has("outputs")) {
          student.evaluate(Notebooks.source(cell).replaceAll("(?m)^%classpath.*", ""));
        }
      }
    }
  }

  private static void attempt(Evaluator student, JsonNode exercise, String check) {
    String solution = Notebooks.source(exercise);
    assertThat(verdict(student, exercise.at("/metadata/cedent/stub").asText(), check))
        .as(solution)
        .contains("No answer yet");
    JsonNode mistakes = exercise.at("/metadata/cedent/mistakes");
    assertThat(mistakes).isNotEmpty();
    for (JsonNode mistake : mistakes) {
      String wrong =
          solution.replace(mistake.path("right").asText(), mistake.path("wrong").asText());
      assertThat(verdict(student, wrong, check)).as(wrong).contains("Not yet");
    }
    assertThat(verdict(student, solution, check))
        .as(solution)
        .contains("Right")
        .doesNotContain("yet");
  }

  private static String verdict(Evaluator student, String answer, String check) {
    student.evaluate(answer);
    return student.evaluate(check).orElseThrow().toString();
  }
}
