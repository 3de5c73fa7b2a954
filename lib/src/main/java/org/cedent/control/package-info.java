/**
 * A problem stated once, the interface of every method that solves it, and a judge of their
 * answers.
 */
package org.cedent.control;
