package org.cedent.control.internal.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.joint.RankedOccurrences;
import org.cedent.claims.internal.laws.Empirical;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.claims.internal.sampling.LargeLossSampler;
import org.cedent.claims.internal.sampling.PeriodSampler;
import org.cedent.claims.internal.sampling.PeriodSimulator;
import org.cedent.claims.internal.sampling.UncertainBook;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.CountTransform;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.Memo;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.contracts.OccurrenceContract;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/**
 * How widely the exponential utility of a period varies under a contract, which says how many paths
 * its mean needs. It is worked out from the gross claims and the contract's own rule, and not from
 * a net law that a solver might share.
 *
 * <p>Given its factor Θ, the own claims of a line have log E[exp(rS)] = Θ c(r), which adds up over
 * the periods. A path's sums of c are then mixed over Θ as if its contracts had been fixed.
 */
final class UtilityMoments {
  /** Occurrences are taken at evenly spaced hazards -log S, down to a chance of about 1e-14. */
  private static final int STRATA = 512;

  private static final double LAST_HAZARD = 32;

  /** An amount so many times a line's mean lies above every attachment and limit. */
  private static final double VAST = 1e13;

  /** A smaller share of a vast claim is rounding. */
  private static final double NO_SHARE = 1e-9;

  /** The pilot for a contract on a whole period. It can measure a relative variance up to 100. */
  private static final int PILOT_PERIODS = 1000 * LargeLossSampler.CYCLE;

  private static final double MAX_PILOT_MOMENT = Math.log(100);

  /** A part of the book, with an occurrence from each stratum and the strata's chances. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Part(CountTransform count, JointSeverity law, double[][] rows, double[] chances) {}

  /** c(α) and c(2α), of what a contract leaves of some own claims. */
  record Exponents(double single, double doubled) {}

  private record OwnCover(int index, Contract terms) {}

  private final PeriodBook book;
  private final UncertainBook uncertain;
  private final List<Part> own;
  private final Map<OwnCover, Exponents> known = new ConcurrentHashMap<>();
  private final double alpha;
  private final List<Part> parts;
  private final Lazy<PeriodSimulator> pilot;

  /** For the utility -exp(-αx) of a steady problem. */
  UtilityMoments(ResolvedProblem problem, UncertainBook uncertain, double alpha) {
    this.uncertain = uncertain;
    this.alpha = alpha;
    book = problem.book();
    parts = uncertain.others().stream().map(UtilityMoments::stratified).toList();
    own = uncertain.own().stream().map(claims -> stratified(claims.amounts())).toList();
    double poolable = problem.offer().poolableUpTo();
    pilot =
        new Lazy<>(
            () ->
                PeriodSimulator.withImportanceSampling(book.parts(), book.attritional(), poolable));
  }

  /**
   * log(E[u²]/E[u]²) for the utility u of one period, apart from own claims; it may be infinite.
   */
  double logRelativeMoment(
      ResolvedContract contract, ToDoubleFunction<PeriodSampler.Draw> netOutgo) {
    double kept = 1 - contract.shareOfVastClaim(book, book.expected());
    if (contract.perOccurrence().isEmpty()
        && own.isEmpty()
        && parts.stream().noneMatch(part -> hasNoVariance(part.law, kept))) {
      double simulated = ofPilot(netOutgo);
      if (simulated < MAX_PILOT_MOMENT) {
        return simulated;
      }
    }
    // Where the pilot cannot tell for a contract on a whole period, no cover stands in for it.
    return ofOccurrences(OccurrenceContract.orNoCover(contract.terms()));
  }

  /** For each of the book's own claims. No cover stands in for a contract on a whole period. */
  List<Exponents> exponents(ResolvedContract contract) {
    OccurrenceContract whole = OccurrenceContract.orNoCover(contract.terms());
    List<Exponents> all = new ArrayList<>(own.size());
    for (int index = 0; index < own.size(); index++) {
      OccurrenceContract cover = whole.inLine(uncertain.own().get(index).line());
      Part part = own.get(index);
      all.add(Memo.get(known, new OwnCover(index, cover.terms()), unseen -> of(part, cover)));
    }
    return all;
  }

