/** A problem as the solvers and the judge work with it. Not part of the public interface. */
package org.cedent.control.internal;
