package org.cedent.study;

import java.util.List;
import java.util.Locale;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Principle;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;

/**
 * The reinsurance on offer in a scenario. The bounds are amounts under excess of loss, and
 * otherwise shares.
 */
record Cover(Kind kind, double loading, double minRetention, double maxRetention) {
  enum Kind {
    QUOTA_SHARE,
    EXCESS_OF_LOSS,
    LAYERS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  static Cover read(Fields section) {
    section.allowing("treaty", "loading", "min_retention", "max_retention");
    Kind kind = section.choice("treaty", List.of(Kind.values()));
    double whole = kind == Kind.EXCESS_OF_LOSS ? Double.POSITIVE_INFINITY : 1;
    double min = section.has("min_retention") ? section.nonNegative("min_retention") : 0;
    double max = section.number("max_retention", whole);
    Require.between("reinsurance.max_retention", max, 0, whole);
    Require.that(min < max, "reinsurance.min_retention", "below " + max, min);
    return new Cover(kind, section.nonNegative("loading"), min, max);
  }

  Cover between(double min, double max) {
    return new Cover(kind, loading, min, max);
  }

  /** Whether buying nothing is within the bounds. A layer may always be empty. */
  boolean optional() {
    return kind == Kind.QUOTA_SHARE
        ? maxRetention == 1
        : kind == Kind.LAYERS || Double.isInfinite(maxRetention);
  }

  Reinsurance reinsurance() {
    return new Reinsurance(
        kind == Kind.QUOTA_SHARE ? Treaty.QUOTA_SHARE : Treaty.EXCESS_OF_LOSS,
        Principle.EXPECTED_VALUE,
        loading,
        minRetention,
        maxRetention);
  }

  /** The terms for a share kept, a cap, or the attachment of one layer that cedes all it may. */
  Programme programme(double retention) {
    if (kind == Kind.QUOTA_SHARE ? retention == 1 : Double.isInfinite(retention)) {
      return Programme.NONE;
    }
    return kind == Kind.QUOTA_SHARE
        ? Programme.above(0, retention)
        : Programme.above(retention, kind == Kind.LAYERS ? minRetention : 0);
  }
}
