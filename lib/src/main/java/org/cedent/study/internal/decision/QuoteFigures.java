package org.cedent.study.internal.decision;

import java.util.List;
import java.util.OptionalDouble;
import org.cedent.search.internal.terms.BreakEvenPremium;
import org.cedent.treaty.Quote;

/**
 * What one quote is expected to do in a year. Amounts are for the whole of it. A quota share or a
 * stop loss sees what the shares taken of the others leave.
 *
 * @param lines those that it names
 * @param share to take
 * @param premium up front, after any commission
 * @param attaches the chance that it pays at all; absent for a quota share
 * @param paysWholeLimit the chance that it pays a limit's worth; absent if it has no limit
 * @param exhausted the chance that it pays all that it can; absent if that is unlimited
 * @param burningCost what it would have paid a year on the claims in the file, if there is one
 * @param breakEvenPremium see {@link BreakEvenPremium}; absent for a quota share
 */
public record QuoteFigures(
    String name,
    Quote quote,
    List<String> lines,
    double share,
    double premium,
    double expectedLoss,
    OptionalDouble attaches,
    OptionalDouble paysWholeLimit,
    OptionalDouble exhausted,
    OptionalDouble burningCost,
    OptionalDouble breakEvenPremium) {}
