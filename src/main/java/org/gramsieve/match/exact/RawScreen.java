package org.gramsieve.match.exact;

import java.util.List;
import java.util.function.IntPredicate;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Rules out ASCII text before it is folded, by looking for {@link Needles} in either case. That is
 * right for a folding that changes nothing in ASCII but case and white space. It says nothing of
 * text with any other character, which may fold to ASCII or vanish. It is immutable.
 */
@Internal
public final class RawScreen {
  /** A text that is screened in parts needs this many bytes of overlap. */
  public static final int OVERLAP = Needles.MAX_LENGTH - 1;

  /** Null if no ASCII text can match. */
  private final @Nullable GramTable table;

  private RawScreen(@Nullable GramTable table) {
    this.table = table;
  }

  /** Returns null if the requirement gives too little to look for, or too much. */
  public static @Nullable RawScreen of(Requirement requirement, Checkpoint checkpoint) {
    List<byte[]> needles = Needles.of(requirement, checkpoint);
    if (needles == null) {
      return null;
    }
    ByteStrings all = ByteStrings.of(needles);
    return new RawScreen(
        needles.isEmpty() ? null : GramTable.ignoringCase(all.select(all.distinct(checkpoint))));
  }

  /**
   * Returns a place in {@code text[from, to)} such that no confirmed needle lies wholly in an
   * earlier line, or {@code to} if the text has none.
   *
   * @param confirmation takes a closer look at a needle, given its first byte
   */
  public int next(byte[] text, int from, int to, Checkpoint checkpoint, IntPredicate confirmation) {
    if (table == null) {
      return to;
    }
    int[] first = {to};
    int rest =
        table.scan(
            new Slice().set(text, from, to, false, false),
            checkpoint,
            (needle, startByte, endByte) -> {
              first[0] = confirmation.test(startByte) ? startByte : to;
              return first[0] == to;
            });
    return rest == GramTable.DONE ? first[0] : rest;
  }
}
