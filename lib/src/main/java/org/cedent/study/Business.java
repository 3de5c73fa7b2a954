package org.cedent.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cedent.claims.LossModel;
import org.cedent.files.internal.Fields;

/** The losses that a scenario describes, and the others that its data would allow. */
interface Business {
  /**
   * The same book with one law replaced by another that fits about as well. It is built when asked
   * for.
   */
  record Rival(String name, double aicGap, Supplier<LossModel> losses) {}

  /** Reads [claims], or [[lines]] and [[events]]. */
  static Business read(Fields root, Path folder, long seed) throws IOException {
    if (root.has("claims") == root.has("lines")) {
      throw new IllegalArgumentException(
          "a scenario needs either a table [claims] or tables [[lines]]");
    }
    if (root.has("lines")) {
      return NamedLines.read(root, folder);
    }
    if (root.has("events")) {
      throw new IllegalArgumentException("[[events]] need [[lines]] instead of [claims]");
    }
    Fields claims = root.table("claims");
    List<String> keys =
        claims.has("file")
            ? List.of("inflation", "inflation_priced", "columns", "dependence")
            : List.of("inflation", "inflation_priced");
    if ((claims.has("dependence") || claims.has("columns"))
        && (!claims.has("columns") || claims.texts("columns").size() < 2)) {
      throw new IllegalArgumentException(
          "claims.columns must name two or more columns, and claims.dependence needs them");
    }
    ClaimsModel model = ClaimsModel.read(claims, keys, folder);
    return claims.has("columns")
        ? new FileLines(claims, model, seed)
        : new NamedLines(List.of(), List.of(model), List.of());
  }

  /** As stated, or with all counts made Poisson. */
  LossModel losses(boolean poisson);

  /** Each table of claims that was read, by its line's name; that is empty for [claims]. */
  Map<String, ClaimsModel> models();

  /** In sentences. */
  List<String> description(boolean poisson);

  /** Whether there are data to fit again. */
  boolean canRefit();

  /** From the data drawn again with replacement. */
  LossModel refit(long seed, int number, boolean poisson);

  List<Rival> rivals(boolean poisson);

  /** What speaks against its laws and its dependence. */
  List<String> cautions();

  /** The start of a sentence about a line. */
  static String about(String line) {
    return line.isEmpty() ? "" : "Line " + line + ": ";
  }
}
