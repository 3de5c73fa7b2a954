package org.cedent.claims.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.stat.StatUtils;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimsFileTest {
  private static final String CLEAN =
      "date,note,amount\n2020-01-03,a,68.83\n2020-02-14,b,1200\n2021-12-01,c,1234567.5\n";
  private static final List<LocalDate> DATES =
      List.of(LocalDate.of(2020, 1, 3), LocalDate.of(2020, 2, 14), LocalDate.of(2021, 12, 1));

  @TempDir Path folder;

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        CLEAN.replace(',', '\t').replace("\n", "\r\n"),
        CLEAN.replace(',', '|').replace('\n', '\r'),
        "DATE;Note;AMOUNT\n03.01.2020;a, b;68,83\n14.02.2020;b;1.200\n01.12.2021;c;1.234.567,50\n",
        "Claims, as of 2022\n\nExported,2022-01-05,\n,,\ndate,note, Amount \n1/3/20,\"a\nb\",$68.83\n\n2/14/20,5\" pipe,\"$1,200.00\"\n12/1/21,Total loss,\"$1,234,567.50\"\nTotal,,\"$1,235,836.33\"\n",
        "sep=;\ndate;note;amount;\n3 Jan 2020;a;68,83 €;\n14. Februar 2020;b;1\u00a0200,- €;\nDec 1, 2021;c;1 234 567,5 €;\n;;1235836,33;\n",
        "date,note,amount\n2020-01-03T10:00:00Z,a,CHF 68.83\n20200214,b,1'200\n2021/12/01 23:59,c,1.2345675E+06\n",
        "date;note;amount\n03-JAN-20;a;kr. 68,83\ndate;note;amount\n14/02/2020;b;kr. 1200\nSubtotal;;1268,83\n44531;c;kr. 1234567,5\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheCleanResult(String text) throws IOException {
    assertClean(read(text, ReadOptions.column("amount")));
    assertClean(read(text, ReadOptions.DETECT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void anyEncodingWithOrWithoutAMark(String encoding) throws IOException {
    String text = CLEAN.replace("amount", "beløb").replace("68.83", "€68.83");
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
      assertClean(
          ClaimsFile.read(
              Files.writeString(
                  folder.resolve("claims.csv"), mark + text, Charset.forName(encoding)),
              ReadOptions.column("BELØB")));
    }
  }

  @Test
  void aWorkbookWithACoverSheetDatesAndAnAmountSavedAsText() throws IOException {
    Path file = folder.resolve("claims.xlsx");
    try (OutputStream stream = Files.newOutputStream(file);
        var book = new Workbook(stream, "test", "1.0")) {
      book.newWorksheet("About").value(0, 0, "Fire claims");
      var sheet = book.newWorksheet("Claims");
      sheet.value(0, 0, "Our claims");
      sheet.value(2, 1, "Date");
      sheet.value(2, 2, "Amount");
      for (int row = 0; row < 3; row++) {
        sheet.value(3 + row, 1, DATES.get(row));
        sheet.style(3 + row, 1).format("dd/mm/yyyy").set();
      }
      sheet.value(3, 2, "68,83");
      sheet.value(4, 2, 1200);
      sheet.value(5, 2, 1234567.5);
    }
    assertClean(ClaimsFile.read(file, ReadOptions.DETECT));
    assertThatThrownBy(
            () -> ClaimsFile.read(file, new ReadOptions("", "", "", "", "", "Other", "", false)))
        .hasMessageContaining("[About, Claims]");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
    assertThatThrownBy(() -> ClaimsFile.read(file, ReadOptions.DETECT))
        .hasMessageContaining("damaged");
  }

  @Test
  void aLateDecimalSettlesTheWholeColumnAndACommaIsNeverDropped() throws IOException {
    for (String last : List.of("68.83", "68,83", "\"68,83\"")) {
      assertThat(read("amount\n" + "7\n".repeat(1500) + last, ReadOptions.DETECT).amounts())
          .hasSize(1501)
          .endsWith(68.83);
    }
    assertThat(read("68,83\n12,5\n7\n", ReadOptions.DETECT).amounts())
        .containsExactly(68.83, 12.5, 7);
    assertThatThrownBy(() -> read("id,amount\n1,2.5\n2,3.5\n3,\"68,83\"\n", ReadOptions.DETECT))
        .hasMessageContaining("line 4")
        .hasMessageContaining("decimal mark");
  }

  @Property(seed = "1", tries = 60)
  void whatJavaFormatsInAnyLocaleReadsBack(
      @ForAll @Size(min = 1, max = 5) List<@LongRange(min = 1, max = 99_999_999_999L) Long> cents,
      @ForAll @IntRange(max = 5) int place) {
    Locale locale =
        Locale.forLanguageTag(
            List.of("en-US", "de-DE", "fr-FR", "de-CH", "da-DK", "en-IN").get(place));
    List<String> cells =
        cents.stream()
            .map(cent -> java.text.NumberFormat.getCurrencyInstance(locale).format(cent / 100.0))
            .toList();
    assertThat(AmountColumn.parse(cells, new IntArrayList(new int[5]), "", ';'))
        .containsExactly(cents.stream().mapToDouble(cent -> cent / 100.0).toArray());
  }

  @Test
  void anAmbiguityNamesTheOptionThatSettlesIt() throws IOException {
    String text = "date;amount\n01/02/2020;1.234\n03/04/2020;850\n";
    assertThatThrownBy(() -> read(text, ReadOptions.DETECT))
        .hasMessageContaining("line 2")
        .hasMessageContaining("--decimal");
    assertThatThrownBy(() -> read(text, new ReadOptions("", "", "", "comma", "", "", "", false)))
        .hasMessageContaining("--date-order");
    ClaimsFile settled = read(text, new ReadOptions("", "", "", "comma", "mdy", "", "", false));
    assertThat(settled.amounts()).containsExactly(1234, 850);
    assertThat(settled.dates()).first().isEqualTo(LocalDate.of(2020, 1, 2));
    assertThatThrownBy(() -> read("a,b\n1,2.5\n", ReadOptions.DETECT))
        .hasMessageContaining("\"a\", \"b\" with --column");
    assertThatThrownBy(() -> read("x\n$1\n€2\n", ReadOptions.DETECT))
        .hasMessageContaining("one currency");
  }

  @Test
  void badRowsAreListedByLineWhetherTheyStopTheReadingOrNot() throws IOException {
    String text =
        CLEAN
            + "2020-03-01,d,(5)\n2020-03-01,e,\n2020-03-01,f\n2020-03-01,g,6,7\n2020-02-30,h,1\n2020-03-01,i,12x\n";
    String[] expected = {
      "line 5 has the negative",
      "line 6 has no amount",
      "line 7 has 2 cells",
      "line 8 has 4 cells",
      "line 9 has \"2020-02-30\"",
      "line 10 has \"12x\""
    };
    assertThatThrownBy(() -> read(text, ReadOptions.column("amount")))
        .hasMessageContainingAll(expected);
    ClaimsFile rest = read(text, new ReadOptions("amount", "", "", "", "", "", "", true));
    assertClean(rest);
    assertThat(rest.notes().get(0)).contains(expected);
  }

  @Test
  void limitsAndTotalsAndSizes() throws IOException {
    ClaimsFile file =
        read(
            "id,loss,limit\n1,5,10\n2,7,\nTotal,99,\n",
            new ReadOptions("", "", "limit", "", "", "", "", false));
    assertThat(file.limits()).containsExactly(10, Double.POSITIVE_INFINITY);
    assertThat(file.notes()).singleElement().asString().contains("line 4", "do not add up");
    assertThatThrownBy(() -> read("", ReadOptions.DETECT)).hasMessageContaining("no claims");
    assertThatThrownBy(() -> read("a,b\n1,\"2\n3,4\n", ReadOptions.DETECT))
        .hasMessageContaining("line 2 opens a quotation");
    assertThatThrownBy(() -> read("x\n" + "1\n".repeat(2_000_001), ReadOptions.DETECT))
        .hasMessageContaining("limit of 2000000");
  }

  /**
   * A row of the template for each of twelve claims, with a number from 10 as %, one from 1 as #,
   * and its amount as @.
   */
  private static String twelve(String heading, String template) {
    return IntStream.range(0, 12)
        .mapToObj(
            k ->
                template
                    .replace("%", String.valueOf(10 + k))
                    .replace("#", String.valueOf(1 + k))
                    .replace("@", 1000 + 137 * k * k + ".25"))
        .collect(Collectors.joining("\n", heading + "\n", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date,amount | Mon Jan % 10:30:00 UTC 2019,@ | 2019-01-10",
        "date,amount | 201901%120000,@ | 2019-01-10",
        "year,month,amount | 2019,#,@ | 2019-01-01",
        "Baujahr,Schadenjahr,Betrag | 19%,20%,@ | 2010-01-01",
        "Melddatum,Schadedatum,Verzekerd bedrag,Schadelast | 2020-01-%,2019-01-%,90000,@ | 2019-01-10",
        "claim,Loss date (policy basis),gross | 502%3,2019-01-%,@ | 2019-01-10",
        "date,Total paid,Outstanding,Incurred | 2019-01-%,%,%,@ | 2019-01-10"
      })
  void theColumnsOfTheLossAreFound(String heading, String template, LocalDate first)
      throws IOException {
    ClaimsFile file = read(twelve(heading, template), ReadOptions.DETECT);
    assertThat(StatUtils.sum(file.amounts())).isEqualTo(81_325);
    assertThat(file.dates()).first().isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource({
    "'2019-12-31,2019 Ergebnis,81325', 12",
    "'2019-12-31,Subtotal,80000', 12",
    "'2019-12-31,Max,500', 13",
    "'2019-12-31,Total loss,90000', 13"
  })
  void aDatedRowIsATotalOnlyOnGoodEvidence(String row, int claims) throws IOException {
    String body = twelve("date,name,amount", "2019-01-%,a,@");
    assertThat(read(body + row, ReadOptions.DETECT).amounts()).hasSize(claims);
    assertThat(
            read(body.replaceFirst("\n", "\n2019-01-01,All,81325\n"), ReadOptions.DETECT).amounts())
        .hasSize(12);
  }

  @Test
  void wordsInARowNeitherExcuseItsCellsNorSlowTheReading() throws IOException {
    assertThatThrownBy(
            () -> read(CLEAN + "2021-03-01,total roof collapse,1,234.50\n", ReadOptions.DETECT))
        .hasMessageContaining("line 5 has 4 cells");
    assertThatThrownBy(() -> read("amount\n900\n250 k€\n", ReadOptions.DETECT))
        .hasMessageContaining("one unit");
    String many =
        IntStream.range(0, 50_000)
            .mapToObj(k -> "2020-01-01,Total paid on claim " + k + "," + (7 + k % 90))
            .collect(Collectors.joining("\n", "date,note,amount\n", ""));
    assertThat(read(many, ReadOptions.DETECT).amounts()).hasSize(50_000);
  }

  @Test
  void hiddenRowsAreNamedAndAFormulaWithoutAValueIsRefused() throws IOException {
    Path file = folder.resolve("claims.xlsx");
    try (OutputStream stream = Files.newOutputStream(file);
        var book = new Workbook(stream, "test", "1.0")) {
      var sheet = book.newWorksheet("Claims");
      sheet.value(0, 0, "Amount");
      IntStream.rangeClosed(1, 4).forEach(row -> sheet.value(row, 0, 70 * row));
      sheet.hideRow(2);
      sheet.formula(5, 0, "A2*3");
    }
    assertThatThrownBy(() -> ClaimsFile.read(file, ReadOptions.DETECT))
        .hasMessageContaining("line 6 has a formula with no saved value");
    ClaimsFile rest = ClaimsFile.read(file, new ReadOptions("", "", "", "", "", "", "", true));
    assertThat(rest.amounts()).containsExactly(70, 140, 210, 280);
    assertThat(rest.cautions()).anyMatch(text -> text.contains("line 3 is hidden"));
  }

  private ClaimsFile read(String text, ReadOptions options) throws IOException {
    return ClaimsFile.read(Files.writeString(folder.resolve("claims.csv"), text), options);
  }

  private static void assertClean(ClaimsFile file) {
    assertThat(file.amounts()).containsExactly(68.83, 1200, 1234567.5);
    assertThat(file.dates()).isEqualTo(DATES);
  }
}
