package org.gramsieve.search.words;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.gramsieve.match.text.Wording;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.TokenMatcher.Match;

/** Says which forms of each word a document has, and how they make its score. */
final class WordExplainer {
  private static final int MAX_FORMS_NAMED = 10;

  private final FieldWords field;

  /** For each word, its forms in the document, the closest first. */
  private final IdentityHashMap<WordClause, Set<String>> forms = new IdentityHashMap<>();

  WordExplainer(FieldWords field, List<Match> matches) {
    this.field = field;
    for (Match match : matches.stream().sorted(Comparator.comparingInt(Match::grade)).toList()) {
      String form = describe(match);
      for (int word = match.reading().firstWord(); word < match.reading().endWord(); word++) {
        WordClause clause = field.clauses().get(field.words().words().get(word).distinct());
        forms.computeIfAbsent(clause, unused -> new LinkedHashSet<>()).add(form);
      }
    }
  }

  Explanation explainWord(
      WordClause word, FieldScorer.WordScore score, SimScorer similarity, long norm) {
    Explanation frequency =
        Explanation.match(
            score.frequency(), "freq, in which the closest form counts 1 and others less");
    return Explanation.match(
        score.closeness() * similarity.score(score.frequency(), norm),
        "word "
            + Wording.quote(word.name().utf8ToString())
            + " in "
            + field.field().name()
            + " matched "
            + formsOf(word)
            + ", product of:",
        Explanation.match(
            score.closeness(), "closeness of the closest form, ((length - distance) / length)^2"),
        similarity.explain(frequency, norm));
  }

  private String formsOf(WordClause word) {
    Set<String> own = forms.getOrDefault(word, Set.of());
    int more = own.size() - MAX_FORMS_NAMED;
    return own.isEmpty()
        ? "the terms of a synonym"
        : own.stream().limit(MAX_FORMS_NAMED).collect(Collectors.joining(", "))
            + (more > 0 ? " and " + more + " more" : "");
  }

  private static String describe(Match match) {
    String terms =
        match.tokens().stream()
            .map(token -> Term.toString(token.term()))
            .collect(Collectors.joining(" "));
    return Wording.quote(terms)
        + (Grades.isCompleted(match.grade()) ? " by its start" : "")
        + " at distance "
        + Grades.edits(match.grade());
  }
}
