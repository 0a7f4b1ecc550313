package org.gramsieve.search;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.keyword.KeywordTally;
import org.gramsieve.match.proximity.Layout;
import org.gramsieve.match.proximity.LayoutGraph;
import org.gramsieve.match.proximity.PartsMatcher;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.terms.KeywordDocs;
import org.jspecify.annotations.Nullable;

/**
 * Finds several sieve queries near each other: in one value each part has an occurrence, and none
 * overlaps another. Only occurrences that belong to such a match are reported, each with the
 * pattern and the ids of its own part. A document scores the sum, over the distinct parts, of what
 * the closest of those would score alone.
 *
 * <pre>{@code
 * AllQuery query = body.all(body.approximate("oriole", 1), body.contains("islands")).within(20);
 * query.find("the oriolc visits the Islands"); // [4, 10) and [22, 29)
 * }</pre>
 *
 * <p>A part's occurrences are those that it finds alone. If they allow no match in a value, and
 * some overlap, each part is sought again in what the others leave of its occurrences. So {@code
 * golden oriole} within one edit and {@code visits} are found in {@code golden oriolvisits}.
 *
 * <p>A part that has parts takes up the text from its first occurrence to its last. A list needs
 * its {@linkplain KeywordsQuery#minimumMatches minimum of keywords} in the value itself. At most
 * eight different parts may stand in any order; more are refused at the first use, unless {@link
 * #inOrder} has been called.
 */
public final class AllQuery extends SieveQuery {
  /** The most parts, counting those of the parts in their place. */
  public static final int MAX_PARTS = 32;

  /** The most levels of these queries inside each other. */
  public static final int MAX_DEPTH = 8;

  /** What {@link #getWithin} returns if the parts may be any distance apart. */
  public static final int ANY_DISTANCE = Layout.ANY_DISTANCE;

  /** The most characters shown of each part. */
  private static final int MAX_DESCRIBED = 200;

  private final List<SieveQuery> parts;
  private final int within;
  private final boolean inOrder;
  private final List<SieveQuery> simple;

  private volatile @Nullable LayoutGraph graph;

  /**
   * Use {@code SieveField.all}.
   *
   * @hidden
   */
  @Internal
  public AllQuery(FieldFormat format, List<? extends SieveQuery> parts) {
    this(format, checked(format, parts), ANY_DISTANCE, false);
  }

  private AllQuery(FieldFormat format, List<SieveQuery> parts, int within, boolean inOrder) {
    super(format);
    this.parts = parts;
    this.within = within;
    this.inOrder = inOrder;
    simple = parts.stream().flatMap(part -> part.simpleQueries().stream()).distinct().toList();
  }

  private static List<SieveQuery> checked(FieldFormat format, List<? extends SieveQuery> parts) {
    if (parts == null || parts.size() < 2) {
      throw new IllegalArgumentException(
          "all needs at least two parts; give more, or search for the one by itself");
    }
    for (SieveQuery part : parts) {
      if (part == null) {
        throw new IllegalArgumentException("a part is null; leave it out");
      }
      if (!part.format().equals(format)) {
        throw new IllegalArgumentException(
            ("the part " + part + " searches " + part.format() + ", not " + format)
                + "; make all parts from one field, or join fields with a BooleanQuery");
      }
      if (part instanceof RelevanceQuery) {
        throw new IllegalArgumentException(
            "a part cannot be ranked by itself, as " + part + " is; rank the whole query");
      }
    }
    if (size(parts) > MAX_PARTS || depth(parts) > MAX_DEPTH) {
      throw new IllegalArgumentException(
          ("the query has " + size(parts) + " parts on " + depth(parts) + " levels, and the")
              + (" limits are " + MAX_PARTS + " and " + MAX_DEPTH + "; give fewer"));
    }
    return List.copyOf(parts);
  }

  private static int size(List<? extends SieveQuery> parts) {
    return parts.stream().mapToInt(p -> p instanceof AllQuery all ? size(all.parts) : 1).sum();
  }

  private static int depth(List<? extends SieveQuery> parts) {
    return parts.stream()
        .mapToInt(part -> part instanceof AllQuery all ? 1 + depth(all.parts) : 1)
        .reduce(1, Math::max);
  }

  /**
   * Returns a query with at most this many characters between one part and the next. They are
   * counted once folded, so a run of white space is one.
   */
  public AllQuery within(int characters) {
    if (characters < 0) {
      throw new IllegalArgumentException(
          "the characters between parts must be at least 0, not " + characters);
    }
    return new AllQuery(format(), parts, characters, inOrder);
  }

  /** Returns a query whose parts must stand in the order in which they were given. */
  public AllQuery inOrder() {
    return new AllQuery(format(), parts, within, true);
  }

  /** Returns the parts as they were given. The list cannot be changed. */
  public List<SieveQuery> getParts() {
    return parts;
  }

