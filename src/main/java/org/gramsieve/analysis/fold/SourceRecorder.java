package org.gramsieve.analysis.fold;

/**
 * Builds an {@link OffsetMap} from the source of each code point of a folded text: the stretch of
 * the original that it came from. Sources are given in order. Those with one start make one unit,
 * and what lies between two sources was dropped.
 */
final class SourceRecorder {
  private final OffsetMap.Builder map;
  private final int originalLength;

  // The source of the last unit, which may still grow.
  private int unitStart = -1;
  private int unitEnd;

  SourceRecorder(int originalLength) {
    this.map = new OffsetMap.Builder(originalLength);
    this.originalLength = originalLength;
  }

  /** Notes that the code point at this byte came from {@code [start, end)}, which is not empty. */
  void add(int foldedByte, int start, int end) {
    if (start <= unitStart) {
      map.joinFolded(foldedByte, foldedByte + 1);
      unitEnd = Math.max(unitEnd, end);
      return;
    }
    map.joinOriginal(unitStart + 1, Math.min(unitEnd, start));
    if (start < unitEnd) {
      map.startInsidePrevious(start);
    } else {
      map.drop(unitEnd, start);
    }
    unitStart = start;
    unitEnd = end;
  }

  OffsetMap finish(byte[] folded, int length) {
    map.joinOriginal(unitStart + 1, unitEnd);
    map.drop(unitEnd, originalLength);
    return map.build(folded, length, originalLength);
  }
}
