/**
 * The search for the best contract to hold throughout. Start at {@code BestFixedTerms}. Not part of
 * the public interface.
 */
package org.cedent.search.internal.terms;
