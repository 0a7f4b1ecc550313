package org.gramsieve.analysis.fold;

import org.gramsieve.match.text.Vectors;

/** Folds the ASCII characters of a text, each in its place, and notes where more is to be done. */
interface AsciiLoop {
  /** The fastest loop on this JVM. */
  AsciiLoop BEST =
      Vectors.choose(
          AsciiLoop.class, "org.gramsieve.analysis.fold.VectorAsciiLoop", new ScalarAsciiLoop());

  /**
   * Folds {@code chars[0, count)}. The arrays have room for whole blocks of 64 characters, and what
   * is written for those past {@code count} is unspecified.
   *
   * @param lowerCase whether capitals become small letters
   * @param folded gets a byte for each character: a space for white space, any byte but a space for
   *     what is not ASCII
   * @param spaces gets a bit for each character, set if it is ASCII white space
   * @param others gets a bit for each character, set if it is not ASCII
   */
  void fold(
      char[] chars, int count, boolean lowerCase, byte[] folded, long[] spaces, long[] others);

  /** Copies 64 bytes. */
  void copyBlock(byte[] source, int from, byte[] target, int to);

  /** Returns a bit for each of 64 bytes of UTF-8, set if it does not start a code point. */
  long continuations(byte[] bytes, int from);
}
