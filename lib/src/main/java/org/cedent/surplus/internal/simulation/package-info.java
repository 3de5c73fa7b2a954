/** The simulators' working parts, which training also uses. Not part of the public interface. */
package org.cedent.surplus.internal.simulation;
