package org.cedent.study.internal.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cedent.claims.Copula;
import org.cedent.claims.LossModel;
import org.cedent.claims.fit.Fit;
import org.cedent.control.internal.Caution;
import org.cedent.study.internal.cautions.ModelRiskCautions;
import org.cedent.study.internal.history.LineDependence;

/** Where a scenario's loss model comes from, and the other models that its data would allow. */
public interface LossModelSource {
  /** The same book with one law replaced. Its losses are built when they are asked for. */
  record Rival(ModelRiskCautions.RivalLaw law, Supplier<LossModel> losses) {}

  /** One of the [[events]]. */
  record Events(List<String> lines, double intensity, Copula copula) {}

  /**
   * Lines in the columns of one file.
   *
   * @param dependence one of {@link LineDependence#KINDS}
   * @param fits one for each line; none if the amounts are the rows' own
   */
  record Columns(List<String> names, String dependence, List<Fit> fits) {}

  /** With the counts as stated, or with all of them made Poisson. */
  LossModel losses(boolean poisson);

  /** Each table of claims that was read, by its line's name; that is empty for [claims]. */
  Map<String, LineModel> models();

  default List<Events> events() {
    return List.of();
  }

  default Optional<Columns> columns() {
    return Optional.empty();
  }

  /** Whether there are data to fit again. */
  boolean canRefit();

  /** Fitted to a numbered bootstrap sample of the data. */
  LossModel refit(long seed, int number, boolean poisson);

  /** The books in which one line has another law that fits about as well. */
  List<Rival> rivals(boolean poisson);

  /** What speaks against its laws and its dependence. */
  List<Caution> cautions();
}
