package org.gramsieve.analysis.fold;

import java.util.BitSet;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;

/**
 * The rules of version 2 that delete code points from text that is otherwise folded. Each code
 * point that stays keeps its offsets.
 */
final class Deletions {
  private final FoldedText text;
  private final BitSet deletedBytes = new BitSet();

  private Deletions(FoldedText text) {
    this.text = text;
  }

  /** Deletes all but letters, numbers and marks. */
  static FoldedText withoutSeparators(FoldedText text, Checkpoint checkpoint) {
    checkpoint.spend(text.length());
    Deletions deletions = new Deletions(text);
    for (int at = 0, next; at < text.length(); at = next) {
      next = Utf8.forward(text.bytes(), at, 1, text.length());
      if (Unicode.isSeparator(Utf8.codePointAt(text.bytes(), at, text.length()))) {
        deletions.deletedBytes.set(at, next);
      }
    }
    return deletions.apply();
  }

  /** Deletes each space that stands between two characters of scripts written without spaces. */
  static FoldedText withoutSpacesInUnspacedScripts(FoldedText text, Checkpoint checkpoint) {
    checkpoint.spend(text.length());
    Deletions deletions = new Deletions(text);
    byte[] bytes = text.bytes();
    int length = text.length();
    for (int at = 1; at < length - 1; at++) {
      if (bytes[at] == ' '
          && Unicode.isUnspaced(Utf8.codePointAt(bytes, at + 1, length))
          && Unicode.isUnspaced(Utf8.codePointAt(bytes, Utf8.back(bytes, at, 1, 0), length))) {
        deletions.deletedBytes.set(at);
      }
    }
    return deletions.apply();
  }

  private FoldedText apply() {
    if (deletedBytes.isEmpty()) {
      return text;
    }
    byte[] kept = new byte[text.length() - deletedBytes.cardinality()];
    for (int from = 0, length = 0; length < kept.length; ) {
      from = deletedBytes.nextClearBit(from);
      int next = deletedBytes.nextSetBit(from);
      int count = (next < 0 ? text.length() : next) - from;
      System.arraycopy(text.bytes(), from, kept, length, count);
      from += count;
      length += count;
    }
    return new FoldedText(kept, kept.length, text.originalLength(), () -> offsetsOf(kept));
  }

  private OffsetMap offsetsOf(byte[] kept) {
    SourceRecorder sources = new SourceRecorder(text.originalLength());
    for (int at = 0, old = 0; at < kept.length; at++, old++) {
      old = deletedBytes.nextClearBit(old);
      if (!Utf8.isContinuation(kept[at])) {
        sources.add(at, text.startOffset(old), text.endOffset(old + 1));
      }
    }
    return sources.finish(kept, kept.length);
  }
}
