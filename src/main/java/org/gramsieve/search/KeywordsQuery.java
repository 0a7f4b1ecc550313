package org.gramsieve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.keyword.KeywordMatcher;
import org.gramsieve.match.keyword.KeywordOptions;
import org.gramsieve.match.keyword.KeywordTally;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.argument.FoldedPattern;
import org.gramsieve.search.argument.Keywords;
import org.gramsieve.search.terms.KeywordSums;
import org.gramsieve.search.terms.SingleWords;
import org.jspecify.annotations.Nullable;

/**
 * Finds the keywords of a list, of ten or of a million, in one pass over the text. No clause limit
 * applies. Keywords that fold alike count as the first of them.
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
 * stays the same.
 */
public final class KeywordsQuery extends SieveQuery {
  /** The most keywords in a list. */
  public static final int MAX_KEYWORDS = Keywords.MAX_KEYWORDS;

  /** The most characters in one keyword, before and after folding. */
  public static final int MAX_KEYWORD_LENGTH = FoldedPattern.MAX_LENGTH;

  /** The most characters in all keywords together, and the most bytes of UTF-8 once folded. */
  public static final int MAX_TOTAL_SIZE = Keywords.MAX_TOTAL_SIZE;

  private static final long SHALLOW_BYTES =
      RamUsageEstimator.shallowSizeOfInstance(KeywordsQuery.class)
          + RamUsageEstimator.shallowSizeOfInstance(KeywordOptions.class);

  private final Keywords keywords;
  private final KeywordOptions options;
  private final @Nullable CostTable table;
  private final Overlap overlap;

  /**
   * Use {@code SieveField.keywords}.
   *
   * @hidden
   */
  @Internal
  public KeywordsQuery(FieldFormat format, List<String> keywords) {
    this(
        format,
        new Keywords(keywords, format.folding()),
        new KeywordOptions(0, EditCosts.PLAIN, Span.ANY, 1),
        null,
        Overlap.ALL);
    SingleWords.check(format, getKeywords());
  }

  private KeywordsQuery(
      FieldFormat format,
      Keywords keywords,
      KeywordOptions options,
      @Nullable CostTable table,
      Overlap overlap) {
    super(format);
    this.keywords = keywords;
    this.options = options;
    this.table = table;
    this.overlap = overlap;
  }

  /** Returns a query whose occurrences neither start nor end inside a word. */
  public KeywordsQuery wholeWords() {
    return with(wholeWords(options.span()), options.minimumMatches());
  }

  /** Returns a query in which a keyword must match all of a value. */
  public KeywordsQuery wholeValue() {
    return with(Span.VALUE, options.minimumMatches());
  }

  /** Returns a query that treats overlapping occurrences in this way. */
  public KeywordsQuery overlap(Overlap overlap) {
    if (overlap == null) {
      throw new IllegalArgumentException(
          "the overlap rule is null; give one of " + Arrays.toString(Overlap.values()));
    }
    return new KeywordsQuery(format(), keywords, options, table, overlap);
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
    return with(options.span(), count);
  }

  /**
   * Returns a query that allows a keyword of n folded characters min(k, n / 5) edits. So a keyword
   * of up to four characters stays exact, but for the cheap edits of a cost table.
   *
   * @param k at least 0, which is the default
   */
  public KeywordsQuery maxEdits(int k) {
    return with(maxCost(k), options.costs().metric(), table);
  }

  /** Returns a query that counts edits in this way. */
  public KeywordsQuery metric(Metric metric) {
    return with(options.maxCost(), EditArguments.required(metric), table);
  }

  /**
   * Returns a query in which no edit inserts, deletes, replaces or swaps a digit, so that {@code
   * invoice 20418} does not match {@code invoice 20417}. The rows of a cost table still apply. Add
   * {@link #wholeWords} to keep it from matching the start of {@code invoice 204189}.
   */
  public KeywordsQuery exactDigits() {
    return with(options.maxCost(), options.costs().withExactDigits(true), table);
  }

