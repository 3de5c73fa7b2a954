/** From numbers to sentences, tables and charts. It solves nothing. Not part of the interface. */
package org.cedent.study.internal.wording;
