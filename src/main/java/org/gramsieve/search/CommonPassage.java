package org.gramsieve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.match.Internal;
import org.gramsieve.match.passage.CommonStretches;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.text.JoinedTexts;

/**
 * A stretch of folded text that stands in several texts, such as a disclaimer or the fixed part of
 * a log message. It is immutable, and keeps the folded form of all the texts in memory.
 *
 * <pre>{@code
 * List<String> texts = List.of("abcdefg", "bcdefgh", "cdefghi");
 * CommonPassage longest = body.commonPassages(texts, 2, 4).get(0);
 * longest.text(); // "bcdefg"
 * longest.occurrences(); // [1, 7) of text 0, and [0, 6) of text 1
 * }</pre>
 */
public final class CommonPassage {
  /** The most characters in all texts together, before and after folding. */
  public static final int MAX_TOTAL_LENGTH = 100_000_000;

  private static final Comparator<CommonPassage> LONGEST_THEN_FIRST =
      Comparator.<CommonPassage>comparingInt(passage -> -passage.length)
          .thenComparingInt(passage -> passage.positions[0]);

  private final JoinedTexts texts;
  private final int length;
  private final int[] positions;

  private CommonPassage(JoinedTexts texts, int length, int[] positions) {
    this.texts = texts;
    this.length = length;
    this.positions = positions;
  }

  /**
   * Use {@code SieveField.commonPassages}.
   *
   * @hidden
   */
  @Internal
  public static List<CommonPassage> find(
      Folding folding, List<String> originals, int minTexts, int minLength) {
    if (minTexts < 1) {
      throw new IllegalArgumentException(
          "the number of texts that a passage needs must be at least 1, not " + minTexts);
    }
    SharedPassageQuery.checkMinLength(minLength);
    JoinedTexts texts = new JoinedTexts(folding, originals, MAX_TOTAL_LENGTH);
    List<CommonPassage> found = new ArrayList<>();
    CommonStretches.find(
        texts.symbols(),
        texts.starts(),
        minTexts,
        minLength,
        (length, positions) -> found.add(new CommonPassage(texts, length, positions)));
    found.sort(LONGEST_THEN_FIRST);
    return Collections.unmodifiableList(found);
  }

  /** Returns the passage as the field folds it. */
  public String text() {
    return texts.folded(positions[0], length);
  }

  /** Returns the number of code points of {@link #text}. */
  public int length() {
    return length;
  }

  /** Returns the number of texts that it stands in. */
  public int textCount() {
    return (int) Arrays.stream(positions).map(texts::textAt).distinct().count();
  }

  /**
   * Works out all of its places, in order. An occurrence's {@linkplain Occurrence#value value} is
   * the index of its text, and its pattern is {@link #text}.
   */
  public List<Occurrence> occurrences() {
    String folded = text();
    return Arrays.stream(positions)
        .mapToObj(position -> place(position, folded))
        .distinct() // two may lie inside one character that folds to several
        .toList();
  }

  private Occurrence place(int position, String folded) {
    int text = texts.textAt(position);
    return new Place(
        text, texts.startOffset(text, position), texts.endOffset(text, position + length), folded);
  }

  @Override
  public String toString() {
    return Wording.quote(text()) + " in " + textCount() + " texts";
  }

  /** One place of a passage. */
  record Place(int value, int start, int end, String pattern) implements Occurrence {
    @Override
    public double distance() {
      return 0;
    }

    @Override
    public Alignment alignment() {
      return Alignment.kept(pattern.length(), start, end);
    }
  }
}
