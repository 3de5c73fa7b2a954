/** A policy as a table that can be saved. Not part of the public interface. */
package org.cedent.study.internal.policy;
