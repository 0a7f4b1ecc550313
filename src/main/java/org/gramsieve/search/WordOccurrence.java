package org.gramsieve.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.Metric;
import org.gramsieve.match.text.Wording;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.match.word.Token;
import org.gramsieve.match.word.TokenMatcher;
import org.gramsieve.search.text.AlignedText;
import org.gramsieve.search.words.FieldWords;

/**
 * A place where a word of a query stands.
 *
 * @param pattern the word as it was typed, or the two that the text joins
 * @param text the stretch of the value that it covers
 */
record WordOccurrence(int value, int start, int end, double distance, String pattern, String text)
    implements Occurrence {

  private static final Folding FOLDING = StandardFolding.version2(false, false);

  /**
   * Returns the occurrences of these matches, in order. One that spans values gives one in each.
   */
  static List<Occurrence> of(
      List<TokenMatcher.Match> matches, FieldWords field, List<String> values) {
    List<Occurrence> found = new ArrayList<>();
    List<QueryWords.Word> words = field.words().words();
    for (TokenMatcher.Match match : TokenMatcher.withoutNested(matches)) {
      String pattern =
          QueryWords.typed(
              field.text(),
              words.get(match.reading().firstWord()),
              words.get(match.reading().endWord() - 1));
      List<Token> tokens = match.tokens();
      for (int from = 0, to; from < tokens.size(); from = to) {
        int value = tokens.get(from).value();
        int start = Integer.MAX_VALUE;
        int end = 0;
        for (to = from; to < tokens.size() && tokens.get(to).value() == value; to++) {
          start = Math.min(start, tokens.get(to).start());
          end = Math.max(end, tokens.get(to).end());
        }
        String text = values.get(value).substring(start, end);
        found.add(
            new WordOccurrence(value, start, end, Grades.edits(match.grade()), pattern, text));
      }
    }
    found.sort(
        Comparator.comparingInt(Occurrence::value)
            .thenComparingInt(Occurrence::start)
            .thenComparingInt(Occurrence::end));
    return found.stream().distinct().toList();
  }

  /** Aligns the words as they are written, since an analyzer does not say how it made its terms. */
  @Override
  public Alignment alignment() {
    if (distance == 0) {
      return Alignment.kept(pattern.length(), start, end);
    }
    return AlignmentBuilder.align(
        AlignedText.whole(FOLDING.foldValue(pattern)),
        AlignedText.whole(FOLDING.foldValue(text)).shifted(start),
        EditArguments.fold(Metric.SWAP, null, FOLDING));
  }

  @Override
  public String toString() {
    return Wording.quote(pattern)
        + " at ["
        + start
        + ", "
        + end
        + ") of value "
        + value
        + ", distance "
        + Wording.number(distance);
  }
}
