package org.cedent.control.internal.learners;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.sampling.CompoundSampler;
import org.cedent.claims.internal.sampling.LargeLossSampler;
import org.cedent.claims.internal.sampling.PeriodSampler;
import org.cedent.claims.internal.sampling.UncertainBook;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.control.internal.Market;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SteadyPeriods;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.Memo;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.OfferCurve;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.contracts.OccurrenceContract;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** The claims of some periods, and the {@link Terms} of every action in them. */
public final class Stage {
  /** Any number but the full one gives prices that the market does not keep. */
  private static final int PRICING_NODES = 2048;

  /** The expected gross claims of each line. */
  public final double[] exposures;

  private final ResolvedProblem steady;
  private final UncertainBook occurrences;
  private final ActionSpace actions;
  private final PeriodSampler sampler;
  private final LargeLossSampler largeLosses;
  private final Optional<LineTerms> byLine;
  private final Map<IntList, Terms> known = new ConcurrentHashMap<>();
  private final Lazy<int[]> mostProfitable = new Lazy<>(this::findMostProfitable);
  private final Lazy<Double> bestProfit = new Lazy<>(() -> profit(mostProfitable()));
  private final Lazy<Double> cappedMean = new Lazy<>(this::findCappedMean);

  Stage(
      ResolvedProblem steady,
      UncertainBook occurrences,
      ActionSpace actions,
      LargeLossSampler largeLosses) {
    this.steady = steady;
    this.occurrences = occurrences;
    this.actions = actions;
    PeriodBook book = steady.book();
    exposures = SteadyPeriods.exposures(steady);
    this.largeLosses = largeLosses;
    sampler =
        new PeriodSampler(
            occurrences.parts(),
            book.attritional(),
            Math.min(largeLosses.lowest(), steady.offer().poolableUpTo()));
    byLine =
        steady.offer().byLine().map(offer -> new LineTerms(steady, occurrences, actions, sampler));
  }

  /**
   * Quickly, for training. Where small claims in several lines are pooled, it is an approximation.
   */
  public Terms terms(int[] rungs) {
    return byLine.isPresent() ? byLine.get().at(rungs) : wholeContract(rungs);
  }

  /** With the cash flows that the judge will find. */
  Terms exactTerms(int[] rungs) {
    return sampler.pools() ? wholeContract(rungs) : terms(rungs);
  }

  /** The period's income, before any cover. */
  public double income() {
    return steady.income() * steady.periodLength();
  }

  /** What a ruined insurer buys, if only its mean surplus still counts. */
  int[] mostProfitable() {
    return mostProfitable.get();
  }

  /** The expected profit of a period under that. */
  public double bestProfit() {
    return bestProfit.get();
  }

  /** Roughly the number of random numbers in a period. */
  double work() {
    return sampler.work();
  }

  /**
   * So many new periods. Large losses come more often than they should, and the weights correct for
   * that.
   */
  Claims[] draw(double[] weights, UniformRandomProvider random) {
    PeriodSampler.Draw latest = newDraw();
    var periods = new Claims[weights.length];
    for (int number = 0; number < periods.length; number++) {
      weights[number] = largeLosses.draw(number, random, latest);
      periods[number] = new Claims(latest.copy(), UncertainBook.KNOWN_RATES);
    }
    return periods;
  }

  /** One new period, at some multiples of the rates. It overwrites a draw of this stage. */
  Claims draw(double[] factors, UniformRandomProvider random, PeriodSampler.Draw latest) {
    occurrences.draw(factors, random, latest);
    return new Claims(latest.copy(), factors);
  }

  PeriodSampler.Draw newDraw() {
    return sampler.new Draw();
  }

  /** A period's claims with each large one capped, so that their mean is telling under any tail. */
  double capped(Claims claims) {
    Layer[] aboveCap = {new Layer(largeLosses.lowest(), Double.POSITIVE_INFINITY, 0)};
    double sum = claims.gross;
    for (int line = 0; line < exposures.length; line++) {
      sum -= claims.ceded(aboveCap, line);
    }
    return sum;
  }

