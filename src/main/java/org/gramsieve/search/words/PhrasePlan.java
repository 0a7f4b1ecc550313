package org.gramsieve.search.words;

import java.util.Arrays;
import java.util.List;
import org.gramsieve.match.word.Proximity;
import org.gramsieve.match.word.Reading;
import org.gramsieve.search.forms.Form;
import org.gramsieve.search.forms.SegmentForms;

/**
 * What there is to read for a phrase in one segment.
 *
 * @param readings those for which the segment has forms
 * @param costs for each word, an upper bound on the documents that hold it
 */
record PhrasePlan(
    FieldWords field,
    Proximity proximity,
    SegmentForms segment,
    List<Reading> readings,
    long[] costs) {
  /** The rough cost of finding a term's positions in a document, in Lucene's units. */
  private static final int COST_OF_SEEK = 128;

  /** The rough cost of each position. */
  private static final int COST_OF_POSITION = 7;

  static PhrasePlan of(FieldWords field, Proximity proximity, SegmentForms segment) {
    List<Reading> readings = field.words().readings().stream().filter(segment::allows).toList();
    long[] costs = new long[field.words().words().size()];
    for (Reading reading : readings) {
      long cost = Form.docFreq(segment.ofRarestSlot(reading));
      for (int word = reading.firstWord(); word < reading.endWord(); word++) {
        costs[word] += cost;
      }
    }
    return new PhrasePlan(field, proximity, segment, readings, costs);
  }

  /** Returns an upper bound on the documents that hold the phrase. */
  long cost() {
    return Arrays.stream(costs).min().orElse(0);
  }

  /** Returns about what it costs to check one candidate. */
  float matchCost() {
    long positions = 0;
    long docs = 1;
    for (Reading reading : readings) {
      for (Form form : segment.of(reading.slots().get(0).spellings())) {
        positions += form.totalTermFreq();
        docs += form.docFreq();
      }
    }
    return costs.length * (COST_OF_SEEK + (float) COST_OF_POSITION * positions / docs);
  }
}
