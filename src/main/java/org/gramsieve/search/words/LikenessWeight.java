package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Wording;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.match.word.Reading;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.match.word.Token;
import org.gramsieve.match.word.TokenMatcher.Match;
import org.gramsieve.search.portable.PortableWeight;
import org.gramsieve.search.words.LikenessScorer.Source;
import org.gramsieve.search.words.Pairing.Pair;
import org.jspecify.annotations.Nullable;

/** The weight of {@code resembles}. Its hits depend on scores, so it scores in every mode. */
@Internal
public final class LikenessWeight extends PortableWeight {
  /** The bytes that the windows of all initials share. */
  public static final int BYTES_OF_INITIALS = 32 << 20;

  /** A single letter is taken to begin a word in at least one document of this many. */
  private static final int MAX_DOCS_PER_INITIAL = 10;

  private static final int AS_A_START = Grades.of(0, true);

  private final FieldSearch search;
  private final Likeness likeness;
  private final float least;
  private final float boost;

  public LikenessWeight(
      Query query,
      FieldWords field,
      WordOptions options,
      IndexSearcher searcher,
      float boost,
      Supplier<Checkpoint> checkpoints)
      throws IOException {
    super(query);
    this.search = new FieldSearch(field, searcher, options.summedStatistics(), checkpoints);
    this.likeness = new Likeness(field.words(), options, rarities(search, searcher));
    this.least = (float) options.minScore();
    this.boost = boost * field.field().boost();
  }

  /** Returns how rare each distinct word is, by BM25's formula. */
  private static double[] rarities(FieldSearch search, IndexSearcher searcher) throws IOException {
    CollectionStatistics collection = searcher.collectionStatistics(search.name);
    double all = collection == null ? 1 : collection.docCount();
    double[] docs = new double[search.words.clauses().size()];
    for (int word = 0; word < docs.length; word++) {
      TermStatistics statistics = search.statistics(search.words.clauses().get(word));
      docs[word] = statistics == null ? 1 : statistics.docFreq();
    }
    QueryWords words = search.words.words();
    for (Reading initial : words.initials()) {
      int word = words.words().get(initial.firstWord()).distinct();
      docs[word] = Math.max(docs[word], all / MAX_DOCS_PER_INITIAL);
    }
    return Arrays.stream(docs).map(some -> WordStatistics.rarity(some, all)).toArray();
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    Terms terms = search.termsIn(context);
    if (terms == null) {
      return null;
    }
    NumericDocValues norms = context.reader().getNormValues(search.name);
    if (norms == null || !terms.hasPositions()) {
      throw new IllegalStateException(
          ("field \"" + search.name + "\" was indexed without ")
              + (norms == null ? "norms" : "positions")
              + ", so it cannot tell how alike whole names are; index the names as a text field");
    }
    LikenessScorer scorer =
        new LikenessScorer(
            this, likeness, sources(context), norms, least, boost, search.checkpoint());
    long cost = scorer.iterator().cost();
    return cost == 0
        ? null
        : new ScorerSupplier() {
          @Override
          public Scorer get(long leadCost) {
            return scorer;
          }

          @Override
          public long cost() {
            return cost;
          }
        };
  }

  private List<Source> sources(LeafReaderContext context) throws IOException {
    PostingsSource source = search.source(context.reader(), Long.MAX_VALUE);
    Ways ways = new DiskWays(search.formsIn(context), source, likeness.levels);
    long initials = likeness.alike.stream().filter(alike -> isInitial(alike.get(0))).count();
    List<Source> sources = new ArrayList<>();
    for (List<Reading> alike : likeness.alike) {
      Reading reading = alike.get(0);
      if (isInitial(reading)) {
        int level = likeness.levels.of(AS_A_START, reading);
        int entries = (int) (BYTES_OF_INITIALS / Long.BYTES / initials);
        sources.add(
            new Source(
                new InitialWay(spelling(reading).term(), level, source, entries), alike, likeness));
      } else {
        ways.of(reading).forEach(way -> sources.add(new Source(way, alike, likeness)));
      }
    }
    return sources;
  }

