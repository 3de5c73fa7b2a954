package org.cedent.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.cedent.numerics.Estimate;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class ScorecardTest {
  @Test
  void aPrintedNumberAllowsForItsRoundingAndOurError() {
    Rule rule = Rule.printed("0.341");
    assertThat(rule.judge(Estimate.exact(0.3414))).isEqualTo(Verdict.REPRODUCED);
    assertThat(rule.judge(Estimate.exact(0.3416))).isEqualTo(Verdict.DIFFERS);
    assertThat(rule.judge(new Estimate(0.3416, 0.0001))).isEqualTo(Verdict.REPRODUCED);
  }

  @Test
  void aVagueNumberReproducesNothing() {
    assertThat(Rule.printed("0.341").judge(new Estimate(0.9, 0.2)))
        .isEqualTo(Verdict.NOT_COMPARABLE);
    assertThat(Rule.printed("0.341").judge(new Estimate(0.9, 0.1))).isEqualTo(Verdict.DIFFERS);
  }

  @Test
  void eachRowThatIsNotComparableSaysWhy() {
    Table table =
        new Scorecard()
            .erratum("", "", Rule.atMost("", 0), 1, "")
            .claim("", "", Rule.atMost("", 0), new Estimate(0, 1), "")
            .claim("", "", Rule.atMost("", 0).provided("it converged", false), -1, "")
            .claim("", "", Rule.unprinted(), 0, "")
            .claim("", "", Rule.unspecified("7"), 0, "")
            .given("law", false)
            .claim("", "", Rule.atMost("", 0), 1, "")
            .selfCheck("", "", Rule.atMost("", 0), -1, "")
            .table();
    assertThat(table.stringColumn("reason").asList())
        .containsExactly(
            "too close to call",
            "its condition fails",
            "no number printed",
            "settings not given",
            "parameters changed",
            "",
            "");
    assertThat(table.stringColumn("note").get(4)).contains("law", "does not hold");
    assertThat(table.stringColumn("verdict").asList()).endsWith("differs", "reproduced");
  }

  @Test
  void aCheckTellsRightFromWrongWithoutTheAnswer() {
    assertThat(Check.answer(0.71, 0.7, 0.02)).startsWith("Right");
    assertThat(Check.answer(0.5, 0.7, 0.02)).contains("too low").doesNotContain("0.7");
    assertThat(Check.answer(Double.NaN, 0.7, 0.02)).isEqualTo("No answer yet.");
    assertThat(Check.agreement("V", Double.NaN, 1, 0.1)).contains("DISAGREE");
  }

  @Test
  void aBoundNeedsEvidenceEitherWay() {
    Rule rule = Rule.between("about 3", 2.5, 3.5);
    assertThat(rule.judge(new Estimate(3, 0.1))).isEqualTo(Verdict.REPRODUCED);
    assertThat(rule.judge(new Estimate(2, 0.1))).isEqualTo(Verdict.DIFFERS);
    assertThat(rule.judge(new Estimate(3.4, 0.1))).isEqualTo(Verdict.NOT_COMPARABLE);
    assertThat(rule.judge(new Estimate(3.6, 0.1))).isEqualTo(Verdict.NOT_COMPARABLE);
    assertThat(Rule.atMost("none", 0).judge(Estimate.exact(0))).isEqualTo(Verdict.REPRODUCED);
    assertThat(Rule.atLeast("some", 1).judge(Estimate.exact(0))).isEqualTo(Verdict.DIFFERS);
  }

  @Test
  void aLeadThatIsTooSmallToMatterDiffers() {
    Rule rule = Rule.leads("beats", 10);
    assertThat(rule.judge(new Estimate(12, 2))).isEqualTo(Verdict.REPRODUCED);
    assertThat(rule.judge(new Estimate(5, 1))).isEqualTo(Verdict.DIFFERS);
    assertThat(rule.judge(Estimate.exact(0))).isEqualTo(Verdict.DIFFERS);
    assertThat(rule.judge(new Estimate(5, 2))).isEqualTo(Verdict.NOT_COMPARABLE);
  }

  @Test
  void changedParametersMakeClaimsNotComparable() throws IOException {
    var table = new ParameterTable("table-1", "Table 1", Printed.read("arandjelovic-eisenberg"));
    assertThat(card(table.use("β", 0.4)).table().columnNames())
        .startsWith(
            "item",
            "claim",
            "paper",
            "ours",
            "error",
            "verdict",
            "note",
            "kind",
            "quantity",
            "rule",
            "reason");
    assertThat(card(table.use("β", 0.4)).table().stringColumn("verdict").asList())
        .containsExactly("reproduced", "reproduced");
    assertThat(card(table.use("β", 0.5)).table().stringColumn("verdict").asList())
        .containsExactly("not comparable", "differs");
    assertThat(card(table.use("β", 0.5)).csv())
        .contains(
            "At these parameters it holds.", ",claim,", ",parameters changed,", ",self-check,");
    assertThatThrownBy(() -> table.use("beta", 1)).hasMessageContaining("β");
  }

  private static Scorecard card(ParameterTable table) {
    return new Scorecard()
        .given("Table 1", "Parameters", table)
        .claim("Figure 1", "Ruin", Rule.printed("0.34"), 0.341, "Exact.");
  }
}
