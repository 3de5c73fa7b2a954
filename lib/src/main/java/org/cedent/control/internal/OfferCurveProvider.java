package org.cedent.control.internal;

import java.util.ServiceLoader;
import org.cedent.control.Problem;
import org.cedent.treaty.internal.OfferCurve;

/**
 * Lets {@link Problem#contract} keep its released meaning for an offer with several dimensions,
 * which needs an optimiser. That lies in a higher package, so it is loaded as a service.
 */
public interface OfferCurveProvider {
  OfferCurveProvider INSTANCE =
      ServiceLoader.load(OfferCurveProvider.class, OfferCurveProvider.class.getClassLoader())
          .findFirst()
          .orElseThrow();

  /** A curve through the problem's offer that has the best fixed terms at its middle. */
  OfferCurve find(ResolvedProblem problem);
}
