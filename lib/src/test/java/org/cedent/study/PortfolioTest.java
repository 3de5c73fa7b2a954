package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.Models;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.file.ReadOptions;
import org.cedent.claims.fit.Family;
import org.cedent.claims.fit.Fit;
import org.cedent.control.Problem;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Sample;
import org.cedent.surplus.FiniteTimeRuin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class PortfolioTest {
  private static final Path FILES = Path.of("src/test/resources/claims");

  @TempDir Path folder;

  private static ClaimsFile read(String name) throws IOException {
    return ClaimsFile.read(FILES.resolve(name), ReadOptions.DETECT);
  }

  private static Fit fit(Portfolio data, Family family) {
    return data.data.totals().of(family);
  }

  @ParameterizedTest
  @CsvSource({
    "base.csv, 12, ''",
    "date-mon-yy.csv, 12, ''",
    "date-of-birth.csv, 12, ''",
    "date-placeholder.csv, 12, line 9",
    "date-sas-datetime.csv, 12, ''",
    "date-treaty-year.csv, 6, treaty years",
    "date-year.csv, 12, ''",
    "date-year2.csv, 12, ''",
    "date-yy-first.csv, 12, year first",
    "date-yyyymm.csv, 12, ''",
    "ditto-marks.csv, 12, line 5",
    "rand-prefix.csv, 12, ''",
    "total-insured.csv, 12, total_insured_value",
    "dates-1904.xlsx, 12, ''",
    "iso-date-cells.xlsx, 12, ''",
    "subtotals.csv, 0, pooled",
    "total-loss.csv, 0, ''"
  })
  void everyDisguiseOfOneFileGivesItsClaims(String name, double intensity, String caution)
      throws IOException {
    var data = new Portfolio(read(name));
    assertThat(data.file().amounts()).containsExactly(read("base.csv").amounts());
    assertThat(data.counts().map(counts -> counts.intensity().value()).orElse(0.0))
        .isEqualTo(intensity);
    assertThat(data.cautions())
        .hasSize(caution.isEmpty() ? 0 : 1)
        .allMatch(text -> text.contains(caution));
    if (name.endsWith("xlsx")) {
      assertThat(data.file().dates()).isEqualTo(read("base.csv").dates());
    }
  }

  @Test
  void eachClaimKeepsItsOwnLimitAndThreshold() throws IOException {
    var limited =
        new Portfolio(
            ClaimsFile.read(
                FILES.resolve("mixed-limits.csv"),
                new ReadOptions("", "", "limit", "", "", "", "", false)));
    Severity paid = limited.paid(fit(limited, Family.LOGNORMAL));
    assertThat(paid.mean()).isCloseTo(1882, within(0.5));
    Sample drawn = Sample.of(paid.draw(200_000, 1));
    Models.assertAgree(drawn.mean(), Estimate.exact(paid.mean()));
    assertThat(drawn.survival(10_000)).isCloseTo(paid.survival(10_000), within(0.001));
    var own =
        new Portfolio(
            ClaimsFile.read(
                FILES.resolve("own-deductibles.csv"), ReadOptions.DETECT, List.of(), "deductible"));
    assertThat(fit(own, Family.EXPONENTIAL).parameters().get("mean").value())
        .isCloseTo(2444.6, within(0.05));
    assertThat(own.paid(fit(own, Family.EXPONENTIAL)).mean())
        .isCloseTo(StatUtils.mean(own.file().amounts()), within(0.01));
  }

  @Test
  void justTheFitsAtAnEdgeAreMarked() throws IOException {
    assertThat(
            fit(
                    Portfolio.builder(read("own-deductibles.csv")).threshold(500).build(),
                    Family.PARETO)
                .proper())
        .isFalse();
    Fit narrow = fit(new Portfolio(read("narrow-cluster.csv")), Family.LOGNORMAL_MIXTURE);
    assertThat(narrow.proper()).isTrue();
    assertThat(narrow.aic()).isCloseTo(1503.4, within(0.05));
    Portfolio large =
        Portfolio.builder(
                ClaimsFile.read(FILES.resolve("large.csv"), ReadOptions.column("Incurred")))
            .threshold(250_000)
            .build();
    assertThat(fit(large, Family.LOGNORMAL).proper()).isTrue();
    assertThat(fit(large, Family.GAMMA).proper()).isFalse();
    double hill =
        1
            / Arrays.stream(large.losses().amounts())
                .map(x -> Math.log(x / 250_000))
                .average()
                .orElseThrow();
    assertThat(fit(large, Family.SINGLE_PARAMETER_PARETO).parameters().get("shape").value())
        .isCloseTo(hill, within(1e-6));
  }

  @Test
  void aTrendIsToldAndIndexingRemovesIt() throws IOException {
    var random = new Random(1);
    var text = new StringBuilder("date,amount\n");
    for (int k = 0; k < 3000; k++) {
      int year = 2010 + (int) (15 * Math.pow(random.nextDouble(), 0.7));
      text.append(LocalDate.ofYearDay(year, 1 + random.nextInt(365)))
          .append(',')
          .append(Math.exp(random.nextGaussian() / 2) * Math.pow(1.07, year - 2025))
          .append('\n');
    }
    ClaimsFile file =
        ClaimsFile.read(Files.writeString(folder.resolve("trend.csv"), text), ReadOptions.DETECT);
    assertThat(new Portfolio(file).cautions())
        .anyMatch(one -> one.contains("amounts have a trend"))
        .anyMatch(one -> one.contains("counts have a trend"));
    Portfolio indexed = Portfolio.builder(file).trend(0.07).from("2005").to("2024-12").build();
    assertThat(indexed.cautions()).noneMatch(one -> one.contains("amounts have a trend"));
    Models.assertAgree(
        fit(indexed, Family.LOGNORMAL).parameters().get("meanlog"), Estimate.exact(0), 0.04);
    assertThat(indexed.counts().orElseThrow().intensity().value()).isEqualTo(150);
  }

  @Test
  void theAdviceNamesRivalLawsRefitsAndRoundTerms() throws IOException {
    String text =
        """
        refits = 4
        claims = { file = "large.csv", threshold = 250000, column = "Incurred", law = "lognormal" }
        insurer = { capital = 15e6, loading = 0.15 }
        reinsurance = { treaty = "excess-of-loss", loading = 0.4 }
        objective = { kind = "surplus-under-ruin-limit", horizon = 1, periods = 1, ruin_limit = 0.005 }
        """;
    Study study = Study.of(Scenario.parse(text, FILES));
    assertThat(String.join("\n", study.advice().words()))
        .contains(
            "generalised-pareto law fits about as well",
            "of 4 bootstrap refits",
            "above the threshold",
            "In round terms: 100% above 10,000,000");
    Table laws = study.sensitivity().otherLaws().orElseThrow().table();
    int row = laws.stringColumn("law").indexOf("generalised-pareto");
    assertThat(laws.doubleColumn("price of the cover").get(0))
        .isCloseTo(605_000, withinPercentage(1));
    assertThat(laws.doubleColumn("price of the cover").get(row))
        .isCloseTo(1_119_000, withinPercentage(1));
    Problem advised = study.solved.advice().problem().stated();
    Severity tail =
        study
            .solved
            .advice()
            .scenario()
            .lines()
            .get("")
            .data()
            .orElseThrow()
            .totals()
            .of(Family.GENERALISED_PARETO)
            .severity();
    var ruin =
        new FiniteTimeRuin(
            (Frequency) advised.losses().count(),
            study.recommended().terms().retained(tail),
            advised.income() - advised.price(study.contract()),
            1);
    assertThat(laws.doubleColumn("ruin at the agreed premiums").get(row))
        .isCloseTo(ruin.probability(15e6).value(), withinPercentage(0.5));
  }

  @Test
  void theBurningCostIsWhatTheLayerWouldHavePaid() throws IOException {
    String text =
        """
        refits = 0
        claims = { file = "base.csv", law = "lognormal" }
        insurer = { loading = 0.2 }
        reinsurance = { treaty = "quotes" }
        quotes = [{ limit = 1000, attachment = 4000, premium = 2000, reinstatements = 2, aggregate_deductible = 50 }]
        objective = { kind = "cost-of-capital", measure = "var", level = 0.99, rate = 0.1 }
        """;
    // 2021 brings 74.40 + 3 × 1,000, which exhausts it; 2022 brings 1,000 + 27.44.
    assertThat(
            Study.of(Scenario.parse(text, FILES))
                .advice()
                .quotes()
                .orElseThrow()
                .table()
                .doubleColumn("burning cost")
                .get(0))
        .isCloseTo((3000 + 977.44) / 2, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({"empirical, ''", "clayton, ', law = \"lognormal\"'"})
  void severalColumnsGetARetentionEach(String dependence, String law) throws IOException {
    String text =
        """
        refits = 0
        claims = { file = "../data/danish-fire.csv", columns = ["building", "contents", "profits"], dispersion = 1, dependence = "%s"%s }
        insurer = { capital = 70, loading = 0.15 }
        reinsurance = { treaty = "excess-of-loss", loading = 0.3 }
        objective = { kind = "surplus-under-ruin-limit", horizon = 1, periods = 1, ruin_limit = 0.005 }
        """;
    Study study = Study.of(Scenario.parse(text.formatted(dependence, law), Path.of("")));
    assertThat(study.retentions()).containsOnlyKeys("building", "contents", "profits");
    Models.assertAgree(study.recommended().ruin(), study.simulated().ruin());
    assertThat(study.advice().cautions())
        .anyMatch(
            one ->
                one.contains(
                    law.isEmpty()
                        ? "No loss in this model is larger"
                        : "large together less often"));
  }
}
