package org.gramsieve.analysis.fold;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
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
  private static final Pattern IGNORABLE =
      Pattern.compile(
          "[\\xad\\u034f\\u061c\\u0640\\u115f\\u1160\\u17b4\\u17b5\\u180b-\\u180e\\u200b-\\u200f"
              + "\\u202a-\\u202e\\u2060-\\u206f\\u3164\\ufe00-\\ufe0f\\ufeff\\uffa0\\ufff0-\\ufff8"
              + "\\x{1bca0}-\\x{1bca3}\\x{1d173}-\\x{1d17a}\\x{e0000}-\\x{e0fff}]");
  private static final String SPACE = "[\\p{Z}\\t-\\r\\x1c-\\x1f\\x85]";
  private static final Pattern BROKEN_WORD = Pattern.compile("\\xad[\\r\\n]" + SPACE + "*");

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
          "\u00ad\u00ad\n\r a".codePoints().toArray(),
          "\u200c\u200d\u202a\ufe0f\u034f\u3164\udb40\udd00\udb40\udc41".codePoints().toArray(),
          "図書々かｶー。ไ\u0e31  \n".codePoints().toArray(),
          "łŁøǿÐæŒʼ′″ŉёЁейиѓ\u0300\u0301\u0308".codePoints().toArray(),
          "أٱمـ\u064e\u0651\ufe77\ufe70ש\u05b8 ".codePoints().toArray(),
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

  /** Returns any of the settings that the default folding can have. */
  public static StandardFolding randomFolding(Random random) {
    int version = 1 + random.nextInt(2);
    return new StandardFolding(
        version,
        random.nextBoolean(),
        random.nextBoolean(),
        version == 2 && random.nextInt(3) == 0);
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
    for (Cluster cluster : clusters(text, settings.version())) {
      for (int c : fold(cluster.text, settings).codePoints().toArray()) {
        int last = folded.size() - 1;
        if (c == ' ' && last >= 0 && folded.get(last).codePoint == ' ') {
          folded.set(last, new Folded(c, folded.get(last).start, cluster.end));
        } else {
          folded.add(new Folded(c, cluster.start, cluster.end));
        }
      }
    }
    return IntStream.range(0, folded.size())
        .filter(at -> !isDeleted(folded, at, settings))
        .mapToObj(folded::get)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static boolean isDeleted(List<Folded> text, int at, StandardFolding settings) {
    int c = text.get(at).codePoint;
    if (settings.ignoreSeparators()) {
      return Unicode.isAssigned(c) && !Character.toString(c).matches("[\\p{L}\\p{N}\\p{M}]");
    }
    return settings.version() == 2
        && c == ' '
        && at > 0
        && at < text.size() - 1
        && Unicode.isUnspaced(text.get(at - 1).codePoint)
        && Unicode.isUnspaced(text.get(at + 1).codePoint);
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

  private static List<Cluster> clusters(String text, int version) {
    List<Cluster> clusters = new ArrayList<>();
    for (int at = 0, end; at < text.length(); at = end) {
      int c = text.codePointAt(at);
      end = at + Character.charCount(c);
      String one = Character.toString(Character.getType(c) == Character.SURROGATE ? 0xFFFD : c);
      boolean invisible = version == 1 ? INVISIBLE.contains(one) : IGNORABLE.matcher(one).matches();
      Matcher broken = BROKEN_WORD.matcher(text).region(at, text.length());
      if (version == 2 && broken.lookingAt()) {
        end = broken.end();
      } else if (JOINING.matcher(one).matches() && !clusters.isEmpty()) {
        Cluster last = clusters.remove(clusters.size() - 1);
        clusters.add(new Cluster(last.text + (invisible ? "" : one), last.start, end));
      } else if (!invisible) {
        clusters.add(new Cluster(version == 2 && c == '´' ? "'" : one, at, end));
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
    boolean hasNoScript =
        Character.isISOControl(first) || Character.getType(first) == Character.FORMAT;
    String name = hasNoScript ? "" : String.valueOf(Character.getName(first));
    if (settings.ignoreAccents() && (name.startsWith("LATIN") || name.startsWith("GREEK"))) {
      text = Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{Mn}", "");
    }
    if (settings.ignoreAccents() && settings.version() == 2) {
      text = withoutMoreAccents(text, name);
    }
    if (!settings.caseSensitive()) {
      text = text.codePoints().mapToObj(FoldingOracle::foldCase).collect(Collectors.joining());
      text = settings.version() == 2 ? text.replace('ı', 'i') : text;
      text = Normalizer.normalize(text, Normalizer.Form.NFKC);
    }
    if (settings.version() == 2) {
      text = text.replaceAll("[ʼ′]", "'").replace("ـ", "");
    }
    return text.replaceAll(SPACE, " ")
        .replaceAll("[‘’‚‛]", "'")
        .replaceAll("[“”„‟]", "\"")
        .replaceAll("[‐‑‒–—−]", "-");
  }

  private static String withoutMoreAccents(String text, String name) {
    if (name.startsWith("CYRILLIC")) {
      return Normalizer.normalize(text.replaceAll("[\u0300\u0301]", ""), Normalizer.Form.NFC)
          .replaceAll("[ёѐ]", "е")
          .replaceAll("[ЁЀ]", "Е")
          .replace('ѝ', 'и')
          .replace('Ѝ', 'И');
    }
    if (name.startsWith("ARABIC") || name.startsWith("HEBREW")) {
      text = Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{Mn}", "");
    }
    return text.replace("æ", "ae")
        .replace("Æ", "AE")
        .replace("œ", "oe")
        .replace("Œ", "OE")
        .replace('ı', 'i')
        .codePoints()
        .mapToObj(c -> Character.toString(Unicode.baseLetter(c)))
        .collect(Collectors.joining());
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
