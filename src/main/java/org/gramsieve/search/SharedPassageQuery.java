package org.gramsieve.search;

import java.util.List;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.passage.PassageMatcher;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.text.Wording;

/**
 * Finds the passages that documents share with a text: the stretches of at least some length that
 * also stand in the text, and lie inside no longer one. A document's score is its longest passage's
 * share of the text. An occurrence's {@linkplain Occurrence#pattern pattern} is the passage as it
 * first stands in the text. Lengths count the code points of folded text.
 *
 * <pre>{@code
 * SharedPassageQuery query = body.sharedPassage("To be, or not to be", 8);
 * query.find("whether OR NOT TO go").get(0).pattern(); // " or not to "
 * }</pre>
 *
 * <p>Making the query indexes the text, in linear time and memory.
 */
public final class SharedPassageQuery extends SieveQuery {
  /** The most UTF-16 units in the text, and the most code points once it is folded. */
  public static final int MAX_LENGTH = 20_000_000;

  private static final int CHUNK = 1 << 16;

  private final String text;
  private final int minLength;
  private final FoldedText folded;
  private final PassageMatcher passages;

  /**
   * Use {@code SieveField.sharedPassage}.
   *
   * @hidden
   */
  @Internal
  public SharedPassageQuery(FieldFormat format, String text, int minLength) {
    super(format);
    checkMinLength(minLength);
    if (text == null || text.isEmpty()) {
      throw new IllegalArgumentException(
          "the text is empty; give the text to look for passages of");
    }
    checkLength(text.length());
    checkGrowth(format.folding(), text);
    this.text = text;
    this.minLength = minLength;
    folded = format.folding().foldPattern(text);
    int length = Utf8.count(folded.bytes(), 0, folded.length());
    checkLength(length);
    if (length < minLength) {
      throw new IllegalArgumentException(
          "the text has "
              + length
              + " characters once folded, so it holds no passage of "
              + minLength
              + "; lower the least length, or give a longer text");
    }
    passages =
        new PassageMatcher(folded.bytes(), folded.length(), minLength, format.grams().size());
  }

  static void checkMinLength(int minLength) {
    if (minLength < 1) {
      throw new IllegalArgumentException(
          "the least length of a passage must be at least 1, but is " + minLength);
    }
  }

  /** One character may fold to eighteen, so a long text is measured in chunks that fit any heap. */
  private static void checkGrowth(Folding folding, String text) {
    int length = 0;
    for (int at = CHUNK; at < text.length(); at += CHUNK) {
      FoldedText chunk = folding.foldPattern(text.substring(at - CHUNK, at));
      length +=
          Utf8.count(chunk.bytes(), 0, chunk.length())
              - 2; // a cut may add a character on either side
      checkLength(length);
    }
  }

  private static void checkLength(int length) {
    if (length > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "the text is longer, as given or once folded, than the limit of "
              + MAX_LENGTH
              + " characters; search for it in parts that overlap by the least length of a"
              + " passage");
    }
  }

  /** Returns the text as it was given. */
  public String getText() {
    return text;
  }

  /** Returns the fewest characters in a passage. */
  public int getMinLength() {
    return minLength;
  }

  @Override
  public float score(List<Occurrence> found) {
    int longest = 0;
    for (Occurrence occurrence : found) {
      TextOccurrence passage = (TextOccurrence) occurrence;
      if (passage.byteLength() > longest) {
        int end = passage.place() + passage.byteLength();
        longest = Math.max(longest, Utf8.count(folded.bytes(), passage.place(), end));
      }
    }
    return passages.scoreOf(longest);
  }

  @Override
  public long ramBytesUsed() {
    // The way back from folded text to the original takes less than a byte for each character.
    return RamUsageEstimator.sizeOf(text) + text.length() + passages.ramBytesUsed();
  }

  @Override
  TextMatcher compile(Checkpoint checkpoint) {
    return passages;
  }

  /**
   * The checker sees only the parts of a document around a hit, but the score needs a passage's
   * full length.
   */
  @Override
  boolean scoresFromOccurrences(boolean needsScore) {
    return needsScore;
  }

  @Override
  Object identity() {
    return List.of(minLength, text);
  }

  @Override
  String describe() {
    return "sharedPassage(" + Wording.quote(text) + ", at least " + minLength + ")";
  }

  @Override
  String patternOf(TextOccurrence passage) {
    int endByte = passage.place() + passage.byteLength();
    return text.substring(folded.startOffset(passage.place()), folded.endOffset(endByte));
  }
}
