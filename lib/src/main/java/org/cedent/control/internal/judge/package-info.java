/** The judge's simulation, which uses no solver's grid. Not part of the public interface. */
package org.cedent.control.internal.judge;
