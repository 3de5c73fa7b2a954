package org.cedent.study;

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
import org.cedent.claims.internal.Joint;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;

/**
 * Lines with a law each, and the events that hit several.
 *
 * @param names none for the one line of [claims]
 */
record NamedLines(List<String> names, List<ClaimsModel> lines, List<Events> events)
    implements Business {
  /** One of the [[events]]. */
  record Events(List<String> lines, double intensity, Copula copula) {}

  static NamedLines read(Fields root, Path folder) throws IOException {
    List<Fields> tables = root.tables("lines");
    Require.count("the number of [[lines]]", tables.size(), 1, Joint.MAX_LINES);
    List<String> names = tables.stream().map(line -> line.text("name")).toList();
    List<Events> events = root.tables("events").stream().map(NamedLines::events).toList();
    List<ClaimsModel> lines = new ArrayList<>();
    for (Fields line : tables) {
      try {
        lines.add(ClaimsModel.read(line, List.of("name", "reinsurance_loading"), folder));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "line \"" + line.text("name") + "\": " + e.getMessage(), e);
      }
    }
    return new NamedLines(names, lines, events);
  }

  private static Events events(Fields table) {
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
    return new Events(lines, table.nonNegative("intensity"), copula);
  }

  @Override
  public LossModel losses(boolean poisson) {
    if (names.isEmpty()) {
      return LossModel.compound(lines.get(0).count(poisson), lines.get(0).severity());
    }
    LossModel.Builder book = LossModel.builder();
    for (int k = 0; k < lines.size(); k++) {
      ClaimsModel line = lines.get(k);
      book.line(names.get(k), line.severity());
      if (line.intensity().value() > 0) {
        book.events(line.count(poisson), Copula.INDEPENDENT, names.get(k));
      }
    }
    events.stream()
        .filter(kind -> kind.intensity > 0)
        .forEach(
            kind ->
                book.events(
                    Frequency.poisson(kind.intensity),
                    kind.copula,
                    kind.lines.toArray(String[]::new)));
    LossModel losses = book.build();
    // This refuses a line that nothing hits.
    names.forEach(losses::line);
    return losses;
  }

  @Override
  public Map<String, ClaimsModel> models() {
    Map<String, ClaimsModel> models = new LinkedHashMap<>();
    IntStream.range(0, lines.size()).forEach(k -> models.put(name(k), lines.get(k)));
    return models;
  }

  @Override
  public List<String> description(boolean poisson) {
    List<String> text = new ArrayList<>();
    models()
        .forEach(
            (name, line) -> {
              String coming =
                  line.intensity().value() == 0
                      ? "Only events hit it"
                      : (name.isEmpty() ? "They come " : "Those that hit it alone come ")
                          + line.arrivals(poisson);
              text.add(
                  Business.about(name)
                      + "Claims follow "
                      + line.description()
                      + ". Their mean is "
                      + Amount.text(line.severity().mean())
                      + ". "
                      + coming
                      + ".");
            });
    for (Events kind : events) {
      text.add(
          "Events hit "
              + String.join(", ", kind.lines)
              + " together, as a Poisson process, "
              + Amount.text(kind.intensity)
              + " a year. The copula of their amounts is "
              + kind.copula
              + ".");
    }
    return text;
  }

  @Override
  public boolean canRefit() {
    return lines.stream().anyMatch(line -> line.portfolio().isPresent());
  }

  @Override
  public LossModel refit(long seed, int number, boolean poisson) {
    // Each line is resampled with numbers of its own.
    List<ClaimsModel> again =
        IntStream.range(0, lines.size())
            .mapToObj(k -> lines.get(k).refit(seed, number + 1000 * k))
            .toList();
    return new NamedLines(names, again, events).losses(poisson);
  }

  @Override
  public List<Rival> rivals(boolean poisson) {
    List<Rival> rivals = new ArrayList<>();
    for (int k = 0; k < lines.size(); k++) {
      ClaimsModel line = lines.get(k);
      for (Fit other :
          line.fit()
              .map(chosen -> line.portfolio().orElseThrow().laws.rivals(chosen))
              .orElse(List.of())) {
        List<ClaimsModel> changed = new ArrayList<>(lines);
        changed.set(k, line.with(line.portfolio().orElseThrow().laws.paid(other)));
        rivals.add(
            new Rival(
                other.family() + (names.isEmpty() ? "" : " for " + name(k)),
                other.aic() - line.fit().orElseThrow().aic(),
                () -> new NamedLines(names, changed, events).losses(poisson)));
      }
    }
    return rivals;
  }

  @Override
  public List<String> cautions() {
    List<String> text = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      // An intensity that is given has no error.
      if (lines.get(k).intensity().error() > 0
          && events.stream().anyMatch(kind -> kind.lines.contains(name))) {
        text.add(
            Business.about(name)
                + "All the file's claims count as hitting it alone, and the events come on top. If the file holds their losses too, give a lower intensity.");
      }
    }
    models()
        .forEach(
            (name, line) ->
                line.fit()
                    .ifPresent(
                        fit ->
                            line.portfolio()
                                .orElseThrow()
                                .laws
                                .cautions(fit)
                                .forEach(one -> text.add(Business.about(name) + one))));
    return text;
  }

  private String name(int line) {
    return names.isEmpty() ? "" : names.get(line);
  }
}
