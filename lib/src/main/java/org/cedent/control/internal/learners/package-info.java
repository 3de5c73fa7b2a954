/** What the learners share: their actions, their simulation, and the keeping of a ruin limit. */
package org.cedent.control.internal.learners;
