package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Proximity;
import org.gramsieve.match.word.Token;
import org.gramsieve.match.word.TokenMatcher;
import org.gramsieve.search.forms.Form;
import org.gramsieve.search.forms.FormFinder;
import org.gramsieve.search.forms.SegmentForms;
import org.jspecify.annotations.Nullable;

/** One query's search of one field. It looks each segment up once, for all words and threads. */
final class FieldSearch {
  /** How far apart tokens are put on a field without positions, so that none are neighbours. */
  private static final int NO_NEIGHBOUR = 1 << 10;

  final FieldWords words;
  final String name;
  private final IndexSearcher searcher;
  private final WordStatistics statistics;
  private final Supplier<Checkpoint> checkpoints;
  private final FormFinder finder;
  private final Map<LeafReaderContext, SegmentForms> segments = new ConcurrentHashMap<>();

  FieldSearch(
      FieldWords words,
      IndexSearcher searcher,
      boolean summedStatistics,
      Supplier<Checkpoint> checkpoints) {
    this.words = words;
    this.name = words.field().name();
    this.searcher = searcher;
    this.statistics = new WordStatistics(searcher, name, summedStatistics);
    this.checkpoints = checkpoints;
    this.finder = new FormFinder(name, words.field().store());
  }

  /** Returns a checkpoint for one thread. */
  Checkpoint checkpoint() {
    return checkpoints.get();
  }

  SegmentForms formsIn(LeafReaderContext context) throws IOException {
    SegmentForms forms = segments.get(context);
    if (forms == null) {
      Terms terms = context.reader().terms(name);
      forms =
          terms == null
              ? SegmentForms.NONE
              : new SegmentForms(
                  words.words().readings(), finder.new Lookup(context, terms, checkpoint()));
      segments.put(context, forms);
    }
    return forms;
  }

  /** Returns the one scorer for all forms of a word, or null if no document has the field. */
  @Nullable SimScorer similarity(WordClause word, float boost) throws IOException {
    CollectionStatistics collection = searcher.collectionStatistics(name);
    if (collection == null) {
      return null;
    }
    List<List<Form>> bySegment = new ArrayList<>();
    for (LeafReaderContext context : searcher.getTopReaderContext().leaves()) {
      bySegment.add(formsIn(context).of(word.spellings()));
    }
    return searcher
        .getSimilarity()
        .scorer(
            boost * words.field().boost(), collection, statistics.of(word, bySegment, collection));
  }

  /**
   * Returns where the words stand in a document. Offsets are -1 unless the postings have them, and
   * positions mean nothing unless the postings have those.
   */
  List<TokenMatcher.Match> matchesIn(
      LeafReaderContext context, int doc, @Nullable Proximity proximity) throws IOException {
    Terms terms = context.reader().terms(name);
    if (terms == null) {
      return List.of();
    }
    Checkpoint checkpoint = checkpoint();
    TermsEnum seeker = terms.iterator();
    PostingsEnum postings = null;
    List<Token> tokens = new ArrayList<>();
    for (Form form : formsIn(context).all()) {
      checkpoint.spend(500);
      postings =
          form.postings(
              seeker, postings, terms.hasPositions() ? PostingsEnum.OFFSETS : PostingsEnum.NONE);
      if (postings.advance(doc) != doc) {
        continue;
      }
      if (!terms.hasPositions()) {
        tokens.add(new Token(form.term(), tokens.size() * NO_NEIGHBOUR, 1, 0, -1, -1));
      }
      for (int left = terms.hasPositions() ? postings.freq() : 0; left > 0; left--) {
        int position = postings.nextPosition();
        tokens.add(
            new Token(form.term(), position, 1, 0, postings.startOffset(), postings.endOffset()));
      }
    }
    return new TokenMatcher(words.words(), proximity, checkpoint).match(tokens);
  }
}
