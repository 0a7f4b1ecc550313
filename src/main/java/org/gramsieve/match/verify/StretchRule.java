package org.gramsieve.match.verify;

import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Slice;

/**
 * What a stretch needs to be a match, beside its cost and its span. It only takes matches away, so
 * a filter or a screen may disregard it. Where a slice is cut too near to tell, it says no.
 */
@Internal
public interface StretchRule {
  /** Takes no match away. */
  StretchRule NONE = new StretchRule() {};

  /** Returns whether a match may start or end at this byte, where its span allows that. */
  default boolean isEdge(Slice text, int at) {
    return true;
  }

  /** Returns how many first code points a match must share with its pattern. */
  default int exactStart() {
    return 0;
  }

  /** Returns whether {@link #mayBeTypo} is ever false. */
  default boolean knowsWords() {
    return false;
  }

  /**
   * Returns whether these bytes may match with edits. If so, any bytes around them may too. That is
   * why a window which cuts a stretch short cannot find a match that all of the text lacks.
   */
  default boolean mayBeTypo(Slice text, int startByte, int endByte) {
    return true;
  }
}
