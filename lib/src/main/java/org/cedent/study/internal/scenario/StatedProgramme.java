package org.cedent.study.internal.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cedent.claims.LossModel;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Quote;
import org.cedent.treaty.ReinstatedLayer;
import org.cedent.treaty.internal.quotes.Conditions;
import org.cedent.treaty.internal.quotes.Overlaps;
import org.cedent.treaty.internal.quotes.Tower;

/**
 * A scenario's [programme]: a quota share, and then layers and a stop loss on what it leaves.
 *
 * @param parts the layers from the lowest up, and then any stop loss
 */
public record StatedProgramme(double quotaShare, OptionalDouble commission, List<Part> parts) {

  /**
   * A layer or a stop loss.
   *
   * @param terms with a premium of 0 if none is stated
   * @param lines none for all
   * @param takesAfterQuote whether a quote gave it the basis or the lines that it does not state
   */
  public record Part(Quote terms, List<String> lines, boolean takesAfterQuote) {}

  /** Absent if it buys nothing. */
  static Optional<StatedProgramme> read(Fields section, CoverOnOffer cover) {
    section.allowing("quota_share", "commission", "layers", "stop_loss");
    double quotaShare = section.number("quota_share", 0);
    Require.that(
        quotaShare >= 0 && quotaShare < 1,
        "programme: the quota share ceded",
        "from 0 to below 1",
        quotaShare);
    Require.between(
        "programme.commission", section.number("commission", 0), 0, quotaShare > 0 ? 1 : 0);
    List<Part> parts = new ArrayList<>();
    section.tables("layers").forEach(table -> parts.add(part(table, Quote.Basis.CLAIM, cover)));
    section.ifPresent(
        "stop_loss", key -> parts.add(part(section.table(key), Quote.Basis.YEAR, cover)));
    parts.sort(
        Comparator.comparing((Part part) -> !part.terms.isLayer())
            .thenComparingDouble(part -> part.terms.attachment()));
    OptionalDouble commission =
        section.has("commission")
            ? OptionalDouble.of(section.number("commission"))
            : OptionalDouble.empty();
    return quotaShare == 0 && parts.isEmpty()
        ? Optional.empty()
        : Optional.of(new StatedProgramme(quotaShare, commission, parts));
  }

  /** A layer that repeats a quoted band is that cover, as far as it does not say otherwise. */
  private static Part part(Fields table, Quote.Basis usual, CoverOnOffer cover) {
    Quote terms =
        QuoteReader.quote(table.allowing(QuoteReader.TERMS), usual, /* needsPrice= */ false);
    List<String> lines = QuoteReader.lines(table);
    List<Integer> alike = new ArrayList<>();
    for (int k = 0; k < cover.quotes.size(); k++) {
      Quote quote = cover.quotes.get(k);
      boolean sameBand =
          quote.isLayer()
              && quote.limit() == terms.limit()
              && quote.attachment() == terms.attachment();
      List<String> quotedLines = cover.conditions.of(k).lines();
      if (sameBand
          && terms.isLayer()
          && (!table.has("basis") || quote.basis() == terms.basis())
          && (lines.isEmpty() || lines.equals(quotedLines))) {
        if (quote.basis() == terms.basis() && lines.equals(quotedLines)) {
          return new Part(terms, lines, false);
        }
        alike.add(k);
      }
    }
    if (alike.isEmpty()) {
      return new Part(terms, lines, false);
    }
    int like = alike.get(0);
    boolean perEvent = cover.quotes.get(like).basis() == Quote.Basis.EVENT;
    return new Part(perEvent ? terms.perEvent() : terms, cover.conditions.of(like).lines(), true);
  }

  public List<Quote> terms() {
    return parts.stream().map(Part::terms).toList();
  }

  public Conditions conditions(Conditions.Inuring inuring) {
    return new Conditions(
        parts.stream().map(part -> Conditions.Condition.onLines(part.lines)).toList(), inuring);
  }

  void requireFits(LossModel losses) {
    try {
      Overlaps.refuse(new Tower(terms(), conditions(Conditions.Inuring.DEEMED), losses.severity()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("programme: " + e.getMessage(), e);
    }
  }

  /** Absent if it has terms that an annual cover cannot state. */
  public Optional<AnnualCover> asAnnualCover() {
    List<ReinstatedLayer> layers = new ArrayList<>();
    List<Layer> stopLosses = new ArrayList<>();
    for (Part part : parts) {
      Quote terms = part.terms;
      if (!terms.isLayer()) {
        stopLosses.add(new Layer(terms.attachment(), terms.attachment() + terms.limit(), 0));
      } else if (terms.basis() == Quote.Basis.CLAIM
          && part.lines.isEmpty()
          && terms.aggregateDeductible() == 0
          && Double.isFinite(terms.limit())) {
        layers.add(
            new ReinstatedLayer(
                terms.limit(),
                terms.attachment(),
                terms.reinstatements(),
                terms.reinstatementRate()));
      } else {
        return Optional.empty();
      }
    }
    return stopLosses.size() > 1
        ? Optional.empty()
        : Optional.of(new AnnualCover(quotaShare, layers, stopLosses.stream().findFirst()));
  }
}
