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

  /** A private-use character: like an unassigned one, it has no case and composes with nothing. */
  private static final char STAND_IN = 0xE000;

  /** The normalizer sorts marks by insertion, so longer clusters are sorted beforehand. */
  private static final int LONGEST_UNSORTED = 32;

  private static final int STEPS_PER_CODE_POINT = 100;

  private ClusterRules() {}

  /** Returns whether this is dropped: a soft hyphen, zero-width space, word joiner or BOM. */
  static boolean isInvisible(int codePoint) {
    return codePoint == 0xAD || codePoint == 0x200B || codePoint == 0x2060 || codePoint == 0xFEFF;
  }

  /** Folds a cluster to UTF-8. It may hold invisible characters, but does not start with one. */
  static byte[] fold(String cluster, StandardFolding settings, Checkpoint checkpoint) {
    StringBuilder visible = new StringBuilder(cluster.length());
    for (int at = 0; at < cluster.length(); at = next(cluster, at)) {
      int c = cluster.codePointAt(at);
      if (!isInvisible(c)) {
        boolean unpaired = c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
        visible.appendCodePoint(unpaired ? REPLACEMENT : c);
      }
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
    if (settings.ignoreAccents() && Unicode.isLatinOrGreek(text.codePointAt(0))) {
      text = withoutAccents(text);
    }
    if (!settings.caseSensitive()) {
      text = normalize(caseFolded(text), checkpoint);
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

  private static String withoutAccents(String text) {
    String decomposed = Normalizer.normalize(text, Normalizer.Form.NFD);
    StringBuilder bare = new StringBuilder();
    for (int at = 0; at < decomposed.length(); at = next(decomposed, at)) {
      if (!Unicode.isNonspacingMark(decomposed.codePointAt(at))) {
        bare.appendCodePoint(decomposed.codePointAt(at));
      }
    }
    return bare.toString();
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
        text.length() <= LONGEST_UNSORTED ? text : decompose(text, checkpoint),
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
