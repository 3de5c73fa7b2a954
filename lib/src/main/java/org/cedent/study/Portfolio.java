package org.cedent.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.claims.Severity;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.fit.Counts;
import org.cedent.claims.fit.Fit;
import org.cedent.claims.fit.Losses;
import org.cedent.numerics.internal.Require;
import org.cedent.report.Chart;
import org.cedent.report.Document;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;

/** A claims file with every law fitted to it, and its claim frequency. */
public final class Portfolio {
  final Experience data;

  /** Of the claims' totals over the lines. */
  final Laws laws;

  /** Of each line's losses, if there are several. */
  final List<Laws> byLine;

  /** All positive claims, with no threshold and no limit but those in the file. */
  public Portfolio(ClaimsFile file) {
    this(builder(file));
  }

  /**
   * Fits the positive claims from the reporting threshold up. {@link #builder} has more choices.
   *
   * @param limit of every policy, or infinity; a lower one in the file wins
   * @param splice where the spliced law's tail begins; by default at the 95% quantile
   */
  public Portfolio(ClaimsFile file, double threshold, double limit, OptionalDouble splice) {
    this(builder(file).threshold(threshold).limit(limit).splice(splice));
  }

  private Portfolio(Builder given) {
    Require.that(given.limit > given.threshold, "limit", "above the threshold", given.limit);
    boolean several = given.file.columns().size() > 1;
    if (several && (Double.isFinite(given.limit) || given.splice.isPresent())) {
      throw new IllegalArgumentException(
          "a limit or a splice needs a single column of amounts; with several, give each line a file of its own");
    }
    if (given.asOf.isPresent() && given.trend.isEmpty()) {
      throw new IllegalArgumentException(
          "as_of needs a trend, at which the claims are indexed to that year");
    }
    data =
        new Experience(
            given.file,
            new Experience.Terms(
                given.threshold,
                given.limit,
                given.from,
                given.to,
                given.trend.orElse(0),
                given.asOf));
    laws = new Laws(data.losses(), given.splice, data.paid(), data::underTerms);
    double[][] rows = several ? data.occurrences() : new double[0][];
    byLine =
        IntStream.range(0, several ? given.file.columns().size() : 0)
            .mapToObj(line -> line(rows, line))
            .toList();
  }

  /** For thresholds, limits, a stated period and a trend, by name. */
  public static Builder builder(ClaimsFile file) {
    return new Builder(file);
  }

