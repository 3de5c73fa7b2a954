/**
 * Backward induction for exponential utility against ruin. {@code menu} has the one for paths that
 * stop at ruin. Not part of the public interface.
 */
package org.cedent.surplus.internal.induction;
