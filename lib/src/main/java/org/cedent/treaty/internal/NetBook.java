package org.cedent.treaty.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.CopulaSource;
import org.cedent.claims.internal.CountTransform;
import org.cedent.claims.internal.Joint;
import org.cedent.claims.internal.Part;
import org.cedent.claims.internal.PeriodLoss;
import org.cedent.claims.internal.Scaled;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Memo;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;

/**
 * One period of a whole book under any contract: the law of its net loss, which is all that a
 * solver in discrete time needs. Paid reinstatements count as loss.
 */
public final class NetBook {
  /** For a final figure; a search takes fewer. */
  public static final int NODES = 1 << 14;

  public final List<Part> parts;

  /** The mean of the gross claims. */
  public final double expected;

  private final LossModel losses;
  private final double length;
  private final boolean proportional;
  private final int mostNodes;
  private final Optional<Severity> attritional;
  private final Map<List<Quote>, QuotedBook> towers = new ConcurrentHashMap<>();

  /**
   * For periods of a length in years.
   *
   * @param proportional whether contracts on each claim are quota shares of the attritional claims
   *     too
   * @param mostNodes bounds the work of anything that is simulated
   */
  public NetBook(LossModel losses, double length, boolean proportional, int mostNodes) {
    this.losses = losses;
    this.length = length;
    this.proportional = proportional;
    this.mostNodes = mostNodes;
    parts = losses.parts(length);
    attritional = losses.attritional(length);
    expected =
        parts.stream().mapToDouble(Part::expected).sum()
            + attritional.map(Severity::mean).orElse(0.0);
  }

  /** The share of the attritional claims that is left by a contract on each occurrence. */
  public double attritionalKept(Contract contract) {
    return proportional && contract instanceof ClaimContract each ? each.retained(1) : 1;
  }

  /** The mean of what such a contract pays on them. */
  public double attritionalCeded(Contract contract) {
    return (1 - attritionalKept(contract)) * attritional.map(Severity::mean).orElse(0.0);
  }

  /** What such a contract leaves of them, unless that is nothing. */
  public Optional<Severity> attritional(Contract contract) {
    double kept = attritionalKept(contract);
    return attritional.filter(total -> kept > 0).map(total -> new Scaled(total, kept));
  }

  /** What such a contract leaves of each part. */
  public List<Part> retained(Contract contract) {
    return parts.stream()
        .map(part -> new Part(part.count(), NetLoss.retained(contract, part.claims())))
        .toList();
  }

  /** The years and the layers' means of some quotes, whatever their premiums. */
  public QuotedBook quoted(List<Quote> quotes) {
    List<Quote> unpriced = quotes.stream().map(quote -> quote.withPremium(0)).toList();
    return Memo.get(towers, unpriced, unseen -> new QuotedBook(losses, length, unpriced, expected));
  }

  /** The expected recoveries, less any reinstatement premiums. */
  public Estimate recovery(Contract contract, int nodes) {
    if (contract instanceof Placement taken) {
      return quoted(taken.quotes()).netRecovery(taken, Math.min(mostNodes, nodes));
    }
    if (!NetLoss.isPerClaim(contract)) {
      return NetLoss.meanRecovery(contract, only().count(), only().claims());
    }
    double sum = attritionalCeded(contract);
    for (Part part : parts) {
      sum += NetLoss.meanRecovery(contract, part.count(), part.claims()).value();
    }
    return Estimate.exact(sum);
  }

  /** As far as an amount, and on at least so many nodes. */
  public PeriodLoss law(Contract contract, double upTo, int nodes) {
    return net(contract, nodes).law.apply(upTo);
  }

  /** log E[exp(αS)] of the net loss S under a contract on each occurrence; it may be infinite. */
  public double logMoment(Contract contract, double alpha) {
    double sum =
        attritional(contract).map(total -> Math.log(total.momentGenerating(alpha))).orElse(0.0);
    for (Part part : retained(contract)) {
      sum += new CountTransform(part.count()).logMoment(part.claims(), alpha);
    }
    return sum;
  }

