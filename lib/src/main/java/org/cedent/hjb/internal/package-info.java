/** The engine of policy iteration, and its solver. Not part of the public interface. */
package org.cedent.hjb.internal;
