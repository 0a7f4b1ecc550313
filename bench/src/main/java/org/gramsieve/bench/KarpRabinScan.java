package org.gramsieve.bench;

import java.util.Arrays;
import org.gramsieve.match.text.Utf8;

/**
 * The textbook way to check a document for a passage of a text: roll a hash over all its windows,
 * and compare the bytes wherever a window of the text has the same hash.
 */
final class KarpRabinScan {
  private static final long BASE = 0x9E3779B97F4A7C15L;

  private final byte[] text;
  private final int minLength;
  private final long leaving;
  private final int shift;

  /** A bit for each hash, sparse enough that the branch on it is well predicted. */
  private final long[] seen;

  /** Chains of the text's windows: the last with each hash, and for each the one before. */
  private final int[] last;

  private final int[] previous;

  KarpRabinScan(byte[] text, int minLength) {
    this.text = text;
    this.minLength = minLength;
    long power = BASE;
    for (int i = 1; i < minLength; i++) {
      power *= BASE;
    }
    leaving = power;
    seen = new long[2 * Integer.highestOneBit(text.length)];
    shift = Long.numberOfLeadingZeros(seen.length - 1L);
    last = new int[seen.length];
    Arrays.fill(last, -1);
    previous = new int[text.length];
    long hash = firstHash(text);
    for (int start = 0; start + minLength <= text.length; start++) {
      hash = (hash + text[start + minLength - 1]) * BASE;
      int slot = (int) (hash >>> shift);
      seen[slot] |= 1L << (hash >>> 32);
      previous[start] = last[slot];
      last[slot] = start;
      hash -= text[start] * leaving;
    }
  }

  /** Returns the hash of the first window without its last byte. */
  private long firstHash(byte[] bytes) {
    long hash = 0;
    for (int at = 0; at < Math.min(minLength - 1, bytes.length); at++) {
      hash = (hash + bytes[at]) * BASE;
    }
    return hash;
  }

  boolean sharesAPassage(byte[] doc) {
    long hash = firstHash(doc);
    for (int start = 0; start + minLength <= doc.length; start++) {
      hash = (hash + doc[start + minLength - 1]) * BASE;
      int slot = (int) (hash >>> shift);
      if ((seen[slot] & (1L << (hash >>> 32))) != 0 && startsAPassage(doc, start, slot)) {
        return true;
      }
      hash -= doc[start] * leaving;
    }
    return false;
  }

  /** A window counts bytes and a passage code points, so the latter may be longer. */
  private boolean startsAPassage(byte[] doc, int start, int slot) {
    for (int place = last[slot]; place >= 0; place = previous[place]) {
      int same = Arrays.mismatch(doc, start, doc.length, text, place, text.length);
      int end = same < 0 ? doc.length : start + same;
      int cut = end < doc.length && Utf8.isContinuation(doc[end]) ? 1 : 0;
      if (Utf8.count(doc, start, end) - cut >= minLength) {
        return true;
      }
    }
    return false;
  }
}
