package org.cedent.surplus.internal.induction.menu;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.cedent.numerics.internal.Memo;

/** One contract of a menu, as its {@link Transition} in each stage of a calendar. */
public final class Move {
  private final IntFunction<Transition> inStage;
  private final Map<Integer, Transition> known = new ConcurrentHashMap<>();

  /** Each transition is worked out when it is needed. */
  public Move(IntFunction<Transition> inStage) {
    this.inStage = inStage;
  }

  /** The same in every stage. */
  public static Move of(Transition always) {
    return new Move(stage -> always);
  }

  public Transition in(int stage) {
    return Memo.get(known, stage, inStage::apply);
  }

  /** For a single use. A law in every stage under every move would not fit in memory. */
  Transition once(int stage) {
    return stage == 0 || known.containsKey(stage) ? in(stage) : inStage.apply(stage);
  }
}
