package org.cedent.study.internal.cautions;

import java.util.OptionalDouble;
import org.cedent.claims.fit.Family;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.study.internal.Phrases;
import org.cedent.study.internal.history.FittedLaws;

/** Cautions on how the advice does under other laws that the data would allow. */
public final class ModelRiskCautions {
  private ModelRiskCautions() {}

  /**
   * Another law that fits about as well as the chosen one, or better.
   *
   * @param line empty in a book of one line
   * @param aicGap its AIC less the chosen law's
   */
  public record RivalLaw(Family family, String line, double aicGap) {
    /** For a table. */
    public String name() {
      return family + forLine();
    }

    private String forLine() {
      return line.isEmpty() ? "" : " for " + line;
    }

    private String fits() {
      return "The %s law%s fits %s (AIC %s%s)"
          .formatted(
              family,
              forLine(),
              aicGap < -FittedLaws.CLOSE_AIC ? "better" : "about as well",
              aicGap < 0 ? "" : "+",
              Amount.text(Math.rint(10 * aicGap) / 10));
    }
  }

  /**
   * Under a rival law the advice has another price or another ruin.
   *
   * @param worth the cover's price under that law, or for quotes its expected recovery; absent if
   *     nothing is bought
   */
  public record RivalLawDiffers(
      RivalLaw law, OptionalDouble worth, boolean quoted, Estimate ruin, boolean hasCapital)
      implements Caution {
    @Override
    public String text() {
      String verb = quoted ? " it expects this cover to recover " : " it prices this cover at ";
      String cover = worth.isPresent() ? verb + Amount.text(worth.getAsDouble()) + ", and" : "";
      return "%s:%s at the agreed premiums it makes %s %s."
          .formatted(law.fits(), cover, Phrases.ruin(hasCapital), Phrases.chance(ruin));
    }
  }

  public record RivalLawHasNoMean(RivalLaw law) implements Caution {
    @Override
    public String text() {
      return law.fits()
          + ", and has no finite mean: under it, no premium is enough for unlimited claims.";
    }
  }

  /** Of so many refits, some break the limit, some of those twice over, and some have no fit. */
  public record RefitsBreakLimit(
      int refits, long breaking, long twiceOver, double highestRuin, int failed)
      implements Caution {
    @Override
    public String text() {
      String how =
          breaking == 0
              ? ""
              : ", and under %s more than twice over; its highest ruin is %s"
                  .formatted(twiceOver, Amount.percent(highestRuin));
      String others = failed == 0 ? "" : " Another " + failed + " have no fit with a finite mean.";
      return "The file is only a sample. Under %s of %s bootstrap refits this policy breaks the ruin limit%s.%s"
          .formatted(breaking, refits, how, others);
    }
  }
}
