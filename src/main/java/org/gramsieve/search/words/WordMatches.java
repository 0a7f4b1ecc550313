package org.gramsieve.search.words;

import java.util.List;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.gramsieve.match.word.TokenMatcher.Match;
import org.jspecify.annotations.Nullable;

/** The places of a query's words in one field of a document, as Lucene's matches. */
final class WordMatches implements MatchesIterator {
  private final Query query;
  private final List<Match> matches;
  private int index = -1;

  WordMatches(Query query, List<Match> matches) {
    this.query = query;
    this.matches = matches;
  }

  @Override
  public boolean next() {
    return ++index < matches.size();
  }

  @Override
  public int startPosition() {
    return matches.get(index).first().position();
  }

  @Override
  public int endPosition() {
    return matches.get(index).last().position();
  }

  @Override
  public int startOffset() {
    return matches.get(index).first().start();
  }

  @Override
  public int endOffset() {
    return matches.get(index).last().end();
  }

  @Override
  public @Nullable MatchesIterator getSubMatches() {
    return null;
  }

  @Override
  public Query getQuery() {
    return query;
  }
}
