package org.cedent.treaty.internal.contracts;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cedent.claims.internal.sampling.PeriodSampler;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.quotes.Overlaps;
import org.cedent.treaty.internal.quotes.QuotedBook;
import org.cedent.treaty.internal.quotes.Settlement;
import org.cedent.treaty.internal.quotes.SimulatedYears;
import org.cedent.treaty.internal.quotes.Tower;

/** Shares of quotes. On a book they use its {@link QuotedBook}, which any size of book allows. */
final class ResolvedPlacement extends PeriodContract {
  /** Sorting simulated years into nodes costs little, so even a coarse law gets so many. */
  private static final int MIN_NODES = 4096;

  private final Placement taken;

  ResolvedPlacement(Placement taken) {
    super(taken);
    this.taken = taken;
  }

  @Override
  public Optional<String> obstacle(PeriodBook book, double years) {
    return isOneYear(years)
        ? Optional.empty()
        : Optional.of("quotes are for a year, so each period must be one");
  }

  @Override
  public NetLoss netLoss(PeriodBook book, int nodes) {
    // Taking nothing has an exact law. A search, which asks for fewer nodes, gets the simulated one
    // all the same, so that every placement it compares has the same sampling error.
    boolean nothingTaken = taken.shares().stream().allMatch(share -> share == 0);
    if (nothingTaken && nodes >= PeriodBook.FULL_NODES) {
      return new ResolvedProgramme(Programme.NONE).netLoss(book, nodes);
    }
    SimulatedYears.Sample years = quoted(book).years(book.simulatedNodes(nodes));
    return years.netLoss(taken, Math.max(nodes, MIN_NODES));
  }

  @Override
  public Estimate meanRecovery(PeriodBook book, int nodes) {
    return quoted(book).netRecovery(taken, book.simulatedNodes(nodes));
  }

  @Override
  public double reinstatementPremiums(PeriodBook book) {
    QuotedBook quoted = quoted(book);
    return IntStream.range(0, taken.quotes().size())
        .mapToDouble(k -> taken.shares().get(k) * quoted.reinstatementPremiums(taken, k))
        .sum();
  }

  @Override
  public double sampleSize(PeriodBook book) {
    SimulatedYears.Sample years = quoted(book).years(book.simulatedNodes(PeriodBook.FULL_NODES));
    return years.periods().effectiveSize();
  }

  @Override
  public ToDoubleFunction<PeriodSampler.Draw> netOutgo(PeriodBook book, PeriodSampler sampler) {
    var tower = Overlaps.refuse(book.tower(taken.quotes()));
    var settlement = new Settlement(taken);
    return draw -> settlement.outgo(tower, draw.occurrences, draw.gross());
  }

  @Override
  public double shareOfVastClaim(double scale) {
    return new Settlement(taken).shareOfVastClaim(new Tower(taken.quotes(), 1));
  }

  @Override
  public double shareOfVastClaim(PeriodBook book, double scale) {
    return new Settlement(taken).leastShareOfVastClaim(book.tower(taken.quotes()));
  }

  @Override
  public boolean isQuickToPrice() {
    return true;
  }

  @Override
  public List<Double> shares() {
    return taken.shares();
  }

  @Override
  public String brief() {
    return taken.shares().stream()
        .map(Amount::percent)
        .collect(Collectors.joining(", ", "shares ", ""));
  }

  @Override
  public Contract rounded(Rounding rounding) {
    return new Placement(
        taken.quotes(), taken.shares().stream().map(rounding::takenShare).toList());
  }

  @Override
  public int formatVersion() {
    return 2;
  }

  @Override
  public ArrayNode startTable(ObjectNode json) {
    ArrayNode quotes = json.putArray("quotes");
    taken.quotes().forEach(quote -> writeQuote(quotes.addObject(), quote));
    return json.putArray("shares");
  }

  @Override
  public void writeRows(ArrayNode rows) {
    taken.shares().forEach(rows.addArray()::add);
  }

  static List<Placement> readAll(Fields json) {
    List<Quote> quotes = json.tables("quotes").stream().map(ResolvedPlacement::readQuote).toList();
    return json.rows("shares").stream()
        .map(row -> new Placement(quotes, Arrays.stream(row).boxed().toList()))
        .toList();
  }

  private QuotedBook quoted(PeriodBook book) {
    return book.quoted(taken.quotes());
  }

  private static void writeQuote(ObjectNode json, Quote quote) {
    json.put("name", quote.name())
        .put("basis", quote.basis().toString())
        .put("attachment", quote.attachment())
        .put("premium", quote.premium())
        .put("reinstatements", quote.reinstatements())
        .put("reinstatement_rate", quote.reinstatementRate())
        .put("aggregate_deductible", quote.aggregateDeductible())
        .put("quota_share", quote.quotaShare())
        .put("commission", quote.commission());
    if (Double.isFinite(quote.limit())) {
      json.put("limit", quote.limit());
    }
  }

  private static Quote readQuote(Fields json) {
    return new Quote(
        json.text("name"),
        json.choice("basis", List.of(Quote.Basis.values())),
        json.number("limit", Double.POSITIVE_INFINITY),
        json.number("attachment"),
        json.number("premium"),
        json.integer("reinstatements"),
        json.number("reinstatement_rate"),
        json.number("aggregate_deductible"),
        json.number("quota_share"),
        json.number("commission"));
  }
}
