/** Training as a solver. Not part of the public interface. */
package org.cedent.neural.internal;