  /**
   * Returns a query in which the table's edits cost less than one, and the k of {@link #maxEdits}
   * is the budget for all edits. The metric must be {@link Metric#EDIT} or {@link Metric#SWAP}.
   */
  public KeywordsQuery costs(CostTable table) {
    return with(options.maxCost(), options.costs().metric(), EditArguments.required(table));
  }

  /** As {@link #costs(CostTable)}, with a budget in place of k, which may be a fraction. */
  public KeywordsQuery costs(CostTable table, double budget) {
    return with(maxCost(budget), options.costs().metric(), EditArguments.required(table));
  }

  private static long maxCost(double edits) {
    if (!(edits >= 0 && Double.isFinite(edits))) {
      throw new IllegalArgumentException(
          "k must be a finite number of at least 0, not " + Wording.number(edits));
    }
    return EditCosts.cost(Math.min(edits, Integer.MAX_VALUE));
  }

  private KeywordsQuery with(Span span, int minimumMatches) {
    KeywordOptions changed =
        new KeywordOptions(options.maxCost(), options.costs(), span, minimumMatches);
    return new KeywordsQuery(format(), keywords, changed, table, overlap);
  }

  private KeywordsQuery with(long maxCost, Metric metric, @Nullable CostTable table) {
    EditCosts costs = EditArguments.fold(metric, table, format().folding());
    return with(maxCost, costs.withExactDigits(isExactDigits()), table);
  }

  private KeywordsQuery with(long maxCost, EditCosts costs, @Nullable CostTable table) {
    KeywordOptions changed =
        new KeywordOptions(maxCost, costs, options.span(), options.minimumMatches());
    return new KeywordsQuery(format(), keywords, changed, table, overlap);
  }

  /** Returns the keywords as they were given. The list cannot be changed. */
  public List<String> getKeywords() {
    return keywords.originals();
  }

  /** Returns k, or the budget that was given with a cost table. */
  public double getMaxEdits() {
    return EditCosts.edits(options.maxCost());
  }

  /** Returns how edits are counted. */
  public Metric getMetric() {
    return options.costs().metric();
  }

  /** Returns the cost table, or null if there is none. */
  public @Nullable CostTable getCosts() {
    return table;
  }

  /** Returns whether no edit may touch a digit. */
  public boolean isExactDigits() {
    return options.costs().exactDigits();
  }

  /** Returns whether occurrences must be whole words, as a whole value also is. */
  public boolean isWholeWords() {
    return options.span() != Span.ANY;
  }

  /** Returns whether an occurrence must be all of a value. */
  public boolean isWholeValue() {
    return options.span() == Span.VALUE;
  }

  /** Returns how overlapping occurrences are treated. */
  public Overlap getOverlap() {
    return overlap;
  }

  /** Returns how many distinct keywords a document needs. */
  public int getMinimumMatches() {
    return options.minimumMatches();
  }

  /**
   * Returns the keywords that are too short for one whole edit, although k would allow it.
   *
   * @hidden
   */
  @Internal
  public List<String> tooShortForAnEdit() {
    return IntStream.range(0, getMaxEdits() < 1 ? 0 : getKeywords().size())
        .filter(index -> options.budget(keywords.folded().length(index)) < EditCosts.ONE)
        .mapToObj(keywords::original)
        .toList();
  }

  @Override
  public boolean canRemoveAll() {
    return options.maxCost() == 0 && overlap == Overlap.ALL && options.minimumMatches() == 1;
  }

  @Override
  public float score(List<Occurrence> found) {
    KeywordTally tally = new KeywordTally(options.minimumMatches(), true, MAX_KEYWORDS);
    for (Occurrence occurrence : found) {
      enter((TextOccurrence) occurrence, tally);
    }
    return tally.score();
  }

