package org.gramsieve.search.words;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.gramsieve.match.text.Wording;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.TokenMatcher.Match;

/** Says which forms of each word a document has, and how they make its score. */
record WordExplainer(FieldWords field, List<Match> matches) {
  private static final int MAX_FORMS_NAMED = 10;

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
    int distinct = field.clauses().indexOf(word);
    List<String> forms =
        matches.stream()
            .filter(match -> covers(match, distinct))
            .sorted(Comparator.comparingInt(Match::grade))
            .map(WordExplainer::describe)
            .distinct()
            .toList();
    int more = forms.size() - MAX_FORMS_NAMED;
    return forms.isEmpty()
        ? "the terms of a synonym"
        : forms.stream().limit(MAX_FORMS_NAMED).collect(Collectors.joining(", "))
            + (more > 0 ? " and " + more + " more" : "");
  }

  private boolean covers(Match match, int distinct) {
    return field
        .words()
        .words()
        .subList(match.reading().firstWord(), match.reading().endWord())
        .stream()
        .anyMatch(word -> word.distinct() == distinct);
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
