package org.gramsieve.cli.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/**
 * Reads the bytes that are not UTF-8 as Windows-1252, which serves a file in that encoding as well
 * as a UTF-8 file with a few broken bytes.
 */
final class MixedUtf8 {
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String WINDOWS_CHARACTERS = windowsCharacters();

  /** What follows a word in Windows-1252 and has the bits of a UTF-8 continuation byte. */
  private static final String AFTER_A_WORD = "‘’“”«»‹›…–—®™©°²³\u00A0";

  private MixedUtf8() {}

  /** Decodes the rest of a block, from where the UTF-8 decoder has stopped. */
  static void mend(CharsetDecoder decoder, ByteBuffer bytes, CharBuffer chars, boolean ended) {
    boolean holdsUtf8 = holdsCertainUtf8(chars, 0);
    for (boolean bad = bytes.hasRemaining(); bad; ) {
      chars.put(WINDOWS_CHARACTERS.charAt(bytes.get() & 0xFF));
      int from = chars.position();
      bad = decoder.decode(bytes, chars, ended).isError();
      holdsUtf8 |= holdsCertainUtf8(chars, from);
    }
    if (!holdsUtf8) {
      chars.clear();
      for (int i = 0; i < bytes.position(); i++) {
        chars.put(WINDOWS_CHARACTERS.charAt(bytes.get(i) & 0xFF));
      }
    }
  }

  /**
   * Whether the characters decoded since {@code from} show that the block is meant as UTF-8. Some
   * do not: the Windows-1252 bytes of a letter and a closing quote, as in {@code Fuß“}, are UTF-8
   * by accident.
   */
  private static boolean holdsCertainUtf8(CharBuffer chars, int from) {
    for (int i = from; i < chars.position(); i++) {
      char c = chars.get(i);
      if (c < 0x80) {
        continue;
      }
      boolean latinOrPunctuation = c < 0x180 || (c >= 0x2000 && c < 0x3000);
      if (latinOrPunctuation || !followsWords(c) || (c >= 0x800 && !followsWords(c >> 6))) {
        return true;
      }
    }
    return false;
  }

  /** Whether the continuation byte for the low six bits is a mark that follows a word. */
  private static boolean followsWords(int bits) {
    return AFTER_A_WORD.indexOf(WINDOWS_CHARACTERS.charAt(0x80 | (bits & 0x3F))) >= 0;
  }

  private static String windowsCharacters() {
    byte[] all = new byte[256];
    for (int i = 0; i < all.length; i++) {
      all[i] = (byte) i;
    }
    return new String(all, WINDOWS_1252);
  }
}
