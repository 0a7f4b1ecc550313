package org.gramsieve.match.text;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Writes the resource that {@link UnicodeTable} reads, from the character data of JDK 17. Run it
 * from the project's root with the compiled classes and tests on the class path. The table is part
 * of the index format: a change to it needs a new format version.
 */
public final class UnicodeTableGenerator {
  private static final List<String> UNSPACED_SCRIPTS =
      List.of("CJK", "HIRAGANA", "KATAKANA", "THAI", "LAO", "KHMER", "MYANMAR");
  private static final String LOWEST_CLASS_MARK = Character.toString(0x334);
  private static final String HIGHEST_CLASS_MARK = Character.toString(0x345);

  private UnicodeTableGenerator() {}

  public static void main(String[] args) throws IOException {
    if (!jdkHasUnicode13()) {
      throw new IllegalStateException("run this on JDK 17, whose character data is Unicode 13's");
    }
    Files.write(
        Path.of("src/main/resources/org/gramsieve/match/text", UnicodeTable.RESOURCE), table());
  }

  /** Returns whether this JDK has a character that came with Unicode 13, and not one of 14. */
  public static boolean jdkHasUnicode13() {
    return Character.isDefined(0x30000) && !Character.isDefined(0x870);
  }

  static byte[] table() throws IOException {
    TreeSet<String> classes = new TreeSet<>((a, b) -> swaps(a, b) ? 1 : swaps(b, a) ? -1 : 0);
    IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
        .filter(UnicodeTableGenerator::isReordered)
        .forEach(c -> classes.add(Character.toString(c)));

    List<Integer> starts = new ArrayList<>();
    List<Integer> properties = new ArrayList<>();
    List<Integer> cased = new ArrayList<>();
    List<Integer> foldings = new ArrayList<>();
    int previous = -1;
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      int rank = isReordered(c) ? classes.headSet(Character.toString(c), true).size() : 0;
      int current = properties(c) | (rank << Unicode.RANK_SHIFT);
      if (current != previous) {
        starts.add(c);
        properties.add(current);
        previous = current;
      }
      int[] folding = caseFolding(c).codePoints().toArray();
      if (folding.length > 1 || folding[0] != c) {
        cased.add(c);
        Arrays.stream(Arrays.copyOf(folding, UnicodeTable.FOLDING_WIDTH)).forEach(foldings::add);
      }
    }

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    for (List<Integer> array : List.of(starts, properties, cased, foldings)) {
      out.writeInt(array.size());
      for (int value : array) {
        out.writeInt(value);
      }
    }
    return bytes.toByteArray();
  }

  private static int properties(int c) {
    char category = category(c);
    if (Character.getType(c) == Character.UNASSIGNED) {
      return 0;
    }
    // The JDK names control characters after their block, which for some is LATIN 1 SUPPLEMENT.
    String name = category == 'C' ? "" : Character.getName(c);
    boolean unspaced = UNSPACED_SCRIPTS.stream().anyMatch(name::startsWith);
    boolean jamo = c >= 0x1160 && c <= 0x11FF;
    return Unicode.ASSIGNED
        | flag(Unicode.WORD, c == '_' || ("LNM".indexOf(category) >= 0 && !unspaced))
        | flag(Unicode.TRIMMABLE, "ZPS".indexOf(category) >= 0)
        | flag(Unicode.LETTER, category == 'L')
        | flag(Unicode.SYMBOL, category == 'S')
        | flag(Unicode.SPACE, category == 'Z' || Character.isWhitespace(c) || c == 0x85)
        | flag(Unicode.JOINING, category == 'M' || jamo || c == 0xFF9E || c == 0xFF9F)
        | flag(Unicode.NONSPACING, Character.getType(c) == Character.NON_SPACING_MARK)
        | flag(Unicode.LATIN_OR_GREEK, name.startsWith("LATIN") || name.startsWith("GREEK"));
  }

  private static int flag(int property, boolean holds) {
    return holds ? property : 0;
  }

  /** Returns the first letter of the general category. */
  private static char category(int c) {
    // One letter for each value of Character.getType.
    return "CLLLLLMMMNNNZZZCC-CCPPPPPSSSSPP".charAt(Character.getType(c));
  }

  /** The JDK has no case folding, but it follows from the case mappings, with two exceptions. */
  private static String caseFolding(int c) {
    String text = Character.toString(c);
    if (!Character.isDefined(c) || c == 'ı') {
      return text;
    }
    String upper = text.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT);
    return Character.UnicodeScript.of(c) == Character.UnicodeScript.CHEROKEE
        ? upper
        : upper.toLowerCase(Locale.ROOT);
  }

  /** The JDK hides combining classes, but shows their order in how it sorts two marks. */
  private static boolean isReordered(int c) {
    String text = Character.toString(c);
    return category(c) == 'M'
        && Normalizer.isNormalized(text, Normalizer.Form.NFD)
        && (swaps(text, LOWEST_CLASS_MARK) || swaps(HIGHEST_CLASS_MARK, text));
  }

  private static boolean swaps(String first, String second) {
    return !Normalizer.isNormalized(first + second, Normalizer.Form.NFD);
  }
}
