/** Reading and writing small files. Not part of the public interface. */
package org.cedent.files.internal;
