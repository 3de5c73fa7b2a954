/** The exact optimum under uncertain claim rates. Not part of the public interface. */
package org.cedent.search.internal.bayesian;
