package org.cedent.study.internal.cautions;

import java.util.List;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.internal.Amount;
import org.cedent.treaty.Quote;

/** Cautions on what a scenario states, which hold whatever the answer is. */
public final class ScenarioCautions {
  private ScenarioCautions() {}

  /** The rate is so large that a percentage may have been meant. */
  public record RateOrPercentage(String key, double rate) implements Caution {
    @Override
    public String text() {
      return "The key %s = %s means %s. If a percentage was meant, write %s."
          .formatted(key, Amount.plain(rate), Amount.percent(rate), Amount.plain(rate / 100));
    }
  }

  public record HighRateOnLine(String name, Quote quote) implements Caution {
    @Override
    public String text() {
      return "The quote \"%s\" has a rate on line of %s. If that is a slip, note that 12%% is written 0.12."
          .formatted(name, Amount.percent(quote.premium() / quote.limit()));
    }
  }

  public record OddLossRatio(double expectedClaims, double lossRatio) implements Caution {
    @Override
    public String text() {
      return "The expected claims, %s a year, are %s of the premium. Check that both are in the same units, and that no claims are missing."
          .formatted(Amount.text(expectedClaims), Amount.percent(lossRatio));
    }
  }

  public record SmallClaimsLeftOut(double threshold, boolean premiumIsStated) implements Caution {
    @Override
    public String text() {
      String from =
          premiumIsStated
              ? "the profit and the ruin, though the premium must pay for them"
              : "the premium, the profit and the ruin";
      return "The model holds only the claims above the threshold of %s. The smaller claims are left out of %s; [attritional] adds them."
          .formatted(Amount.text(threshold, 7), from);
    }
  }

  public record OwnThresholds() implements Caution {
    @Override
    public String text() {
      return "The model holds only the claims above their own thresholds, each from the ground up; no deductible is taken off them.";
    }
  }

  public record DispersionIgnored(double dispersion) implements Caution {
    @Override
    public String text() {
      return "This objective's method needs Poisson counts, but the dispersion is %s. So ruin is more likely than stated; the objectives with a horizon allow for it."
          .formatted(Amount.text(dispersion, 3));
    }
  }

  public record DispersionBelowMeasured(double measured, double stated) implements Caution {
    @Override
    public String text() {
      return "The file's counts have a dispersion of %s, but the scenario sets %s. If the file is right, ruin is more likely than stated."
          .formatted(Amount.text(measured, 3), Amount.text(stated, 3));
    }
  }

  public record MeasuredDispersionUsed(double dispersion) implements Caution {
    @Override
    public String text() {
      return "The file's counts reject Poisson, so they are taken as negative binomial at their measured dispersion of %s. A trend counts as dispersion too; claims.dispersion = 1 gives Poisson."
          .formatted(Amount.text(dispersion, 3));
    }
  }

  public record EventsOfLinesApart(List<String> lines) implements Caution {
    @Override
    public String text() {
      return "The events of the lines %s are taken as independent. If one event hits several, give each line a column of one file, with claims.columns."
          .formatted(String.join(", ", lines));
    }
  }

  public record ClaimsSplitAsObserved() implements Caution {
    @Override
    public String text() {
      return "The law is that of events, and each splits into claims as an observed one of its size did. So layers per claim have no tail of their own, and may be understated. For a law of single claims, give those and the events a line each, with where.";
    }
  }

  public record RetentionIsPerEvent() implements Caution {
    @Override
    public String text() {
      return "The file's claims are summed by event, so a retention applies to each event's total, and not to each claim.";
    }
  }

  /** With a name as it was read. */
  public record NotUtf8(String example) implements Caution {
    @Override
    public String text() {
      return "The scenario is not in UTF-8, and is read as Windows-1252, which gives \"%s\". If that is garbled, save it as UTF-8."
          .formatted(example);
    }
  }

  public record EventsMayCountTwice() implements Caution {
    @Override
    public String text() {
      return "All the file's claims count as hitting it alone, and the events come on top. If the file holds their losses too, give a lower intensity.";
    }
  }
}
