package org.gramsieve.match.keyword;

/** Packs words that a test spells out. */
public final class ByteStringLists {
  private ByteStringLists() {}

  public static ByteStrings of(byte[][] words) {
    int[] starts = new int[words.length];
    int[] ends = new int[words.length];
    int total = 0;
    for (int word = 0; word < words.length; word++) {
      starts[word] = total;
      total = Math.addExact(total, words[word].length);
      ends[word] = total;
    }
    byte[] bytes = new byte[total];
    for (int word = 0; word < words.length; word++) {
      System.arraycopy(words[word], 0, bytes, starts[word], words[word].length);
    }
    return new ByteStrings(bytes, starts, ends);
  }
}
