package org.cedent.study.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.cedent.claims.LossModel;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.files.internal.Fields;
import org.cedent.study.internal.Phrases;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.internal.QuoteOffer;
import org.cedent.treaty.internal.contracts.ResolvedContract;
import org.cedent.treaty.internal.quotes.Conditions;

/**
 * The cover that a scenario has for sale: its [reinsurance], the lines' own loadings, and its
 * [[quotes]].
 */
public final class CoverOnOffer {
  public final TreatyKind treaty;

  /** That of [reinsurance]. Quotes need none, nor do lines that each have their own. */
  public final OptionalDouble loading;

  /**
   * Whether several lines each have a treaty of their own, rather than one on an occurrence's
   * total.
   */
  public final boolean byLine;

  public final List<Quote> quotes;

  public final Conditions conditions;

  /** For each of the [[lines]], or else just one; none for quotes. */
  public final List<Reinsurance> terms;

  CoverOnOffer(Fields root) {
    Fields section = root.table("reinsurance");
    treaty =
        section
            .allowing("treaty", "loading", "min_retention", "max_retention", "basis", "inuring")
            .choice("treaty", List.of(TreatyKind.values()));
    loading =
        section.has("loading")
            ? OptionalDouble.of(section.nonNegative("loading"))
            : OptionalDouble.empty();
    if ((treaty == TreatyKind.QUOTES) == root.tables("quotes").isEmpty()) {
      throw new IllegalArgumentException(
          "reinsurance.treaty = \"quotes\" and tables [[quotes]] need each other");
    }
    quotes = QuoteReader.read(root.tables("quotes"));
    conditions = QuoteReader.conditions(root.tables("quotes"), section);
    boolean several =
        root.has("lines") || (root.has("claims") && root.table("claims").has("columns"));
    boolean perEvent =
        section.has("basis") && section.choice("basis", List.of("claim", "event")).equals("event");
    byLine = several && !perEvent && quotes.isEmpty();
    List<Fields> lines = root.tables("lines");
    if (!byLine && lines.stream().anyMatch(line -> line.has("reinsurance_loading"))) {
      throw new IllegalArgumentException(
          "lines.reinsurance_loading needs a treaty for each line, not quotes or cover per event");
    }
    if (!quotes.isEmpty()) {
      section.allowing("treaty", "loading", "inuring");
      terms = List.of();
    } else if (byLine && !lines.isEmpty()) {
      terms = lines.stream().map(line -> treaty.read(section, loadingOf(line, section))).toList();
    } else {
      terms = List.of(treaty.read(section, section.nonNegative("loading")));
    }
  }

  private static double loadingOf(Fields line, Fields reinsurance) {
    return line.has("reinsurance_loading")
        ? line.nonNegative("reinsurance_loading")
        : reinsurance.nonNegative("loading");
  }

  /**
   * The offer on some losses.
   *
   * @param dearer multiplies the reinsurer's loadings, or the premiums of quotes
   * @param least a retention below which no treaty is sold, given its terms
   */
  Offer offer(
      LossModel losses, double premium, double dearer, ToDoubleFunction<Reinsurance> least) {
    if (!quotes.isEmpty()) {
      return new QuoteOffer(
          quotes.stream().map(quote -> quote.withPremium(dearer * quote.premium())).toList(),
          premium,
          conditions);
    }
    List<Offer> offers = new ArrayList<>();
    for (int line = 0; line < (byLine ? losses.lines().size() : 1); line++) {
      Reinsurance given = terms.get(Math.min(line, terms.size() - 1));
      var priced =
          new Reinsurance(
              given.treaty(),
              given.principle(),
              dearer * given.loading(),
              given.minRetention(),
              given.maxRetention());
      offers.add(
          treaty.offer(
              priced.keepingAtLeast(least.applyAsDouble(priced)),
              byLine ? losses.line(losses.lines().get(line)) : losses.severity()));
    }
    return byLine ? Offer.byLine(offers) : offers.get(0);
  }

  /** What tables and cautions call each quote. */
  public List<String> names() {
    return Phrases.names(quotes, conditions);
  }

  public boolean hasQuotes() {
    return !quotes.isEmpty();
  }

  /** The decision as one number: see {@code Study.retention}. */
  public double retention(ResolvedProblem problem, Contract contract) {
    Programme onAllClaims =
        ResolvedContract.of(contract).programmes().get(ResolvedContract.ALL_LINES);
    return onAllClaims == null || byLine
        ? 1 - Cession.share(problem, contract)
        : treaty.retention(onAllClaims, problem.claims());
  }

  /** The same for each line, if each has a treaty of its own. */
  public Map<String, Double> retentions(Contract contract, LossModel losses) {
    Map<String, Programme> programmes = ResolvedContract.of(contract).programmes();
    Map<String, Double> retentions = new LinkedHashMap<>();
    for (String line : byLine ? losses.lines() : List.<String>of()) {
      Programme programme = programmes.getOrDefault(line, Programme.NONE);
      retentions.put(line, treaty.retention(programme, losses.line(line)));
    }
    return retentions;
  }
}
