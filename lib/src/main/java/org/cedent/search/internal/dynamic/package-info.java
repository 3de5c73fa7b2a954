/** Dynamic programming over a menu of contracts. Not part of the public interface. */
package org.cedent.search.internal.dynamic;
