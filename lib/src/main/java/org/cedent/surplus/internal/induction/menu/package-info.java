/** Backward induction on (period, surplus) over a menu of contracts, with a Lagrange multiplier. */
package org.cedent.surplus.internal.induction.menu;
