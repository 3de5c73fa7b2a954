/** The benchmark's problems and their frozen optima. Not part of the public interface. */
package org.cedent.study.internal.benchmark;