  /** The expectation of that. */
  double cappedMean() {
    return cappedMean.get();
  }

  private double findCappedMean() {
    double sum = steady.book().attritional().map(Severity::mean).orElse(0.0);
    for (CompoundSum part : steady.book().parts()) {
      JointSeverity joint = JointSeverity.of(part.claims());
      for (int line = 0; line < exposures.length; line++) {
        double hits = part.count().mean() * joint.chance(line);
        sum += hits > 0 ? hits * joint.line(line).layerMean(0, largeLosses.lowest()) : 0;
      }
    }
    return sum;
  }

  private Terms wholeContract(int[] rungs) {
    return Memo.get(known, IntList.of(rungs), unseen -> price(actions.contract(rungs)));
  }

  /**
   * A stop loss has no mean in closed form, so the recoveries from quotes are sampled. Under
   * uncertain rates, so are those of any contract on a whole period.
   */
  private Terms price(Contract contract) {
    Market.Priced priced = steady.market().priced(contract, PRICING_NODES);
    boolean sampled =
        !steady.offer().quotes().isEmpty()
            || (!occurrences.own().isEmpty() && !steady.offer().isPerOccurrence());
    double certain =
        sampled
            ? priced.netPremium() - steady.book().expected()
            : steady.periodLength() * priced.profit();
    double[] ownKept =
        occurrences.byLine(own -> meanKept(sampled ? Programme.NONE : contract, own));
    return new WholeContract(
        priced.netPremium(), outgo(ResolvedContract.of(contract)), certain, ownKept, sampled);
  }

  /** The mean of what a contract on each claim leaves of some own claims, at their stated rate. */
  static double meanKept(Contract contract, UncertainBook.OwnClaims own) {
    OccurrenceContract cover = OccurrenceContract.require(contract).inLine(own.line());
    return own.amounts().expected() - cover.meanRecovery(own.amounts()).value();
  }

  private ToDoubleFunction<Claims> outgo(ResolvedContract contract) {
    Programme programme = contract.programmes().get(ResolvedContract.ALL_LINES);
    if (programme == null || exposures.length > 1) {
      ToDoubleFunction<PeriodSampler.Draw> netOutgo = contract.netOutgo(steady.book(), sampler);
      return claims -> netOutgo.applyAsDouble(claims.draw);
    }
    // Layers on one line have a quicker way.
    Layer[] layers = programme.layers().toArray(Layer[]::new);
    double attritionalKept = contract.attritionalKept(steady.book());
    List<CompoundSampler.PooledMoments> pooled =
        sampler.pooledMoments(amounts -> programme.retained(amounts[0]), true);
    return claims ->
        claims.listed
            - claims.ceded(layers, 0)
            + attritionalKept * claims.draw.attritionalClaims
            + claims.draw.pooled(pooled);
  }

  /** Each dimension in turn is tried at a few logits. */
  private int[] findMostProfitable() {
    double[] best = OfferCurve.diagonal(actions.dimensions, CoverLadder.LOWEST);
    double rounding = 1e-9 * income();
    for (int dimension = 0; dimension < best.length; dimension++) {
      for (double logit : new double[] {CoverLadder.HIGHEST, -2, -1, 0, 1, 2}) {
        double[] tried = best.clone();
        tried[dimension] = logit;
        best = profit(actions.rungs(tried)) > profit(actions.rungs(best)) + rounding ? tried : best;
      }
    }
    return actions.rungs(best);
  }

  private double profit(int[] rungs) {
    return steady.periodLength() * steady.profit(actions.contract(rungs));
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record WholeContract(
      double premium,
      ToDoubleFunction<Claims> netOutgo,
      double certainProfit,
      double[] ownKept,
      boolean sampled)
      implements Terms {
    @Override
    public double outgo(Claims claims) {
      return netOutgo.applyAsDouble(claims);
    }

    @Override
    public double profit(Claims claims, double ratio) {
      double atRates = certainProfit - UncertainBook.excess(claims.factors, ownKept);
      return sampled ? atRates + ratio * (claims.gross - outgo(claims)) : atRates;
    }
  }
}
