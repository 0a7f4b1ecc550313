package org.gramsieve.cli.hits;

import java.util.List;
import org.apache.lucene.search.Query;
import org.gramsieve.search.Occurrence;

/** What a search looks for, in an index or in the texts themselves. */
public sealed interface Criterion permits Patterns, Words {
  Query query();

  /** Returns the occurrences in a document, in order of value, start and end. */
  List<Occurrence> find(List<String> values);

  /**
   * Returns the score of a document with these occurrences, of which there are some; or {@link
   * Hit#NO_SCORE} if it depends on the other documents too.
   */
  float score(List<String> values, List<Occurrence> found);
}
