package org.cedent.control.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.CountTransform;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.Fluctuation;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.jspecify.annotations.Nullable;

/** The recursion of a {@link Problem} with periods, written from its definition. */
final class PeriodicPaths implements Paths {
  private static final int MAX_REMEMBERED = 200_000;

  /** Contracts that are no {@link Programme} take milliseconds each to price. */
  private static final int MAX_CUSTOM = 5000;

  /** Stands for an infinite {@link #SPREAD}. */
  private static final double VAST = 1e12;

  /** One contract, for one period. */
  private record Terms(
      Contract contract, double premium, double profit, PeriodClaims.Small small, double spread) {}

  private final Problem problem;
  private final boolean perClaim;
  private final PeriodClaims claims;
  private final Map<Contract, Terms> known = new ConcurrentHashMap<>();
  private final AtomicInteger custom = new AtomicInteger();

  PeriodicPaths(Problem problem) {
    this.problem = problem;
    perClaim = Lowering.isPerClaim(problem);
    claims = new PeriodClaims(problem.periodCount(), problem.claims(), perClaim);
  }

  @Override
  public double work() {
    return problem.periods() * claims.work() + 2 * problem.assets().size();
  }

  @Override
  public Supplier<Walker> walkers(List<Control> controls) {
    return () -> new Insurers(controls);
  }

  private Terms terms(Contract contract) {
    Terms terms = known.get(contract);
    if (terms == null) {
      terms = price(contract);
      if (known.size() < MAX_REMEMBERED) {
        known.put(contract, terms);
      }
    }
    return terms;
  }

  private Terms price(Contract contract) {
    if (!(contract instanceof Programme) && custom.incrementAndGet() > MAX_CUSTOM) {
      throw new IllegalArgumentException(
          "the policy has bought over "
              + MAX_CUSTOM
              + " different contracts; let it return the same object for the same terms");
    }
    if (perClaim && !(contract instanceof ClaimContract)) {
      throw new IllegalArgumentException(
          "the policy buys " + contract + ", but only contracts on each claim are on offer");
    }
    Paths.requireAllowed(problem, contract);
    double length = problem.periodLength();
    return new Terms(
        contract,
        length * (problem.income() - problem.price(contract)),
        length * problem.profit(contract),
        contract instanceof ClaimContract each ? claims.small(each) : PeriodClaims.Small.NONE,
        spread(contract));
  }

  /** Where the net law is not known, the gross claims bound it. */
  private double spread(Contract contract) {
    double alpha = Goals.riskAversion(problem.goal());
    if (alpha == 0) {
      return 0;
    }
    Severity net =
        contract instanceof ClaimContract each ? each.retained(problem.claims()) : problem.claims();
    var count = new CountTransform(problem.periodCount());
    double square = count.logMoment(net, 2 * alpha);
    return square < VAST ? Math.max(0, square - 2 * count.logMoment(net, alpha)) : VAST;
  }

  /** One insurer for each control, all meeting the same chance events. */
  private final class Insurers implements Walker {
    private final PeriodClaims.Draw draw = claims.new Draw();
    private final double[] growth = new double[problem.assets().size()];
    private final List<Insurer> insurers;

    Insurers(List<Control> controls) {
      insurers = controls.stream().map(Insurer::new).toList();
    }

    @Override
    public void walk(UniformRandomProvider random, double[] into) {
      ContinuousSampler sizes = problem.claims().sampler(random);
      ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
      ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
      for (int j = 0; j < growth.length; j++) {
        growth[j] = problem.assets().get(j).growth(problem.horizon(), normal.sample());
      }
      insurers.forEach(insurer -> insurer.start(growth));
      Fluctuation wander = problem.fluctuation();
      double level = 0;
      for (int period = 0; period < problem.periods(); period++) {
        draw.next(random, sizes, normal, exponential);
        for (int k = 0; k < insurers.size(); k++) {
          insurers.get(k).advance(period, level, draw);
        }
        double shock = wander.volatility() == 0 ? 0 : wander.volatility() * normal.sample();
        level += problem.periodLength() * (wander.speed() * (wander.level() - level) + shock);
      }
      for (int k = 0; k < insurers.size(); k++) {
        insurers.get(k).finish(into, k * SIZE);
      }
    }
  }

  private final class Insurer {
    private final Control control;
    private final double[] weights;
    private final double expectedReturn;
    private @Nullable Contract latest;
    private Terms terms;
    private double surplus;
    private double investment;
    private double expectedGain;
    private double spread;
    private double ruinTime;
    private double beforeRuin;
    private double deficit;

    Insurer(Control control) {
      this.control = control;
      weights = Lowering.weights(problem, control.assetWeights());
      expectedReturn = Lowering.expectedReturn(problem, weights);
      terms = terms(control.contract(0, problem.capital(), 0, false));
    }

    void start(double[] growth) {
      surplus = problem.capital();
      investment = 0;
      for (int j = 0; j < weights.length; j++) {
        investment += surplus * weights[j] * (growth[j] - 1);
      }
      expectedGain = expectedReturn;
      spread = 0;
      ruinTime = Double.POSITIVE_INFINITY;
      beforeRuin = 0;
      deficit = 0;
    }

    @SuppressWarnings("ReferenceEquality") // only a short cut to the look-up
    void advance(int period, double level, PeriodClaims.Draw draw) {
      boolean ruined = Double.isFinite(ruinTime);
      Contract contract = control.contract(period, surplus, level, ruined);
      if (contract != latest) {
        terms = terms(contract);
        latest = contract;
      }
      double result = terms.premium - draw.net(contract, terms.small);
      // Assets go with a single period, so their return is added once.
      double next = surplus + result + level + investment;
      // The expected result has the same mean as the result, and no heavy tail.
      expectedGain += level + (perClaim ? terms.profit : result);
      spread += terms.spread;
      if (next < 0 && !ruined) {
        ruinTime = (period + 1) * problem.periodLength();
        beforeRuin = surplus;
        deficit = -next;
      }
      surplus = next;
    }

    void finish(double[] into, int at) {
      double end =
          problem.goal() instanceof Goals.MeanSurplus ? problem.capital() + expectedGain : surplus;
      double payoff = problem.goal().payoff(new Goal.Ending(end, ruinTime, beforeRuin, deficit));
      boolean overflows = Goals.riskAversion(problem.goal()) > 0 && payoff < -1e150;
      Require.finite("the payoff of each path", overflows ? 0 : payoff);
      into[at + PAYOFF] = overflows ? 0 : payoff;
      into[at + RUIN] = Double.isFinite(ruinTime) ? 1 : 0;
      into[at + PROFIT] = expectedGain / problem.horizon();
      into[at + SPREAD] = overflows ? VAST : spread;
    }
  }
}
