package org.gramsieve.match.text;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The data behind {@link Unicode}, loaded on first use from a resource that the tests' {@code
 * UnicodeTableGenerator} writes. The resource is six arrays, each a count and then that many
 * big-endian ints, in the order of the fields below.
 */
final class UnicodeTable {
  static final String RESOURCE = "unicode13.bin";

  /** The most code points that one folds to. Shorter foldings are padded with zeros. */
  static final int FOLDING_WIDTH = 3;

  private static final int[] RANGE_STARTS;
  private static final int[] RANGE_PROPERTIES;
  private static final int[] CASED;
  private static final int[] FOLDINGS;
  private static final int[] VARIANT_LETTERS;
  private static final int[] BASE_LETTERS;

  /** The ranges of the Basic Multilingual Plane, spread out to save the search. */
  private static final int[] BASIC_PROPERTIES = new int[Character.MIN_SUPPLEMENTARY_CODE_POINT];

  static {
    ByteBuffer table = load();
    RANGE_STARTS = readArray(table);
    RANGE_PROPERTIES = readArray(table);
    CASED = readArray(table);
    FOLDINGS = readArray(table);
    VARIANT_LETTERS = readArray(table);
    BASE_LETTERS = readArray(table);
    for (int i = 0; RANGE_STARTS[i] < BASIC_PROPERTIES.length; i++) {
      int end = Math.min(RANGE_STARTS[i + 1], BASIC_PROPERTIES.length);
      Arrays.fill(BASIC_PROPERTIES, RANGE_STARTS[i], end, RANGE_PROPERTIES[i]);
    }
  }

  private UnicodeTable() {}

  static int properties(int codePoint) {
    if (Character.isBmpCodePoint(codePoint)) {
      return BASIC_PROPERTIES[codePoint];
    }
    int found = Arrays.binarySearch(RANGE_STARTS, codePoint);
    return RANGE_PROPERTIES[found >= 0 ? found : Math.max(0, -found - 2)];
  }

  static void appendCaseFolded(int codePoint, StringBuilder out) {
    int found = Arrays.binarySearch(CASED, codePoint);
    if (found < 0) {
      out.appendCodePoint(codePoint);
      return;
    }
    for (int i = found * FOLDING_WIDTH; i < (found + 1) * FOLDING_WIDTH && FOLDINGS[i] != 0; i++) {
      out.appendCodePoint(FOLDINGS[i]);
    }
  }

  static int[] rangeStarts() {
    return RANGE_STARTS.clone();
  }

  static int baseLetter(int codePoint) {
    int found = Arrays.binarySearch(VARIANT_LETTERS, codePoint);
    return found < 0 ? codePoint : BASE_LETTERS[found];
  }

  private static ByteBuffer load() {
    try (InputStream in = UnicodeTable.class.getResourceAsStream(RESOURCE)) {
      if (in == null) {
        throw new FileNotFoundException(RESOURCE + " is missing from Gramsieve's jar");
      }
      return ByteBuffer.wrap(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int[] readArray(ByteBuffer table) {
    int[] array = new int[table.getInt()];
    table.asIntBuffer().get(array);
    table.position(table.position() + array.length * Integer.BYTES);
    return array;
  }
}
