package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermStatistics;
import org.gramsieve.match.word.Places;
import org.gramsieve.match.word.Reading;
import org.gramsieve.search.forms.Form;
import org.gramsieve.search.forms.SegmentForms;

/**
 * Gives all forms of a word one set of statistics: the sum of theirs, each weighed by its {@link
 * Closeness}. A rare misspelling thus ranks as the word does, and not as a rare term would.
 *
 * <p>If more documents have the word split, or as a synonym of several terms, theirs are its
 * statistics. The index has none for such a <em>sequence</em>, and those of its terms will not do:
 * {@code is} and {@code land} say little about {@code island}. So its documents are counted, but
 * only if its rarest term, and then a sample of that term's documents, shows that they may matter.
 */
final class WordStatistics {
  /** A shard counts this many documents in any case, as other shards may have fewer forms. */
  private static final int MAX_DOCS_ALWAYS_COUNTED = 128;

  /** The hits that a sample should have if the sequences were just as common as the forms. */
  private static final int HITS_TO_MATTER = 16;

  /** Frequencies, in which each document or occurrence counts for its worth. */
  private static final class Worths {
    long docs;
    long occurrences;
  }

  private final WordClause word;
  private final IndexSearcher searcher;
  private final String field;
  private final boolean summed;

  /** In the order of their terms, with the frequencies of all segments so far. */
  private List<Form> forms = List.of();

  private long mostOfSequences;
  private final Worths ofForms = new Worths();
  private Worths ofSequences = new Worths();

  /** The next pass over the sequences looks at one document in this many; 0 if there is none. */
  private long stride;

  private long untilSample;

  /**
   * @param summed whether the searcher adds up what each shard tells it of a term
   */
  WordStatistics(WordClause word, IndexSearcher searcher, String field, boolean summed) {
    this.word = word;
    this.searcher = searcher;
    this.field = field;
    this.summed = summed;
  }

  void addForms(SegmentForms segment) {
    List<Form> more = segment.of(word.spellings());
    forms = forms.isEmpty() ? more : sum(forms, more);
    for (Reading reading : word.sequences()) {
      if (segment.allows(reading)) {
        mostOfSequences +=
            word.closeness().of(reading.minGrade()) * Form.docFreq(segment.ofRarestSlot(reading));
      }
    }
  }

  private static List<Form> sum(List<Form> first, List<Form> second) {
    List<Form> both = new ArrayList<>(first.size() + second.size());
    int next = 0;
    for (Form form : second) {
      while (next < first.size() && first.get(next).term().compareTo(form.term()) < 0) {
        both.add(first.get(next++));
      }
      if (next < first.size() && first.get(next).term().bytesEquals(form.term())) {
        Form twin = first.get(next++);
        both.add(
            new Form(
                twin.term(),
                twin.grade(),
                twin.state(),
                twin.docFreq() + form.docFreq(),
                twin.totalTermFreq() + form.totalTermFreq()));
      } else {
        both.add(form);
      }
    }
    both.addAll(first.subList(next, first.size()));
    return both;
  }

  /** Asks the searcher about the forms, once all segments are added. */
  void weighForms() throws IOException {
    for (Form form : forms) {
      TermStatistics told =
          summed
              ? new TermStatistics(form.term(), form.docFreq(), form.totalTermFreq())
              : searcher.termStatistics(
                  new Term(field, form.term()), form.docFreq(), form.totalTermFreq());
      if (told != null) { // else the searcher counts no document with it, as when all are deleted
        long worth = word.closeness().of(form.grade());
        ofForms.docs += worth * told.docFreq();
        ofForms.occurrences += worth * told.totalTermFreq();
      }
    }
    forms = List.of();
    if (summed && mostOfSequences <= (long) MAX_DOCS_ALWAYS_COUNTED * Closeness.FULL) {
      stride = Math.min(1, mostOfSequences);
    } else if (mostOfSequences > ofForms.docs) {
      stride = Math.max(1, ofForms.docs / Closeness.FULL / HITS_TO_MATTER);
    }
  }

  /** Returns, once the forms are weighed, whether it needs a pass over each segment's sequences. */
  boolean needsSequences() {
    return stride > 0;
  }

  void addSequences(SegmentForms segment, PostingsSource source) throws IOException {
    for (Reading reading : word.sequences()) {
      if ((source.hasPositions() || !reading.isSplit()) && segment.allows(reading)) {
        ReadingPostings postings = new ReadingPostings(reading, segment, source);
        if (stride == 1) {
          for (int at = postings.advance(0); at != NO_MORE_DOCS; at = postings.advance(at + 1)) {
            add(postings.starts(null, 0));
          }
        } else {
          sample(
              new FormPostings(segment.ofRarestSlot(reading), PostingsEnum.NONE, source), postings);
        }
      }
    }
  }

  private void sample(FormPostings rarest, ReadingPostings postings) throws IOException {
    for (int doc = rarest.advance(0); doc != NO_MORE_DOCS; doc = rarest.advance(doc + 1)) {
      if (--untilSample < 0) {
        untilSample = stride - 1;
        if (postings.advance(doc) == doc) {
          add(postings.starts(null, 0));
        }
      }
    }
  }

  private void add(Places starts) {
    int best = 0;
    for (int start = 0; start < starts.size(); start++) {
      int worth = word.closeness().of(starts.grade(start));
      best = Math.max(best, worth);
      ofSequences.occurrences += worth;
    }
    ofSequences.docs += best;
  }

  /** Ends a pass. A sample is followed by a full count unless it falls far short of the forms. */
  void endSequences() {
    if (stride == 1) {
      stride = 0;
    } else {
      stride = 3 * stride * ofSequences.docs >= ofForms.docs ? 1 : 0;
      ofSequences = new Worths();
    }
  }

  /** Returns the word's statistics, once all is added. */
  TermStatistics get(CollectionStatistics collection) throws IOException {
    Worths most = overShards("forms", ofForms);
    if (!word.sequences().isEmpty()) {
      Worths sequences = overShards("sequences", ofSequences);
      most = sequences.docs > most.docs ? sequences : most;
    }
    // A document with several forms is counted several times, so the sums can pass the field's own.
    long docFreq = clamp(most.docs, 1, collection.docCount());
    return new TermStatistics(
        word.name(), docFreq, clamp(most.occurrences, docFreq, collection.sumTotalTermFreq()));
  }

  /** Returns BM25's weight for a word that so many of all documents have. */
  static double rarity(double docs, double allDocs) {
    return Math.log(1 + (allDocs - docs + 0.5) / (docs + 0.5));
  }

  private static long clamp(long worth, long min, long max) {
    return Math.max(min, Math.min(max, (worth + Closeness.FULL / 2) / Closeness.FULL));
  }

  private Worths overShards(String what, Worths own) throws IOException {
    if (!summed) {
      return own;
    }
    String name =
        what
            + word.spellings()
            + word.sequences().stream().filter(one -> !one.isSplit()).map(Reading::slots).toList();
    Worths all = new Worths();
    // A shard cannot ask about forms that only others have, so each reports its whole sum.
    all.docs = ShardSums.of(searcher, field, "docFreq of " + name, own.docs);
    all.occurrences = ShardSums.of(searcher, field, "totalTermFreq of " + name, own.occurrences);
    return all;
  }
}
