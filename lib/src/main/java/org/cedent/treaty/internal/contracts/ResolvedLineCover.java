package org.cedent.treaty.internal.contracts;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.sampling.CompoundSampler;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.claims.internal.sampling.PeriodSampler;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Layer;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.PeriodBook;

/** A programme for each line, on that line's amount in every occurrence. */
final class ResolvedLineCover extends OccurrenceContract {
  private final LineCover cover;
  private final Programme[] byLine;

  ResolvedLineCover(LineCover cover) {
    this.cover = cover;
    byLine = cover.programmes().toArray(Programme[]::new);
  }

  @Override
  public Contract terms() {
    return cover;
  }

  @Override
  public double kept(double[] amounts) {
    double sum = 0;
    for (int line = 0; line < byLine.length; line++) {
      sum += byLine[line].retained(amounts[line]);
    }
    return Math.max(0, sum);
  }

  @Override
  public OccurrenceContract inLine(int line) {
    return new ResolvedProgramme(byLine[line]);
  }

  @Override
  public Severity retained(Severity claims) {
    return matching(claims).net(new Kept());
  }

  @Override
  Severity ceded(Severity claims) {
    return matching(claims).net((line, amount) -> amount - byLine[line].retained(amount));
  }

  @Override
  boolean isPiecewiseLinear() {
    return true;
  }

  /** From each line's own law, which is exact where the joint law is not. */
  @Override
  public Estimate meanRecovery(CompoundSum claims) {
    JointSeverity joint = matching(claims.claims());
    double perOccurrence = 0;
    for (int line = 0; line < byLine.length; line++) {
      perOccurrence += joint.chance(line) * byLine[line].ceded(joint.line(line)).mean();
    }
    return Estimate.exact(claims.count().mean() * perOccurrence);
  }

  @Override
  public ToDoubleFunction<PeriodSampler.Draw> netOutgo(PeriodBook book, PeriodSampler sampler) {
    List<CompoundSampler.PooledMoments> pooled = sampler.pooledMoments(this::kept, true);
    return draw -> {
      Occurrences period = draw.occurrences;
      double sum = draw.attritionalClaims;
      for (int line = 0; line < period.lines; line++) {
        for (int k = 0; k < period.count; k++) {
          // Most occurrences miss most lines.
          double amount = period.amounts[k * period.lines + line];
          if (amount != 0) {
            sum += byLine[line].retained(amount);
          }
        }
      }
      return sum + draw.pooled(pooled);
    };
  }

  /** The least over the lines, since the vast claim may come in any. */
  @Override
  public double shareOfVastClaim(double scale) {
    return Stream.of(byLine)
        .mapToDouble(programme -> new ResolvedProgramme(programme).shareOfVastClaim(scale))
        .min()
        .orElseThrow();
  }

  @Override
  public boolean isQuickToPrice() {
    return true;
  }

  @Override
  public Map<String, Programme> programmes() {
    Map<String, Programme> named = new LinkedHashMap<>();
    cover.lines().forEach(line -> named.put(line, cover.line(line)));
    return named;
  }

  @Override
  public Contract rounded(Rounding rounding) {
    return new LineCover(
        cover.lines(),
        Stream.of(byLine).map(line -> new ResolvedProgramme(line).rounded(rounding)).toList());
  }

  @Override
  public int formatVersion() {
    return 2;
  }

  @Override
  public ArrayNode startTable(ObjectNode json) {
    cover.lines().forEach(json.putArray("lines")::add);
    return json.putArray("programmes");
  }

  @Override
  public void writeRows(ArrayNode rows) {
    for (Programme programme : byLine) {
      new ResolvedProgramme(programme).writeRows(rows);
    }
  }

  static List<LineCover> readAll(Fields json) {
    List<Programme> programmes = ResolvedProgramme.readAll(json);
    List<String> lines = json.texts("lines");
    Require.that(
        !lines.isEmpty() && programmes.size() % lines.size() == 0,
        "the number of programmes",
        "a multiple of the number of lines",
        programmes.size());
    List<LineCover> covers = new ArrayList<>();
    for (int first = 0; first < programmes.size(); first += lines.size()) {
      covers.add(new LineCover(lines, programmes.subList(first, first + lines.size())));
    }
    return covers;
  }

  private JointSeverity matching(Severity claims) {
    if (claims instanceof JointSeverity joint && joint.names().equals(cover.lines())) {
      return joint;
    }
    throw new IllegalArgumentException(
        "cover for the lines " + cover.lines() + " does not fit " + claims);
  }

  /** A search nets millions of points, so this goes layer by layer, in loops that vectorise. */
  private final class Kept implements JointSeverity.Split {
    @Override
    public double of(int line, double amount) {
      return byLine[line].retained(amount);
    }

    @Override
    public void addTo(double[] sums, int line, double[] amounts) {
      double reached = 0;
      for (Layer layer : byLine[line].layers()) {
        addBand(sums, amounts, reached, layer.attachment(), 1);
        addBand(sums, amounts, layer.attachment(), layer.detachment(), layer.retention());
        reached = layer.detachment();
      }
      addBand(sums, amounts, reached, Double.POSITIVE_INFINITY, 1);
    }

    private static void addBand(
        double[] sums, double[] amounts, double from, double to, double share) {
      if (to > from && share > 0) {
        for (int k = 0; k < sums.length; k++) {
          sums[k] += share * (Math.max(from, Math.min(to, amounts[k])) - from);
        }
      }
    }
  }
}
