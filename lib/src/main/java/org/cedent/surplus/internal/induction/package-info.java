/**
 * Two kinds of backward induction: {@code UtilityInduction} for exponential utility against ruin,
 * and {@code MenuInduction} for paths that stop at ruin. Not part of the public interface.
 */
package org.cedent.surplus.internal.induction;
