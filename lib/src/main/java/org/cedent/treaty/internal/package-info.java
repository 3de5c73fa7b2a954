/** Offers and a period's book, as solvers need them. Not part of the public interface. */
package org.cedent.treaty.internal;
