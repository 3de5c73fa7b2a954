package org.cedent.study.internal.cautions;

import java.util.List;
import java.util.stream.Collectors;
import org.cedent.claims.fit.Family;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.study.internal.Phrases;

/** Cautions on a claims file, and on the laws and the dependence that are fitted to it. */
public final class DataCautions {
  private DataCautions() {}

  /** Any caution that concerns one line. */
  public record InLine(String line, Caution caution) implements Caution {
    @Override
    public String text() {
      return Phrases.aboutLine(line) + caution.text();
    }
  }

  public record AbruptStart(double smallest) implements Caution {
    @Override
    public String text() {
      return "Claims start abruptly at %s. If smaller ones were not reported, give that as the threshold."
          .formatted(Amount.text(smallest));
    }
  }

  public record ManyAtLargest(long claims, double largest) implements Caution {
    @Override
    public String text() {
      return "%s claims equal the largest amount, %s. If that is a policy limit, give it as the limit."
          .formatted(Amount.count(claims), Amount.text(largest, 9));
    }
  }

  public record ManyZeros(long claims) implements Caution {
    @Override
    public String text() {
      return "%s of the amounts are zero, and are left out. Check that they are no claims whose amounts are still missing."
          .formatted(Amount.count(claims));
    }
  }

  public record BelowOwnThreshold(long claims) implements Caution {
    @Override
    public String text() {
      return "%s claims are below their own threshold, and are left out. Amounts must be from the ground up, not net of a deductible."
          .formatted(Amount.count(claims));
    }
  }

  public record OutsidePeriod(long claims) implements Caution {
    @Override
    public String text() {
      return "%s claims are dated outside the stated period. They count in the fits, but not in the frequency."
          .formatted(Amount.count(claims));
    }
  }

  public record ShortRecord(double years) implements Caution {
    @Override
    public String text() {
      return "The dates span only %s months, so the frequency may be far out. State the period with from and to."
          .formatted(Amount.text(12 * years, 2));
    }
  }

  /** The slope is that of the logarithm, per year. */
  public record TrendInAmounts(Estimate slope, boolean indexed) implements Caution {
    @Override
    public String text() {
      return indexed
          ? "Even after indexing the amounts have a trend: they %s.".formatted(change(slope))
          : "The amounts have a trend: they %s, and the model takes them as they were. Index them with trend and as_of."
              .formatted(change(slope));
    }
  }

  /** The slope is that of the logarithm, and all figures are per year. */
  public record TrendInCounts(Estimate slope, double atEnd, double average) implements Caution {
    @Override
    public String text() {
      return "The counts have a trend: they %s, to %s a year at the end of the record, against %s on average. If the book has changed, give the intensity to come."
          .formatted(change(slope), Amount.text(atEnd, 3), Amount.text(average, 3));
    }
  }

  /** The rates are claims a year, with those years and without them. */
  public record EmptyYears(List<Integer> years, double with, double without) implements Caution {
    @Override
    public String text() {
      String named =
          years.stream().limit(20).map(String::valueOf).collect(Collectors.joining(", "));
      return "No claim is dated in %s%s. If those years are missing from the file, there are %s claims a year and not %s: give that as a scenario's intensity, or choose a complete period with --from and --to (in a scenario, from and to)."
          .formatted(
              named,
              years.size() > 20 ? " and more" : "",
              Amount.text(without, 3),
              Amount.text(with, 3));
    }
  }

  /** The rates are claims a year, with those years and without them. */
  public record LateYears(int first, List<Integer> claims, double with, double without)
      implements Caution {
    @Override
    public String text() {
      return "From %s on the years have only %s claims, so they look not yet reported in full. Without them there are %s claims a year and not %s: give --to %s (in a scenario, to). If instead the book has shrunk, give the intensity to come."
          .formatted(
              first,
              claims.stream().map(Amount::count).collect(Collectors.joining(", ")),
              Amount.text(without, 3),
              Amount.text(with, 3),
              first - 1);
    }
  }

  public record NoProperMaximum() implements Caution {
    @Override
    public String text() {
      return "The fit has no proper maximum, so its tail is doubtful.";
    }
  }

  public record TailTooLight() implements Caution {
    @Override
    public String text() {
      return "The fitted law would hardly ever produce the largest claim in the file, so it understates ruin and the need for cover.";
    }
  }

  public record MeanFarFromObserved(Family law, double fitted, Estimate observed)
      implements Caution {
    @Override
    public String text() {
      return "The fitted mean of the %s law, %s, is far from the observed mean, %s. Premiums and prices rest on it."
          .formatted(law, Amount.text(fitted), observed);
    }
  }

  public record NoLossBeyondObserved() implements Caution {
    @Override
    public String text() {
      return "No loss in this model is larger than the largest in the file, so it understates ruin. Name a law for the lines, or use dependence = \"vae\".";
    }
  }

  public record TooFewLossesForTails() implements Caution {
    @Override
    public String text() {
      return "A line has under 50 losses, so no line gets a Pareto tail, and the autoencoder's own tails may be far too light. Name a law for the lines.";
    }
  }

  public record TooFewJointExtremes(List<Pair> pairs) implements Caution {
    /** The shares of claims in which both lines are large. */
    public record Pair(String one, String other, double modelled, double observed) {}

    @Override
    public String text() {
      return "The model has two lines large together less often than the file: %s. So ruin is more likely than stated."
          .formatted(pairs.stream().map(this::describe).collect(Collectors.joining("; ")));
    }

    private String describe(Pair pair) {
      return "%s and %s in %s of claims against %s"
          .formatted(
              pair.one, pair.other, Amount.percent(pair.modelled), Amount.percent(pair.observed));
    }
  }

  private static String change(Estimate slope) {
    var rate = new Estimate(Math.abs(Math.expm1(slope.value())), slope.error());
    return (slope.value() > 0 ? "grow" : "fall") + " by " + Phrases.percent(rate) + " a year";
  }
}
