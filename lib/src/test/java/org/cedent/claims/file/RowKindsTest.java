package org.cedent.claims.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One seeded book of claims, written out as each kind of table. */
class RowKindsTest {
  private record Claim(int number, LocalDate date, int amount) {}

  private static final List<Claim> CLAIMS = claims();
  private static final double[] AMOUNTS = CLAIMS.stream().mapToDouble(Claim::amount).toArray();

  @TempDir Path folder;

  private static List<Claim> claims() {
    var random = new Random(1);
    return IntStream.range(0, 40)
        .mapToObj(
            k ->
                new Claim(
                    k,
                    LocalDate.of(2019, 1, 2).plusDays(45 * k + random.nextInt(20)),
                    100 * (11 + random.nextInt(900))))
        .toList();
  }

  /**
   * In each line, {n} is a claim's number, {d} its date, {a} its amount, and {t} a tenth of that.
   */
  private ClaimsReader table(String headings, String... lines) throws IOException {
    var text = new StringBuilder(headings + "\n");
    for (String line : lines) {
      for (Claim claim : CLAIMS) {
        text.append(
            line.replace("{n}", "K" + claim.number)
                    .replace("{d}", claim.date.toString())
                    .replace("{a}", "" + claim.amount)
                    .replace("{t}", "" + claim.amount / 10)
                    .replace("{rest}", "" + (claim.amount - claim.amount / 10))
                    .replace("{k}", claim.amount / 1000.0 + "K")
                    .replace("{ymd}", claim.date.toString().replace('-', ','))
                    .replace("{i}", "" + (5 * claim.number + 1))
                + "\n");
      }
    }
    return file(text.toString());
  }

  private ClaimsReader file(String text) throws IOException {
    return ClaimsFile.reader(Files.writeString(folder.resolve("claims.csv"), text));
  }

  private static void assertIsTheBook(ClaimsFile file) {
    assertThat(file.amounts()).containsExactly(AMOUNTS);
    assertThat(file.dates()).isEqualTo(CLAIMS.stream().map(Claim::date).toList());
    assertThat(file.cautions()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Claim No,Loss Date,Paid,O/S Reserve | {n},{d},{t},{rest}",
        "Loss Date,Report Date,Paid,Outstanding,Incurred | {d},2025-01-01,{t},{rest},{a}",
        "Loss Date,Net Incurred,Gross Paid,Gross Outstanding | {d},{t},{t},{rest}",
        "Loss Date,Total Net Incurred,Gross Loss | {d},{t},{a}",
        "Loss Date,Paid,Days Outstanding,Outstanding Premium | {d},{a},7,{t}",
        "Loss Date,Gross Paid,Reserve,RI Reserve | {d},{t},{rest},7",
        "N° sinistre,Date de survenance,Âge,Montant réglé,Provision | {i},{d},52,{t},{rest}",
        "Fecha de ocurrencia,Importe pagado,Reserva pendiente | {d},{t},{rest}",
        "Numero sinistro,Data sinistro,Pagato,Riservato | {i},{d},{t},{rest}",
        "Schadenummer,Schadedatum,Eigen risico,Schadebedrag | {i},{d},250,{a}",
        "Schadennummer,Schadendatum,Zahlungen,Reserve,Schadenaufwand | {i},{d},{t},{rest},{a}",
        "Schadendatum,Zahlungen,Rückstellung | {d},{t},{rest}",
        "Data sinistro,Importo liquidato,Importo riservato | {d},{t},{rest}",
        "Date de survenance,Montant réglé,Reste à payer | {d},{t},{rest}",
        "Schadedatum,Betaald bedrag,Schadereserve | {d},{t},{rest}",
        "Nº siniestro,Fecha,Importe pagado,Importe pendiente de pago | {i},{d},{t},{rest}",
        "Loss Date,Damage | {d},${k}",
        "Loss Year,Loss Month,Loss Day,Loss,Entry Date | {ymd},{a},2025-01-01",
        "Claim,Loss Date,Paid,,Incurred,/,,Expense,Total,Expense,Total | {n},{d},1,{t},2,{a}",
        "Claim,Loss Date,Incurred,,Recoveries/,,Indemnity,Expense,Total | {n},{d},{rest},{t},7",
        "Claim,Loss Date,Incurred/text,yyyy-mm-dd,(EUR) | {n},{d},{a}",
        "Insured:,Acme/Claim,Loss Date,Currency,Incurred | {n},{d},EUR,{a}"
      })
  void eachWayToWriteTheClaimsGivesThemWithoutACaution(String headings, String line)
      throws IOException {
    assertIsTheBook(table(headings.replace("O/S", "OS").replace('/', '\n'), line).read());
  }

