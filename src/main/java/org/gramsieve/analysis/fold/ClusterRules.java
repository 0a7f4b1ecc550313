package org.gramsieve.analysis.fold;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Unicode;

/**
 * The rules of {@link StandardFolding} for one cluster: a character and those that {@linkplain
 * Unicode#isJoining join} it. Clusters fold independently, which is what keeps offsets exact.
 *
 * <p>The JDK's normalizer is safe to use on any JDK, because Unicode never changes how it
 * normalizes a character once assigned, and those assigned after version 13 are kept from it.
 */
final class ClusterRules {
  private static final int REPLACEMENT = 0xFFFD;
  private static final int SOFT_HYPHEN = 0xAD;

  /** The stroke that stretches an Arabic word. */
  private static final int TATWEEL = 0x640;

  /** A private-use character: like an unassigned one, it has no case and composes with nothing. */
  private static final char STAND_IN = 0xE000;

  /** The normalizer sorts marks by insertion, so longer clusters are sorted beforehand. */
  private static final int MAX_UNSORTED_LENGTH = 32;

  private static final int STEPS_PER_CODE_POINT = 100;

  private ClusterRules() {}

  /** Returns whether this is dropped wherever it stands. */
  static boolean isInvisible(int codePoint, int version) {
    if (version > 1) {
      return Unicode.isDefaultIgnorable(codePoint) || codePoint == TATWEEL;
    }
    // A soft hyphen, zero-width space, word joiner or byte-order mark.
    return codePoint == SOFT_HYPHEN
        || codePoint == 0x200B
        || codePoint == 0x2060
        || codePoint == 0xFEFF;
  }

  /**
   * Returns the offset after the invisible character at this offset, or the offset itself if the
   * character is visible. From version 2 on, a soft hyphen at a line end takes the white space
   * after it along, which joins the two halves of its word.
   */
  static int skipInvisible(String text, int at, int version) {
    int c = text.codePointAt(at);
    if (!isInvisible(c, version)) {
      return at;
    }
    int end = at + Character.charCount(c);
    if (version > 1
        && c == SOFT_HYPHEN
        && (text.startsWith("\n", end) || text.startsWith("\r", end))) {
      while (end < text.length() && Unicode.isSpace(text.charAt(end))) {
        end++;
      }
    }
    return end;
  }

  /**
   * Folds a cluster to UTF-8. It may hold invisible characters, but does not start with one. The
   * result is empty for an Arabic or Hebrew vowel mark with no letter, if accents are ignored.
   */
  static byte[] fold(String cluster, StandardFolding settings, Checkpoint checkpoint) {
    StringBuilder visible = new StringBuilder(cluster.length());
    for (int at = 0, end; at < cluster.length(); at = end) {
      end = skipInvisible(cluster, at, settings.version());
      if (end == at) {
        int c = cluster.codePointAt(at);
        boolean unpaired = c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
        visible.appendCodePoint(unpaired ? REPLACEMENT : c);
        end = next(cluster, at);
      }
    }
    if (settings.version() > 1 && visible.charAt(0) == '´') {
      visible.setCharAt(0, '\''); // NFKC would make it a space with an accent
    }
    int first = visible.codePointAt(0);
    String folded;
    if (Unicode.isAssigned(first)) {
      folded = foldAssigned(visible.toString(), settings, checkpoint);
    } else {
      String standIn = STAND_IN + visible.substring(Character.charCount(first));
      folded = Character.toString(first) + foldAssigned(standIn, settings, checkpoint).substring(1);
    }
    return folded.getBytes(StandardCharsets.UTF_8);
  }

  private static String foldAssigned(
      String cluster, StandardFolding settings, Checkpoint checkpoint) {
    String text = normalize(cluster, checkpoint);
    if (Unicode.isSymbol(cluster.codePointAt(0)) && hasLetter(text)) {
      return cluster; // so that "Java™" does not hold "javatm"
    }
    if (settings.ignoreAccents()) {
      text = Accents.remove(text, settings.version());
    }
    if (!settings.caseSensitive()) {
      text = normalize(caseFolded(text), checkpoint);
    }
    if (settings.version() > 1) {
      text = settings.caseSensitive() ? text : normalize(text.replace('ı', 'i'), checkpoint);
      // NFKC spells the medial forms of Arabic vowel marks with a tatweel.
      text = text.replace('ʼ', '\'').replace('′', '\'').replace(Character.toString(TATWEEL), "");
    }
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = plain(chars[i]);
    }
    return new String(chars);
  }

  private static boolean hasLetter(String text) {
    for (int at = 0; at < text.length(); at = next(text, at)) {
      if (Unicode.isLetter(text.codePointAt(at))) {
        return true;
      }
    }
    return false;
  }

  private static String caseFolded(String text) {
    StringBuilder folded = new StringBuilder();
    for (int at = 0; at < text.length(); at = next(text, at)) {
      int c = text.codePointAt(at);
      Unicode.appendCaseFolded(c == 'İ' ? 'i' : c, folded); // Unicode would keep the dot as a mark
    }
    return folded.toString();
  }

  private static char plain(char c) {
    return switch (c) {
      case '‘', '’', '‚', '‛' -> '\'';
      case '“', '”', '„', '‟' -> '"';
      case '‐', '‑', '‒', '–', '—', '−' -> '-';
      default -> Unicode.isSpace(c) ? ' ' : c;
    };
  }

  private static String normalize(String text, Checkpoint checkpoint) {
    return Normalizer.normalize(
        text.length() <= MAX_UNSORTED_LENGTH ? text : decompose(text, checkpoint),
        Normalizer.Form.NFKC);
  }

  /** Returns the NFKD form in linear time. */
  private static String decompose(String text, Checkpoint checkpoint) {
    StringBuilder parts = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at = next(text, at)) {
      parts.append(Normalizer.normalize(text.substring(at, next(text, at)), Normalizer.Form.NFKD));
      checkpoint.spend(STEPS_PER_CODE_POINT);
    }
    int[] codePoints = parts.codePoints().toArray();
    int runStart = 0;
    for (int at = 0; at <= codePoints.length; at++) {
      if (at == codePoints.length || Unicode.combiningRank(codePoints[at]) == 0) {
        if (at - runStart > 1) {
          sortByRank(codePoints, runStart, at);
        }
        runStart = at + 1;
      }
    }
    return new String(codePoints, 0, codePoints.length);
  }

  /** A counting sort, which keeps marks of one rank in their order. */
  private static void sortByRank(int[] codePoints, int from, int to) {
    int[] marks = Arrays.copyOfRange(codePoints, from, to);
    int[] places = new int[Unicode.COMBINING_RANKS + 1];
    for (int mark : marks) {
      places[Unicode.combiningRank(mark) + 1]++;
    }
    for (int rank = 1; rank < places.length; rank++) {
      places[rank] += places[rank - 1];
    }
    for (int mark : marks) {
      codePoints[from + places[Unicode.combiningRank(mark)]++] = mark;
    }
  }

  private static int next(String text, int at) {
    return at + Character.charCount(text.codePointAt(at));
  }
}
