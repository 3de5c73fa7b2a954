package org.cedent.study.internal.scenario;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cedent.claims.Copula;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.fit.Fit;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.control.internal.Caution;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Require;
import org.cedent.study.internal.cautions.DataCautions;
import org.cedent.study.internal.cautions.ModelRiskCautions;
import org.cedent.study.internal.cautions.ScenarioCautions;
import org.cedent.study.internal.history.FittedLaws;

/**
 * Lines with a law each, and the events that hit several.
 *
 * @param names none for the one line of [claims]
 */
record SeparateLines(List<String> names, List<LineModel> lines, List<LossModelSource.Events> events)
    implements LossModelSource {
  /** Each line's refits are numbered from a multiple of this, so no two share random numbers. */
  private static final int REFITS_PER_LINE = 1000;

  static SeparateLines read(Fields root, Path folder) throws IOException {
    List<Fields> tables = root.tables("lines");
    Require.count("the number of [[lines]]", tables.size(), 1, JointSeverity.MAX_LINES);
    List<String> names = tables.stream().map(line -> line.text("name")).toList();
    List<LossModelSource.Events> events =
        root.tables("events").stream().map(SeparateLines::readEvents).toList();
    List<LineModel> lines = new ArrayList<>();
    for (Fields line : tables) {
      try {
        lines.add(BusinessLineReader.read(line, List.of("name", "reinsurance_loading"), folder));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "line \"" + line.text("name") + "\": " + e.getMessage(), e);
      }
    }
    return new SeparateLines(names, lines, events);
  }

  private static LossModelSource.Events readEvents(Fields table) {
    table.allowing("lines", "intensity", "copula", "tau");
    List<String> lines = table.texts("lines");
    String family =
        lines.size() > 1 || table.has("copula")
            ? table.choice("copula", Copula.NAMES)
            : "independent";
    boolean hasTau = !List.of("independent", "comonotone").contains(family);
    Copula copula = Copula.named(family, hasTau ? table.number("tau") : 0);
    Require.that(
        table.number("tau", copula.tau()) == copula.tau(),
        "events.tau",
        copula.tau() + " or absent for the copula " + family,
        table.number("tau", 0));
    return new LossModelSource.Events(lines, table.nonNegative("intensity"), copula);
  }

  @Override
  public LossModel losses(boolean poisson) {
    if (names.isEmpty()) {
      return LossModel.compound(lines.get(0).count(poisson), lines.get(0).severity());
    }
    LossModel.Builder book = LossModel.builder();
    for (int k = 0; k < lines.size(); k++) {
      LineModel line = lines.get(k);
      book.line(names.get(k), line.severity());
      if (line.intensity().value() > 0) {
        book.events(line.count(poisson), Copula.INDEPENDENT, names.get(k));
      }
    }
    events.stream()
        .filter(kind -> kind.intensity() > 0)
        .forEach(
            kind ->
                book.events(
                    Frequency.poisson(kind.intensity()),
                    kind.copula(),
                    kind.lines().toArray(String[]::new)));
    LossModel losses = book.build();
    // This refuses a line that nothing hits.
    names.forEach(losses::line);
    return losses;
  }

  @Override
  public Map<String, LineModel> models() {
    Map<String, LineModel> models = new LinkedHashMap<>();
    IntStream.range(0, lines.size()).forEach(k -> models.put(name(k), lines.get(k)));
    return models;
  }

  @Override
  public boolean canRefit() {
    return lines.stream().anyMatch(LineModel::isSample);
  }

  @Override
  public LossModel refit(long seed, int number, boolean poisson) {

    List<LineModel> again =
        IntStream.range(0, lines.size())
            .mapToObj(k -> lines.get(k).refit(seed, number + REFITS_PER_LINE * k))
            .toList();
    return new SeparateLines(names, again, events).losses(poisson);
  }

  @Override
  public List<Rival> rivals(boolean poisson) {
    List<Rival> rivals = new ArrayList<>();
    for (int k = 0; k < lines.size(); k++) {
      LineModel line = lines.get(k);
      if (line.fit().isEmpty()) {
        continue;
      }
      Fit chosen = line.fit().get();
      FittedLaws laws = line.data().orElseThrow().totals();
      for (Fit other : laws.rivals(chosen)) {
        List<LineModel> changed = new ArrayList<>(lines);
        changed.set(k, line.with(laws.paid(other)));
        var law =
            new ModelRiskCautions.RivalLaw(other.family(), name(k), other.aic() - chosen.aic());
        rivals.add(new Rival(law, () -> new SeparateLines(names, changed, events).losses(poisson)));
      }
    }
    return rivals;
  }

  @Override
  public List<Caution> cautions() {
    List<Caution> cautions = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      // Only an intensity that was counted in a file has an error.
      boolean counted = lines.get(k).intensity().error() > 0;
      if (counted && events.stream().anyMatch(kind -> kind.lines().contains(name))) {
        cautions.add(new DataCautions.InLine(name, new ScenarioCautions.EventsMayCountTwice()));
      }
    }
    List<String> ofEvents =
        IntStream.range(0, names.size())
            .filter(k -> lines.get(k).data().filter(data -> data.file().holdsEvents()).isPresent())
            .mapToObj(names::get)
            .toList();
    if (ofEvents.size() > 1) {
      cautions.add(new ScenarioCautions.EventsOfLinesApart(ofEvents));
    }
    for (int k = 0; k < lines.size(); k++) {
      LineModel line = lines.get(k);
      if (line.fit().isPresent()) {
        for (Caution caution : line.data().orElseThrow().totals().cautions(line.fit().get())) {
          cautions.add(new DataCautions.InLine(name(k), caution));
        }
      }
    }
    return cautions;
  }

  private String name(int line) {
    return names.isEmpty() ? "" : names.get(line);
  }
}
