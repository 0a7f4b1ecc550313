package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A text with what it takes to get its bytes back, where some of them were {@linkplain MixedUtf8 no
 * UTF-8}.
 *
 * @param text what a search sees
 * @param escaped the same at the same offsets, but with a lone surrogate for each of those bytes
 */
public record Verbatim(String text, String escaped) {
  /** Plus a byte, it is that byte's escape. No decoder gives a lone surrogate. */
  private static final char ESCAPES = '\uDC00';

  /** Pairs a text with the bytes that it was decoded from. */
  static Verbatim of(String text, byte[] bytes, int from, int to) {
    if (standsAt(text, bytes, from, to) == to - from) {
      return new Verbatim(text, text);
    }
    char[] escaped = text.toCharArray();
    for (int i = 0, at = from; i < escaped.length; ) {
      int c = text.codePointAt(i);
      int length = c < 0x80 ? 1 : standsAt(Character.toString(c), bytes, at, to);
      if (length < 0) {
        escaped[i] = escape(bytes[at]);
      }
      at += Math.max(1, length);
      i += Character.charCount(c);
    }
    return new Verbatim(text, new String(escaped));
  }

  /** Returns the length of the text in UTF-8 if the bytes start with that, or else -1. */
  private static int standsAt(String text, byte[] bytes, int from, int to) {
    byte[] utf8 = text.getBytes(UTF_8);
    int end = from + Math.min(utf8.length, to - from);
    return Arrays.equals(utf8, 0, utf8.length, bytes, from, end) ? utf8.length : -1;
  }

  /** Returns the escaped text that stands for these bytes. */
  static String escape(byte[] bytes) {
    StringBuilder escaped = new StringBuilder();
    for (byte b : bytes) {
      escaped.append(b < 0 ? escape(b) : (char) b);
    }
    return escaped.toString();
  }

  private static char escape(byte b) {
    return (char) (ESCAPES + (b & 0xFF));
  }

  /** Returns the bytes that an escaped text stands for. */
  static byte[] bytesOf(String escaped) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(escaped.length());
    int copied = 0;
    for (int i = 0; i < escaped.length(); i++) {
      char c = escaped.charAt(i);
      if (Character.isHighSurrogate(c)) {
        i++;
      } else if (Character.isLowSurrogate(c)) {
        bytes.writeBytes(escaped.substring(copied, i).getBytes(UTF_8));
        bytes.write(c - ESCAPES);
        copied = i + 1;
      }
    }
    bytes.writeBytes(escaped.substring(copied).getBytes(UTF_8));
    return bytes.toByteArray();
  }

  /**
   * Escapes what is left of the text after deletions at unknown places. Returns null if the text
   * has one character in both encodings, so that the places would matter.
   */
  public @Nullable String escapeRest(String rest) {
    if (text.equals(escaped)) {
      return rest;
    }
    Map<Character, Character> written = new HashMap<>();
    for (int i = 0; i < text.length(); i++) {
      Character other =
          text.charAt(i) < 0x80 ? null : written.put(text.charAt(i), escaped.charAt(i));
      if (other != null && other != escaped.charAt(i)) {
        return null;
      }
    }
    StringBuilder out = new StringBuilder(rest.length());
    rest.chars().forEach(c -> out.append(written.getOrDefault((char) c, (char) c)));
    return out.toString();
  }
}
