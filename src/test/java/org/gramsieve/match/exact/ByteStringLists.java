package org.gramsieve.match.exact;

/** Packs needles that a test spells out. */
public final class ByteStringLists {
  private ByteStringLists() {}

  public static ByteStrings of(byte[][] needles) {
    int[] starts = new int[needles.length];
    int[] ends = new int[needles.length];
    int total = 0;
    for (int needle = 0; needle < needles.length; needle++) {
      starts[needle] = total;
      total = Math.addExact(total, needles[needle].length);
      ends[needle] = total;
    }
    byte[] bytes = new byte[total];
    for (int needle = 0; needle < needles.length; needle++) {
      System.arraycopy(needles[needle], 0, bytes, starts[needle], needles[needle].length);
    }
    return new ByteStrings(bytes, starts, ends);
  }
}