  @Test
  void aGermanProvisionIsNoReserve() throws IOException {
    ClaimsFile file = table("Schadendatum,Zahlungen,Provision", "{d},{rest},{t}").read();
    assertThat(file.amounts())
        .containsExactly(Arrays.stream(AMOUNTS).map(amount -> amount - amount / 10).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "Paid,Outstanding",
    "Règlement,Montant cumulé",
    "Zahlung,Gesamtaufwand",
    "Movement,Loss Amount"
  })
  void aBalanceBesidePaymentsIsNamedAndNotSummed(String payment, String balance)
      throws IOException {
    ClaimsReader reader =
        table(
            "Claim No,Loss Date," + payment + "," + balance, "{n},{d},{t},{t}\n{n},{d},{rest},{a}");
    ClaimsFile file = reader.claimColumn("Claim No").rows("payments").read();
    assertThat(file.amounts()).containsExactly(AMOUNTS);
    assertThat(file.cautions()).singleElement().asString().contains(balance, "understated");
  }

  @Test
  void paymentsAreSummedWithTheirRecoveries() throws IOException {
    ClaimsReader reader =
        table(
            "Claim No,Loss Date,Paid On,Amount",
            "{n},{d},2025-01-01,{a}",
            "{n},{d},2025-02-01,{t}",
            "{n},{d},2025-03-01,-{t}");
    assertThatThrownBy(reader::read).hasMessageContainingAll("\"Claim No\"", "--claim-column");
    assertIsTheBook(reader.claimColumn("claim no").rows("payments").read());
    ClaimsReader overdrawn =
        file("Claim,Amount\na,5\nb,3\na,-6\n").claimColumn("Claim").rows("payments");
    assertThatThrownBy(overdrawn::read)
        .hasMessageContaining("line 2 is of a claim that comes to less than 0");
  }

  @ParameterizedTest
  @CsvSource({
    "Valuation Date,2026-12-31,2024-12-31,2025-12-31",
    "Dev Month,120,12,24",
    "Version,3,1,2"
  })
  void theLastValuationIsTakenInAnyOrder(String heading, String last, String first, String middle)
      throws IOException {
    ClaimsReader reader =
        table(
            "Claim No,Loss Date,Incurred," + heading,
            "{n},{d},{t}," + middle,
            "{n},{d},{a}," + last,
            "{n},{d},9," + first);
    assertThatThrownBy(reader::read).hasMessageContaining("--rows valuations");
    assertIsTheBook(reader.claimColumn("Claim No").rows("valuations").read());
  }

  @Test
  void reservesFollowTheirPaymentsUnderTwoRowsOfHeadings() throws IOException {
    ClaimsFile file =
        table(
                "Loss Date,Paid,,Outstanding,\n,Indemnity,Expense,Indemnity,Expense",
                "{d},{t},0,0,{rest}")
            .read();
    assertIsTheBook(file);
  }

  @Test
  void doubtsAboutAClaimsRowsAreSaid() throws IOException {
    String rows =
        "No,Loss Date,Cat,Total Incurred,Payment\n1,2020-02-03,,3,1\n1,2020-02-03,A,3,2\n2,2020-02-04,A,4,4\n1,2021-02-03,,8,8\n";
    ClaimsFile events = file(rows).claimColumn("No").rows("payments").eventColumn("Cat").read();
    assertThat(events.amounts()).containsExactly(7, 8);
    assertThat(events.cautions()).anyMatch(one -> one.contains("different claims"));
    ClaimsReader valuations =
        file("No,Status,Loss\na,Closed,5\na,Open,3\nb,Open,4\n")
            .claimColumn("No")
            .rows("valuations");
    assertThat(valuations.read().cautions())
        .anyMatch(one -> one.contains("If the newest come first"));
    assertThat(valuations.where("Status", "Open").read().cautions())
        .anyMatch(one -> one.contains("may not be their latest"));
  }

