package org.cedent.treaty.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.CopulaSource;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.Memo;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.contracts.ResolvedContract;
import org.cedent.treaty.internal.quotes.Conditions;
import org.cedent.treaty.internal.quotes.QuotedBook;
import org.cedent.treaty.internal.quotes.Tower;

/**
 * The claims of a whole book in one period, and what any contract leaves of them. The law of that
 * net loss is all that a solver in discrete time needs. Reinstatement premiums count as loss.
 */
public final class PeriodBook {
  /** The nodes of a law behind a figure that is reported. A search takes fewer. */
  public static final int FULL_NODES = 1 << 14;

  private final List<CompoundSum> parts;
  private final Optional<Severity> attritional;
  private final Severity occurrence;
  private final boolean cedesAttritional;
  private final int maxSimulatedNodes;
  private final double expected;
  private final Conditions conditions;
  private final Map<List<Quote>, QuotedBook> towers = new ConcurrentHashMap<>();
  private final Lazy<CopulaError> copulaError = new Lazy<>(() -> new CopulaError(this, blocks()));

  private PeriodBook(
      List<CompoundSum> parts,
      Optional<Severity> attritional,
      Severity occurrence,
      boolean cedesAttritional,
      int maxSimulatedNodes,
      Conditions conditions) {
    this.conditions = conditions;
    this.parts = parts;
    this.attritional = attritional;
    this.occurrence = occurrence;
    this.cedesAttritional = cedesAttritional;
    this.maxSimulatedNodes = maxSimulatedNodes;
    expected =
        parts.stream().mapToDouble(CompoundSum::expected).sum()
            + attritional.map(Severity::mean).orElse(0.0);
  }

  /**
   * For a period of so many years.
   *
   * @param cedesAttritional whether contracts on each claim are quota shares, which take their part
   *     of the attritional claims too
   * @param maxSimulatedNodes a simulated law gets no more years than one on so many nodes needs
   */
  public static PeriodBook of(
      LossModel losses, double years, boolean cedesAttritional, int maxSimulatedNodes) {
    return new PeriodBook(
        CompoundSum.partsOf(losses, years),
        losses.attritional(years),
        losses.severity(),
        cedesAttritional,
        maxSimulatedNodes,
        Conditions.NONE);
  }

  /** For one compound sum, whose mean may be infinite. */
  public static PeriodBook of(CompoundSum sum) {
    return new PeriodBook(
        List.of(sum), Optional.empty(), sum.claims(), false, FULL_NODES, Conditions.NONE);
  }

  /** The same claims, with the conditions under which quotes apply to them. */
  public PeriodBook under(Conditions other) {
    return new PeriodBook(
        parts, attritional, occurrence, cedesAttritional, maxSimulatedNodes, other);
  }

  /** How some quotes apply to this book. */
  public Tower tower(List<Quote> quotes) {
    return new Tower(quotes, conditions, occurrence);
  }

  /** The independent compound sums that make up the period, besides any attritional claims. */
  public List<CompoundSum> parts() {
    return parts;
  }

  /** The law of the total of the attritional claims. */
  public Optional<Severity> attritional() {
    return attritional;
  }

  public boolean cedesAttritional() {
    return cedesAttritional;
  }

  /** The mean of the gross claims. */
  public double expected() {
    return expected;
  }

  /** The number of amounts in an occurrence. */
  public int lines() {
    return JointSeverity.width(occurrence);
  }

  /** Of a law that is wanted on so many nodes, the nodes that its simulated years must support. */
  public int simulatedNodes(int wanted) {
    return Math.min(maxSimulatedNodes, wanted);
  }

  public CopulaError copulaError() {
    return copulaError.get();
  }

  /** This book under some quotes. Their premiums do not matter, so repricing simulates nothing. */
  public QuotedBook quoted(List<Quote> quotes) {
    List<Quote> unpriced = quotes.stream().map(quote -> quote.withPremium(0)).toList();
    return Memo.get(towers, unpriced, unseen -> new QuotedBook(this, unpriced));
  }

  /** The law of the net loss, as far as an amount and on at least so many nodes. */
  public PeriodLoss netLaw(Contract contract, double upTo, int nodes) {
    return ResolvedContract.of(contract).netLoss(this, nodes).law(upTo);
  }

  /** This book with each block of its copulas' points in turn; none if it has no copula. */
  private List<PeriodBook> blocks() {
    if (!(occurrence instanceof JointSeverity joint && joint.hasCopula())) {
      return List.of();
    }
    return IntStream.range(0, CopulaSource.BLOCKS).mapToObj(this::block).toList();
  }

  private PeriodBook block(int index) {
    List<CompoundSum> coarser =
        parts.stream()
            .map(
                part -> new CompoundSum(part.count(), JointSeverity.of(part.claims()).block(index)))
            .toList();
    return new PeriodBook(
        coarser, attritional, occurrence, cedesAttritional, maxSimulatedNodes, conditions);
  }
}
