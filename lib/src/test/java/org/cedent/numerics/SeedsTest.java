package org.cedent.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SeedsTest {
  @Test
  void neighbouringSeedsAndPurposesShareNoRun() {
    List<Long> all = new ArrayList<>();
    for (long seed = -50; seed <= 50; seed++) {
      all.add(seed);
      for (int history = 1; history <= 12; history++) {
        all.addAll(Seeds.of(seed, "history " + history, 20));
      }
    }
    assertThat(all).doesNotHaveDuplicates();
  }

  @Test
  void moreRunsKeepTheEarlierOnes() {
    assertThat(Seeds.of(7, "training", 8))
        .startsWith(Seeds.of(7, "training", 3).toArray(Long[]::new))
        .startsWith(Seeds.of(7, "training"));
  }
}
