package org.cedent.study.internal.cautions;

import java.util.List;
import java.util.Optional;
import org.cedent.control.Assessment;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.internal.Amount;
import org.cedent.study.internal.Phrases;

/** Cautions on an answer: on how it was found and checked, and on what it buys. */
public final class AdviceCautions {
  private AdviceCautions() {}

  /** Both values are as the scenario's objective states them. */
  public record Disputed(Assessment claimed, Assessment simulated) implements Caution {
    @Override
    public Caution.Gravity gravity() {
      return Caution.Gravity.GRAVE;
    }

    @Override
    public String text() {
      return "The solver and the independent simulation disagree, even after refining. The solver gives %s; the simulation, %s. Every value, ruin, profit and capital in the advice and its comparisons is the simulation's, and a better policy may exist."
          .formatted(figures(claimed), figures(simulated));
    }
  }

  public record ProgrammeDisputed(Assessment claimed, Assessment simulated) implements Caution {
    @Override
    public String text() {
      return "The independent simulation does not confirm the given programme's figures. They were computed as %s; the simulation gives %s. Those shown are the simulation's."
          .formatted(figures(claimed), figures(simulated));
    }
  }

  public record LimitOutOfReach(double limit) implements Caution {
    @Override
    public Caution.Gravity gravity() {
      return Caution.Gravity.GRAVE;
    }

    @Override
    public String text() {
      return "The ruin limit of %s is out of reach at the dispersion of the file's counts. What follows is nearly the safest policy, and breaks that limit: add capital, or raise it."
          .formatted(Amount.percent(limit));
    }
  }

  public record LimitBroken(double limit) implements Caution {
    @Override
    public Caution.Gravity gravity() {
      return Caution.Gravity.GRAVE;
    }

    @Override
    public String text() {
      return "This policy breaks the ruin limit of %s, and no fixed terms were found that keep it."
          .formatted(Amount.percent(limit));
    }
  }

  public record MethodFoundNothing(String method) implements Caution {
    @Override
    public String text() {
      return "The method %s found nothing that it could show to keep the ruin limit. These are the best fixed terms instead."
          .formatted(method);
    }
  }

  public record MethodBrokeLimit(String method, double ruin) implements Caution {
    @Override
    public String text() {
      return "The answer of the method %s breaks the ruin limit, with %s. These are the best fixed terms instead."
          .formatted(method, Amount.percent(ruin));
    }
  }

  public record NotRefined(String why) implements Caution {
    @Override
    public String text() {
      return "The solution could not be refined: " + why + ".";
    }
  }

  public record TooFewPaths() implements Caution {
    @Override
    public String text() {
      return "The simulation has too few paths to confirm so small a ruin limit.";
    }
  }

  public record SimulatedRuinAboveLimit() implements Caution {
    @Override
    public String text() {
      return "The simulated ruin is above the limit, though within the simulation's error.";
    }
  }

  public record SimulationCutShort() implements Caution {
    @Override
    public String text() {
      return "At this margin ruin can take more claims than the simulation follows, so it cannot confirm these figures. The objectives with a horizon can be confirmed on any book.";
    }
  }

  public record LosesMoney(Cause cause) implements Caution {
    /** Why the expected profit is negative. */
    public enum Cause {
      CLAIMS,
      CLAIMS_AND_EXPENSES,
      RUIN_LIMIT,
      OBJECTIVE
    }

    @Override
    public String text() {
      String why =
          switch (cause) {
            case CLAIMS -> "The premium is below the expected claims.";
            case CLAIMS_AND_EXPENSES -> "The premium is below the expected claims and expenses.";
            case RUIN_LIMIT ->
                "The cover that the ruin limit needs costs more than the business earns.";
            case OBJECTIVE -> "The objective does not count profit, or not enough to prevent that.";
          };
      return "This loses money on average. " + why;
    }
  }

  public record InflationNotPriced(double price, double recovery) implements Caution {
    @Override
    public String text() {
      return "The cover costs %s a year and recovers %s, because claims inflate and premiums do not. No reinsurer would sell that: set claims.inflation_priced = true."
          .formatted(Amount.text(price), Amount.text(recovery));
    }
  }

  public record CheapReinsurance() implements Caution {
    @Override
    public String text() {
      return "The reinsurer's loading is no higher than the insurer's, so ceding everything would remove all risk without a loss. The advice leans on that price.";
    }
  }

  public record CapitalShort(double needed, double held) implements Caution {
    @Override
    public String text() {
      return "The capital needed, %s, is more than the capital held, %s. To make the advice fit the capital, give objective.ruin_limit."
          .formatted(Amount.text(needed), Amount.text(held, 9));
    }
  }

  public record QuoteBelowExpectedLoss(String name, double recovery, double premiums)
      implements Caution {
    @Override
    public String text() {
      return "The quote \"%s\" is expected to pay %s for premiums of %s. Either it is a bargain, or the model overstates these claims."
          .formatted(name, Amount.text(recovery), Amount.text(premiums));
    }
  }

  /** With the expected loss of a layer per event under both kinds of inuring. */
  public record UntakenLayersInure(String name, List<String> untaken, double deemed, double bought)
      implements Caution {
    @Override
    public String text() {
      return "The quote \"%s\" is taken to exclude the whole of \"%s\", though that is not bought in full. So its expected loss is %s, and not %s. If it covers what you keep, set reinsurance.inuring = \"bought\"."
          .formatted(
              name, String.join("\" and \"", untaken), Amount.text(deemed), Amount.text(bought, 3));
    }
  }

  /** For a part of the given programme, at the loading of a quote or else of the scenario. */
  public record PremiumEstimated(String part, double premium, Optional<String> guide)
      implements Caution {
    @Override
    public String text() {
      String source =
          guide
              .map(name -> "from the nearest quote, \"" + name + "\"")
              .orElse("at one loading on its expected loss");
      return "The programme's \"%s\" has no premium, so %s is estimated %s. Give it its own premium."
          .formatted(part, Amount.text(premium), source);
    }
  }

  public record LayerTakenAsQuoted(String part, String quote) implements Caution {
    @Override
    public String text() {
      return "The programme's \"%s\" has the band of the quote \"%s\", and is taken to have its basis and lines too. If it has others, state them."
          .formatted(part, quote);
    }
  }

  private static String figures(Assessment found) {
    String value = found.value().map(mean -> " and a value of " + mean).orElse("");
    return "ruin " + Phrases.percent(found.ruin()) + value;
  }
}
