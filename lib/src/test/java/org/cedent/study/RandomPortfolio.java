package org.cedent.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Problem;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Quote;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;

/**
 * A scenario drawn from a seed, in which features meet: lines with mixed treaties or quotes, policy
 * limits, events, budgets, a given programme and the cost of capital, with tail indices from 1.05.
 */
final class RandomPortfolio {
  /** A line's law is given by its scenario keys, and its cover by a loading and a kind. */
  record Line(String name, String keys, Severity law, double intensity, Reinsurance cover) {
    Line half(String suffix) {
      return new Line(name + suffix, keys, law, intensity / 2, cover);
    }
  }

  final List<Line> lines = new ArrayList<>();

  /** If there are none, the cover is by line. */
  final List<Quote> quotes = new ArrayList<>();

  /** How far the year's claims lie above their mean once in a hundred years. */
  final double badYear;

  final boolean hasEvents;

  private final SplittableRandom random;
  private final String treaty;
  private final String rest;

  RandomPortfolio(long seed) {
    random = new SplittableRandom(seed);
    boolean quoted = random.nextBoolean();
    int count = quoted ? 1 + random.nextInt(2) : 2 + random.nextInt(4) / 3;
    for (int k = 0; k < count; k++) {
      lines.add(line("line " + k));
    }
    hasEvents = count > 1 && random.nextInt(3) == 0;
    LossModel.Builder book = LossModel.builder();
    lines.forEach(line -> book.line(line.name, line.law, Frequency.poisson(line.intensity)));
    LossModel losses = book.build();
    var year = AggregateLoss.of(losses.count(), losses.severity());
    // Under a tail index near 1 the mean may lie above that year, so the median stands in.
    badYear = year.valueAtRisk(0.99) - Math.min(year.mean(), year.valueAtRisk(0.5));
    if (quoted) {
      addQuotes(losses);
    }
    treaty = quoted ? "quotes" : random.nextBoolean() ? "quota-share" : "excess-of-loss";
    rest = insurerAndObjective(losses) + events() + programme();
  }

  String toml() {
    return toml(lines, quotes);
  }

  /** With other lines or quotes in place of its own. */
  String toml(List<Line> otherLines, List<Quote> otherQuotes) {
    var text = new StringBuilder("refits = 0\n" + rest);
    text.append("reinsurance = { treaty = '%s', loading = 0.5 }\n".formatted(treaty));
    for (Line line : otherLines) {
      text.append("[[lines]]\nname = '%s'\n%s\n".formatted(line.name, line.keys));
      text.append("intensity = %s\n".formatted(line.intensity));
      text.append(quotes.isEmpty() ? "reinsurance_loading = " + line.cover.loading() + "\n" : "");
    }
    otherQuotes.forEach(quote -> text.append("[[quotes]]\n").append(keys(quote)));
    return text.toString();
  }

  /** As a problem, where each line has a kind of treaty of its own, which no scenario can state. */
  Problem problem(List<Line> otherLines, List<Quote> otherQuotes) throws IOException {
    Problem stated = Scenario.parse(toml(otherLines, otherQuotes), Path.of("")).problem();
    if (!quotes.isEmpty()) {
      return stated;
    }
    Offer mixed = Offer.byLine(otherLines.stream().map(Line::cover).toList());
    return stated.toBuilder().offer(mixed).build();
  }

