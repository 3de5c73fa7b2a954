/** One class for each kind of goal, behind one interface. Not part of the public interface. */
package org.cedent.control.internal.goals;
