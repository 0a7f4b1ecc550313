package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Wording;
import org.gramsieve.match.word.Proximity;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.search.words.CommonWords;
import org.gramsieve.search.words.FieldSpec;
import org.gramsieve.search.words.FieldWords;
import org.gramsieve.search.words.LikenessWeight;
import org.gramsieve.search.words.QueryText;
import org.gramsieve.search.words.WordOptions;
import org.gramsieve.search.words.WordSearch;
import org.jspecify.annotations.Nullable;

/**
 * Finds the words of a text in ordinary text fields, with typos, and ranks by the searcher's
 * similarity. {@code WordField.match} makes it; {@code searchBox} and {@code resembles} make ones
 * with scores of their own. It is immutable and thread-safe: an option returns a new query.
 *
 * <pre>{@code
 * WordQuery query = WordField.of("title", analyzer).match("qaurter reprot").allWords();
 * TopDocs top = searcher.search(query, 10);
 * List<Occurrence> found = query.find("The report for the quarter is late");
 * }</pre>
 *
 * <p>A word matches every term within its {@linkplain #maxEdits(int) edits}, however many there
 * are. It also matches two neighbouring words of the text that spell it exactly, and two
 * neighbouring words of the query both match a word that they spell exactly. Either counts as one
 * edit. All forms of a word have one weight, and a closer form scores higher.
 *
 * <p>A search that passes its searcher's timeout ends as Lucene's own do, or throws {@link
 * SieveTimeoutException} from inside a long step that Lucene cannot stop.
 */
public final class WordQuery extends GramsieveQuery {
  /** The most words of a query in one field, synonyms included. */
  public static final int MAX_WORDS = QueryWords.MAX_WORDS;

  /** The most UTF-16 units of a query's text. */
  public static final int MAX_LENGTH = FieldSpec.MAX_LENGTH;

  /** The most UTF-16 units of the text of a search box, whose words have more readings. */
  public static final int MAX_SEARCH_BOX_LENGTH = QueryText.MAX_SEARCH_BOX_LENGTH;

  /** The highest slop of {@link #phrase} and {@link #near}. */
  public static final int MAX_SLOP = Proximity.MAX_SLOP;

  /** The most edits in a word, unless {@link #maxEdits(int)} is set. */
  public static final int DEFAULT_MAX_EDITS = 2;

  private static final Folding COST_FOLDING = StandardFolding.version2(false, false);

  private final QueryText text;
  private final WordOptions options;

  /** Whether this is the query of a weight, which a cache keeps and charges for, but never runs. */
  private final boolean isKey;

  /**
   * Made on first use, since each option makes a new query. It is immutable, so a race is harmless.
   */
  private volatile @Nullable List<FieldWords> words;

  /**
   * Use {@code WordField.match}.
   *
   * @hidden
   */
  @Internal
  public WordQuery(List<FieldSpec> fields, String text) {
    this(QueryText.ofMatch(fields, text), WordOptions.anyWord(DEFAULT_MAX_EDITS));
  }

  private WordQuery(QueryText text, WordOptions options) {
    this(text, options, false);
  }

  private WordQuery(QueryText text, WordOptions options, boolean isKey) {
    this.isKey = isKey;
    this.text = text;
    this.options = options;
  }

  /**
   * Use {@code WordField.searchBox}.
   *
   * @hidden
   */
  @Internal
  public static WordQuery searchBox(List<FieldSpec> fields, String text) {
    return new WordQuery(
        QueryText.ofSearchBox(fields, text), WordOptions.searchBox(DEFAULT_MAX_EDITS));
  }

  /**
   * Use {@code WordField.resembles}.
   *
   * @hidden
   */
  @Internal
  public static WordQuery resembles(FieldSpec field, String text, double least) {
    return new WordQuery(
        QueryText.ofName(field, text), WordOptions.resembles(DEFAULT_MAX_EDITS, least));
  }

  private WordQuery with(WordOptions changed) {
    text.check(changed);
    return new WordQuery(text, changed);
  }

  /**
   * Returns the distinct word queries in a tree of queries, but for those in {@code MUST_NOT}
   * clauses. These are the ones whose occurrences a highlighter marks.
   */
  public static List<WordQuery> leavesOf(Query tree) {
    return QueryLeaves.of(tree, WordQuery.class);
  }

  /** Returns a query for the documents that have all words, anywhere in its fields. */
  public WordQuery allWords() {
    return with(options.withAllWords());
  }

  /**
   * Returns a query for the documents that have at least this many of the distinct words. If the
   * text has fewer, it matches nothing.
   *
   * @throws IllegalArgumentException if the count is less than 1, or all words are asked for
   *     already
   */
  public WordQuery minimumMatches(int count) {
    return with(options.withMinimumMatches(count));
  }

  /**
   * Returns a query for the documents that have a share of the distinct words, in the syntax of the
   * search engines: {@code 2}, {@code 75%}, {@code -1}, {@code -25%} or {@code 2<-1 5<75%}. It asks
   * for at least one word, and never for more than the text has.
   *
   * @throws IllegalArgumentException if another rule says how many words are needed
   */
  public WordQuery minimumShouldMatch(String minimum) {
    return with(options.withMinimumShouldMatch(minimum));
  }

