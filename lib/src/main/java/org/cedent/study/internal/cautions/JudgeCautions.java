package org.cedent.study.internal.cautions;

import java.util.ArrayList;
import java.util.List;
import org.cedent.control.Assessment;
import org.cedent.control.Problem;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;

/** Cautions on the judge's assessment of a saved policy. */
public final class JudgeCautions {
  /** With fewer expected ruins at a limit, a policy may break it by half and pass. */
  private static final int FEWEST_RUINS = 50;

  private JudgeCautions() {}

  /** The gravest first. */
  public static List<Caution> of(Problem problem, Assessment judged, long paths) {
    List<Caution> all = new ArrayList<>();
    if (judged.breaks(problem.ruinLimit())) {
      all.add(new OverLimit(judged.ruin(), problem.ruinLimit()));
    } else if (problem.ruinLimit() < 1 && paths * problem.ruinLimit() < FEWEST_RUINS) {
      all.add(new LimitUntested(paths));
    }
    if (judged.value().isEmpty()) {
      all.add(new NoValue());
    }
    if (MonteCarloRun.isCutShort(ResolvedProblem.of(problem))) {
      all.add(new CutShort());
    }
    if (problem.hasUncertainRates() || problem.regime().isPresent()) {
      all.add(new SeesLessThanOptimum());
    }
    return all;
  }

  public record OverLimit(Estimate ruin, double limit) implements Caution {
    @Override
    public Caution.Gravity gravity() {
      return Caution.Gravity.GRAVE;
    }

    @Override
    public String text() {
      return "The policy breaks the ruin limit of %s: its ruin is %s."
          .formatted(Amount.percent(limit), Amount.percent(ruin.value()));
    }
  }

  public record LimitUntested(long paths) implements Caution {
    @Override
    public String text() {
      return "%s paths are too few to tell whether the policy keeps the ruin limit."
          .formatted(Amount.count(paths));
    }
  }

  public record NoValue() implements Caution {
    @Override
    public String text() {
      return "No value is given, since it is infinite or rests on paths too rare for this sample.";
    }
  }

  public record CutShort() implements Caution {
    @Override
    public String text() {
      return "The premium's margin is so thin that ruin can come long after the simulation stops, so the ruin and the penalty are only lower bounds.";
    }
  }

  public record SeesLessThanOptimum() implements Caution {
    @Override
    public String text() {
      return "A policy file sees neither a regime nor the claims so far, and the optimum of this problem does.";
    }
  }
}
