/** What the steps of a study share. Not part of the public interface. */
package org.cedent.study.internal;
