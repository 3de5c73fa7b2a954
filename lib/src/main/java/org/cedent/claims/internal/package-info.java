/** The working parts of the loss models. Not part of the public interface. */
package org.cedent.claims.internal;
