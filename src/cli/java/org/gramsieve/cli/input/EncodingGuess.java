package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.Character.UnicodeScript;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the first bytes of a file tell of its encoding. */
final class EncodingGuess {
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");

  /** UTF-32 comes first, since its little-endian mark starts with that of UTF-16. */
  private static final List<Charset> WIDE = List.of(UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE);

  /** The share of characters that must look like writing for bytes to pass as a wide encoding. */
  private static final double LEAST_LIKENESS = 0.55;

  /** Without a zero byte, fewer characters than this are too likely to be writing by chance. */
  private static final int FEWEST_TO_JUDGE = 8;

  private final byte[] head;
  private final int zeros;
  private final int controls;

  /** The zeros that stand beside another, as where a log was cut off while it was written. */
  private final int zerosInRuns;

  EncodingGuess(byte[] head) {
    this.head = head;
    int zeros = 0;
    int controls = 0;
    int zerosInRuns = 0;
    for (int i = 0; i < head.length; i++) {
      if (isRareControl(head[i])) {
        controls++;
        if (head[i] == 0) {
          zeros++;
          boolean inRun = (i > 0 && head[i - 1] == 0) || (i + 1 < head.length && head[i + 1] == 0);
          zerosInRuns += inRun ? 1 : 0;
        }
      }
    }
    this.zerosInRuns = zerosInRuns;
    this.zeros = zeros;
    this.controls = controls;
  }

  /** Returns the encoding that a byte-order mark declares. */
  @Nullable Charset marked() {
    for (Charset charset : WIDE) {
      if (startsWithMark(charset)) {
        return charset;
      }
    }
    return startsWithMark(UTF_8) ? UTF_8 : null;
  }

  /** Returns the form of UTF-16 or UTF-32 in which the bytes read as writing, if there is one. */
  @Nullable Charset unmarkedWide() {
    if (controls == 0 || (zeros == zerosInRuns && isUtf8BeyondAscii())) {
      return null;
    }
    Charset best = null;
    double bestLikeness = LEAST_LIKENESS;
    for (Charset charset : WIDE) {
      double likeness = likenessToWriting(charset);
      if (likeness > bestLikeness) {
        best = charset;
        bestLikeness = likeness;
      }
    }
    return best;
  }

  boolean hasZeros() {
    return zeros > 0;
  }

  /**
   * Whether the bytes, if not UTF-16 or UTF-32, are no text. A log may have runs of zeros, and a
   * stray one.
   */
  boolean isBinary() {
    return zeros > 0 && (controls - zerosInRuns) * 100L > head.length - zerosInRuns;
  }

  boolean isUtf8() {
    return decode(UTF_8) != null;
  }

  /** Whether the bytes are UTF-8, and not merely because they are ASCII. */
  boolean isUtf8BeyondAscii() {
    CharBuffer text = decode(UTF_8);
    return text != null && text.chars().anyMatch(c -> c > 0x7F);
  }

  private boolean startsWithMark(Charset charset) {
    byte[] mark = "\uFEFF".getBytes(charset);
    return head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length);
  }

  /** Returns the share of characters that belong to ASCII, to no script, or to the main script. */
  private double likenessToWriting(Charset charset) {
    CharBuffer text = decode(charset);
    if (text == null || text.length() == 0) {
      return 0;
    }
    int[] codePoints = text.codePoints().toArray();
    Map<UnicodeScript, Integer> scripts = new EnumMap<>(UnicodeScript.class);
    int neutral = 0;
    int doubtful = 0;
    int unlikely = 0;
    for (int c : codePoints) {
      UnicodeScript script = UnicodeScript.of(c);
      if (isRareControl(c) || script == UnicodeScript.UNKNOWN) {
        unlikely++;
      } else if (isMisreadAscii(c)) {
        doubtful++;
      } else if (c < 0x80 || script == UnicodeScript.COMMON) {
        neutral++;
      } else {
        boolean kana = script == UnicodeScript.HIRAGANA || script == UnicodeScript.KATAKANA;
        scripts.merge(kana ? UnicodeScript.HAN : script, 1, Integer::sum);
      }
    }
    if (unlikely * 50L > codePoints.length || (zeros == 0 && codePoints.length < FEWEST_TO_JUDGE)) {
      return 0;
    }
    // A third of real Chinese looks like misread ASCII, so beside other ideographs that counts
    // half.
    int ideographs = scripts.getOrDefault(UnicodeScript.HAN, 0);
    scripts.put(UnicodeScript.HAN, ideographs + Math.min(ideographs, doubtful / 2));
    return (double) (neutral + Collections.max(scripts.values())) / codePoints.length;
  }

  /** Whether ASCII, or UTF-16 of ASCII in the other byte order, would give this character. */
  private static boolean isMisreadAscii(int c) {
    int low = c & 0xFF;
    return isAsciiText(c >> 8) && (low == 0 || isAsciiText(low));
  }

  private static boolean isAsciiText(int c) {
    return c == '\n' || (c >= ' ' && c < 0x7F);
  }

  /** Whether this is a control character other than white space and the escape of colour codes. */
  private static boolean isRareControl(int c) {
    return c >= 0 && c < ' ' && !(c >= '\t' && c <= '\r') && c != 0x1B;
  }

  /** Returns null if the bytes are not in this encoding. They may end inside a character. */
  private @Nullable CharBuffer decode(Charset charset) {
    CharBuffer text = CharBuffer.allocate(head.length);
    return charset.newDecoder().decode(ByteBuffer.wrap(head), text, false).isError()
        ? null
        : text.flip();
  }
}
