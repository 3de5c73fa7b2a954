package org.cedent.study.internal.scenario;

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
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.joint.OccurrenceSource;
import org.cedent.control.internal.Caution;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.study.internal.cautions.DataCautions;
import org.cedent.study.internal.cautions.ModelRiskCautions;
import org.cedent.study.internal.history.FittedClaims;
import org.cedent.study.internal.history.JointExceedances;
import org.cedent.study.internal.history.LineDependence;

/** Several lines in the columns of one file, whose rows are the occurrences. */
final class LinesInOneFile implements LossModelSource {
  /** The model of the rows' totals, which gives the counts. */
  private final LineModel totals;

  private final FittedClaims data;
  private final List<String> names;
  private final String dependence;
  private final long seed;
  private final double[][] rows;

  /** One for each line, or none if the amounts are the rows' own. */
  private final List<Fit> fits;

  private final LossModel losses;

  LinesInOneFile(Fields claims, LineModel totals, long seed) {
    this.totals = totals;
    this.seed = seed;
    data = totals.data().orElseThrow();
    names = data.file().columns();
    rows = data.experience().occurrences();
    dependence =
        claims.has("dependence")
            ? claims.choice("dependence", LineDependence.KINDS)
            : LineDependence.EMPIRICAL;
    String law = BusinessLineReader.lawName(claims);
    boolean fitted =
        law.isEmpty()
            ? Copula.NAMES.contains(dependence)
            : !law.equals(BusinessLineReader.EMPIRICAL);
    fits =
        fitted && !data.isModelled()
            ? data.byLine().stream().map(laws -> BusinessLineReader.fit(claims, laws)).toList()
            : List.of();
    if (data.isModelled() && !dependence.equals(LineDependence.EMPIRICAL)) {
      throw new IllegalArgumentException(
          "a catastrophe model's table has its own dependence, so claims.dependence does not apply");
    }
    losses = data.isModelled() ? modelled() : joined(rows, fits, totals.count(false));
  }

  private LossModel modelled() {
    var events = OccurrenceSource.Rows.weighted(rows, data.experience().rates());
    return LossModel.compound(
        totals.count(false), new JointSeverity(names, List.of(new JointSeverity.Share(1, events))));
  }

  private LossModel joined(double[][] occurrences, List<Fit> laws, CountLaw count) {
    Optional<List<Severity>> margins =
        Optional.of(laws.stream().map(Fit::severity).toList()).filter(some -> !some.isEmpty());
    return LineDependence.losses(dependence, names, occurrences, margins, count, seed);
  }

  @Override
  public LossModel losses(boolean poisson) {
    return poisson ? LossModel.compound(totals.count(true), losses.severity()) : losses;
  }

  @Override
  public Map<String, LineModel> models() {
    return Map.of("", totals);
  }

  @Override
  public Optional<Columns> columns() {
    return Optional.of(new Columns(names, dependence, fits));
  }

  /** Training an autoencoder for each refit would take minutes. */
  @Override
  public boolean canRefit() {
    return totals.isSample() && !dependence.equals(LineDependence.VAE);
  }

  @Override
  public LossModel refit(long refitSeed, int number, boolean poisson) {
    var random = RandomStreams.bootstrap(refitSeed, number);
    double[][] drawn =
        Stream.generate(() -> rows[random.nextInt(rows.length)])
            .limit(rows.length)
            .toArray(double[][]::new);
    List<Fit> again =
        IntStream.range(0, fits.size())
            .mapToObj(
                line ->
                    Fit.of(
                        fits.get(line).family(),
                        Losses.of(LineDependence.positiveAmounts(drawn, line))))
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
      for (Fit other : data.byLine().get(line).rivals(fits.get(line))) {
        List<Fit> changed = new ArrayList<>(fits);
        changed.set(line, other);
        var law =
            new ModelRiskCautions.RivalLaw(
                other.family(), names.get(line), other.aic() - fits.get(line).aic());
        rivals.add(new Rival(law, () -> joined(rows, changed, totals.count(poisson))));
      }
    }
    return rivals;
  }

  @Override
  public List<Caution> cautions() {
    List<Caution> cautions = new ArrayList<>();
    if (data.isModelled()) {
      return cautions;
    }
    for (int line = 0; line < fits.size(); line++) {
      for (Caution caution : data.byLine().get(line).cautions(fits.get(line))) {
        cautions.add(new DataCautions.InLine(names.get(line), caution));
      }
    }
    if (fits.isEmpty() && !dependence.equals(LineDependence.VAE)) {
      cautions.add(new DataCautions.NoLossBeyondObserved());
    } else if (fits.isEmpty() && !LineDependence.hasParetoTails(rows)) {
      cautions.add(new DataCautions.TooFewLossesForTails());
    }
    JointExceedances.check(data, losses, seed).ifPresent(cautions::add);
    return cautions;
  }
}
