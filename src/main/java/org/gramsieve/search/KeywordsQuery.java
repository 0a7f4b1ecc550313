package org.gramsieve.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.keyword.AnyOrderMatcher;
import org.gramsieve.match.keyword.KeywordOptions;
import org.gramsieve.match.keyword.KeywordRules;
import org.gramsieve.match.keyword.ListMatcher;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.argument.FoldedPattern;
import org.gramsieve.search.argument.Keywords;
import org.jspecify.annotations.Nullable;

/**
 * Finds the keywords of a list, of ten or of a million, in one pass over the text. No clause limit
 * applies. Keywords that fold alike count as the first of them, with the ids of them all.
 *
 * <p>A document scores the sum of (m - d) / m over the distinct keywords that {@link #find}
 * reports, where m is the length of the folded keyword and d the distance of its closest
 * occurrence.
 *
 * <pre>{@code
 * KeywordsQuery firms = body.keywords(List.of("Northwind Trading", "Contoso")).maxEdits(2);
 * Occurrence first = firms.find("paid to Norwind Trading").get(0);
 * String firm = first.pattern(); // "Northwind Trading", at distance 2
 * }</pre>
 *
 * <p>The list is compiled when the query is first used, so keep the query for as long as the list
 * stays the same, or else make each query from a {@link StoredList}.
 */
public final class KeywordsQuery extends SieveQuery {
  /** The most keywords in a list. */
  public static final int MAX_KEYWORDS = Keywords.MAX_KEYWORDS;

  /** The most characters in one keyword, before and after folding. */
  public static final int MAX_KEYWORD_LENGTH = FoldedPattern.MAX_LENGTH;

  /** The most characters in all keywords together, and the most bytes of UTF-8 once folded. */
  public static final int MAX_TOTAL_SIZE = Keywords.MAX_TOTAL_SIZE;

  /** The most words in one keyword under {@link #anyOrder}. */
  public static final int MAX_WORDS_IN_ANY_ORDER = AnyOrderMatcher.MAX_WORDS;

  private static final long SHALLOW_BYTES =
      RamUsageEstimator.shallowSizeOfInstance(KeywordsQuery.class);

  private final KeywordSource source;
  private final KeywordSettings settings;
  private final Overlap overlap;
  private final @Nullable String name;

  /**
   * Use {@code SieveField.keywords}.
   *
   * @hidden
   */
  @Internal
  public KeywordsQuery(FieldFormat format, List<String> keywords) {
    this(format, KeywordSource.ofTexts(format, keywords), new KeywordSettings(), Overlap.ALL, null);
  }

  /**
   * Use {@code SieveField.entries}.
   *
   * @hidden
   */
  @Internal
  public static KeywordsQuery ofEntries(FieldFormat format, List<Keyword> entries) {
    KeywordSource source = KeywordSource.ofEntries(format, entries);
    return new KeywordsQuery(format, source, new KeywordSettings(), Overlap.ALL, null);
  }

  private KeywordsQuery(
      FieldFormat format,
      KeywordSource source,
      KeywordSettings settings,
      Overlap overlap,
      @Nullable String name) {
    super(format);
    this.source = source;
    this.settings = settings;
    this.overlap = overlap;
    this.name = name;
  }

  /** Returns a query whose occurrences neither start nor end inside a word. */
  public KeywordsQuery wholeWords() {
    return with(changed -> changed.span = wholeWords(settings.span));
  }

  /**
   * Returns a query for {@link #wholeWords}, to which these characters belong where one or two of
   * them stand between letters or digits. With {@code ".-"}, {@code evil.com} is not found in
   * {@code not-evil.com}, but is before the full stop of a sentence.
   *
   * @param characters punctuation and symbols
   */
  public KeywordsQuery wordCharacters(String characters) {
    KeywordSettings.checkWordCharacters(characters);
    return wholeWords().with(changed -> changed.wordCharacters = characters);
  }