  private Line line(String name) {
    double scale = between(0.5, 5);
    double shape = between(1.05, 4);
    double sdlog = between(0.4, 1.6);
    int family = random.nextInt(4);
    String keys =
        switch (family) {
          case 0 -> "law = 'gamma'\nshape = %s\nscale = %s".formatted(shape, scale);
          case 1 -> "law = 'lognormal'\nmeanlog = %s\nsdlog = %s".formatted(Math.log(scale), sdlog);
          default -> "law = 'pareto'\nshape = %s\nscale = %s".formatted(shape, scale);
        };
    Severity law =
        switch (family) {
          case 0 -> Severity.gamma(shape, scale);
          case 1 -> Severity.lognormal(Math.log(scale), sdlog);
          default -> Severity.pareto(shape, scale);
        };
    if (random.nextInt(4) == 0) {
      double limit = law.quantile(1 - between(1e-4, 0.02));
      keys += "\nlimit = " + limit;
      law = Treaty.EXCESS_OF_LOSS.retained(law, limit);
    }
    Reinsurance cover =
        random.nextBoolean()
            ? Reinsurance.quotaShare(between(0.3, 0.8))
            : Reinsurance.excessOfLoss(between(0.3, 1.2));
    return new Line(name, keys, law, between(0.5, 60), cover);
  }

  /** A tower of up to three layers at 1.1 to 2.5 times their expected losses, and maybe more. */
  private void addQuotes(LossModel losses) {
    Severity claims = losses.severity();
    double count = losses.count().mean();
    double attachment = claims.quantile(1 - Math.min(0.5, between(0.2, 3) / count));
    for (int layers = 1 + random.nextInt(3); layers > 0; layers--) {
      double limit = attachment * between(0.7, 5);
      double expected = count * claims.layerMean(attachment, attachment + limit);
      Quote layer = Quote.layer(limit, attachment, expected * between(1.1, 2.5) + 1e-4 * limit);
      quotes.add(random.nextBoolean() ? layer : layer.reinstated(random.nextInt(3), 1));
      attachment += limit;
    }
    switch (random.nextInt(4)) {
      case 0 -> quotes.add(Quote.quotaShare(0.5, between(0.02, 0.1)));
      case 1 ->
          quotes.add(Quote.stopLoss(badYear, losses.expected() + badYear / 2, 0.03 * badYear));
      default -> {}
    }
  }

  private String insurerAndObjective(LossModel losses) {
    String insurer =
        "insurer = { capital = %s, loading = %s }\n"
            .formatted(badYear * between(0.4, 1.3), between(0.1, 0.3));
    String budget =
        random.nextInt(4) == 0 ? ", budget = " + between(0.05, 0.5) * losses.expected() : "";
    int years = 1 + random.nextInt(3);
    String objective =
        random.nextInt(5) < 2
            ? "kind = 'cost-of-capital', measure = '%s', level = 0.99, rate = %s"
                .formatted(random.nextBoolean() ? "var" : "tvar", between(0.05, 0.2))
            : "kind = 'surplus-under-ruin-limit', horizon = %s, periods = %s, ruin_limit = %s"
                .formatted(years, years, years * between(0.004, 0.015));
    return insurer + "objective = { " + objective + budget + " }\n";
  }

  private String events() {
    if (!hasEvents) {
      return "";
    }
    return "events = [{ lines = ['line 0', 'line 1'], intensity = %s, copula = '%s', tau = 0.5 }]\n"
        .formatted(between(0.1, 1), random.nextBoolean() ? "gumbel" : "clayton");
  }

  private String programme() {
    if (random.nextInt(3) > 0) {
      return "";
    }
    return "programme = { layers = [{ limit = %s, attachment = %s, reinstatements = 1 }] }\n"
        .formatted(badYear * between(0.1, 1), badYear * between(0.05, 0.3));
  }

  private static String keys(Quote quote) {
    if (quote.quotaShare() > 0) {
      return "quota_share = %s\ncommission = %s\n"
          .formatted(quote.quotaShare(), quote.commission());
    }
    String band =
        "limit = %s\nattachment = %s\npremium = %s\n"
            .formatted(quote.limit(), quote.attachment(), quote.premium());
    if (!quote.isLayer()) {
      return band + "basis = 'year'\n";
    }
    return quote.reinstatements() == Quote.UNLIMITED
        ? band
        : band + "reinstatements = %s\nreinstatement_rate = 1\n".formatted(quote.reinstatements());
  }

  /** Evenly in the logarithm. */
  private double between(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }
}