  @Test
  void partsOfAnEventAreNoticedUnderAnyHeadingAndSummed() throws IOException {
    ClaimsReader reader = table("Loss Date,PCS,Loss", "{d},{n},{t}", "{d},{n},{rest}");
    assertThat(reader.read().cautions())
        .singleElement()
        .asString()
        .contains("\"PCS\"", "--event-column");
    ClaimsFile events = reader.eventColumn("PCS").read();
    assertIsTheBook(events);
    assertThat(events.claimsOf(0)).containsExactly(AMOUNTS[0] / 10, AMOUNTS[0] - AMOUNTS[0] / 10);
    assertThat(
            file("Event,Loss\n,1\n0,2\nA,4\n,8\n0,16\nA,32\n")
                .eventColumn("Event")
                .read()
                .amounts())
        .containsExactly(1, 2, 36, 8, 16);
  }

  @Test
  void aModelsEventsHaveTheirRates() throws IOException {
    ClaimsReader regions = table("EventId,Region,Rate,Loss", "{n},N,0.02,{t}", "{n},S,0.02,{rest}");
    assertThatThrownBy(regions::read).hasMessageContainingAll("\"Rate\"", "--rate-column");
    assertThatThrownBy(regions.rateColumn("Rate")::read).hasMessageContaining("--event-column");
    ClaimsFile events = regions.eventColumn("EventId").read();
    assertThat(events.amounts()).containsExactly(AMOUNTS);
    assertThat(events.rates()).hasSize(40).containsOnly(0.02);

    ClaimsReader years = table("Year,EventId,SampleId,Loss", "{i},7,1,{a}", "{i},7,2,{t}");
    assertThatThrownBy(years::read).hasMessageContainingAll("\"Year\"", "--year-column");
    assertThatThrownBy(years.yearColumn("Year").years(200)::read)
        .hasMessageContaining("\"SampleId\"");
    ClaimsFile simulated = years.where("SampleId", "1").eventColumn("EventId").read();
    assertThat(simulated.amounts()).containsExactly(AMOUNTS);
    assertThat(simulated.rates()).containsOnly(1.0 / 200);
    assertThatThrownBy(years.years(100)::read).hasMessageContaining("more than 100 years");
  }

  @Test
  void currenciesAndLinesAreChosenByACondition() throws IOException {
    ClaimsReader reader =
        table(
            "Loss Date,Unit,LOB,Loss", "{d},EUR,Fire,{a}", "{d},EUR,Motor,{t}", "{d},JPY,Fire,{a}");
    assertThatThrownBy(reader::read).hasMessageContainingAll("\"Unit\"", "JPY", "--where");
    assertThat(reader.where("unit", "eur").read().cautions())
        .singleElement()
        .asString()
        .contains("\"LOB\"");
    assertIsTheBook(reader.where("LOB", "Fire").read());
    assertThatThrownBy(reader.where("LOB", "Fier")::read)
        .hasMessageContaining("no row has \"Fier\"");
  }

  @Test
  void trianglesAndTotalsAreNamedUnlessTheUserInsists() throws IOException {
    var rows = new StringBuilder("Year,Step,Loss\n");
    var wide = new StringBuilder();
    var totals = new StringBuilder("Year,Count,Loss\n");
    for (int year = 0; year < 6; year++) {
      wide.append(2015 + year);
      for (int step = 0; step < 6 - year; step++) {
        rows.append("%d,%d,%d\n".formatted(2015 + year, step, (int) AMOUNTS[6 * year + step]));
        wide.append("," + (int) AMOUNTS[6 * year + step]);
      }
      wide.append("\n");
      totals.append("%d,%d,%d\n".formatted(2015 + year, 30 + 7 * year, (int) AMOUNTS[year]));
    }
    assertThatThrownBy(file(rows.toString())::read).hasMessageContaining("triangle");
    assertThatThrownBy(file(wide.toString())::read).hasMessageContaining("triangle");
    assertThatThrownBy(file(totals.toString())::read).hasMessageContaining("totals by year");
    assertThat(file(totals.toString()).rows("claims").read().amounts()).hasSize(6);
  }

  @Test
  void sheetsAreReadTogetherOnRequest() throws IOException {
    Path book = Path.of("src/test/resources/claims/sheet-per-year.xlsx");
    ClaimsFile all = ClaimsFile.read(book, new ReadOptions("", "", "", "", "", "all", "", false));
    assertThat(Arrays.stream(all.amounts()).sum()).isEqualTo(854_216);
    ClaimsFile two =
        ClaimsFile.read(book, new ReadOptions("", "", "", "", "", "2019, 2023", "", false));
    assertThat(two.dates())
        .isEqualTo(all.dates().stream().filter(date -> date.getYear() % 4 == 3).toList());
  }
}
