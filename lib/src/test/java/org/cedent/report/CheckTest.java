package org.cedent.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.cedent.control.NoSolutionException;
import org.cedent.report.internal.NotApplicable;
import org.junit.jupiter.api.Test;

class CheckTest {
  @Test
  void aFunctionMustBeRightAtEveryPoint() {
    assertThat(Check.answer(x -> x * x, x -> x * x, 0, 1, 2)).isEqualTo("Right at all 2 points.");
    assertThat(Check.answer(x -> x, x -> x * x, 0.1, 1, 2))
        .isEqualTo("Not yet: at 2, 2 is too low.");
    assertThat(Check.answer(x -> Double.NaN, x -> x, 0.1, 1, 2)).isEqualTo("No answer yet.");
    assertThat(Check.answer(x -> Math.sqrt(1 - x), x -> 0, 0.1, 1, 2)).startsWith("Not yet: at 2,");
    assertThat(Check.answer(x -> 1 / x, x -> 0, 0.1, 0)).startsWith("Not yet: at 0,");
  }

  @Test
  void aSearchWithoutAnAnswerEndsTheCellWithItsRemedy() {
    var none = new NoSolutionException(NoSolutionException.Reason.INFEASIBLE, "out of reach");
    assertThat(Check.solved(() -> 1, "raise capital")).isOne();
    assertThatThrownBy(
            () ->
                Check.solved(
                    () -> {
                      throw none;
                    },
                    "raise capital"))
        .isInstanceOf(NotApplicable.class)
        .hasMessage("out of reach; raise capital");
  }
}