  /**
   * How far the net loss's value at risk, or the mean beyond that, lies above its mean.
   *
   * @param level such as 0.99
   */
  public Estimate capital(Contract contract, double level, boolean beyond, int nodes) {
    Net net = net(contract, nodes);
    double tail = 1 - level;
    PeriodLoss law = net.law.apply(2 * expected);
    if (law.zero == 1) {
      return Estimate.exact(0);
    }
    for (double upTo = 6 * expected; law.lost() > tail / 2; upTo *= 3) {
      law = net.law.apply(upTo);
    }
    double reach = 1.2 * law.exceeded(tail / 2) + 2 * law.step;
    if (4 * (reach - law.lowest()) < law.highest() - law.lowest()) {
      law = net.law.apply(reach);
    }
    double atRisk = law.exceeded(tail);
    Estimate mean = Estimate.exact(expected).minus(recovery(contract, nodes));
    Estimate measure;
    if (beyond) {
      Estimate excess = net.excess.apply(law, atRisk).times(1 / tail);
      measure = new Estimate(atRisk + excess.value(), excess.error());
    } else {
      double slope =
          (law.exceeded(0.8 * tail) - law.exceeded(Math.min(1, 1.2 * tail))) / (0.4 * tail);
      measure = new Estimate(atRisk, law.step / 2 + slope * law.samplingError(tail));
    }
    Estimate capital = measure.minus(mean);
    return new Estimate(
        capital.value(), capital.error() + pointError() * Math.abs(capital.value()));
  }

  /**
   * The size of the sample behind a final law of a placement; for any other contract it is
   * infinite.
   */
  public double samples(Contract contract) {
    return contract instanceof Placement taken
        ? quoted(taken.quotes()).years(mostNodes).samples()
        : Double.POSITIVE_INFINITY;
  }

  /** The relative error that any copula's points leave. */
  public double pointError() {
    return losses.severity() instanceof Joint joint && joint.hasCopula() ? CopulaSource.ERROR : 0;
  }

  /** A net loss S: its law up to any amount, and from such a law E[(S - x)+]. */
  private record Net(
      DoubleFunction<PeriodLoss> law, BiFunction<PeriodLoss, Double, Estimate> excess) {}

  private Net net(Contract given, int nodes) {
    // Taking nothing is no cover, whose law is exact. A search must not mix that with simulated
    // ones.
    boolean nothing =
        nodes >= NODES
            && given instanceof Placement none
            && none.shares().stream().allMatch(share -> share == 0);
    Contract contract = nothing ? Programme.NONE : given;
    if (contract instanceof Placement taken) {
      Years.Batch years = quoted(taken.quotes()).years(Math.min(mostNodes, nodes));
      double[] outgo = years.outgo(taken);
      return new Net(
          upTo -> years.law(outgo, upTo, Math.max(nodes, 4096)),
          (law, amount) -> years.mean(outgo, total -> total > amount ? total - amount : 0));
    }
    if (!NetLoss.isPerClaim(contract)) {
      return new Net(
          upTo -> NetLoss.of(contract, only().count(), only().claims(), upTo, nodes),
          (law, amount) -> NetLoss.meanExcess(contract, only().count(), only().claims(), amount));
    }
    List<Part> kept = retained(contract);
    Optional<Severity> small = attritional(contract);
    double mean =
        kept.stream().mapToDouble(Part::expected).sum() + small.map(Severity::mean).orElse(0.0);
    return new Net(
        upTo ->
            small.stream()
                .map(total -> PeriodLoss.single(total, nodes))
                .reduce(Part.total(kept, upTo, nodes), (sum, more) -> sum.plus(more, upTo)),
        (law, amount) ->
            new Estimate(
                Math.max(0, mean - law.limitedMean(amount)), law.step * law.survival(amount) / 4));
  }

  private Part only() {
    if (!losses.isCompound()) {
      throw new IllegalArgumentException(
          "a contract of your own that is no ClaimContract needs a book with one count law and no attritional claims");
    }
    return parts.get(0);
  }
}