  /** Keeps no list of the occurrences, of which a huge value can have millions. */
  @Override
  float scoreValues(List<FoldedText> values, float enough, Checkpoint checkpoint) {
    KeywordTally tally = new KeywordTally(options.minimumMatches(), true, MAX_KEYWORDS);
    for (int value = 0; value < values.size() && tally.score() < enough; value++) {
      new OverlapResolver(this, value, values.get(value), checkpoint)
          .resolve(
              occurrence -> {
                enter(occurrence, tally);
                return tally.score() < enough;
              });
    }
    return tally.score();
  }

  private void enter(TextOccurrence occurrence, KeywordTally tally) {
    tally.add(occurrence.place(), scoreOf(occurrence));
  }

  private float scoreOf(TextOccurrence occurrence) {
    long cost = occurrence.cost();
    return cost == 0 ? 1 : EditCosts.score(keywords.folded().length(occurrence.place()), cost);
  }

  /** Returns the keywords that one value adds to a document's score. */
  List<KeywordSums.Hit> hitsIn(FoldedText value, Checkpoint checkpoint) {
    return occurrencesIn(0, value, checkpoint).stream()
        .map(found -> new KeywordSums.Hit(found.place(), scoreOf(found)))
        .distinct()
        .toList();
  }

  /**
   * Returns a bound on the heap that the query holds while and after the list is compiled, the
   * keywords' strings included. It takes constant time, compiles nothing and never changes, so a
   * cache can weigh the query, and a server can refuse a list that it has no room for.
   */
  @Override
  public long ramBytesUsed() {
    return bytesBeforeCompiling() + keywords.folded().maxMatcherBytes(options);
  }

  /**
   * Compiles the list, if that is still to do, and returns the heap that the query then holds. That
   * is at most {@link #ramBytesUsed}.
   */
  @Override
  public long compiledRamBytes(Cancellation cancellation) {
    KeywordMatcher compiled = (KeywordMatcher) matcher(new Checkpoint(cancellation::check));
    return bytesBeforeCompiling() + compiled.ramBytesUsed();
  }

  private long bytesBeforeCompiling() {
    long rules = options.costs().rules().size();
    return SHALLOW_BYTES + keywords.ramBytesUsed() + rules * EditArguments.BYTES_PER_RULE;
  }

  @Override
  TextMatcher compile(Checkpoint checkpoint) {
    return new KeywordMatcher(keywords.folded(), options, checkpoint);
  }

  @Override
  Object identity() {
    return Arrays.asList(
        keywords.digest(),
        options.maxCost(),
        options.costs().metric().name(),
        table,
        isExactDigits(),
        options.span().name(),
        overlap.name(),
        options.minimumMatches());
  }

  @Override
  String describe() {
    return "keywords("
        + keywords.describe()
        + (options.maxCost() == 0
            ? ""
            : ", k=" + Wording.number(EditCosts.edits(options.maxCost())))
        + EditArguments.describe(options.costs(), table)
        + Wording.option(options.span())
        + (overlap == Overlap.ALL ? "" : ", " + overlap)
        + (options.minimumMatches() == 1 ? "" : ", at least " + options.minimumMatches())
        + ")";
  }

  @Override
  String patternOf(TextOccurrence occurrence) {
    return keywords.original(occurrence.place());
  }

  @Override
  EditCosts editCosts() {
    return options.costs();
  }

  /** Settling overlaps can drop a keyword, but never all of them. */
  @Override
  boolean scoresFromOccurrences(boolean needsScore) {
    return overlap != Overlap.ALL && (needsScore || options.minimumMatches() > 1);
  }

  @Override
  List<Occurrence> ifEnough(List<Occurrence> found) {
    return options.minimumMatches() == 1 || score(found) > 0 ? found : List.of();
  }

  @Override
  List<TextOccurrence> occurrencesIn(int value, FoldedText text, Checkpoint checkpoint) {
    if (overlap == Overlap.ALL) {
      return super.occurrencesIn(value, text, checkpoint);
    }
    List<TextOccurrence> found = new ArrayList<>();
    new OverlapResolver(this, value, text, checkpoint).resolve(found::add);
    found.sort(TextOccurrence.ORDER);
    return found;
  }
}
