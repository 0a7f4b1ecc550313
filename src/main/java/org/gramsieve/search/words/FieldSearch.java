package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Proximity;
import org.gramsieve.match.word.Reading;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.match.word.Token;
import org.gramsieve.match.word.TokenMatcher;
import org.gramsieve.search.forms.Form;
import org.gramsieve.search.forms.FormFinder;
import org.gramsieve.search.forms.SegmentForms;
import org.jspecify.annotations.Nullable;

/** One query's search of one field. It looks each segment up for all words and threads. */
@Internal
public final class FieldSearch {
  /** How far apart tokens are put on a field without positions, so that none are neighbours. */
  private static final int NO_NEIGHBOUR = 1 << 10;

  /** The work of planning a word in a segment and opening its first postings. */
  private static final int STEPS_TO_OPEN = 10_000;

  final FieldWords words;
  public final String name;
  private final IndexSearcher searcher;
  private final boolean summedStatistics;
  private final SearchMemory memory;
  private final Supplier<Checkpoint> checkpoints;
  private final FormFinder finder;
  private final KeptForms segments;

  /** Those of all words, which are gathered together when the first is asked for. */
  private final IdentityHashMap<WordClause, TermStatistics> statistics = new IdentityHashMap<>();

  /** Lucene explains a document word by word, and its matches are found once for all of them. */
  private volatile @Nullable Explained explained;

  private record Explained(LeafReaderContext context, int doc, WordExplainer explainer) {}

  /** Creates the search of a query that has this field alone. */
  public FieldSearch(
      FieldWords words,
      IndexSearcher searcher,
      boolean summedStatistics,
      Supplier<Checkpoint> checkpoints) {
    this(words, searcher, summedStatistics, SearchMemory.of(List.of(words)), checkpoints);
  }

  FieldSearch(
      FieldWords words,
      IndexSearcher searcher,
      boolean summedStatistics,
      SearchMemory memory,
      Supplier<Checkpoint> checkpoints) {
    this.words = words;
    this.name = words.field().name();
    this.searcher = searcher;
    this.summedStatistics = summedStatistics;
    this.memory = memory;
    this.checkpoints = checkpoints;
    this.finder = new FormFinder(name, words.field().store());
    this.segments = new KeptForms(memory.keptForms() / memory.fields());
  }

  /** Returns a checkpoint for one thread. */
  Checkpoint checkpoint() {
    return checkpoints.get();
  }

  /**
   * Returns a segment's terms, or null if it has none.
   *
   * @throws IllegalStateException if they are the grams of a sieve field
   */
  @Nullable Terms termsIn(LeafReaderContext context) throws IOException {
    Terms terms = context.reader().terms(name);
    FieldInfo info = terms == null ? null : context.reader().getFieldInfos().fieldInfo(name);
    if (terms != null && info != null && FieldFormat.isSieveField(info, terms)) {
      throw new IllegalStateException(
          ("field \"" + name + "\" is a sieve field, whose terms are no words; search it with")
              + " contains or approximate, or index the text in a text field too and search that");
    }
    return terms;
  }

  /** Returns the source for one word's postings in a segment that has the field. */
  PostingsSource source(LeafReader reader, long leadCost) throws IOException {
    Checkpoint checkpoint = checkpoint();
    // The words share one long step, or many short ones would never poll.
    checkpoint.spend(WordSearch.LONG_STEP - WordSearch.LONG_STEP / memory.clauses());
    checkpoint.spend(STEPS_TO_OPEN);
    return PostingsSource.of(
        Terms.getTerms(reader, name), reader.maxDoc(), leadCost, memory.windowBytes(), checkpoint);
  }

  /** Returns the forms of all words, which a caller should hold while it works on the segment. */
  public SegmentForms formsIn(LeafReaderContext context) throws IOException {
    SegmentForms forms = segments.get(context);
    if (forms == null) {
      Terms terms = termsIn(context);
      forms =
          terms == null
              ? SegmentForms.NONE
              : new SegmentForms(
                  words.words().readings(), finder.new Lookup(context, terms, checkpoint()));
      segments.put(context, forms, count(forms));
    }
    return forms;
  }

  /** Counts the forms, and each reading as one more for what is noted of its spellings. */
  private long count(SegmentForms forms) {
    long count = words.words().readings().size();
    for (WordClause word : words.clauses()) {
      for (Spelling spelling : word.spellings()) {
        count += forms.of(List.of(spelling)).size();
      }
      for (Reading reading : word.sequences()) {
        for (Reading.Slot slot : reading.slots()) {
          count += slot.spellings().get(0).isExact() ? 0 : forms.of(slot.spellings()).size();
        }
      }
    }
    return count;
  }

  /** Returns the one scorer for all forms of a word, or null if no document has the field. */
  @Nullable SimScorer similarity(WordClause word, float boost) throws IOException {
    TermStatistics all = statistics(word);
    return all == null
        ? null
        : searcher
            .getSimilarity()
            .scorer(boost * words.field().boost(), searcher.collectionStatistics(name), all);
  }

  /** Returns the statistics of one of the words, or null if no document has the field. */
  synchronized @Nullable TermStatistics statistics(WordClause word) throws IOException {
    CollectionStatistics collection =
        statistics.isEmpty() ? searcher.collectionStatistics(name) : null;
    if (collection != null) {
      List<WordStatistics> all = gatherStatistics();
      for (int i = 0; i < all.size(); i++) {
        statistics.put(words.clauses().get(i), all.get(i).get(collection));
      }
    }
    return statistics.get(word);
  }

  /** Goes segment by segment, so that the forms of only one are needed at a time. */
  private List<WordStatistics> gatherStatistics() throws IOException {
    List<LeafReaderContext> leaves = searcher.getTopReaderContext().leaves();
    List<WordStatistics> all =
        words.clauses().stream()
            .map(word -> new WordStatistics(word, searcher, name, summedStatistics))
            .toList();
    for (LeafReaderContext context : leaves) {
      SegmentForms forms = formsIn(context);
      all.forEach(word -> word.addForms(forms));
    }
    for (WordStatistics word : all) {
      word.weighForms();
    }
    List<WordStatistics> counted = all.stream().filter(WordStatistics::needsSequences).toList();
    while (!counted.isEmpty()) {
      for (LeafReaderContext context : leaves) {
        SegmentForms forms = formsIn(context);
        PostingsSource source = source(context.reader(), Long.MAX_VALUE);
        for (WordStatistics word : counted) {
          word.addSequences(forms, source);
        }
      }
      counted.forEach(WordStatistics::endSequences);
      counted = counted.stream().filter(WordStatistics::needsSequences).toList();
    }
    return all;
  }

  WordExplainer explainer(LeafReaderContext context, int doc, @Nullable Proximity proximity)
      throws IOException {
    Explained last = explained;
    if (last == null || last.doc() != doc || !last.context().equals(context)) {
      last =
          new Explained(context, doc, new WordExplainer(words, matchesIn(context, doc, proximity)));
      explained = last;
    }
    return last.explainer();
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
