package org.cedent.rl;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.numerics.internal.Sorted;

/**
 * An insurer as a control problem. An episode ends at ruin or at the horizon, which is part of the
 * goal and so no time-out. Twins meet the same claims.
 */
abstract class InsurerEnvironment implements Environment {

  /** The reward's tail term counts the losses above the 99% value at risk. */
  static final double TAIL = 0.01;

  /** λ, which calibration changes between iterations. */
  volatile double ruinWeight;

  private final double capital;
  private final int periods;
  private final Reward reward;
  private final boolean exploring;

  /** If {@code exploring}, half the episodes start at a random time with less than the capital. */
  InsurerEnvironment(
      double capital, int periods, Reward reward, double ruinWeight, boolean exploring) {
    this.capital = capital;
    this.periods = periods;
    this.reward = reward;
    this.ruinWeight = ruinWeight;
    this.exploring = exploring;
  }

  /** The 99% quantile of a period's gross claims, from a way to draw them. */
  static double valueAtRisk(DoubleSupplier period) {
    return Sorted.quantile(
        DoubleStream.generate(period).limit(20_000).sorted().toArray(), 1 - TAIL);
  }

  /** One period's accounts, with the retained claims as they came and as they were expected. */
  record Accounts(
      double income, double price, double loss, double expectedLoss, double valueAtRisk) {}

  /** Copies that move in pairs. */
  abstract class Twins implements Copies {
    final UniformRandomProvider random;
    final double[] surplus;
    final int[] period;

    Twins(int count, UniformRandomProvider random) {
      this.random = random;
      surplus = new double[count];
      period = new int[count];
      for (int first = 0; first < count; first += 2) {
        restart(first, Math.min(first + 1, count - 1));
      }
    }

    /** Draws the period that the pair from this copy on will meet. */
    abstract void draw(int first);

    /** What an action makes of the period that was drawn last. */
    abstract Accounts settle(int copy, double[] action);

    /** Called once a pair has been through its period, or has started again. */
    void moved(int first, boolean restarted) {}

    @Override
    public void step(double[] actions, double[] rewards, boolean[] ended) {
      for (int first = 0; first < surplus.length; first += 2) {
        int last = Math.min(first + 1, surplus.length - 1);
        draw(first);
        for (int copy = first; copy <= last; copy++) {
          double[] action = Arrays.copyOfRange(actions, copy * actions(), (copy + 1) * actions());
          rewards[copy] = advance(copy, settle(copy, action));
          ended[copy] = period[copy] == periods || surplus[copy] < 0;
        }
        // A twin that ends alone starts again where the other stands, so that they stay in step.
        if (ended[first] && ended[last]) {
          restart(first, last);
        } else if (ended[first] || ended[last]) {
          surplus[first] = Math.max(surplus[first], surplus[last]);
          surplus[last] = surplus[first];
        }
        moved(first, ended[first] && ended[last]);
      }
    }

    private double advance(int copy, Accounts accounts) {
      surplus[copy] += accounts.income - accounts.price - accounts.loss;
      double ending = ++period[copy] == periods ? reward.bonus() : 0;
      return accounts.income
          - (1 + reward.premiumWeight()) * accounts.price
          - (reward.centred() ? accounts.expectedLoss : accounts.loss)
          - reward.tailWeight() * Math.max(0, accounts.loss - accounts.valueAtRisk) / TAIL
          + (surplus[copy] < 0 ? -ruinWeight : ending);
    }

    private void restart(int first, int last) {
      boolean anywhere = exploring && random.nextBoolean();
      Arrays.fill(period, first, last + 1, anywhere ? random.nextInt(periods) : 0);
      Arrays.fill(surplus, first, last + 1, capital * (anywhere ? random.nextDouble() : 1));
    }
  }
}