  private static Spelling spelling(Reading reading) {
    return reading.slots().get(0).spellings().get(0);
  }

  /** Nothing else in a name is a prefix. */
  private static boolean isInitial(Reading reading) {
    return spelling(reading).prefix();
  }

  private Map<Pair, Match> pairsIn(LeafReaderContext context, int doc) throws IOException {
    List<Match> matches = new ArrayList<>(search.matchesIn(context, doc, null));
    PostingsSource source = search.source(context.reader(), 1);
    for (List<Reading> alike : likeness.alike) {
      Reading reading = alike.get(0);
      if (isInitial(reading)) {
        matches.removeIf(match -> match.reading().equals(reading));
        InitialWay.walk(
            spelling(reading).term(),
            source,
            term -> {
              PostingsEnum postings = term.postings(null, PostingsEnum.OFFSETS);
              for (int left = postings.advance(doc) == doc ? postings.freq() : 0;
                  left > 0;
                  left--) {
                int position = postings.nextPosition();
                Token token =
                    new Token(
                        BytesRef.deepCopyOf(term.term()),
                        position,
                        1,
                        0,
                        postings.startOffset(),
                        postings.endOffset());
                matches.add(new Match(reading, AS_A_START, List.of(token)));
              }
            });
      }
    }
    return likeness.pair(matches, source.checkpoint());
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
    if (WordSearch.scorerOn(this, context, doc) == null) {
      return null;
    }
    List<Match> paired = Likeness.inOrder(pairsIn(context, doc));
    return MatchesUtils.forField(search.name, () -> new WordMatches(parentQuery, paired));
  }

  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    if (!(WordSearch.scorerOn(this, context, doc) instanceof LikenessScorer scorer)) {
      return Explanation.noMatch("too unlike " + parentQuery);
    }
    Map<Pair, Match> pairs = pairsIn(context, doc);
    List<Explanation> parts =
        pairs.entrySet().stream()
            .sorted(Comparator.comparingInt(pair -> pair.getKey().reading().firstWord()))
            .map(pair -> explain(pair.getKey(), pair.getValue()))
            .toList();
    int terms = pairs.keySet().stream().mapToInt(Pair::terms).sum();
    long points = pairs.keySet().stream().mapToLong(Pair::points).sum();
    List<Explanation> factors = new ArrayList<>();
    factors.add(
        Explanation.match(
            (float) likeness.ofName(points), "paired share of the name, sum of:", parts));
    factors.add(
        Explanation.match(
            (float) likeness.ofValue(terms, scorer.length()),
            "for the value, with " + terms + " paired among its " + scorer.length() + " words"));
    if (boost != 1) {
      factors.add(Explanation.match(boost, "boost"));
    }
    return Explanation.match(scorer.score(), parentQuery + ", product of:", factors);
  }

  private Explanation explain(Pair pair, Match match) {
    Reading reading = pair.reading();
    List<QueryWords.Word> words = likeness.words.words();
    String typed =
        QueryWords.typed(
            search.words.text(), words.get(reading.firstWord()), words.get(reading.endWord() - 1));
    String terms =
        match.tokens().stream()
            .map(token -> Term.toString(token.term()))
            .collect(Collectors.joining(" "));
    return Explanation.match(
        (float) likeness.ofName(pair.points()),
        (Wording.quote(typed)
            + " paired with "
            + Wording.quote(terms)
            + ", computed as share * worth from:"),
        Explanation.match((float) likeness.weightOf(reading), "share of the name, by rarity"),
        Explanation.match(
            (float) likeness.worth(reading, pair.level()),
            "worth "
                + (likeness.isInitial(reading, pair.level())
                    ? "as an initial"
                    : likeness.levels.describe(pair.level()))));
  }

  /** A document's score, and so whether it is a hit, depends on the other segments. */
  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return false;
  }
}
