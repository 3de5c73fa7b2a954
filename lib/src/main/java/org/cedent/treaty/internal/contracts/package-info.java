/** One class for each kind of contract, behind one interface. Not part of the public interface. */
package org.cedent.treaty.internal.contracts;