  /** log(E[u²]/E[u]²) of the own claims of a path, from its sums of c(α) and c(2α) by line. */
  static double ofOwnClaims(UncertainBook book, double[] single, double[] doubled) {
    double sum = 0;
    for (int line = 0; line < single.length; line++) {
      sum += relative(book.logMoment(line, single[line]), book.logMoment(line, doubled[line]));
    }
    return sum;
  }

  private Exponents of(Part part, OccurrenceContract contract) {
    for (int line = 0; line < part.law.names().size(); line++) {
      if (part.law.chance(line) > 0
          && hasNoVariance(part.law.line(line), keptOfVastClaim(contract, part.law, line))) {
        return new Exponents(0, Double.POSITIVE_INFINITY);
      }
    }
    double[] amounts = Stream.of(part.rows).mapToDouble(contract::kept).toArray();
    var kept = new Empirical(amounts, part.chances);
    return new Exponents(part.count.logMoment(kept, alpha), part.count.logMoment(kept, 2 * alpha));
  }

  private double ofOccurrences(OccurrenceContract contract) {
    double sum = 0;
    for (Part part : parts) {
      Exponents exponents = of(part, contract);
      sum += relative(exponents.single, exponents.doubled);
    }
    if (book.attritional().isPresent()) {
      Severity total = book.attritional().get();
      double share = contract.attritionalKept(book);
      sum += relative(rate -> Math.log(total.momentGenerating(share * rate)));
    }
    return sum;
  }

  private double ofPilot(ToDoubleFunction<PeriodSampler.Draw> netOutgo) {
    double[] weights = new double[PILOT_PERIODS];
    double[] outgo = new double[PILOT_PERIODS];
    PeriodSimulator.Observer record =
        (period, weight, draw) -> {
          weights[period] = weight;
          outgo[period] = Math.max(0, netOutgo.applyAsDouble(draw));
        };
    pilot.get().run(RandomStreams.TEST.stream(-1, -1), PILOT_PERIODS, record);
    // The ratio is the same for any shift, and this one keeps the exponentials within range.
    double least = StatUtils.min(outgo);
    var law = new Empirical(Arrays.stream(outgo).map(amount -> amount - least).toArray(), weights);
    return relative(rate -> Math.log(law.momentGenerating(rate)));
  }

  /** From the logarithm of the net loss's moment generating function. */
  private double relative(DoubleUnaryOperator logMoment) {
    return relative(logMoment.applyAsDouble(alpha), logMoment.applyAsDouble(2 * alpha));
  }

  private static double relative(double single, double doubled) {
    return Double.isFinite(doubled) ? Math.max(0, doubled - 2 * single) : Double.POSITIVE_INFINITY;
  }

  /** The strata end somewhere, and so cannot show an infinite moment. */
  private boolean hasNoVariance(Severity claims, double keptShare) {
    return keptShare > NO_SHARE
        && Double.isInfinite(claims.momentGenerating(2 * alpha * keptShare));
  }

  private static double keptOfVastClaim(OccurrenceContract contract, JointSeverity law, int line) {
    DoubleUnaryOperator kept =
        amount -> {
          double[] row = new double[law.names().size()];
          row[line] = amount;
          return contract.kept(row);
        };
    return TailIntegrals.farSlope(kept, VAST * law.line(line).mean());
  }

  private static Part stratified(CompoundSum sum) {
    JointSeverity law = JointSeverity.of(sum.claims());
    var ranked = new RankedOccurrences(law);
    double[][] rows = new double[STRATA][law.names().size()];
    double[] chances = new double[STRATA];
    double width = LAST_HAZARD / STRATA;
    for (int k = 0; k < STRATA; k++) {
      ranked.at(Math.exp(-(k + 0.5) * width), rows[k], 0);
      chances[k] = Math.exp(-k * width);
    }
    return new Part(new CountTransform(sum.count()), law, rows, chances);
  }
}
