/** How claims are split with the reinsurer: contracts, their prices, and what is on offer. */
package org.cedent.treaty;
