package org.cedent.cli;

import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Amount;
import org.cedent.study.Portfolio;
import picocli.CommandLine.Model.OptionSpec;

/** What {@code fit --scenario} writes: the file as it was read, and made-up terms on its scale. */
final class ScenarioTemplate {
  private static final Set<String> NO_KEYS =
      Set.of("--out", "--json", "--scenario", "--dependence", "--where");

  private static final String TERMS =
      """

      # Everything below is made up. Replace it by your own figures.
      [insurer]
      loading = 0.3           # the premium is the expected claims and 30%% more; or give premium
      # capital = %s
      # expense_ratio = 0.25

      [objective]             # a year's expected profit, less the cost of the capital that it needs
      kind = "cost-of-capital"
      measure = "tvar"
      level = 0.99
      rate = 0.08

      [reinsurance]
      treaty = "excess-of-loss"
      loading = 0.4           # on the expected ceded claims

      # To choose among a broker's quotes, set treaty = "quotes", remove its loading, and list them:
      # [[quotes]]
      # name = "First layer"
      # basis = "%s"
      # limit = %s
      # attachment = %s
      # premium = %s
      # reinstatements = 1
      # reinstatement_rate = 1
      """;

  private final Portfolio portfolio;
  private final List<OptionSpec> given;
  private final Path folder;

  /** For the options that {@code fit} was given, and the place where the scenario will be. */
  ScenarioTemplate(Portfolio portfolio, List<OptionSpec> given, Path scenario) {
    this.portfolio = portfolio;
    this.given = given.stream().distinct().toList();
    folder = scenario.toAbsolutePath().normalize().resolveSibling("");
  }

  String text() {
    List<String> lines =
        new ArrayList<>(
            List.of("# A scenario for cedent optimize. docs/scenarios.md has every key.", "#"));
    portfolio
        .summary()
        .forEach(sentence -> lines.add("# " + sentence.replaceAll("\\p{Cntrl}", " ")));
    lines.addAll(
        List.of(
            "",
            "version = 1",
            "refits = 5              # bootstrap refits in the report",
            "",
            "[claims]"));
    lines.add("file = " + value(path()));
    given.stream()
        .filter(option -> !NO_KEYS.contains(option.longestName()))
        .map(ScenarioTemplate::key)
        .forEach(lines::add);
    given.stream()
        .filter(option -> option.longestName().equals("--where"))
        .forEach(option -> lines.add(where(option.getValue())));
    double intensity =
        portfolio
            .counts()
            .map(counts -> counts.intensity().value())
            .orElse((double) portfolio.losses().count());
    if (portfolio.counts().isEmpty()) {
      lines.add(
          "intensity = "
              + Amount.plain(intensity)
              + "   # MADE UP: the file has no dates, so its claims are taken as one year's");
    }
    if (!portfolio.fits().isEmpty() && portfolio.file().columns().size() == 1) {
      boolean finite = Double.isFinite(portfolio.paid(portfolio.best()).mean());
      lines.add(
          finite
              ? "# law = \""
                  + portfolio.best().family()
                  + "\"   # the best fit, which is the default"
              : "law = \"empirical\"   # no fit has a finite mean");
    }
    return String.join("\n", lines) + "\n" + terms(intensity);
  }

  private String terms(double intensity) {
    Severity claims = portfolio.observed();
    // One claim in three years reaches the layer, or else every second claim does.
    double attachment = claims.quantile(Math.max(0.5, 1 - 1 / (3 * intensity)));
    double limit = 2 * attachment;
    double premium = 1.4 * intensity * claims.layerMean(attachment, attachment + limit);
    String basis = portfolio.file().holdsEvents() ? "event" : "claim";
    return TERMS.formatted(
        round(intensity * claims.mean()),
        basis,
        round(limit),
        round(attachment),
        round(Math.max(premium, limit / 50)));
  }

  /** Relative if the file lies below the scenario's folder, so that both can move together. */
  private String path() {
    Path file = portfolio.file().path().toAbsolutePath().normalize();
    return (file.startsWith(folder) ? folder.relativize(file) : file).toString();
  }

  private static String key(OptionSpec option) {
    return option.longestName().substring(2).replace('-', '_') + " = " + value(option.getValue());
  }

  private static String where(List<String> conditions) {
    Map<String, List<String>> byColumn = new LinkedHashMap<>();
    conditions.stream()
        .map(one -> one.split("=", 2))
        .forEach(
            parts -> byColumn.computeIfAbsent(parts[0], key -> new ArrayList<>()).add(parts[1]));
    return byColumn.entrySet().stream()
        .map(one -> value(one.getKey()) + " = " + value(one.getValue()))
        .collect(Collectors.joining(", ", "where = { ", " }"));
  }

  /** JSON's strings are also TOML's. */
  private static String value(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(ScenarioTemplate::value).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Double number) {
      return Double.isFinite(number)
          ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
          : "inf";
    }
    return value instanceof String text ? new TextNode(text).toString() : value.toString();
  }

  private static String round(double amount) {
    return BigDecimal.valueOf(amount).round(new MathContext(2)).toPlainString();
  }
}
