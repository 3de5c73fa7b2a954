/** Descent on terminal ruin as solvers. Not part of the public interface. */
package org.cedent.gradient.internal;