  /** Returns the most characters between neighbours, or {@link #ANY_DISTANCE}. */
  public int getWithin() {
    return within;
  }

  /** Returns whether the parts must stand in their order. */
  public boolean isInOrder() {
    return inOrder;
  }

  @Override
  public List<SieveQuery> simpleQueries() {
    return simple;
  }

  @Override
  public void checkComplete() {
    simple.forEach(SieveQuery::checkComplete);
    graph();
  }

  /** Returns how the {@link #simpleQueries} must stand. Two threads may both compile it. */
  LayoutGraph graph() {
    LayoutGraph compiled = graph;
    if (compiled == null) {
      compiled = new LayoutGraph(layoutOf(this));
      graph = compiled;
    }
    return compiled;
  }

  private Layout layoutOf(SieveQuery query) {
    return query instanceof AllQuery all
        ? new Layout.Group(all.parts.stream().map(this::layoutOf).toList(), all.within, all.inOrder)
        : new Layout.Single(simple.indexOf(query));
  }

  @Override
  public float score(List<Occurrence> found) {
    KeywordTally tally = new KeywordTally(1, true, simple.size());
    found.forEach(occurrence -> add((TextOccurrence) occurrence, tally));
    return tally.score();
  }

  @Override
  float scoreValues(List<FoldedText> values, float enough, Checkpoint checkpoint) {
    KeywordTally tally = new KeywordTally(1, true, simple.size());
    for (int value = 0; value < values.size() && tally.score() < enough; value++) {
      Arranger arranger = new Arranger(this, value, values.get(value), checkpoint);
      arranger.reportFirst(occurrence -> add(occurrence, tally));
      if (tally.score() < enough) {
        arranger.report(occurrence -> add(occurrence, tally));
      }
    }
    return tally.score();
  }

  private void add(TextOccurrence occurrence, KeywordTally tally) {
    KeywordDocs.Hit hit = hitOf(occurrence);
    tally.add(hit.keyword(), hit.score());
  }

  /** Returns the number of an occurrence's part, and what the occurrence would score alone. */
  KeywordDocs.Hit hitOf(TextOccurrence occurrence) {
    SieveQuery part = occurrence.query();
    float score =
        part instanceof KeywordsQuery list
            ? KeywordScore.of(list, occurrence)
            : part.score(List.of(occurrence));
    return new KeywordDocs.Hit(numberOf(part), score);
  }

  /** Hashing a part takes far longer than looking for the instance. */
  @SuppressWarnings("ReferenceEquality")
  private int numberOf(SieveQuery part) {
    for (int number = 0; number < simple.size(); number++) {
      if (simple.get(number) == part) {
        return number;
      }
    }
    return simple.indexOf(part);
  }

  @Override
  boolean scoresFromOccurrences(boolean needsScore) {
    return true;
  }

  @Override
  void findIn(int value, FoldedText text, Checkpoint checkpoint, Consumer<TextOccurrence> sink) {
    new Arranger(this, value, text, checkpoint).report(sink);
  }

  @Override
  TextMatcher compile(Checkpoint checkpoint) {
    List<TextMatcher> matchers = simple.stream().map(part -> part.matcher(checkpoint)).toList();
    return new PartsMatcher(
        matchers, (int) Math.min(TextMatcher.UNBOUNDED, longestMatch(this, matchers)));
  }

  /** An expression or a passage may run on far past the text that confirms it. */
  private long longestMatch(SieveQuery query, List<TextMatcher> matchers) {
    if (query instanceof AllQuery all) {
      return (all.parts.size() - 1L) * all.within
          + all.parts.stream().mapToLong(part -> longestMatch(part, matchers)).sum();
    }
    return query instanceof ExpressionQuery || query instanceof SharedPassageQuery
        ? TextMatcher.UNBOUNDED
        : matchers.get(simple.indexOf(query)).reach();
  }

  /** Returns the sum of the parts' bounds. A part that is given twice counts twice. */
  @Override
  public long ramBytesUsed() {
    return LayoutGraph.maxBytes(size(parts))
        + parts.stream().mapToLong(SieveQuery::ramBytesUsed).sum();
  }

  @Override
  public long compiledRamBytes(Cancellation cancellation) {
    return LayoutGraph.maxBytes(size(parts))
        + parts.stream().mapToLong(part -> part.compiledRamBytes(cancellation)).sum();
  }

  @Override
  Object identity() {
    return List.of(parts, within, inOrder);
  }

  @Override
  String describe() {
    return parts.stream()
            .map(part -> Wording.shorten(part.describe(), MAX_DESCRIBED))
            .collect(Collectors.joining(", ", "all(", ""))
        + (within == ANY_DISTANCE ? "" : ", within " + within)
        + (inOrder ? ", in order)" : ")");
  }

  @Override
  String patternOf(TextOccurrence occurrence) {
    return occurrence.pattern();
  }
}
