package org.gramsieve.monitor;

import java.util.function.LongConsumer;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.word.Spelling;

/**
 * The hashes by which the terms of one field meet the alerts that ask for them. A term has a key of
 * its own, and those of its start with up to two code points deleted. If two words are within k
 * edits, k deletions from each make their starts equal. A collision only costs time.
 *
 * <p>A {@code Monitor} may keep the keys on disk, so they must never change.
 */
final class AlertKeys {
  private static final int MAX_EDITS = 2;

  /** The code points of a start, which has 46 keys for two edits. */
  private static final int START = 9;

  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final long exact;
  private final long near;

  AlertKeys(String field) {
    this.exact = add(field.hashCode(), 0);
    this.near = add(field.hashCode(), 1);
  }

  private static long add(long hash, int symbol) {
    return (Long.rotateLeft(hash, 23) + symbol + 1) * MULTIPLIER;
  }

  long of(BytesRef term) {
    long hash = exact;
    for (int i = 0; i < term.length; i++) {
      hash = add(hash, term.bytes[term.offset + i] & 0xFF);
    }
    return hash;
  }

  /** Gives the keys by which a document's term meets the words that it is near to. */
  void ofNearWords(BytesRef term, LongConsumer keys) {
    int[] word = Utf8.decode(term.bytes, term.offset, term.offset + term.length);
    for (int edits = 0; edits <= MAX_EDITS; edits++) {
      delete(word, 0, edits, add(near, edits), keys);
    }
  }

  /** Returns whether each form of a spelling has one of a few keys. */
  static boolean cover(Spelling spelling) {
    return spelling.isExact()
        || (!spelling.inside()
            && spelling.budget() <= MAX_EDITS
            && (!spelling.prefix() || spelling.codePoints().length > START + spelling.budget()));
  }

  /** Gives the keys of a spelling that they {@link #cover}. */
  void of(Spelling spelling, LongConsumer keys) {
    if (spelling.isExact()) {
      keys.accept(of(spelling.term()));
    } else {
      delete(spelling.codePoints(), 0, spelling.budget(), add(near, spelling.budget()), keys);
    }
  }

  private static void delete(int[] word, int from, int deletions, long hash, LongConsumer keys) {
    for (int at = from; at < Math.min(START, word.length); at++) {
      if (deletions > 0) {
        delete(word, at + 1, deletions - 1, hash, keys);
      }
      hash = add(hash, word[at]);
    }
    keys.accept(hash);
  }
}
