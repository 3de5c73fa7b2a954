/** From a TOML file to a problem. Not part of the public interface. */
package org.cedent.study.internal.scenario;
