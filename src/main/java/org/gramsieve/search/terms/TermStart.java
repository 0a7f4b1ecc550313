package org.gramsieve.search.terms;

import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.gramsieve.analysis.fold.TermFolder;
import org.jspecify.annotations.Nullable;

/**
 * Skips the runs of terms that cannot have a given start once they are folded. A term is ruled out
 * at the first ASCII character that folds to another than the start has there. After a space, a
 * dropped character or one beyond ASCII, the rest is left to the checker.
 */
final class TermStart {
  private final int[] start;
  private final int length;
  private final TermFolder folder;
  private final BytesRefBuilder next = new BytesRefBuilder();

  TermStart(int[] start, TermFolder folder) {
    int ascii = 0;
    while (ascii < start.length && start[ascii] < 0x80) {
      ascii++;
    }
    this.start = start;
    this.length = ascii;
    this.folder = folder;
  }

  /** Returns how many characters can rule a term out. */
  int length() {
    return length;
  }

  /** Returns null if a term may have the start; else the least later bytes that may. */
  @Nullable BytesRef after(BytesRef term) {
    for (int at = 0; at < Math.min(length, term.length); at++) {
      int c = term.bytes[term.offset + at];
      if (c < 0 || folder.foldAscii(c) < 0) {
        return null;
      }
      if (folder.foldAscii(c) != start[at]) {
        do {
          c++;
        } while (c < 0x80 && folder.foldAscii(c) >= 0 && folder.foldAscii(c) != start[at]);
        next.copyBytes(term.bytes, term.offset, at);
        next.append((byte) c);
        return next.get();
      }
    }
    return null;
  }
}
