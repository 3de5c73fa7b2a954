package org.cedent.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  @Test
  void aWipedLineLeavesTheCursorAtItsStart() {
    PrintStream console = System.out;
    var bytes = new ByteArrayOutputStream();
    System.setOut(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    try {
      var line = new ProgressLine();
      while (bytes.size() == 0) {
        line.advanced("training", 0.5, Duration.ZERO);
      }
      line.ended("training");
      Display.quietly(() -> System.out.print("hidden"));
      System.out.print("next");
    } finally {
      System.setOut(console);
    }
    assertThat(bytes.toString(StandardCharsets.UTF_8)).matches("\rtraining 50%.*\r +\rnext");
  }
}
