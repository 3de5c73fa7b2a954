/** Each kind of caution, with its figures and its wording. Not part of the public interface. */
package org.cedent.study.internal.cautions;
