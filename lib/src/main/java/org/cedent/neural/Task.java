package org.cedent.neural;

import org.cedent.surplus.SurplusModel;

/**
 * What training minimises: the mean of (1 - β) g(min X) - β u(Xₙ) over paths of a model.
 *
 * @param utilityWeight β
 */
record Task(
    SurplusModel model, double utilityWeight, Curve utility, Curve surrogate, Features features) {}
