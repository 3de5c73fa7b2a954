/** The joint law of an occurrence's amounts in several lines. Not part of the public interface. */
package org.cedent.claims.internal.joint;
