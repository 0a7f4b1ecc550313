package org.gramsieve.differential;

import java.util.Arrays;
import java.util.List;
import org.gramsieve.analysis.fold.FoldingOracle;
import org.gramsieve.analysis.fold.FoldingOracle.Folded;
import org.gramsieve.analysis.fold.StandardFolding;

/**
 * A value as the oracle folds it. That is slow, so it is done once for all queries.
 *
 * @param units for each code point and the end, its UTF-16 offset into {@code folded}
 */
public record OracleValue(
    String original, List<Folded> origins, int[] codePoints, String folded, int[] units) {

  /** Folds a document's value. */
  public static OracleValue of(String original, StandardFolding folding) {
    return of(original, FoldingOracle.foldValue(original, folding));
  }

  /** Folds a pattern, which keeps the spaces at its ends. */
  public static OracleValue ofPattern(String original, StandardFolding folding) {
    return of(original, FoldingOracle.foldPattern(original, folding));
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

  /** Converts an offset into the folded string to a position among its code points. */
  int position(int unit) {
    return Arrays.binarySearch(units, unit);
  }
}
