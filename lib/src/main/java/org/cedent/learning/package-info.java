/** The shape of the networks that all learning methods train. */
package org.cedent.learning;
