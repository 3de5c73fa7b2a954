/** The searches as solvers. Not part of the public interface. */
package org.cedent.search.internal;
