package org.cedent.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cedent.claims.Severity;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.fit.Counts;
import org.cedent.claims.fit.Fit;
import org.cedent.claims.fit.Losses;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.internal.Require;
import org.cedent.report.Chart;
import org.cedent.report.Document;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.study.internal.Phrases;
import org.cedent.study.internal.history.FittedClaims;
import org.cedent.study.internal.history.JointExceedances;
import org.cedent.study.internal.wording.DataSummary;
import org.cedent.study.internal.wording.FitCharts;
import org.cedent.study.internal.wording.FitTables;

/** A claims file with every law fitted to it, and its claim frequency. */
public final class Portfolio {
  final FittedClaims data;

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
    this(builder(file).threshold(threshold).limit(limit).spliceIfGiven(splice));
  }

  private Portfolio(Builder given) {
    data = given.known.build();
  }

  /** For thresholds, limits, a stated period and a trend, by name. */
  public static Builder builder(ClaimsFile file) {
    return new Builder(file);
  }

  /** The file as it was read. */
  public ClaimsFile file() {
    return data.file();
  }

  /** The claims that were fitted, after any indexing; of several lines, their totals. */
  public Losses losses() {
    return data.totals().losses;
  }

  /** The fits, lowest AIC first and improper ones last. A catastrophe model's table has none. */
  public List<Fit> fits() {
    return data.totals().fits;
  }

  /** The same for one of several lines, counted from 0, where it has a loss. */
  public List<Fit> fits(int line) {
    Require.count("line", line, 0, file().columns().size() - 1);
    return data.byLine().isEmpty() ? fits() : data.byLine().get(line).fits;
  }

  /** How often the fitted claims come, if the file has dates or its period is stated. */
  public Optional<Counts> counts() {
    return data.counts();
  }

  /**
   * The fit with the lowest AIC among those that are proper, have a finite mean, and could have
   * produced the largest claim. AIC alone is ruled by the small claims, and can choose far too
   * light a tail. If no fit passes, the last test is dropped, and then the others.
   */
  public Fit best() {
    return data.totals().best();
  }

  /** The law of what is paid on a claim to come, under the file's mix of thresholds and limits. */
  public Severity paid(Fit fit) {
    return data.experience().underTerms(fit.severity());
  }

  /** The claims themselves as a law. A catastrophe model's events count by their rates. */
  public Severity observed() {
    return data.experience().observedLaw();
  }

  /** The data in sentences, with everything that was left out, and then the {@link #cautions}. */
  public List<String> summary() {
    Stream<String> cautions = data.cautions().stream().map(Phrases::flagged);
    return Stream.concat(DataSummary.sentences(data).stream(), cautions).toList();
  }

  /** Whatever could make the best fit or the frequency wrong, in sentences. */
  public List<String> cautions() {
    return data.cautions().stream().map(Caution::text).toList();
  }

  /** The fits side by side. */
  public Frame<Fit> fitTable() {
    return FitTables.fits("fits", data.totals());
  }

  /**
   * For several lines: the fits of each, and then how often each pair is large together, in the
   * file and under some kinds of dependence. For one line there is nothing.
   *
   * @param dependences "empirical", "vae" or names of copulas
   */
  public List<Exhibit> lineTables(List<String> dependences, long seed) {
    if (data.byLine().isEmpty() || data.isModelled()) {
      return new ArrayList<>();
    }
    return FitTables.ofLines(data, JointExceedances.compare(data, dependences, seed), dependences);
  }

  /** A Q-Q plot of the given fits, which shows each of the largest claims. */
  public Chart quantiles(List<Fit> shown) {
    return FitCharts.quantiles(data.experience(), shown);
  }

  /** The mean excess over a level: flat for exponential claims, and rising for a heavy tail. */
  public Chart meanExcess(List<Fit> shown) {
    return FitCharts.meanExcess(data.experience(), shown);
  }

  /** The data and the fits as a document. */
  public Document report() {
    Document start =
        new Document("Claims and fitted laws").heading("The data and the fit").text(summary());
    return data.isModelled()
        ? start.show(FitCharts.exceedance(data))
        : FitTables.withFits(start, data, best());
  }

  /** What is known of a file besides its contents. All of it is optional. */
  public static final class Builder {
    private final FittedClaims.Builder known;

    private Builder(ClaimsFile file) {
      known = new FittedClaims.Builder(file);
    }

    /** Smaller claims were not reported. A higher threshold in the file wins. */
    public Builder threshold(double amount) {
      known.threshold(amount);
      return this;
    }

    /** Of every policy. A lower one in the file wins. */
    public Builder limit(double amount) {
      known.limit(amount);
      return this;
    }

    /** Where the spliced law's tail begins; by default at the 95% quantile. */
    public Builder splice(double amount) {
      known.splice(amount);
      return this;
    }

    private Builder spliceIfGiven(OptionalDouble amount) {
      amount.ifPresent(known::splice);
      return this;
    }

    /**
     * When the record begins, as "2021", "2021-03" or "2021-03-15"; by default with its first
     * month.
     */
    public Builder from(String date) {
      known.from(date);
      return this;
    }

    /** When it ends, that year, month or day included. */
    public Builder to(String date) {
      known.to(date);
      return this;
    }

    /** Indexes each claim by (1 + rate) for each calendar year up to {@link #asOf}. 7% is 0.07. */
    public Builder trend(double rate) {
      known.trend(rate);
      return this;
    }

    /** The year that claims are indexed to; by default the one after the last claim's. */
    public Builder asOf(int year) {
      known.asOf(year);
      return this;
    }

    /** Fits the laws. */
    public Portfolio build() {
      return new Portfolio(this);
    }
  }
}
