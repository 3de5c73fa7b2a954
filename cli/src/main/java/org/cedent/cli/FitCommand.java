package org.cedent.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cedent.claims.Copula;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.file.ClaimsReader;
import org.cedent.claims.file.ReadOptions;
import org.cedent.files.internal.AtomicFiles;
import org.cedent.report.Document;
import org.cedent.report.Exhibit;
import org.cedent.study.Portfolio;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "fit",
    sortOptions = false,
    description = "Read a claims file, and fit severity laws and the claim frequency.")
final class FitCommand implements Callable<Integer> {
  @Parameters(paramLabel = "CLAIMS_FILE", description = "A CSV, TSV or xlsx file.")
  private Path file = Path.of("");

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "The amounts: a heading, or a number from 1.")
  private String column = "";

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description = "The amounts of several lines of business, with commas between.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--add-columns",
      paramLabel = "NAME",
      split = ",",
      description = "The amount is the sum of these, with commas between.")
  private List<String> added = new ArrayList<>();

  @Option(
      names = "--rows",
      paramLabel = "KIND",
      description =
          "payments are summed by claim, and of valuations the last is taken. claims takes each row as it stands.")
  private String rows = "";

  @Option(
      names = "--claim-column",
      paramLabel = "NAME",
      description = "The claim numbers of those rows.")
  private String claimColumn = "";

  @Option(
      names = "--event-column",
      paramLabel = "NAME",
      description = "Rows with the same value here are one event.")
  private String eventColumn = "";

  @Option(
      names = "--rate-column",
      paramLabel = "NAME",
      description = "Each row's rate a year, in an event-loss table.")
  private String rateColumn = "";

  @Option(
      names = "--year-column",
      paramLabel = "NAME",
      description = "Each row's simulated year, in a year-loss table.")
  private String yearColumn = "";

  @Option(names = "--years", paramLabel = "N", description = "How many years were simulated.")
  private @Nullable Integer years;

  @Option(
      names = "--where",
      paramLabel = "NAME=VALUE",
      description = "Only these rows. It may repeat.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--dependence",
      paramLabel = "KIND",
      split = ",",
      description = "To compare with the lines' own: vae, or a copula. Default: all copulas.")
  private List<String> dependences = new ArrayList<>();

  @Option(names = "--date-column", paramLabel = "NAME", description = "The dates, or none.")
  private String dateColumn = "";

  @Option(
      names = "--threshold",
      paramLabel = "AMOUNT",
      description = "Smaller claims were not reported, or are to be left out.")
  private double threshold;

  @Option(
      names = "--threshold-column",
      paramLabel = "NAME",
      description = "Each claim's own threshold, such as its deductible.")
  private String thresholdColumn = "";

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "When the record begins: 2021, 2021-03 or 2021-03-15.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "DATE", description = "When it ends, inclusive.")
  private @Nullable String to;

  @Option(
      names = "--trend",
      paramLabel = "RATE",
      description = "Index past claims at this rate a year: 7%% is 0.07.")
  private @Nullable Double trend;

  @Option(
      names = "--as-of",
      paramLabel = "YEAR",
      description = "To this year. Default: the one after the last claim's.")
  private @Nullable Integer asOf;

  @Option(names = "--limit", paramLabel = "AMOUNT", description = "The limit of every policy.")
  private double limit = Double.POSITIVE_INFINITY;

  @Option(names = "--limit-column", paramLabel = "NAME", description = "Each claim's policy limit.")
  private String limitColumn = "";

  @Option(
      names = "--splice",
      paramLabel = "AMOUNT",
      description = "Where the spliced law's tail begins. Default: the 95%% quantile.")
  private @Nullable Double splice;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  private String decimal = "";

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "The order within a date.")
  private String dateOrder = "";

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, several with commas between, or all.")
  private String sheet = "";

  @Option(names = "--encoding", paramLabel = "NAME", description = "The encoding of a text file.")
  private String encoding = "";

  @Option(names = "--skip-bad-rows", description = "List unreadable rows and go on without them.")
  private boolean skipBadRows;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write a report with Q-Q and mean-excess plots.")
  private @Nullable Path out;

  @Option(
      names = "--scenario",
      paramLabel = "OUT.toml",
      description = "Also write a commented scenario, which optimize runs as it stands.")
  private @Nullable Path scenario;

  @Spec private CommandSpec command = CommandSpec.create();

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    if (scenario != null && Files.exists(scenario)) {
      throw new IllegalArgumentException(
          scenario + " exists already; choose another --scenario, or remove it");
    }
    Portfolio portfolio = portfolio();
    if (scenario != null) {
      List<OptionSpec> given = command.commandLine().getParseResult().matchedOptions();
      AtomicFiles.write(scenario, new ScenarioTemplate(portfolio, given, scenario).text());
      System.err.println(
          "Wrote "
              + scenario
              + ". Its premium, prices and objective are made up: edit them, and then run cedent optimize on it.");
    }
    List<Exhibit> lines =
        portfolio.lineTables(dependences.isEmpty() ? Copula.NAMES : dependences, 1);
    if (out != null) {
      Document report = portfolio.report().show(lines.toArray(Exhibit[]::new));
      System.err.println("Open " + Results.write(report, file, List.of(file), Results.folder(out)));
    }
    if (json) {
      portfolio.file().notes().forEach(System.err::println);
      System.out.println(FitJson.of(portfolio, lines).toPrettyString());
    } else {
      Results.print(portfolio.summary());
      System.out.print(portfolio.fits().isEmpty() ? "" : "\n" + portfolio.fitTable().text());
      lines.forEach(table -> System.out.print("\n" + table.title() + "\n" + table.text()));
    }
    return 0;
  }

  private Portfolio portfolio() throws IOException {
    if (columns.size() == 1 || (columns.isEmpty() && !dependences.isEmpty())) {
      throw new IllegalArgumentException(
          "--columns must name two or more columns, and --dependence needs them");
    }
    Portfolio.Builder portfolio = Portfolio.builder(read()).threshold(threshold).limit(limit);
    Optional.ofNullable(splice).ifPresent(portfolio::splice);
    Optional.ofNullable(from).ifPresent(portfolio::from);
    Optional.ofNullable(to).ifPresent(portfolio::to);
    Optional.ofNullable(trend).ifPresent(portfolio::trend);
    Optional.ofNullable(asOf).ifPresent(portfolio::asOf);
    return portfolio.build();
  }

  private ClaimsFile read() throws IOException {
    ClaimsReader reader =
        ClaimsFile.reader(file)
            .options(
                new ReadOptions(
                    column,
                    dateColumn,
                    limitColumn,
                    decimal,
                    dateOrder,
                    sheet,
                    encoding,
                    skipBadRows))
            .columns(columns)
            .addColumns(added)
            .thresholdColumn(thresholdColumn)
            .rows(rows)
            .claimColumn(claimColumn)
            .eventColumn(eventColumn)
            .rateColumn(rateColumn)
            .yearColumn(yearColumn);
    Optional.ofNullable(years).ifPresent(reader::years);
    for (String condition : conditions) {
      String[] parts = condition.split("=", 2);
      if (parts.length < 2) {
        throw new IllegalArgumentException("--where takes NAME=VALUE, not " + condition);
      }
      reader.where(parts[0], parts[1]);
    }
    return reader.read();
  }
}
