package org.gramsieve.analysis.fold;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;

/**
 * The default folding, written the slow and obvious way on the JDK's own character data. It is
 * right for the characters of {@link #randomText}, on which all JDKs agree.
 */
public final class FoldingOracle {
  /** A code point of folded text, and where in the original it came from. */
  public record Folded(int codePoint, int start, int end) {}

  private static final String INVISIBLE = "\u00ad\u200b\u2060\ufeff";
  private static final Pattern JOINING = Pattern.compile("[\\p{M}\\u1160-\\u11ff\\uff9e\\uff9f]");
  private static final Pattern SYMBOL = Pattern.compile("\\p{S}");

  private static final List<int[]> ALPHABETS =
      List.of(
          IntStream.range(0, 0x80).toArray(),
          "the Quick brown  fox".codePoints().toArray(),
          "  \t\n\r\u0085\u00a0\u2028\u3000".codePoints().toArray(),
          INVISIBLE.codePoints().toArray(),
          IntStream.rangeClosed(0x300, 0x34F).toArray(),
          "éÉßẞİıΣςΐᾳǅﬁ´¨™Ⓐ½…’“—−≠=<ﷺ".codePoints().toArray(),
          "Ελληνικά Русский 中文 हिन्दी ไทย".codePoints().toArray(),
          "ｶﾞ가\u1100\u1161\u11a8\u0f73😀𐐀𝐀𝅘𝅥𝅮".codePoints().toArray(),
          new int[] {0xD800, 'x', 0xDFFF},
          // Two marks became spacing ones after Unicode 13.
          IntStream.range(0, 0x20000)
              .filter(c -> Unicode.isAssigned(c) && c != 0x1734 && c != 0x1171E)
              .filter(c -> Character.getType(c) != Character.SURROGATE)
              .toArray());

  private FoldingOracle() {}

  /** Returns stretches of text from a few alphabets, rich in what folding must take care over. */
  public static String randomText(Random random, int mostCodePoints) {
    List<int[]> alphabets =
        random.ints(1 + random.nextInt(5), 0, ALPHABETS.size()).mapToObj(ALPHABETS::get).toList();
    int longestStretch = 1 + random.nextInt(random.nextBoolean() ? 3 : 200);
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(mostCodePoints + 1); left > 0; ) {
      int[] alphabet = alphabets.get(random.nextInt(alphabets.size()));
      for (int n = 1 + random.nextInt(longestStretch); n > 0 && left > 0; n--, left--) {
        text.appendCodePoint(alphabet[random.nextInt(alphabet.length)]);
      }
    }
    return text.toString();
  }

  /** Folds a value, which loses the spaces at its ends. */
  public static List<Folded> foldValue(String text, StandardFolding settings) {
    List<Folded> folded = foldPattern(text, settings);
    if (!folded.isEmpty() && folded.get(0).codePoint == ' ') {
      folded.remove(0);
    }
    if (!folded.isEmpty() && folded.get(folded.size() - 1).codePoint == ' ') {
      folded.remove(folded.size() - 1);
    }
    return folded;
  }

  /** Folds a pattern. */
  public static List<Folded> foldPattern(String text, StandardFolding settings) {
    List<Folded> folded = new ArrayList<>();
    for (Cluster cluster : clusters(text)) {
      for (int c : fold(cluster.text, settings).codePoints().toArray()) {
        int last = folded.size() - 1;
        if (c == ' ' && last >= 0 && folded.get(last).codePoint == ' ') {
          folded.set(last, new Folded(c, folded.get(last).start, cluster.end));
        } else {
          folded.add(new Folded(c, cluster.start, cluster.end));
        }
      }
    }
    return folded;
  }

  /** Lists what the product made, in the oracle's form. */
  public static List<Folded> list(FoldedText text) {
    List<Folded> folded = new ArrayList<>();
    for (int at = 0, next; at < text.length(); at = next) {
      next = Utf8.forward(text.bytes(), at, 1, text.length());
      int codePoint = Utf8.codePointAt(text.bytes(), at, text.length());
      folded.add(new Folded(codePoint, text.startOffset(at), text.endOffset(next)));
    }
    return folded;
  }

  /** Returns the folded text alone. */
  public static String string(FoldedText text) {
    return list(text).stream()
        .map(c -> Character.toString(c.codePoint))
        .collect(Collectors.joining());
  }

  private record Cluster(String text, int start, int end) {}

  private static List<Cluster> clusters(String text) {
    List<Cluster> clusters = new ArrayList<>();
    for (int at = 0, end; at < text.length(); at = end) {
      int c = text.codePointAt(at);
      end = at + Character.charCount(c);
      String one = Character.toString(Character.getType(c) == Character.SURROGATE ? 0xFFFD : c);
      if (JOINING.matcher(one).matches() && !clusters.isEmpty()) {
        Cluster last = clusters.remove(clusters.size() - 1);
        clusters.add(new Cluster(last.text + one, last.start, end));
      } else if (!INVISIBLE.contains(one)) {
        clusters.add(new Cluster(one, at, end));
      }
    }
    return clusters;
  }

  private static String fold(String cluster, StandardFolding settings) {
    String text = Normalizer.normalize(cluster, Normalizer.Form.NFKC);
    if (SYMBOL.matcher(cluster).lookingAt() && text.codePoints().anyMatch(Character::isLetter)) {
      return cluster;
    }
    int first = text.codePointAt(0);
    String name = Character.isISOControl(first) ? "" : String.valueOf(Character.getName(first));
    if (settings.ignoreAccents() && (name.startsWith("LATIN") || name.startsWith("GREEK"))) {
      text = Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{Mn}", "");
    }
    if (!settings.caseSensitive()) {
      text = text.codePoints().mapToObj(FoldingOracle::foldCase).collect(Collectors.joining());
      text = Normalizer.normalize(text, Normalizer.Form.NFKC);
    }
    return text.replaceAll("[\\p{Z}\\t-\\r\\x1c-\\x1f\\x85]", " ")
        .replaceAll("[‘’‚‛]", "'")
        .replaceAll("[“”„‟]", "\"")
        .replaceAll("[‐‑‒–—−]", "-");
  }

  private static String foldCase(int c) {
    if (c == 'İ' || c == 'ı') {
      return c == 'İ' ? "i" : "ı";
    }
    String upper = Character.toString(c).toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT);
    boolean foldsUp = Character.UnicodeScript.of(c) == Character.UnicodeScript.CHEROKEE;
    return foldsUp ? upper : upper.toLowerCase(Locale.ROOT);
  }
}
