/** The arithmetic of a tower of quotes, and its means. Not part of the public interface. */
package org.cedent.treaty.internal.quotes;
