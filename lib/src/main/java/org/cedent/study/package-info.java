/**
 * From a claims file or a scenario to advice and a report; the methods by name, and their
 * benchmark.
 */
package org.cedent.study;
