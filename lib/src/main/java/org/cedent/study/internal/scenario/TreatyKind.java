package org.cedent.study.internal.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.cedent.claims.Severity;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Layer;
import org.cedent.treaty.LayerTerms;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Principle;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;

/** The treaties that a scenario can name. */
public enum TreatyKind {
  QUOTA_SHARE(Treaty.QUOTA_SHARE),
  EXCESS_OF_LOSS(Treaty.EXCESS_OF_LOSS),
  /** Its bounds are shares, as a quota share's are. */
  LAYERS(Treaty.QUOTA_SHARE),
  /** It has no bounds, and its loading only prices a [programme]. */
  QUOTES(Treaty.QUOTA_SHARE);

  /** The number of layers, as in Dong's paper. */
  private static final int BANDS = 5;

  /** The treaty in whose units the bounds on the retention are given. */
  private final Treaty bounded;

  TreatyKind(Treaty bounded) {
    this.bounded = bounded;
  }

  /** The bounds of [reinsurance], at a loading. */
  Reinsurance read(Fields section, double loading) {
    double min = section.has("min_retention") ? section.nonNegative("min_retention") : 0;
    double max = section.number("max_retention", bounded.noCover());
    Require.between("reinsurance.max_retention", max, 0, bounded.noCover());
    Require.that(min < max, "reinsurance.min_retention", "below " + max, min);
    return new Reinsurance(bounded, Principle.EXPECTED_VALUE, loading, min, max);
  }

  /** Layers start at the mean claim, and each is twice as high as the one before. */
  Offer offer(Reinsurance terms, Severity claims) {
    if (this != LAYERS) {
      return terms;
    }
    List<Layer> base = new ArrayList<>();
    for (int k = 0; k < BANDS; k++) {
      double attachment = claims.mean() * (1 << k);
      base.add(
          new Layer(
              attachment,
              k < BANDS - 1 ? 2 * attachment : Double.POSITIVE_INFINITY,
              terms.minRetention()));
    }
    return new LayerTerms(
        new Programme(base),
        Collections.nCopies(BANDS, terms.loading()),
        terms.minRetention(),
        terms.maxRetention(),
        Double.POSITIVE_INFINITY);
  }

  /** The decision as one number: the cap under excess of loss, else the share of claims kept. */
  public double retention(Programme terms, Severity claims) {
    return this == LAYERS
        ? 1 - Cession.share(terms, claims)
        : bounded.retention(terms).orElseThrow();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
