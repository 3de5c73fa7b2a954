/** Count laws, and the law of a period's total by transform. Not part of the public interface. */
package org.cedent.claims.internal.totals;
