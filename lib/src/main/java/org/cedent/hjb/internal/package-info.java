/** Policy iteration as a solver. Not part of the public interface. */
package org.cedent.hjb.internal;
