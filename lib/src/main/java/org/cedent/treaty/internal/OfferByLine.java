package org.cedent.treaty.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.totals.PartsCount;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Pricing;
import org.cedent.treaty.Programme;

/** An offer for each line of a book, with a position and a price of its own. */
public record OfferByLine(List<Offer> offers) implements Offer {
  public OfferByLine {
    offers = List.copyOf(offers);
    Require.count("the number of offers", offers.size(), 1, JointSeverity.MAX_LINES);
  }

  @Override
  public int dimensions() {
    return offers.size();
  }

  @Override
  public LineCover contract(double position, Severity claims) {
    return contractAt(OfferCurve.diagonal(dimensions(), position), claims);
  }

  @Override
  public LineCover contractAt(double[] positions, Severity claims) {
    List<Programme> programmes =
        IntStream.range(0, offers.size())
            .mapToObj(line -> programme(line, positions[line], claims))
            .toList();
    return new LineCover(lines(claims).names(), programmes);
  }

  /** One line's part of a contract. */
  public Programme programme(int line, double position, Severity claims) {
    if (offers.get(line).contract(position, lines(claims).line(line))
        instanceof Programme programme) {
      return programme;
    }
    throw new IllegalArgumentException("each line's offer must sell programmes of layers");
  }

  @Override
  public Pricing pricing() {
    return (contract, count, claims) -> {
      if (!(contract instanceof LineCover cover)) {
        throw new IllegalArgumentException(contract + " is no cover by line");
      }
      return IntStream.range(0, offers.size())
          .mapToDouble(line -> premium(line, cover.programmes().get(line), count, claims))
          .sum();
    };
  }

  /** One line's part of a premium. */
  public double premium(int line, Programme programme, CountLaw count, Severity claims) {
    JointSeverity joint = lines(claims);
    if (programme.equals(Programme.NONE)) {
      return 0;
    }
    return offers
        .get(line)
        .pricing()
        .premium(programme, PartsCount.inLine(count, joint, line), joint.line(line));
  }

  @Override
  public boolean sells(Contract contract) {
    return contract instanceof LineCover cover
        && cover.lines().size() == offers.size()
        && IntStream.range(0, offers.size())
            .allMatch(line -> offers.get(line).sells(cover.programmes().get(line)));
  }

  private JointSeverity lines(Severity claims) {
    if (claims instanceof JointSeverity joint && joint.names().size() == offers.size()) {
      return joint;
    }
    throw new IllegalArgumentException(
        "cover by line needs a loss model with as many named lines as offers, "
            + offers.size()
            + ", and no inflation");
  }
}
