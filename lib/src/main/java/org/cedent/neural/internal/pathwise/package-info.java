/** The method pathwise. */
package org.cedent.neural.internal.pathwise;