  /** Returns a query for any of the words, anywhere, with the other options of this one. */
  public WordQuery anyWord() {
    return with(options.withAnyWord());
  }

  /**
   * Returns a query for all words in their order, with at most this many other words among them. A
   * stop word that the analyzer drops keeps its place. Searching a field without positions throws
   * {@link IllegalStateException}.
   *
   * @param slop from 0 to {@value #MAX_SLOP}
   * @throws IllegalArgumentException if {@link #near} or {@link #minimumMatches(int)} is set
   */
  public WordQuery phrase(int slop) {
    return with(options.withProximity(slop, /* ordered= */ true));
  }

  /** As {@link #phrase}, in any order. Each stop word that was dropped allows one more word. */
  public WordQuery near(int slop) {
    return with(options.withProximity(slop, /* ordered= */ false));
  }

  /** Returns a query whose last word also matches each word that has a start within its edits. */
  public WordQuery prefix() {
    return with(options.withPrefix());
  }

  /**
   * Returns a query in which a word of n code points gets the lesser of this many edits and n / 3.
   * A swap of neighbours is one edit, and a word that holds a digit gets none. At 0, words are
   * neither split nor joined.
   */
  public WordQuery maxEdits(int maxEdits) {
    return with(options.withMaxEdits(maxEdits));
  }

  /** Returns a query in which a word of three code points or more also matches inside a term. */
  public WordQuery infix() {
    return with(options.withInfix());
  }

  /** Returns a query with these rules in each field that has none of its own. */
  public WordQuery typos(Typos rules) {
    return with(options.withTypos(Typos.dataOf(rules)));
  }

  /**
   * Returns a query in which a word gets edits only if fewer documents than this hold it as typed,
   * or as a start if it is unfinished. Each search decides that for its whole index. {@code find}
   * has no index, and gives each word its edits, unless {@link #decideTypos} was called.
   */
  public WordQuery typosIfFewerThan(int documents) {
    return with(options.withTyposIfFewerThan(documents));
  }

  /**
   * Returns this query with {@link #typosIfFewerThan(int)} decided for a searcher's index as it is
   * now, so that {@code find} and highlighters mark only what the search matched.
   */
  @Override
  public WordQuery decideTypos(IndexSearcher searcher) throws IOException {
    if (options.typosIfFewerThan() == 0) {
      return this;
    }
    Cancellation timeout = SieveTimeoutException.onTimeoutOf(searcher);
    return new WordQuery(
        text.withCommonWordsOf(
            searcher, options, Checkpoint.after(WordSearch.LONG_STEP, timeout::check)),
        options.withTyposDecided());
  }

  /** Returns a search box that, of documents that match alike, puts higher values first. */
  public WordQuery popularity(DoubleValuesSource values) {
    return with(options.withPopularity(values));
  }

  /**
   * Returns a search box, or a name, in whose score some edits are cheaper. It finds no more forms.
   */
  public WordQuery costs(CostTable table) {
    EditCosts folded = EditArguments.required(table).fold(Metric.SWAP, COST_FOLDING);
    return with(options.withCosts(table, folded));
  }

  /**
   * Returns a query for a server that gathers statistics by adding up what each shard's searcher is
   * told of a term, as OpenSearch, Solr and Elasticsearch do. It reports each word's statistics
   * under made-up terms, so scores agree even where shards hold different forms of the word. Do not
   * use it with a searcher that looks the terms up by itself.
   */
  @Override
  public WordQuery summedStatistics() {
    return with(options.withSummedStatistics());
  }

  /** Returns the names of the fields that this searches. */
  @Override
  public List<String> fields() {
    return text.names();
  }

  /** Returns the text as it was given. */
  public String text() {
    return text.text();
  }

  /**
   * Returns whether the text has a word in any of the fields. If not, the query matches nothing.
   */
  public boolean hasWords() {
    return text.hasWords();
  }

  /** Returns whether {@code WordField.searchBox} made this query. */
  public boolean isSearchBox() {
    return options.searchBox();
  }

  /** Returns the lowest score, if {@code WordField.resembles} made this query. */
  public OptionalDouble minScore() {
    return options.resembles() ? OptionalDouble.of(options.minScore()) : OptionalDouble.empty();
  }

  /** Returns whether words also match inside terms. */
  public boolean isInfix() {
    return options.infix();
  }

  /** Returns the rules for the fields that have none of their own. */
  public Typos typos() {
    return new Typos(options.typos());
  }

  /** Returns the number of documents from which a word gets no edits, if one is set. */
  public OptionalInt typosIfFewerThan() {
    int documents = options.typosIfFewerThan();
    return documents == 0 ? OptionalInt.empty() : OptionalInt.of(documents);
  }

  /** Returns the share of the words that a document needs as it was given, if one is set. */
  public Optional<String> minimumShouldMatch() {
    return Optional.ofNullable(options.minimumShouldMatch());
  }

