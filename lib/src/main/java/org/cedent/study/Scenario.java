package org.cedent.study;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cedent.claims.LossModel;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.files.internal.Encoding;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Reinsurance;

/**
 * An insurer, its claims, the cover on offer and an objective, from a TOML file: see
 * docs/scenarios.md.
 */
public final class Scenario {
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 1 << 20;

  final long seed;
  final int refits;
  final Objective objective;
  final CoverTerms cover;
  final Business business;
  final Optional<AnnualCover> programme;

  /** Whether the capital was given; the cost of capital does without. */
  final boolean hasCapital;

  /** The insurer's gross premium a year, if it is given instead of a loading. */
  final OptionalDouble statedPremium;

  /** The insurer's, before expenses. */
  final double loading;

  final double expenseRatio;

  private final Fields attritional;
  private final double inflation;
  private final Problem problem;

  /** The claims file comes last, so that a mistake elsewhere is found at once. */
  private Scenario(Fields root, Path folder) throws IOException {
    requireKnown(root);
    seed = root.has("seed") ? root.whole("seed", Long.MIN_VALUE, Long.MAX_VALUE) : 1;
    refits = root.has("refits") ? (int) root.whole("refits", 0, 1000) : 20;
    objective = root.table("objective").choice("kind", List.of(Objective.values()));
    Problem.Builder stated = objective.read(root);
    cover = new CoverTerms(root);
    objective.requireTakes(cover);
    programme =
        root.has("programme")
            ? Optional.of(GivenProgramme.read(root.table("programme")))
            : Optional.empty();
    Fields insurer =
        root.table("insurer").allowing("capital", "loading", "premium", "expense_ratio");
    hasCapital =
        insurer.has("capital")
            || objective != Objective.COST_OF_CAPITAL
            || root.table("objective").has("ruin_limit");
    stated.capital(hasCapital ? insurer.nonNegative("capital") : 0);
    if (insurer.has("premium") && insurer.has("loading")) {
      throw new IllegalArgumentException(
          "give either insurer.premium or insurer.loading, not both");
    }
    statedPremium =
        insurer.has("premium")
            ? OptionalDouble.of(insurer.positive("premium"))
            : OptionalDouble.empty();
    double typed = statedPremium.isPresent() ? 0 : insurer.number("loading");
    Require.that(
        typed > -1 && Double.isFinite(typed), "insurer.loading", "finite and above -1", typed);
    expenseRatio = insurer.number("expense_ratio", 0);
    Require.that(
        expenseRatio >= 0 && expenseRatio < 1,
        "insurer.expense_ratio",
        "from 0 to below 1 (30% is 0.3)",
        expenseRatio);
    attritional = root.tableOrEmpty("attritional").allowing("mean", "cv");
    inflation = root.tableOrEmpty("claims").number("inflation", 0);
    business = Business.read(root, folder, seed);
    LossModel losses = completed(business.losses(isPoisson()));
    loading =
        statedPremium.isPresent() ? statedPremium.getAsDouble() / losses.expected() - 1 : typed;
    problem = complete(stated, losses, loading, 1).build();
  }

  private static void requireKnown(Fields root) {
    if (root.number("version", VERSION) != VERSION) {
      throw new IllegalArgumentException(
          "format version "
              + Amount.text(root.number("version"))
              + " is unknown; this release reads version "
              + VERSION);
    }
    root.allowing(
        "version",
        "seed",
        "refits",
        "claims",
        "lines",
        "events",
        "attritional",
        "insurer",
        "reinsurance",
        "quotes",
        "fluctuation",
        "objective",
        "assets",
        "programme");
  }

