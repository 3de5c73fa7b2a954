package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.study.internal.decision.BurningCost;
import org.cedent.study.internal.scenario.ScenarioChecks;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.OfferCurve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From loss runs and catastrophe tables to the expected losses and burning costs of layers. */
class FilesOfEventsTest {
  private static final String REST =
      """
      refits = 0
      insurer = { loading = 0.3 }
      reinsurance = { treaty = "quotes" }
      objective = { kind = "cost-of-capital", measure = "tvar", level = 0.99, rate = 0.1 }
      """;

  /** Ten years, each with a fire of 30 and of 4, and three of them with a storm of 24 claims. */
  private static final String RUN = lossRun();

  @TempDir Path folder;

  private static String lossRun() {
    var text = new StringBuilder("Loss Date,Peril,Event,Loss\n");
    for (int year = 2010; year < 2020; year++) {
      text.append("%d-01-09,Fire,,%d\n%d-12-20,Fire,,4\n".formatted(year, year - 1984, year));
      for (int claim = 0; claim < 24 && year % 3 == 2; claim++) {
        text.append(
            "%d-10-%02d,Storm,S%d,%d\n"
                .formatted(year, 3 + claim % 3, year, claim == 0 ? 25 : year - 2009));
      }
    }
    return text.toString();
  }

  private Scenario scenario(String csv, String toml) throws IOException {
    Files.writeString(folder.resolve("c.csv"), csv);
    return Scenario.parse(REST + toml, folder);
  }

  private static double burningCost(Scenario scenario, int index) {
    List<Quote> quotes = scenario.parsed.cover().quotes;
    return BurningCost.of(
            scenario.parsed, new Placement(quotes, Collections.nCopies(quotes.size(), 1.0)), index)
        .orElseThrow();
  }

  private static double expectedLoss(Scenario scenario, int index) {
    double[] positions = OfferCurve.diagonal(scenario.problem().offer().dimensions(), 1);
    positions[index] = 0;
    return scenario.problem().recovery(scenario.problem().contractAt(positions)).value();
  }

  @Test
  void layersPerClaimSeeTheClaimsAndLayersPerEventTheirSum() throws IOException {
    String quotes =
        "quotes = [{ limit = 10, attachment = 20, premium = 9 }, { limit = 100, attachment = 50, premium = 9, basis = 'event' }]\n";
    // The fires pay 6, 7, 8, 9 and six times 10, and each storm's largest claim 5.
    double perClaim = (90 + 3 * 5) / 10.0;
    // That leaves storms of 20 + 23 × 3, 6 and 9, of which the last passes the limit too.
    double perEvent = (39 + 100 + 100) / 10.0;
    Scenario observed =
        scenario(
            RUN, quotes + "claims = { file = 'c.csv', event_column = 'Event', law = 'empirical' }");
    assertThat(burningCost(observed, 0)).isCloseTo(perClaim, within(1e-9));
    assertThat(burningCost(observed, 1)).isCloseTo(perEvent, within(1e-9));
    assertThat(expectedLoss(observed, 0)).isCloseTo(perClaim, within(1e-6));
    assertThat(expectedLoss(observed, 1)).isCloseTo(perEvent, within(1e-6));

    String fitted = "claims = { file = 'c.csv', event_column = 'Event', law = 'lognormal' }";
    double whole =
        scenario(RUN, quotes.replace("premium = 9 }", "premium = 9, basis = 'event' }") + fitted)
            .problem()
            .losses()
            .expected();
    assertThat(scenario(RUN, quotes + fitted).problem().losses().expected())
        .isCloseTo(whole, within(1e-4 * whole));
  }

  @Test
  void twoLinesOfOneFileShareItsPeriod() throws IOException {
    String toml =
        """
        lines = [
          { name = "fire", file = "c.csv", where = { Peril = "Fire" }, law = "empirical" },
          { name = "storm", file = "c.csv", where = { Peril = "Storm" }, event_column = "Event", law = "empirical" },
        ]
        quotes = [
          { limit = 10, attachment = 20, premium = 9, lines = ["fire"] },
          { limit = 100, attachment = 50, premium = 9, basis = "event" },
        ]
        """;
    Scenario scenario = scenario(RUN, toml);
    assertThat(burningCost(scenario, 0)).isCloseTo(9, within(1e-9));
    assertThat(burningCost(scenario, 1)).isCloseTo((44 + 100 + 100) / 10.0, within(1e-9));
    assertThatThrownBy(() -> scenario(RUN, toml.replace(", lines = [\"fire\"]", "")))
        .hasMessageContaining("Line storm: the claims are summed by event");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"add_columns = ['Home', 'Shop'] | 3.2", "columns = ['Home', 'Shop'] | 2.3"})
  void aTableOfRatesIsAModelAsItStands(String amounts, double expected) throws IOException {
    String table = "Event,Rate,Home,Shop\n1,0.5,4,2\n2,0.1,20,15\n3,0.01,100,20\n4,0,900,900\n";
    Scenario scenario =
        scenario(
            table,
            "quotes = [{ limit = 70, attachment = 10, premium = 9 }]\nclaims = { file = 'c.csv', rate_column = 'Rate', "
                + amounts
                + " }");
    assertThat(scenario.problem().losses().expected()).isCloseTo(3 + 3.5 + 1.2, within(1e-12));
    // On totals it pays 25 and 70. By line it pays 10 + 5, and 70 + 10.
    assertThat(expectedLoss(scenario, 0)).isCloseTo(expected, within(1e-9));
    double[][] drawn = scenario.problem().losses().occurrences(20_000, 1);
    assertThat(Stream.of(drawn).filter(row -> row[0] < 10).count() / 20_000.0)
        .isCloseTo(0.5 / 0.61, within(4 * 0.003));
  }

  @ParameterizedTest
  @CsvSource({
    "15 14 16 15 15 14 12 8 4 1, --to 2015",
    "12 12 12 0 0 0 12 12, '2013, 2014, 2015'",
    "2 0 1 0 0 3 1 0 2, ''",
    "15 19 11 14 17 12 16 13, ''"
  })
  void missingAndUnreportedYearsAreNamed(String counts, String caution) throws IOException {
    var text = new StringBuilder("Loss Date,Loss\n");
    int year = 2010;
    for (String count : counts.split(" ")) {
      for (int k = 0; k < Integer.parseInt(count); k++) {
        text.append(
            "%d-%02d-%02d,%d\n".formatted(year, 1 + (11 * k) % 12, 2 + k, 5 + (7 * k + year) % 13));
      }
      year++;
    }
    var data =
        new Portfolio(ClaimsFile.reader(Files.writeString(folder.resolve("c.csv"), text)).read());
    assertThat(data.cautions().stream().filter(one -> one.contains("--to")))
        .hasSize(caution.isEmpty() ? 0 : 1)
        .allMatch(one -> one.contains(caution));
  }

  @Test
  void aScenarioInAnotherCodePageSaysHowItWasRead() throws IOException {
    String toml =
        REST
            + "claims = { law = 'exponential', mean = 1, intensity = 2 }\nquotes = [{ name = 'Řada', limit = 9, attachment = 1, premium = 1 }]";
    Path file = Files.writeString(folder.resolve("s.toml"), toml, Charset.forName("windows-1250"));
    assertThat(ScenarioChecks.of(Scenario.read(file).parsed))
        .singleElement()
        .matches(one -> one.text().contains("\"Øada\""));
    assertThat(ScenarioChecks.of(Scenario.read(Files.writeString(file, toml)).parsed)).isEmpty();
  }
}
