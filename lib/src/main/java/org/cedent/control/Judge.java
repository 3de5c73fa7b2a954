package org.cedent.control;

import java.util.List;
import java.util.Optional;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.RandomStreams;

/**
 * Assesses controls by simulation, on claims that no solver has seen and with none of their grids.
 * Every control meets the same claims, and the results are the same on any number of threads.
 *
 * <p>In a period with over 40 expected claims, the dozen largest are drawn one by one, and the
 * others as one total with their exact mean, variance and skewness. A book of any size therefore
 * takes about the same time. In continuous time every claim is drawn, for a finite time; the later
 * part of that time enters the errors.
 */
public final class Judge {
  private final MonteCarloRun sample;

  /** With enough paths to see a thousand ruins at the problem's limit, if a few seconds allow. */
  public Judge(Problem problem, long seed) {
    this(MonteCarloRun.of(ResolvedProblem.of(problem), RandomStreams.TEST, seed));
  }

  private Judge(MonteCarloRun sample) {
    this.sample = sample;
  }

  /** This judge with from 2 to 2^40 paths. */
  public Judge withPaths(long paths) {
    return new Judge(sample.withPaths(paths));
  }

  /** The number of paths. */
  public long paths() {
    return sample.paths();
  }

  /**
   * How a control does.
   *
   * @throws IllegalArgumentException if it buys what the problem does not allow. Buying nothing can
   *     always be assessed.
   */
  public Assessment assess(Control control) {
    return assess(List.of(control)).get(0);
  }

  /** How each control does. One call for many draws the claims only once. */
  public List<Assessment> assess(List<Control> controls) {
    return sample.run(controls).stream().map(MonteCarloRun.Result::assessment).toList();
  }

  /**
   * How far a control's value falls short of another's. On common claims this is known better than
   * either value. It is absent if one of them is.
   */
  public Optional<Estimate> regret(Control control, Control best) {
    return sample.run(List.of(best, control)).get(1).regret();
  }
}
