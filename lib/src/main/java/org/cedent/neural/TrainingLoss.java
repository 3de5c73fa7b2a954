package org.cedent.neural;

import org.cedent.surplus.SurplusModel;

/**
 * What training minimises: the mean of (1 - β) g(min X) - β u(Xₙ) over paths of a model.
 *
 * @param utilityWeight β
 */
record TrainingLoss(
    SurplusModel model,
    double utilityWeight,
    VectorisedFunction utility,
    VectorisedFunction surrogate,
    Features features) {}
