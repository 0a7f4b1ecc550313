package org.gramsieve.match.text;

import java.util.Arrays;
import org.gramsieve.match.Internal;

/**
 * A guess at how often a character stands in text, for choosing what to look for where there is no
 * index to ask. A wrong guess costs time and never a match.
 */
@Internal
public final class Rarity {
  /** Letters of the Latin alphabet, from the most common down. */
  private static final String COMMON = " eatinorsldhcumpgfbvwyk";

  private static final float[] ASCII = new float[128];

  static {
    Arrays.fill(ASCII, 0.01f);
    for (int rank = 0; rank < COMMON.length(); rank++) {
      ASCII[COMMON.charAt(rank)] = 0.15f / (1 + rank / 2f);
    }
  }

  private Rarity() {}

  /** Returns the share of text that this code point makes up. */
  public static float share(int codePoint) {
    return codePoint < 0x80 ? ASCII[codePoint] : codePoint < 0x800 ? 0.04f : 0.005f;
  }

  /** Returns the share of this byte. All letters of a script start with much the same byte. */
  public static float shareOfByte(byte b) {
    return b >= 0 ? ASCII[b] : Utf8.isContinuation(b) ? 0.02f : 0.3f;
  }
}
