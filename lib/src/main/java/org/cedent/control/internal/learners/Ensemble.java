package org.cedent.control.internal.learners;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.SimulatedPeriods;

/**
 * Follows a policy by sequential Monte Carlo with splitting. In each period every particle meets
 * several {@link Draws} of the claims, and {@link Offspring} keeps a weighted sample of the
 * outcomes. Ruin is then estimated without bias, and far more precisely than by plain paths.
 *
 * <p>Ruin may be smoothed. An insurer whose surplus ends on a ramp around zero is then split into a
 * solvent and a ruined one, in shares that change with that surplus, so that ruin has a gradient.
 */
public final class Ensemble {
  /** Sets the {@link Particle#logits} of all particles of a period. */
  @FunctionalInterface
  public interface Actor {
    void choose(List<Particle> particles);
  }

  /**
   * What one run found.
   *
   * @param value of the goal
   * @param periods the particles as each period begins, and at the horizon; empty unless ruin was
   *     smoothed
   */
  public record Run(
      double value, double ruin, double highestSurplus, List<List<Particle>> periods) {}

  /** A regime begins at least this often in the sample, with a weight to match. */
  private static final double LEAST_ONSET = 0.05;

  /** States that are rarer than this share of the ruin get no further priority. */
  private static final double FLOOR = 0.1;

  private final LearningProblem task;
  private final ResolvedProblem problem;
  private final int size;
  private final DrawPools pools;
  private final UniformRandomProvider random;
  private final ContinuousSampler normal;
  private final Offspring offspring;

  /** With about so many particles. One thread uses it at a time. */
  public Ensemble(LearningProblem task, int size, DrawPools pools, UniformRandomProvider random) {
    this.task = task;
    this.size = size;
    this.pools = pools;
    this.random = random;
    problem = task.problem;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    // A ramp may split every particle in two.
    offspring = new Offspring(2 * (size + 1) * task.outcomes);
  }

  /** With a ramp of some width, which is 0 for ruin as it is. */
  public Run run(Actor actor, double rampWidth) {
    List<List<Particle>> history = new ArrayList<>();
    List<Particle> particles = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      Particle today = Particle.today(task, random);
      today.mass = 1.0 / size;
      today.weight = today.mass;
      particles.add(today);
    }
    double value = task.rewards.baseline();
    double ruin = 0;
    double highest = 0;
    for (int period = 0; period < problem.periods(); period++) {
      actor.choose(particles);
      branch(particles, rampWidth);
      for (Particle particle : particles) {
        value += particle.weight * (particle.reward + particle.ruinChance * task.rewards.atRuin);
        ruin += particle.weight * particle.ruinChance;
        highest = Math.max(highest, particle.surplus);
      }
      if (rampWidth > 0) {
        history.add(particles);
      }
      double rarest =
          FLOOR
              * Math.max(ruin, Math.min(problem.ruinLimit(), 1e-3))
              / Math.sqrt(problem.periods());
      offspring.select(size, problem.capital() + task.spread, rarest, random);
      particles = survivors(particles, rampWidth);
    }
    for (Particle particle : particles) {
      value += particle.weight * task.rewards.atHorizon(particle.ending());
    }
    if (rampWidth > 0) {
      history.add(particles);
    }
    return new Run(value, ruin, highest, history);
  }

  /** Gives each particle its reward and its chance of ruin, and lists its candidates. */
  private void branch(List<Particle> particles, double rampWidth) {
    offspring.count = 0;
    SimulatedPeriods.add(particles.size(), task.outcomes);
    for (int index = 0; index < particles.size(); index++) {
      Particle particle = particles.get(index);
      particle.rungs = task.actions.rungs(particle.logits);
      Terms terms =
          rampWidth > 0
              ? particle.stage.terms(particle.rungs)
              : particle.stage.exactTerms(particle.rungs);
      Draws draws = pools.next(task, particle);
      double[] assetWeights = task.assetWeights(particle.logits);
      double funds = particle.surplus + particle.level + terms.premium();
      particle.outcomes = rampWidth > 0 ? new ArrayList<>(draws.count()) : List.of();
      int rewarded = random.nextInt(draws.count());
      for (int outcome = 0; outcome < draws.count(); outcome++) {
        Claims claims = draws.claims(outcome);
        double chance = draws.chance(outcome);
        double[] growth = task.growth(normal);
        double surplus = funds - terms.outgo(claims) + task.investmentReturn(assetWeights, growth);
        double solvent = particle.ruined() ? 0 : solventShare(surplus, rampWidth);
        particle.ruinChance += particle.ruined() ? 0 : chance * (1 - solvent);
        if (solvent > 0 && rampWidth > 0) {
          particle.outcomes.add(new Particle.Outcome(chance * solvent, claims, growth, surplus));
        }
        if (solvent > 0 || task.rewards.goOnAfterRuin) {
          int k = offspring.count;
          offspring.parents[k] = index;
          offspring.surpluses[k] = surplus;
          offspring.chances[k] = chance;
          offspring.claims[k] = claims;
          offspring.growths[k] = growth;
          offspring.add(particle.mass * chance, solvent == 0, solvent > 0 && solvent < 1);
        }
        if (outcome == rewarded && task.rewards.countProfit) {
          particle.rewardClaims = claims;
          particle.rewardRatio = draws.count() * chance;
          particle.reward =
              terms.profit(claims, particle.rewardRatio)
                  - particle.stage.bestProfit()
                  + task.expectedReturn(assetWeights);
        }
      }
    }
  }

  private List<Particle> survivors(List<Particle> parents, double rampWidth) {
    List<Particle> next = new ArrayList<>(size + 8);
    for (int k = 0; k < offspring.count; k++) {
      if (offspring.kept[k] > 0) {
        Particle parent = parents.get(offspring.parents[k]);
        double solvent = parent.ruined() ? 1 : solventShare(offspring.surpluses[k], rampWidth);
        double slope = solvent > 0 && solvent < 1 ? 1 / rampWidth : 0;
        if (solvent > 0) {
          next.add(child(parent, k, solvent, slope));
        }
        if (solvent < 1 && task.rewards.goOnAfterRuin) {
          Particle ruined = child(parent, k, 1 - solvent, -slope);
          ruined.ruin(task, parent.surplus);
          next.add(ruined);
        }
      }
    }
    return next;
  }

  private Particle child(Particle parent, int candidate, double share, double shareSlope) {
    double branch = offspring.chances[candidate] / offspring.kept[candidate];
    double onset = task.stages.calendar().chance(parent.catastrophe ? 1 : 0, 1);
    boolean regime = false;
    if (onset > 0) {
      double sampled = Math.max(LEAST_ONSET, onset);
      regime = random.nextDouble() < sampled;
      branch *= regime ? onset / sampled : (1 - onset) / (1 - sampled);
    }
    double shock = problem.hasFluctuation() ? normal.sample() : 0;
    Particle child =
        parent.next(
            task, offspring.surpluses[candidate], offspring.claims[candidate], regime, shock);
    child.parent = offspring.parents[candidate];
    child.growth = offspring.growths[candidate];
    child.mass = parent.mass * branch;
    child.branch = branch * share;
    child.branchSlope = branch * shareSlope;
    child.weight = parent.weight * child.branch;
    return child;
  }

  /** The share of an insurer that counts as solvent: on the ramp it rises evenly from 0 to 1. */
  public static double solventShare(double surplus, double rampWidth) {
    if (surplus >= rampWidth / 2) {
      return 1;
    }
    return surplus <= -rampWidth / 2 ? 0 : 0.5 + surplus / rampWidth;
  }
}
