package org.cedent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cedent.cli.notebook.Tally;
import org.cedent.cli.notebook.Tally.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Verdicts under several seeds, readings and notebooks. */
class VerdictsTest {
  private static final String IMPORTS = "import org.cedent.report.*;";

  @TempDir Path home;

  @Test
  void aVerdictStandsOnlyIfEverySeedWithTheSameSettingsGivesIt() throws IOException {
    var workspace = new Workspace(home);
    workspace.notebook(
        "01-demo",
        "// parameters\nint paths = 1000;\nlong seed = 1;",
        IMPORTS,
        """
        new Scorecard()
            .claim("A", "Steady", Rule.atLeast("", 0), seed, "")
            .claim("B", "Fickle", Rule.atMost("", 2), seed, "")
            .selfCheck("C", "Exact", Rule.atMost("", 2), 1.0 / 3, "")
            .replicated("01-demo", paths)""");
    for (String seed : new String[] {"3", "2"}) {
      String folder = home.resolve("data/replications/" + seed).toString();
      workspace.cedent("reproduce", "--set", "seed=" + seed, "--out", folder);
    }
    assertThat(workspace.cedent("reproduce").out())
        .contains("1 reproduced, 0 differs, 1 not comparable");
    assertThat(workspace.read("figures/01-demo/report.html"))
        .contains("undecided, as the seeds disagree: reproduced here; reproduced, differs under")
        .contains("Of the 2 rows whose number varies with the seed, all seeds decided 1 alike");

    assertThat(workspace.cedent("reproduce", "--set", "paths=5").out()).contains("2 reproduced");
    assertThat(workspace.read("out/custom/01-demo/report.html")).contains("rest on one seed");
  }

  @Test
  void aClaimCountsOnceWhateverItsReadingsAndNotebooks() throws IOException {
    var workspace = new Workspace(home);
    String shared = "new Scorecard().claim(\"A\", \"Ruin\", Rule.printed(\"0.3\"), 0.3, \"\")";
    workspace.notebook("01-first", IMPORTS, shared);
    workspace.notebook(
        "02-second",
        IMPORTS,
        shared
            + """
            .claim("C", "Loss", Rule.atLeast("", 0), 1, "").reading("last")
            .claim("C", "Loss", Rule.unprinted(), 1, "").reading("best")
            .claim("B", "Gain", Rule.atLeast("", 0), 1, "").reading("last")
            .claim("B", "Gain", Rule.atLeast("", 0), -1, "").reading("best")""");
    assertThat(workspace.cedent("reproduce").out())
        .contains("02-second: 1 reproduced, 0 differs, 1 not comparable, 1 depends on the reading");
    assertThat(workspace.read("figures/index.html"))
        .contains("<b>all</b></td><td>1</td><td>0</td><td>1</td><td>1</td><td>1</td>")
        .contains("02-second, B: Gain");
  }

  @Test
  void aScorecardOfAnEarlierReleaseIsStillCounted() throws IOException {
    Files.writeString(
        home.resolve("scorecard.csv"),
        "item,claim,paper,ours,error,verdict,note\nFigure 2,Ruin,0.341,0.5,0,differs,\n");
    assertThat(Tally.read(home).with(Outcome.DIFFERS)).hasSize(1);
  }
}
