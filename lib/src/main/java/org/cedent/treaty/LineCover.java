package org.cedent.treaty;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.numerics.internal.Require;

/**
 * A programme for each line of business, which applies to that line's part of every occurrence.
 *
 * @param lines their names, in the order of the loss model
 */
public record LineCover(List<String> lines, List<Programme> programmes) implements Contract {
  /** Copies the lists. */
  public LineCover {
    lines = List.copyOf(lines);
    programmes = List.copyOf(programmes);
    Require.count("the number of lines", lines.size(), 1, JointSeverity.MAX_LINES);
    Require.count("the number of programmes", programmes.size(), lines.size(), lines.size());
  }

  /** The programme of one line. */
  public Programme line(String name) {
    if (!lines.contains(name)) {
      throw new IllegalArgumentException("there is no line \"" + name + "\"; there are " + lines);
    }
    return programmes.get(lines.indexOf(name));
  }

  /** The claims are each occurrence's amounts by line, one occurrence after another. */
  @Override
  public double recovery(double... claims) {
    Require.that(
        claims.length % lines.size() == 0,
        "the number of amounts",
        "a multiple of the number of lines",
        claims.length);
    double sum = 0;
    for (int k = 0; k < claims.length; k++) {
      sum += claims[k] - programmes.get(k % lines.size()).retained(claims[k]);
    }
    return sum;
  }

  @Override
  public String toString() {
    return IntStream.range(0, lines.size())
        .mapToObj(line -> lines.get(line) + ": " + programmes.get(line))
        .collect(Collectors.joining("; "));
  }
}
