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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Writes the resource that {@link UnicodeTable} reads, from the character data of JDK 17. Run it
 * from the project's root with the compiled classes and tests on the class path. The table is part
 * of the index format: a change to what it says of a code point needs a new version of the folding.
 */
public final class UnicodeTableGenerator {
  private static final List<String> UNSPACED_SCRIPTS =
      List.of("CJK", "HIRAGANA", "KATAKANA", "THAI", "LAO", "KHMER", "MYANMAR");
  private static final String LOWEST_CLASS_MARK = Character.toString(0x334);
  private static final String HIGHEST_CLASS_MARK = Character.toString(0x345);

  /** The first and last of each range of Default_Ignorable_Code_Point, which the JDK lacks. */
  private static final int[][] IGNORABLE = {
    {0xAD, 0xAD}, {0x34F, 0x34F}, {0x61C, 0x61C}, {0x115F, 0x1160}, {0x17B4, 0x17B5},
    {0x180B, 0x180E}, {0x200B, 0x200F}, {0x202A, 0x202E}, {0x2060, 0x206F}, {0x3164, 0x3164},
    {0xFE00, 0xFE0F}, {0xFEFF, 0xFEFF}, {0xFFA0, 0xFFA0}, {0xFFF0, 0xFFF8}, {0x1BCA0, 0x1BCA3},
    {0x1D173, 0x1D17A}, {0xE0000, 0xE0FFF}
  };

  private static final Pattern STROKED =
      Pattern.compile("LATIN SMALL LETTER ([A-Z]) (BAR|WITH .*\\b(STROKE|BAR)\\b.*)");
  private static final Pattern ALEF =
      Pattern.compile("ARABIC LETTER ALEF (WASLA|WITH (?!.*FORM).*)");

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
    List<Integer> variants = new ArrayList<>();
    List<Integer> bases = new ArrayList<>();
    int previous = -1;
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      int rank = isReordered(c) ? classes.headSet(Character.toString(c), true).size() : 0;
      int current =
          properties(c) | flag(Unicode.IGNORABLE, isIgnorable(c)) | (rank << Unicode.RANK_SHIFT);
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
      if (baseLetter(c) != c) {
        variants.add(c);
        bases.add(baseLetter(c));
      }
    }

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    for (List<Integer> array : List.of(starts, properties, cased, foldings, variants, bases)) {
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
        | flag(Unicode.LATIN_OR_GREEK, name.startsWith("LATIN") || name.startsWith("GREEK"))
        | flag(Unicode.UNSPACED, unspaced || isHanOrKana(c))
        | flag(Unicode.SEPARATOR, "LNM".indexOf(category) < 0)
        | flag(Unicode.DIGIT, Character.isDigit(c))
        | flag(Unicode.ARABIC_OR_HEBREW, name.startsWith("ARABIC") || name.startsWith("HEBREW"))
        | flag(Unicode.CYRILLIC, name.startsWith("CYRILLIC"));
  }

  /** Some of these, such as the iteration mark 々, do not have their script in their names. */
  private static boolean isHanOrKana(int c) {
    Character.UnicodeScript script = Character.UnicodeScript.of(c);
    return category(c) != 'S'
        && (script == Character.UnicodeScript.HAN || script == Character.UnicodeScript.HIRAGANA);
  }

  private static boolean isIgnorable(int c) {
    for (int[] range : IGNORABLE) {
      if (c >= range[0] && c <= range[1]) {
        return true;
      }
    }
    return false;
  }

  /** A capital goes by the name of its small letter, so that the two always fold alike. */
  private static int baseLetter(int c) {
    if (category(c) != 'L' || Character.isIdeographic(c)) {
      return c;
    }
    int small = Character.toLowerCase(c);
    String name = Character.getName(small);
    Matcher stroked = STROKED.matcher(name);
    // The capital of eth looks like a D with a stroke, and is often typed for one.
    if (small == 'ð' || stroked.matches()) {
      char base = small == 'ð' ? 'D' : stroked.group(1).charAt(0);
      return small == c ? Character.toLowerCase(base) : base;
    }
    return ALEF.matcher(name).matches() ? 0x627 : c;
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
