package org.cedent.report;

import java.util.List;
import java.util.stream.Collectors;
import org.cedent.numerics.Estimate;
import org.cedent.report.internal.ScorecardFile;

/**
 * One statement with its verdict.
 *
 * @param reading how the paper is read here, if other rows read it otherwise
 * @param changed the settings that are not the paper's
 * @param replications this row under other seeds
 */
record ScorecardRow(
    Kind kind,
    String item,
    String claim,
    String reading,
    Rule rule,
    Estimate ours,
    String quantity,
    List<String> changed,
    List<ScorecardFile.Row> replications) {
  /** A stored number has six digits. */
  private static final double STORED_ROUNDING = 1e-5;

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

  ScorecardRow withReading(String other) {
    return new ScorecardRow(kind, item, claim, other, rule, ours, quantity, changed, replications);
  }

  ScorecardRow withReplications(List<ScorecardFile.Row> others) {
    return new ScorecardRow(kind, item, claim, reading, rule, ours, quantity, changed, others);
  }

  List<Verdict> otherSeeds() {
    return replications.stream().map(ScorecardFile.Row::ownVerdict).toList();
  }

  boolean variesWithSeed() {
    double rounding = STORED_ROUNDING * Math.abs(ours.value());
    return replications.stream()
        .anyMatch(other -> Math.abs(other.ours() - ours.value()) > rounding);
  }

  /** From this run alone. */
  Verdict ownVerdict() {
    return isAnotherExperiment() ? Verdict.NOT_COMPARABLE : rule.judge(ours);
  }

  boolean seedsDisagree() {
    return otherSeeds().stream().anyMatch(other -> other != ownVerdict());
  }

  Verdict verdict() {
    return seedsDisagree() ? Verdict.NOT_COMPARABLE : ownVerdict();
  }

  String reason() {
    if (isAnotherExperiment()) {
      return "parameters changed";
    }
    if (seedsDisagree()) {
      return "undecided, as the seeds disagree";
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
    if (seedsDisagree()) {
      String others = otherSeeds().stream().map(this::inAWord).collect(Collectors.joining(", "));
      return reason() + ": " + inAWord(ownVerdict()) + " here; " + others + " under the others";
    }
    return reason().isEmpty() ? inAWord(verdict()) : verdict() + ": " + reason();
  }

  private String inAWord(Verdict verdict) {
    return switch (verdict) {
      case REPRODUCED -> kind == Kind.SELF_CHECK ? "holds" : verdict.toString();
      case DIFFERS -> kind == Kind.SELF_CHECK ? "fails" : verdict.toString();
      case NOT_COMPARABLE -> "open";
    };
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
