/** What simulation and backward induction share. Not part of the public interface. */
package org.cedent.surplus.internal;
