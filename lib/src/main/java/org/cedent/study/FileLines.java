package org.cedent.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.claims.Copula;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.claims.fit.Fit;
import org.cedent.claims.fit.Losses;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.RandomStreams;

/** Several lines in the columns of one file, whose rows are the occurrences. */
final class FileLines implements Business {
  private final ClaimsModel totals;
  private final Portfolio portfolio;
  private final List<String> names;
  private final String dependence;
  private final long seed;
  private final double[][] rows;

  /** One for each line, or none if the amounts are the rows' own. */
  private final List<Fit> fits;

  private final LossModel losses;

  FileLines(Fields claims, ClaimsModel totals, long seed) {
    this.totals = totals;
    this.seed = seed;
    portfolio = totals.portfolio().orElseThrow();
    names = portfolio.file().columns();
    rows = portfolio.data.occurrences();
    dependence =
        claims.has("dependence") ? claims.choice("dependence", Coupling.KINDS) : Coupling.EMPIRICAL;
    String law = ClaimsModel.law(claims);
    boolean fitted =
        law.isEmpty() ? Copula.NAMES.contains(dependence) : !law.equals(ClaimsModel.EMPIRICAL);
    fits =
        fitted
            ? portfolio.byLine.stream().map(laws -> ClaimsModel.fit(claims, laws)).toList()
            : List.of();
    losses = joined(rows, fits, totals.count(false));
  }

  private LossModel joined(double[][] occurrences, List<Fit> laws, CountLaw count) {
    Optional<List<Severity>> margins =
        Optional.of(laws.stream().map(Fit::severity).toList()).filter(some -> !some.isEmpty());
    return Coupling.losses(dependence, names, occurrences, margins, count, seed);
  }

  @Override
  public LossModel losses(boolean poisson) {
    return poisson ? LossModel.compound(totals.count(true), losses.severity()) : losses;
  }

  @Override
  public Map<String, ClaimsModel> models() {
    return Map.of("", totals);
  }

  @Override
  public List<String> description(boolean poisson) {
    String how =
        switch (dependence) {
          case Coupling.EMPIRICAL ->
              "are those of the file's rows" + (fits.isEmpty() ? "" : ", by rank");
          case Coupling.VAE -> "come from an autoencoder of the file's rows";
          default ->
              "are joined by the "
                  + dependence
                  + " copula, fitted by Kendall's τ to each set of lines that are hit together";
        };
    List<String> text =
        new ArrayList<>(
            List.of(
                "Occurrences come "
                    + totals.arrivals(poisson)
                    + ". Their amounts by line "
                    + how
                    + "."));
    for (int line = 0; line < fits.size(); line++) {
      text.add(
          Business.about(names.get(line))
              + "Losses follow the fitted "
              + fits.get(line).family()
              + " law with "
              + fits.get(line).describe()
              + ".");
    }
    return text;
  }

  /** Training an autoencoder for each refit would take minutes. */
  @Override
  public boolean canRefit() {
    return !dependence.equals(Coupling.VAE);
  }

  @Override
  public LossModel refit(long refitSeed, int number, boolean poisson) {
    var random = RandomStreams.VALIDATION.stream(refitSeed, -2L - number);
    double[][] drawn =
        Stream.generate(() -> rows[random.nextInt(rows.length)])
            .limit(rows.length)
            .toArray(double[][]::new);
    List<Fit> again =
        IntStream.range(0, fits.size())
            .mapToObj(
                line -> Fit.of(fits.get(line).family(), Losses.of(Coupling.losses(drawn, line))))
            .toList();
    return joined(
        drawn,
        again,
        new Frequency(
            totals.redrawnIntensity(refitSeed, number), totals.count(poisson).dispersion()));
  }

  @Override
  public List<Rival> rivals(boolean poisson) {
    List<Rival> rivals = new ArrayList<>();
    for (int line = 0; line < fits.size() && canRefit(); line++) {
      for (Fit other : portfolio.byLine.get(line).rivals(fits.get(line))) {
        List<Fit> changed = new ArrayList<>(fits);
        changed.set(line, other);
        rivals.add(
            new Rival(
                other.family() + " for " + names.get(line),
                other.aic() - fits.get(line).aic(),
                () -> joined(rows, changed, totals.count(poisson))));
      }
    }
    return rivals;
  }

  @Override
  public List<String> cautions() {
    List<String> text = new ArrayList<>();
    for (int line = 0; line < fits.size(); line++) {
      String about = Business.about(names.get(line));
      portfolio.byLine.get(line).cautions(fits.get(line)).forEach(one -> text.add(about + one));
    }
    if (fits.isEmpty() && !dependence.equals(Coupling.VAE)) {
      text.add(
          "No loss in this model is larger than the largest in the file, so it understates ruin. Name a law for the lines, or use dependence = \"vae\".");
    }
    if (fits.isEmpty() && dependence.equals(Coupling.VAE) && Coupling.tailLevel(rows) < 0.5) {
      text.add(
          "A line has under 50 losses, so no line gets a Pareto tail, and the autoencoder's own tails may be far too light. Name a law for the lines.");
    }
    new JointExceedances(portfolio).caution(losses, seed).ifPresent(text::add);
    return text;
  }
}
