/** PPO as a solver. Not part of the public interface. */
package org.cedent.rl.internal;
