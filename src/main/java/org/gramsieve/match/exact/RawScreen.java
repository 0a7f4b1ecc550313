package org.gramsieve.match.exact;

import java.util.List;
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

  /** With more, most texts hold one. */
  private static final int MAX_NEEDLES = GramTable.MANY_NEEDLES - 1;

  /** Null if no ASCII text can match. */
  private final @Nullable GramTable table;

  private RawScreen(@Nullable GramTable table) {
    this.table = table;
  }

  /** Returns null if the requirement gives too little to look for, or too much. */
  public static @Nullable RawScreen of(Requirement requirement, Checkpoint checkpoint) {
    List<byte[]> needles = Needles.of(requirement, MAX_NEEDLES, checkpoint);
    if (needles == null) {
      return null;
    }
    ByteStrings all = ByteStrings.of(needles);
    return new RawScreen(
        needles.isEmpty() ? null : GramTable.ignoringCase(all.select(all.distinct(checkpoint))));
  }

  /** Returns false only if this ASCII holds no needle. */
  public boolean passes(byte[] text, Checkpoint checkpoint) {
    if (table == null) {
      return false;
    }
    boolean[] found = {false};
    GramTable.Listener stopAtFirst =
        (needle, startByte, endByte) -> {
          found[0] = true;
          return false;
        };
    return table.scan(Slice.of(text, text.length), checkpoint, stopAtFirst) != GramTable.DONE
        || found[0];
  }
}
