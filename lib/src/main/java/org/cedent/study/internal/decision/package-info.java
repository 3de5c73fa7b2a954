/** Solves, judges, compares, rounds and stresses, in numbers. Not part of the public interface. */
package org.cedent.study.internal.decision;
