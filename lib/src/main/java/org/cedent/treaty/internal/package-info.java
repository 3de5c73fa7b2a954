/** What solvers need to know of contracts. Not part of the public interface. */
package org.cedent.treaty.internal;
