/** Laws of a single claim, and integrals over their tails. Not part of the public interface. */
package org.cedent.claims.internal.laws;
