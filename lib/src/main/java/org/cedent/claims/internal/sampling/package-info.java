/** The simulation of a period's claims. Not part of the public interface. */
package org.cedent.claims.internal.sampling;
