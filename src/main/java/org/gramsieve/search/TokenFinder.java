package org.gramsieve.search;

import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.analysis.fold.TokenText;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Token;
import org.gramsieve.search.terms.TermField;
import org.gramsieve.search.terms.TermJudge;

/**
 * Finds a sieve query's occurrences in the terms that an analyzer makes of some values, and places
 * them in those values. It matches the terms and not the text, so it agrees with an index.
 */
final class TokenFinder {
  private TokenFinder() {}

  static List<Occurrence> find(
      SieveQuery query,
      TermField field,
      Analyzer analyzer,
      List<String> values,
      Checkpoint checkpoint) {
    StandardFolding folding = field.termFolding();
    TermJudge judge =
        new TermJudge(field, query.matcher(checkpoint).screen(checkpoint), checkpoint);
    List<Token> tokens =
        Token.analyze(analyzer, field.name(), values, term -> judge.score(term) > 0);
    DistinctOccurrences found = new DistinctOccurrences();
    for (Token token : tokens) {
      String value = values.get(token.value());
      int end = Math.min(token.end(), value.length());
      int start = Math.min(token.start(), end);
      FoldedText term = folding.foldValue(token.term().utf8ToString(), checkpoint);
      FoldedText source = folding.foldValue(value.substring(start, end), checkpoint);
      FoldedText placed = TokenText.of(term, source, start);
      for (TextOccurrence inTerm : query.occurrencesIn(0, term, checkpoint)) {
        found.add(inTerm.movedTo(token.value(), placed));
      }
    }
    return query.ifEnough(List.copyOf(found.inOrder()));
  }
}
