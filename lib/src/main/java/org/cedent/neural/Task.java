package org.cedent.neural;

import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.UtilityAndRuin;

/** What training minimises: the mean of (1 - β) g(min X) - β u(Xₙ) over paths of a model. */
record Task(SurplusModel model, UtilityAndRuin goal, SurrogateLoss surrogate, Features features) {}
