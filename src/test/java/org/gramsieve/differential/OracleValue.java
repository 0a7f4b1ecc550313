package org.gramsieve.differential;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.gramsieve.analysis.fold.FoldingOracle.Folded;

/**
 * A value as the oracle folds it. That is slow, so it is done once for all queries.
 *
 * @param units for each code point and the end, its UTF-16 offset into {@code folded}
 */
public record OracleValue(
    String original, List<Folded> origins, int[] codePoints, String folded, int[] units) {

  /** Group 1 is a hyphen between letters, with any white space after it that holds a line end. */
  private static final Pattern BREAK =
      Pattern.compile(
          "\\p{L}[\\u0301\\xad\\u200d]*([-¬⸗\\xad][\\xad\\u200d]*"
              + "(?:[ \\xad\\u200d]*\\n[\\s\\xad\\u200d]*)?)(?=\\p{L})");

  /** Folds a text, maybe once its hyphens have been dropped. */
  static OracleValue of(
      String original, boolean ignoreHyphens, Function<String, List<Folded>> folding) {
    BitSet kept = new BitSet();
    kept.set(0, original.length());
    if (ignoreHyphens) {
      BREAK.matcher(original).results().forEach(found -> kept.clear(found.start(1), found.end(1)));
    }
    int[] places = kept.stream().toArray();
    StringBuilder joined = new StringBuilder();
    kept.stream().forEach(at -> joined.append(original.charAt(at)));
    return of(
        original,
        folding.apply(joined.toString()).stream()
            .map(c -> new Folded(c.codePoint(), places[c.start()], places[c.end() - 1] + 1))
            .toList());
  }

  private static OracleValue of(String original, List<Folded> origins) {
    int[] codePoints = origins.stream().mapToInt(Folded::codePoint).toArray();
    int[] units = new int[codePoints.length + 1];
    for (int i = 0; i < codePoints.length; i++) {
      units[i + 1] = units[i] + Character.charCount(codePoints[i]);
    }
    return new OracleValue(
        original, origins, codePoints, new String(codePoints, 0, codePoints.length), units);
  }

  int length() {
    return codePoints.length;
  }

  /** Returns the length of the folded text in UTF-8. */
  int bytes() {
    return folded.getBytes(StandardCharsets.UTF_8).length;
  }

  /** Converts an offset into the folded string to a position among its code points. */
  int position(int unit) {
    return Arrays.binarySearch(units, unit);
  }
}