  /**
   * Returns a query in which the words of a keyword stand together in any order, as whole words,
   * with only separators between them. Each has the edits of a keyword of its length. A keyword in
   * a script without spaces keeps its order.
   */
  public KeywordsQuery anyOrder() {
    keywords().checkWords();
    return wholeWords().with(changed -> changed.anyOrder = true);
  }

  /**
   * Returns a query in which a keyword may lack this many words if two remain, but never its word
   * that the fewest keywords have. Each missing character adds an edit to the distance. It needs
   * {@link #anyOrder}.
   */
  public KeywordsQuery missingWords(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("the missing words must be at least 0, not " + count);
    }
    return with(changed -> changed.missingWords = count);
  }

  /**
   * Returns a query with rules for its typos, which {@link #maxEdits} still caps. Exact words are
   * compared with whole keywords, and under {@link #anyOrder} also with their words.
   */
  public KeywordsQuery typos(Typos rules) {
    if (!Typos.dataOf(rules).knownWords().isEmpty() && !format().folding().keepsWordBoundaries()) {
      throw new IllegalArgumentException(
          ("the field \"" + field() + "\" ignores separators, so it has no words to know;")
              + " leave out the known words, or search a field that keeps separators");
    }
    return with(changed -> changed.typos = rules);
  }

  /** Returns a query whose occurrences have this {@link Occurrence#listName}. */
  public KeywordsQuery named(String name) {
    if (name == null || name.isEmpty()) {
      throw new IllegalArgumentException("the name of the list is empty; give one");
    }
    return new KeywordsQuery(format(), source, settings, overlap, name);
  }

  /** Returns a query in which a keyword must match all of a value. */
  public KeywordsQuery wholeValue() {
    return with(changed -> changed.span = Span.VALUE);
  }

  /** Returns a query that treats overlapping occurrences in this way. */
  public KeywordsQuery overlap(Overlap overlap) {
    if (overlap == null) {
      throw new IllegalArgumentException(
          "the overlap rule is null; give one of " + Arrays.toString(Overlap.values()));
    }
    return new KeywordsQuery(format(), source, settings, overlap, name);
  }

  /**
   * Returns a query that matches only documents with at least this many distinct keywords, in all
   * values together and after overlaps are settled. In other documents, {@link #find} finds
   * nothing.
   *
   * @param count at least 1, which is the default
   */
  public KeywordsQuery minimumMatches(int count) {
    if (count < 1) {
      throw new IllegalArgumentException(
          "the number of keywords that a document needs must be at least 1, not " + count);
    }
    return with(changed -> changed.minimumMatches = count);
  }

  /**
   * Returns a query that allows a keyword of n folded characters min(k, n / 5) edits. So a keyword
   * of up to four characters stays exact, but for the cheap edits of a cost table.
   *
   * @param k at least 0, which is the default
   */
  public KeywordsQuery maxEdits(int k) {
    return with(changed -> changed.maxCost = maxCost(k));
  }

  /** Returns a query that counts edits in this way. */
  public KeywordsQuery metric(Metric metric) {
    return with(EditArguments.required(metric), settings.table);
  }

  /**
   * Returns a query in which no edit inserts, deletes, replaces or swaps a digit, so that {@code
   * invoice 20418} does not match {@code invoice 20417}. The rows of a cost table still apply. Add
   * {@link #wholeWords} to keep it from matching the start of {@code invoice 204189}.
   */
  public KeywordsQuery exactDigits() {
    return with(changed -> changed.costs = settings.costs.withExactDigits(true));
  }

  /**
   * Returns a query in which the table's edits cost less than one, and the k of {@link #maxEdits}
   * is the budget for all edits. The metric must be {@link Metric#EDIT} or {@link Metric#SWAP}.
   */
  public KeywordsQuery costs(CostTable table) {
    return with(getMetric(), EditArguments.required(table));
  }

  /** As {@link #costs(CostTable)}, with a budget in place of k, which may be a fraction. */
  public KeywordsQuery costs(CostTable table, double budget) {
    return with(changed -> changed.maxCost = maxCost(budget)).costs(table);
  }

  private static long maxCost(double edits) {
    if (!(edits >= 0 && Double.isFinite(edits))) {
      throw new IllegalArgumentException(
          "k must be a finite number of at least 0, not " + Wording.number(edits));
    }
    return EditCosts.cost(Math.min(edits, Integer.MAX_VALUE));
  }

  private KeywordsQuery with(Metric metric, @Nullable CostTable table) {
    EditCosts costs = EditArguments.fold(metric, table, format().folding());
    return with(
        changed -> {
          changed.costs = costs.withExactDigits(isExactDigits());
          changed.table = table;
        });
  }

  private KeywordsQuery with(Consumer<KeywordSettings> change) {
    KeywordSettings changed = settings.copy();
    change.accept(changed);
    return new KeywordsQuery(format(), source, changed, overlap, name);
  }

  /** Returns the keywords as they were given. The list cannot be changed. */
  public List<String> getKeywords() {
    return keywords().originals();
  }

  /** Returns the keywords with their ids and their own edits. The list cannot be changed. */
  public List<Keyword> getEntries() {
    return IntStream.range(0, getKeywords().size()).mapToObj(source::entry).toList();
  }

  /** Returns the name of the list, or null if it has none. */
  public @Nullable String getName() {
    return name;
  }

  /** Returns the typo rules. */
  public Typos getTypos() {
    return settings.typos;
  }

  /** Returns the further characters that belong to a word, which may be none. */
  public String getWordCharacters() {
    return settings.wordCharacters;
  }

  /** Returns whether the words of a keyword may stand in any order. */
  public boolean isAnyOrder() {
    return settings.anyOrder;
  }

  /** Returns how many words a keyword may lack. */
  public int getMissingWords() {
    return settings.missingWords;
  }

  /** Returns k, or the budget that was given with a cost table. */
  public double getMaxEdits() {
    return EditCosts.edits(settings.maxCost);
  }

  /** Returns how edits are counted. */
  public Metric getMetric() {
    return settings.costs.metric();
  }

  /** Returns the cost table, or null if there is none. */
  public @Nullable CostTable getCosts() {
    return settings.table;
  }

  /** Returns whether no edit may touch a digit. */
  public boolean isExactDigits() {
    return settings.costs.exactDigits();
  }

  /** Returns whether occurrences must be whole words, as a whole value also is. */
  public boolean isWholeWords() {
    return settings.span != Span.ANY;
  }

  /** Returns whether an occurrence must be all of a value. */
  public boolean isWholeValue() {
    return settings.span == Span.VALUE;
  }

  /** Returns how overlapping occurrences are treated. */
  public Overlap getOverlap() {
    return overlap;
  }

  /** Returns how many distinct keywords a document needs. */
  public int getMinimumMatches() {
    return settings.minimumMatches;
  }

  /**
   * Returns the keywords that are too short for one whole edit, although k would allow it.
   *
   * @hidden
   */
  @Internal
  public List<String> tooShortForAnEdit() {
    KeywordOptions options = settings.options();
    KeywordRules rules = settings.quickRules(format().folding());
    return IntStream.range(0, allowsEdits() ? getKeywords().size() : 0)
        .filter(index -> keywords().folded().isTooShortForAnEdit(index, options, rules))
        .mapToObj(keywords()::original)
        .toList();
  }

  @Override
  public void checkComplete() {
    if (settings.missingWords > 0 && !settings.anyOrder) {
      throw new IllegalArgumentException(
          "a keyword may lack words only if they may stand in any order; ask for that too");
    }
  }

  @Override
  public boolean canRemoveAll() {
    return !allowsEdits()
        && overlap == Overlap.ALL
        && settings.minimumMatches == 1
        && settings.wordCharacters.isEmpty()
        && !settings.anyOrder;
  }

  /** Returns whether an occurrence can have a distance above 0. */
  boolean allowsEdits() {
    return keywords().folded().maxCost(settings.options()) > 0 || settings.missingWords > 0;
  }

  Keywords keywords() {
    return source.keywords();
  }

  KeywordSource source() {
    return source;
  }

  @Override
  public float score(List<Occurrence> found) {
    return new KeywordScore(this).ofOccurrences(found);
  }

  @Override
  float scoreValues(List<FoldedText> values, float enough, Checkpoint checkpoint) {
    return new KeywordScore(this).ofValues(values, enough, checkpoint);
  }

  /** Hands over a value's occurrences under a rule that allows no overlaps, best first. */
  void resolve(
      int value, FoldedText text, Checkpoint checkpoint, Predicate<TextOccurrence> receiver) {
    if (overlap == Overlap.WIDEST) {
      new WidestResolver(this, value, text, checkpoint).resolve(receiver);
    } else {
      new OverlapResolver(this, value, text, checkpoint).resolve(receiver);
    }
  }

  /**
   * Returns a bound on the heap that the query holds while and after the list is compiled, the
   * keywords' strings included. It takes constant time, compiles nothing and never changes, so a
   * cache can weigh the query, and a server can refuse a list that it has no room for.
   */
  @Override
  public long ramBytesUsed() {
    return bytesBeforeCompiling()
        + settings.maxMatcherBytes(keywords().folded(), format().folding());
  }

  /**
   * Compiles the list, if that is still to do, and returns the heap that the query then holds. That
   * is at most {@link #ramBytesUsed}.
   */
  @Override
  public long compiledRamBytes(Cancellation cancellation) {
    ListMatcher compiled = (ListMatcher) matcher(new Checkpoint(cancellation::check));
    return bytesBeforeCompiling() + compiled.ramBytesUsed();
  }

  /** Returns whether its {@link StoredList} has the list compiled for this query. */
  public boolean isCompiled() {
    return source.isCompiled(settings);
  }

  private long bytesBeforeCompiling() {
    return SHALLOW_BYTES + keywords().ramBytesUsed() + settings.ramBytesUsed();
  }

  @Override
  TextMatcher compile(Checkpoint checkpoint) {
    return source.compile(settings, checkpoint);
  }

  @Override
  Object identity() {
    return Arrays.asList(keywords().digest(), settings.identity(), overlap.name(), name);
  }

  @Override
  String describe() {
    return "keywords("
        + (name == null ? "" : Wording.quote(name) + ": ")
        + keywords().describe()
        + settings.describe()
        + (overlap == Overlap.ALL ? "" : ", " + overlap)
        + (settings.minimumMatches == 1 ? "" : ", at least " + settings.minimumMatches)
        + ")";
  }

  @Override
  String patternOf(TextOccurrence occurrence) {
    return keywords().original(occurrence.place());
  }

  /** Words that have changed places may have no alignment under the query's own costs. */
  @Override
  EditCosts editCosts() {
    return settings.anyOrder ? EditCosts.PLAIN : settings.costs;
  }

  /** Settling overlaps can drop a keyword, but never all of them. */
  @Override
  boolean scoresFromOccurrences(boolean needsScore) {
    return overlap != Overlap.ALL && (needsScore || settings.minimumMatches > 1);
  }

  @Override
  List<Occurrence> ifEnough(List<Occurrence> found) {
    return settings.minimumMatches == 1 || score(found) > 0 ? found : List.of();
  }

  @Override
  void findIn(int value, FoldedText text, Checkpoint checkpoint, Consumer<TextOccurrence> sink) {
    if (overlap == Overlap.ALL) {
      super.findIn(value, text, checkpoint, sink);
    } else {
      resolve(
          value,
          text,
          checkpoint,
          found -> {
            sink.accept(found);
            return true;
          });
    }
  }
}
