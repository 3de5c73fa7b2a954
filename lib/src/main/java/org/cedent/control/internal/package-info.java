/** What the judge and the solvers share. Not part of the public interface. */
package org.cedent.control.internal;
