package org.cedent.treaty.internal.contracts;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.claims.internal.sampling.PeriodSampler;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Pricing;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.PeriodBook;

/**
 * A {@link Contract} in the one form that solvers, the judge and reports use: its net law, its cash
 * flow on a simulated period, its mean recovery, its rounded terms and its stored form.
 *
 * <p>This is the one place that tells the kinds of contract apart. To add a kind, extend {@link
 * OccurrenceContract} or {@link PeriodContract}, and add a line to {@link #of}; if it can be saved,
 * add one to {@link #read} too.
 */
public abstract class ResolvedContract {
  /** In {@link #programmes}, the key of one that covers the whole of each occurrence. */
  public static final String ALL_LINES = "";

  /** A claim so many times a period's expected total lies above every attachment and limit. */
  private static final double VAST = 1e6;

  ResolvedContract() {}

  public static ResolvedContract of(Contract terms) {
    if (terms instanceof Programme programme) {
      return new ResolvedProgramme(programme);
    }
    if (terms instanceof ClaimContract rule) {
      return new ResolvedClaimContract(rule);
    }
    if (terms instanceof LineCover cover) {
      return new ResolvedLineCover(cover);
    }
    if (terms instanceof Placement taken) {
      return new ResolvedPlacement(taken);
    }
    if (terms instanceof AnnualCover cover) {
      return new ResolvedAnnualCover(cover);
    }
    return new PeriodContract(terms);
  }

  /** The contracts of a saved policy, which are all of one kind: see docs/formats.md. */
  public static List<? extends Contract> read(Fields json) {
    if (json.integer("version") == 1) {
      return ResolvedProgramme.readAll(json);
    }
    return json.has("quotes") ? ResolvedPlacement.readAll(json) : ResolvedLineCover.readAll(json);
  }

  /** As it was stated. */
  public abstract Contract terms();

  /** Present if it treats each occurrence on its own, so that its net law is exact. */
  public abstract Optional<OccurrenceContract> perOccurrence();

  /** What it leaves of a period of the book, with laws on at least so many nodes. */
  public abstract NetLoss netLoss(PeriodBook book, int nodes);

  /** What it is expected to pay in a period of the book, less any reinstatement premiums. */
  public abstract Estimate meanRecovery(PeriodBook book, int nodes);

  /** The same on one compound sum, which is what a {@link Pricing} is given. */
  public abstract Estimate meanRecovery(CompoundSum claims);

  /** The law of what it pays on one compound sum. */
  public abstract RecoveryLaw recoveryLaw(CompoundSum claims);

  /**
   * What it leaves of each period that a sampler draws, with any reinstatement premiums. This comes
   * from its terms, and not from {@link #netLoss}.
   */
  public abstract ToDoubleFunction<PeriodSampler.Draw> netOutgo(
      PeriodBook book, PeriodSampler sampler);

  /** Why it cannot be priced on a book whose periods last so many years; empty if it can. */
  public Optional<String> obstacle(PeriodBook book, double years) {
    return Optional.empty();
  }

  /** The reinstatement premiums that are expected in a period. */
  public double reinstatementPremiums(PeriodBook book) {
    return 0;
  }

  /** The share of the attritional claims that it leaves. */
  public double attritionalKept(PeriodBook book) {
    return 1;
  }

  /** The mean of what it pays on the attritional claims as a quota share of each claim. */
  public final double attritionalCeded(PeriodBook book) {
    return (1 - attritionalKept(book)) * book.attritional().map(Severity::mean).orElse(0.0);
  }

  /** A search keeps clear of a ruin limit by the error of so many years; infinite for no margin. */
  public double sampleSize(PeriodBook book) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * The share that it pays of a claim far above every attachment and limit. That decides the part
   * of a mean which no sample sees.
   *
   * @param scale about a period's expected claims
   */
  public double shareOfVastClaim(double scale) {
    return TailIntegrals.farSlope(claim -> terms().recovery(claim), VAST * scale);
  }

  /** The same on a book, in the line where it is least. */
  public double shareOfVastClaim(PeriodBook book, double scale) {
    return shareOfVastClaim(scale);
  }

  /** Whether pricing it takes so little time that a policy may buy any number of its kind. */
  public boolean isQuickToPrice() {
    return false;
  }

  /** The programme of each line by its name, or one for {@link #ALL_LINES}; else none. */
  public Map<String, Programme> programmes() {
    return Map.of();
  }

  /** The share taken of each quote; none for other cover. */
  public List<Double> shares() {
    return List.of();
  }

  /** For a cell of a table. */
  public String brief() {
    return terms().toString();
  }

  /** In round amounts and shares. */
  public Contract rounded(Rounding rounding) {
    return terms();
  }

  /** The earliest version of the policy format that can hold it. */
  public int formatVersion() {
    throw cannotBeSaved();
  }

  /** Writes what all of a policy's contracts share, and returns the array for their rows. */
  public ArrayNode startTable(ObjectNode json) {
    throw cannotBeSaved();
  }

  /** Adds its own rows to that array. */
  public void writeRows(ArrayNode rows) {
    throw cannotBeSaved();
  }

  static boolean isOneYear(double years) {
    return Math.abs(years - 1) < 1e-12;
  }

  private IllegalArgumentException cannotBeSaved() {
    return new IllegalArgumentException("a policy file cannot hold the contract " + terms());
  }
}
