package org.gramsieve.analysis.fold;

import java.text.Normalizer;
import org.gramsieve.match.text.Unicode;

/** What {@code ignoreAccents} does to a cluster in NFKC. Its first character decides the script. */
final class Accents {
  private static final String GRAVE = "\u0300";
  private static final String ACUTE = "\u0301";

  private Accents() {}

  /** Returns the cluster without its accents, which is empty if it had nothing else. */
  static String remove(String cluster, int version) {
    int first = cluster.codePointAt(0);
    if (version == 1) {
      return Unicode.isLatinOrGreek(first) ? withoutMarks(cluster) : cluster;
    }
    if (Unicode.isLatinOrGreek(first) || Unicode.isArabicOrHebrew(first)) {
      return withPlainLetters(withoutMarks(cluster));
    }
    return Unicode.isCyrillic(first) ? withPlainLetters(withoutStress(cluster)) : cluster;
  }

  private static String withoutMarks(String cluster) {
    StringBuilder bare = new StringBuilder();
    Normalizer.normalize(cluster, Normalizer.Form.NFD)
        .codePoints()
        .filter(c -> !Unicode.isNonspacingMark(c))
        .forEach(bare::appendCodePoint);
    return bare.toString();
  }

  /**
   * A mark that makes a letter of its own, as in й or ѓ, is composed with it by now, and so stays.
   * Another may compose once the stress mark in front of it is gone.
   */
  private static String withoutStress(String cluster) {
    return Normalizer.normalize(cluster.replace(ACUTE, "").replace(GRAVE, ""), Normalizer.Form.NFC);
  }

  private static String withPlainLetters(String cluster) {
    StringBuilder plain = new StringBuilder();
    cluster.codePoints().forEach(c -> plain.append(plainLetter(c)));
    return plain.toString();
  }

  private static String plainLetter(int codePoint) {
    return switch (codePoint) {
      case 'æ' -> "ae";
      case 'Æ' -> "AE";
      case 'œ' -> "oe";
      case 'Œ' -> "OE";
      case 'ı' -> "i";
      case 'ё', 'ѐ' -> "е";
      case 'Ё', 'Ѐ' -> "Е";
      case 'ѝ' -> "и";
      case 'Ѝ' -> "И";
      default -> Character.toString(Unicode.baseLetter(codePoint));
    };
  }
}
