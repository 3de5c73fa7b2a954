/** From a claims file to fitted laws, and what it shows. Not part of the public interface. */
package org.cedent.study.internal.history;
