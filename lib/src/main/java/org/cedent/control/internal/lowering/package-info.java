/** Restates a problem as the model of an engine. Not part of the public interface. */
package org.cedent.control.internal.lowering;