  /**
   * Reads a scenario, and fits its claims file if it names one.
   *
   * @throws IOException naming the file and the cause
   */
  public static Scenario read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString(), null, "no such scenario file");
    }
    if (Files.size(file) > MAX_BYTES) {
      throw new IOException(file + " is larger than a scenario can be (1 MB)");
    }
    try {
      return parse(Encoding.read(file), file.resolveSibling(""));
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /**
   * The same from text. A claims file is looked for in the folder, then in the working directory.
   */
  public static Scenario parse(String toml, Path folder) throws IOException {
    try {
      return new Scenario(new Fields("", new TomlMapper().readTree(toml)), folder);
    } catch (JacksonException e) {
      String place = e.getLocation() == null ? "" : " near line " + e.getLocation().getLineNr();
      throw new IllegalArgumentException(
          "not valid TOML" + place + ": " + e.getOriginalMessage(), e);
    }
  }

  /** What it asks for, for any solver and the judge. */
  public Problem problem() {
    return problem;
  }

  /** The methods that fit its objective and treaty, the most accurate first. */
  public List<String> methods() {
    return objective.methods(cover, problem.losses().isCompound());
  }

  /** The method of that name, or the default for an empty one. Refuses one that does not fit. */
  public String method(String name) {
    if (!name.isEmpty() && !methods().contains(name)) {
      throw new NoSolutionException(
          NoSolutionException.Reason.UNSUPPORTED,
          "the method \""
              + name
              + "\" does not fit the objective "
              + objective
              + " with the treaty "
              + cover.treaty
              + "; these do: "
              + String.join(", ", methods()));
    }
    return name.isEmpty() ? methods().get(0) : name;
  }

  /** The first claims file that it read, if any. */
  public Optional<Path> claimsFile() {
    return claimsFiles().stream().findFirst();
  }

  /** All that it read. */
  public List<Path> claimsFiles() {
    return business.models().values().stream()
        .flatMap(model -> model.portfolio().stream())
        .map(data -> data.file().path())
        .toList();
  }

  /** Continuous time knows only Poisson counts. */
  boolean isPoisson() {
    return objective == Objective.DISCOUNTED_PENALTY;
  }

  /** Or 0 if there is none. */
  double statedRuinLimit() {
    return problem.ruinLimit() < 1 ? problem.ruinLimit() : 0;
  }

  /** What a negative surplus means. */
  String ruinInWords() {
    return hasCapital ? "the probability of ruin" : "the chance of a loss on the year";
  }

  /** Before expenses, at today's prices. */
  double premium() {
    return (1 + loading) * problem.losses().expected();
  }

  /** A business's losses with the attritional claims and the inflation. */
  LossModel completed(LossModel losses) {
    LossModel inflated = losses.inflating(inflation);
    return attritional.json().isEmpty()
        ? inflated
        : inflated.withAttritional(attritional.positive("mean"), attritional.nonNegative("cv"));
  }

  /**
   * The same problem with other losses. Prices follow them, and so does a premium that is not
   * stated.
   */
  Problem.Builder with(LossModel losses) {
    return with(
        losses,
        statedPremium.isPresent() ? statedPremium.getAsDouble() / losses.expected() - 1 : loading,
        1);
  }

  /** The same with another loading for the insurer, and cover that is dearer by a factor. */
  Problem.Builder with(LossModel losses, double insurerLoading, double dearer) {
    return complete(problem.toBuilder(), losses, insurerLoading, dearer);
  }

  private Problem.Builder complete(
      Problem.Builder stated, LossModel losses, double insurerLoading, double dearer) {
    double net = insurerLoading - expenseRatio * (1 + insurerLoading);
    Offer offer =
        cover.offer(
            losses,
            (1 + insurerLoading) * losses.expected(),
            dearer,
            terms -> leastRetention(terms, net));
    stated.losses(losses).offer(offer);
    return statedPremium.isPresent()
        ? stated.income((1 + net) * losses.expected())
        : stated.loading(net);
  }

  private double leastRetention(Reinsurance terms, double insurerLoading) {
    double min = terms.minRetention();
    // Below this, cover costs more than the whole premium.
    double breakEven = 1 - (1 + insurerLoading) / (1 + terms.loading()) + 1e-12;
    double lowest = Math.max(min > 0 ? min : 0.01, breakEven);
    return objective == Objective.TERMINAL_RUIN && lowest < terms.maxRetention() ? lowest : min;
  }
}
