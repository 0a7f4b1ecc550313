package org.gramsieve.search;

import java.util.ArrayList;
import java.util.List;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.keyword.AnyOrderMatcher;
import org.gramsieve.match.keyword.WordPairs;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.search.Alignment.Kind;
import org.gramsieve.search.Alignment.Step;
import org.gramsieve.search.text.AlignedText;

/**
 * Aligns an occurrence of a keyword in any order. The steps follow the text: each word is aligned
 * with the keyword's word that it stands for, what lies between words is kept, and the missing
 * words are deleted at the end. So the steps cost just the occurrence's distance.
 */
final class WordByWord {
  private WordByWord() {}

  static Alignment align(
      KeywordsQuery query, TextOccurrence found, FoldedText text, int startByte, int endByte) {
    AnyOrderMatcher matcher = (AnyOrderMatcher) query.matcher(Checkpoint.never());
    WordPairs words =
        matcher.pairs(
            found.place(), new Slice().set(text.bytes(), startByte, endByte, false, false));
    FoldedText keyword = query.format().folding().foldPattern(found.pattern());
    if (words.pairs().isEmpty()) {
      return AlignmentBuilder.align(AlignedText.whole(keyword), found.textSide(), words.costs());
    }
    List<Step> steps = new ArrayList<>();
    int done = found.start();
    for (WordPairs.Pair pair : words.pairs()) {
      AlignedText word = AlignedText.stretch(keyword, pair.entryStart(), pair.entryEnd());
      if (pair.textStart() == pair.textEnd()) {
        steps.add(
            new Step(Kind.DELETE, word.start(), word.end(), done, done, word.codePoints().length));
        continue;
      }
      AlignedText written = AlignedText.stretch(text, pair.textStart(), pair.textEnd());
      if (done < written.start()) {
        steps.add(new Step(Kind.KEEP, word.start(), word.start(), done, written.start(), 0));
      }
      // One character can fold to two words, as a fraction does, and belongs to the first step.
      for (Step step : AlignmentBuilder.align(word, written, words.costs()).steps()) {
        int end = Math.max(done, step.textEnd());
        int start = Math.max(done, step.textStart());
        steps.add(
            new Step(step.kind(), step.patternStart(), step.patternEnd(), start, end, step.cost()));
      }
      done = written.end();
    }
    return new Alignment(found.distance(), steps);
  }
}