  /** Returns the source of popularity, if one is set. */
  public Optional<DoubleValuesSource> popularity() {
    return Optional.ofNullable(options.popularity());
  }

  /** Returns the cost table, if one is set. */
  public Optional<CostTable> costs() {
    return Optional.ofNullable((CostTable) options.costTable());
  }

  /** Returns the most edits in a word. */
  public int maxEdits() {
    return options.maxEdits();
  }

  /** Returns whether the last word may be unfinished. */
  public boolean isPrefix() {
    return options.prefix();
  }

  /** Returns whether a document needs all words, as it does under a phrase too. */
  public boolean needsAllWords() {
    return options.allWords();
  }

  /**
   * Returns how many distinct words a document needs, unless it {@linkplain #needsAllWords needs
   * all}.
   */
  public int minimumMatches() {
    return options.minimumMatches();
  }

  /** Returns the slop of {@link #phrase} or {@link #near}, if one is set. */
  public OptionalInt slop() {
    Proximity proximity = options.proximity();
    return proximity == null ? OptionalInt.empty() : OptionalInt.of(proximity.slop());
  }

  /** Returns whether {@link #phrase} is set. */
  public boolean isInOrder() {
    Proximity proximity = options.proximity();
    return proximity != null && proximity.ordered();
  }

  /**
   * As {@link #find(List)}, for the values of one of the fields. If there are several, words that
   * are missing may be in the others, so it gives those that it finds, however few.
   */
  @Override
  public List<Occurrence> find(String field, List<String> values, Cancellation cancellation) {
    return find(field, values, wordsIn(field).field().analyzer(), cancellation);
  }

  /**
   * As {@link #find(String, List, Cancellation)}, for a field whose values have an analyzer of
   * their own.
   */
  @Override
  public List<Occurrence> find(
      String field, List<String> values, Analyzer indexAnalyzer, Cancellation cancellation) {
    return new WordFinder(this, field, cancellation).find(values, indexAnalyzer);
  }

  WordOptions options() {
    return options;
  }

  FieldWords wordsIn(String field) {
    return words().get(indexOfField(field));
  }

  List<FieldWords> readWords() {
    return text.read(options);
  }

  private List<FieldWords> words() {
    List<FieldWords> known = words;
    if (known == null) {
      known = readWords();
      words = known;
    }
    return known;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    Cancellation timeout = SieveTimeoutException.onTimeoutOf(searcher);
    // Lucene polls the timeout too, and ends a search more gently. So short steps are left to it.
    return weight(
        searcher, scoreMode, boost, () -> Checkpoint.after(WordSearch.LONG_STEP, timeout::check));
  }

  /** Creates a weight that a cancellation stops, in place of the searcher's timeout. */
  @Override
  public Weight createWeight(
      IndexSearcher searcher, ScoreMode scoreMode, float boost, Cancellation cancellation)
      throws IOException {
    return weight(searcher, scoreMode, boost, () -> new Checkpoint(cancellation::check));
  }

  private Weight weight(
      IndexSearcher searcher, ScoreMode mode, float boost, Supplier<Checkpoint> checkpoints)
      throws IOException {
    WordQuery key = new WordQuery(text, options, /* isKey= */ true);
    if (options.resembles()) {
      return new LikenessWeight(key, words().get(0), options, searcher, boost, checkpoints);
    }
    return options.typosIfFewerThan() == 0
        ? new WordSearch(words(), options).weight(key, searcher, mode, boost, checkpoints)
        : CommonWords.weight(key, text, options, searcher, mode, boost, checkpoints);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (fields().stream().anyMatch(visitor::acceptField)) {
      visitor.visitLeaf(this);
    }
  }

  /**
   * Returns about the most heap that the query and its search on one thread take, in segments of up
   * to a million terms. In larger ones, the forms of a very short unfinished word can take more.
   */
  @Override
  public long ramBytesUsed() {
    return isKey
        ? retainedRamBytes()
        : retainedRamBytes()
            + WordSearch.ramBytesToSearch(text, options)
            + (minScore().isPresent() ? LikenessWeight.BYTES_OF_INITIALS : 0);
  }

  /** Returns about the heap that the query holds between searches, as the key of a cache does. */
  public long retainedRamBytes() {
    EditCosts costs = options.costs();
    return text.ramBytesUsed(options)
        + (costs == null ? 0 : EditArguments.BYTES_PER_RULE * costs.rules().size());
  }

  @Override
  public String toString(@Nullable String defaultField) {
    String names = text.fields().stream().map(FieldSpec::toString).collect(Collectors.joining("|"));
    return (names.equals(defaultField) ? "" : names + ":")
        + (isSearchBox() ? "searchBox(" : options.resembles() ? "resembles(" : "match(")
        + Wording.quote(text())
        + options
        + (text.commonWords().isEmpty() ? "" : ", common words: " + text.commonWords().size())
        + ")";
  }

  /**
   * Returns whether the other finds the same words in the same fields, whichever analyzer made
   * them.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WordQuery that
        && options.equals(that.options)
        && text.identity(options).equals(that.text.identity(options));
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), text(), options, fields());
  }
}
