package org.cedent.report;

import java.util.List;
import org.cedent.numerics.Estimate;

/**
 * One statement with its verdict.
 *
 * @param changed the settings that are not the paper's
 */
record ScorecardRow(
    Kind kind,
    String item,
    String claim,
    Rule rule,
    Estimate ours,
    String quantity,
    List<String> changed) {
  enum Kind {
    CLAIM("claim", "The paper's claims"),
    ERRATUM("erratum", "Errata, which the totals leave out"),
    SELF_CHECK("self-check", "Checks of our own, which the totals leave out");

    final String label;
    final String heading;

    Kind(String label, String heading) {
      this.label = label;
      this.heading = heading;
    }
  }

  Verdict verdict() {
    return isAnotherExperiment() ? Verdict.NOT_COMPARABLE : rule.judge(ours);
  }

  String reason() {
    if (isAnotherExperiment()) {
      return "parameters changed";
    }
    return verdict() == Verdict.NOT_COMPARABLE ? rule.reason() : "";
  }

  String note() {
    String ruled =
        quantity
            + (quantity.isEmpty() || quantity.endsWith(".") ? "" : ".")
            + " Rule: "
            + rule.statement()
            + ".";
    return isAnotherExperiment()
        ? ruled
            + " Not the paper's setting: "
            + String.join(", ", changed)
            + ". At these parameters "
            + here()
            + "."
        : ruled;
  }

  /** The verdict with what a reader needs beside it. */
  String explained() {
    if (isAnotherExperiment()) {
      return "parameters changed: " + here();
    }
    if (kind == Kind.SELF_CHECK && reason().isEmpty()) {
      return verdict() == Verdict.REPRODUCED ? "holds" : "fails";
    }
    return reason().isEmpty() ? verdict().toString() : verdict() + ": " + reason();
  }

  private boolean isAnotherExperiment() {
    return kind == Kind.CLAIM && !changed.isEmpty();
  }

  private String here() {
    return switch (rule.judge(ours)) {
      case REPRODUCED -> "it holds";
      case DIFFERS -> "it does not hold";
      case NOT_COMPARABLE -> "it is undecided (" + rule.reason() + ")";
    };
  }
}