  private Laws line(double[][] rows, int line) {
    double[] amounts = Coupling.losses(rows, line);
    try {
      return new Laws(Losses.of(amounts), OptionalDouble.empty(), amounts, law -> law);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "column \"" + data.file.columns().get(line) + "\": " + e.getMessage(), e);
    }
  }

  /** The file as it was read. */
  public ClaimsFile file() {
    return data.file;
  }

  /** The claims that were fitted, after any indexing; of several lines, their totals. */
  public Losses losses() {
    return laws.losses;
  }

  /** The fits, lowest AIC first and improper ones last. */
  public List<Fit> fits() {
    return laws.fits;
  }

  /** The same for one of several lines, counted from 0, where it has a loss. */
  public List<Fit> fits(int line) {
    Require.count("line", line, 0, file().columns().size() - 1);
    return byLine.isEmpty() ? fits() : byLine.get(line).fits;
  }

  /** How often the fitted claims come, if the file has dates or its period is stated. */
  public Optional<Counts> counts() {
    return data.observation.map(known -> known.counts);
  }

  /**
   * The fit with the lowest AIC among those that are proper, have a finite mean, and could have
   * produced the largest claim. AIC alone is ruled by the small claims, and can choose far too
   * light a tail. If no fit passes, the last test is dropped, and then the others.
   */
  public Fit best() {
    return laws.best();
  }

  /** The law of what is paid on a claim to come, under the file's mix of thresholds and limits. */
  public Severity paid(Fit fit) {
    return data.underTerms(fit.severity());
  }

  /** The data in sentences, with everything that was left out, and then the {@link #cautions}. */
  public List<String> summary() {
    return Stream.concat(
            Findings.summary(data, losses()).stream(),
            cautions().stream().map(text -> Advice.CAUTION + text))
        .toList();
  }

  /** Whatever could make the best fit or the frequency wrong, in sentences. */
  public List<String> cautions() {
    return Stream.concat(Findings.cautions(data, losses()).stream(), laws.cautions(best()).stream())
        .toList();
  }

  /** The fits side by side. */
  public Frame<Fit> fitTable() {
    return laws.table("fits", "Fitted laws, best first by AIC");
  }

  /**
   * For several lines: the fits of each, and then how often each pair is large together, in the
   * file and under some kinds of dependence. For one line there is nothing.
   *
   * @param dependences "empirical", "vae" or names of copulas
   */
  public List<Exhibit> lineTables(List<String> dependences, long seed) {
    List<Exhibit> tables = new ArrayList<>();
    for (int line = 0; line < byLine.size(); line++) {
      tables.add(
          byLine
              .get(line)
              .table(
                  "fits-" + (line + 1),
                  "Laws for " + file().columns().get(line) + ", where it has a loss"));
    }
    if (!byLine.isEmpty()) {
      tables.add(JointExceedances.table(this, dependences, seed));
    }
    return tables;
  }

  /** A Q-Q plot of the given fits, which shows each of the largest claims. */
  public Chart quantiles(List<Fit> shown) {
    return FitCharts.quantiles(data, shown);
  }

  /** The mean excess over a level: flat for exponential claims, and rising for a heavy tail. */
  public Chart meanExcess(List<Fit> shown) {
    return FitCharts.meanExcess(data, shown);
  }

  /** The data and the fits as a document. */
  public Document report() {
    return addTo(
        new Document("Claims and fitted laws").heading("The data and the fit").text(summary()),
        best());
  }

  Document addTo(Document document, Fit first) {
    List<Fit> shown =
        Stream.concat(
                Stream.of(first),
                fits().stream().filter(fit -> fit.proper() && fit.family() != first.family()))
            .limit(3)
            .toList();
    return document.show(fitTable(), quantiles(shown), meanExcess(shown));
  }

  /** What is known of a file besides its contents. All of it is optional. */
  public static final class Builder {
    private final ClaimsFile file;
    private double threshold;
    private double limit = Double.POSITIVE_INFINITY;
    private OptionalDouble splice = OptionalDouble.empty();
    private OptionalDouble trend = OptionalDouble.empty();
    private OptionalInt asOf = OptionalInt.empty();
    private Optional<LocalDate> from = Optional.empty();
    private Optional<LocalDate> to = Optional.empty();

    private Builder(ClaimsFile file) {
      this.file = file;
    }

    /** Smaller claims were not reported. A higher threshold in the file wins. */
    public Builder threshold(double amount) {
      Require.nonNegative("threshold", amount);
      threshold = amount;
      return this;
    }

    /** Of every policy. A lower one in the file wins. */
    public Builder limit(double amount) {
      limit = amount;
      return this;
    }

    /** Where the spliced law's tail begins; by default at the 95% quantile. */
    public Builder splice(double amount) {
      return splice(OptionalDouble.of(amount));
    }

    private Builder splice(OptionalDouble amount) {
      splice = amount;
      return this;
    }

    /**
     * When the record begins, as "2021", "2021-03" or "2021-03-15"; by default with its first
     * month.
     */
    public Builder from(String date) {
      from = Optional.of(Observation.day(date, false));
      return this;
    }

    /** When it ends, that year, month or day included. */
    public Builder to(String date) {
      to = Optional.of(Observation.day(date, true));
      return this;
    }

    /** Indexes each claim by (1 + rate) for each calendar year up to {@link #asOf}. 7% is 0.07. */
    public Builder trend(double rate) {
      Require.that(rate > -0.5 && rate < 1, "trend", "between -0.5 and 1 (7% is 0.07)", rate);
      trend = OptionalDouble.of(rate);
      return this;
    }

    /** The year that claims are indexed to; by default the one after the last claim's. */
    public Builder asOf(int year) {
      Require.count("as_of", year, 1800, 2200);
      asOf = OptionalInt.of(year);
      return this;
    }

    /** Fits the laws. */
    public Portfolio build() {
      return new Portfolio(this);
    }
  }
}
