package org.gramsieve.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.index.LeanFormat;
import org.gramsieve.match.keyword.KeywordMatcher;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.search.plan.SampleUse;
import org.gramsieve.search.terms.TermField;
import org.jspecify.annotations.Nullable;

/**
 * A query on a sieve field, or on the terms of an ordinary one, made by one of the methods of
 * {@code SieveField}. It is immutable and thread-safe. It searches an index like any other query,
 * and plain strings through {@link #find}.
 *
 * <pre>{@code
 * SieveQuery query = SieveField.of("body").approximate("quarterly report", 3);
 * TopDocs top = searcher.search(query, 10);
 * List<Occurrence> found = query.find("the quaterly reprot is late");
 * }</pre>
 *
 * <p>Searching a field that was indexed with other settings, by a newer format or not as a sieve
 * field throws {@link IllegalStateException}. A search that passes its searcher's timeout throws
 * {@link SieveTimeoutException}.
 *
 * <p>An {@code IndexWriter} runs the queries of {@code deleteDocuments} later, and if one throws,
 * it closes and drops all that is not committed. So first run {@code searcher.count(query)} on a
 * fresh reader of that writer. If documents with other settings have been deleted but not yet
 * merged away, the writer may still see them: search, and delete the hits by their ids.
 */
public abstract class SieveQuery extends GramsieveQuery {
  private final FieldFormat format;
  private final Object compiling = new Object();
  private final StringSearch strings;
  private volatile @Nullable TextMatcher matcher;

  SieveQuery(FieldFormat format) {
    this.format = format;
    this.strings = new StringSearch(this, format);
  }

  /** Returns the sieve queries among {@link GramsieveQuery#leavesOf}. */
  public static List<SieveQuery> leavesOf(Query tree) {
    return QueryLeaves.of(tree, SieveQuery.class);
  }

  /** Returns the name of the field that this searches. */
  public final String field() {
    return format.name();
  }

  /** Returns a query for the same hits, scored by the searcher's {@code Similarity}. */
  public final RelevanceQuery byRelevance() {
    return this instanceof RelevanceQuery ranked ? ranked : new RelevanceQuery(this);
  }

  /** Returns the distinct queries inside {@code all} and {@link #byRelevance}, or else this one. */
  public List<SieveQuery> simpleQueries() {
    return List.of(this);
  }

  /**
   * Refuses now what the first search would refuse, since a further call could have mended it. One
   * such fault is an expression that matches the empty string, and lacks {@code wholeValue()}.
   *
   * @throws IllegalArgumentException if the query cannot be searched for as it stands
   */
  public void checkComplete() {}

  /**
   * Returns whether this searches a lean field with pieces that are too short for its sample, so
   * that it reads all the text of any index. It is false for every other kind of field.
   */
  public final boolean readsAllText() {
    return format instanceof LeanFormat
        && !SampleUse.hasPieces(matcher(Checkpoint.never()).requirement(), format.grams().size());
  }

  @Override
  public final List<String> fields() {
    return List.of(field());
  }

  @Override
  public final List<Occurrence> find(String field, List<String> values, Cancellation cancellation) {
    indexOfField(field);
    return find(values, cancellation);
  }

  @Override
  public final List<Occurrence> find(
      String field, List<String> values, Analyzer indexAnalyzer, Cancellation cancellation) {
    indexOfField(field);
    return strings.find(values, indexAnalyzer, cancellation);
  }

  /** As {@link #find(List)}, for a search that may have to be stopped. */
  public final List<Occurrence> find(List<String> values, Cancellation cancellation) {
    return strings.find(values, strings.analyzer(), cancellation);
  }

  @Override
  final BitSet markupOf(String text) {
    return format.folding().markupOf(text);
  }

  /**
   * Deletes occurrences until none is left, including those that a deletion creates. Each time it
   * takes the one that ends first, and the longest of those. This takes linear time.
   *
   * <pre>{@code
   * body.contains("bug").removeAll("a bbugug b"); // "a  b"
   * }</pre>
   *
   * @throws IllegalArgumentException unless the query {@linkplain #canRemoveAll can do this}
   */
  public final String removeAll(String text) {
    return strings.removeAll(text);
  }

  /**
   * Returns whether {@link #removeAll} works: for {@code contains}, and for keywords with no edits,
   * no overlap rule and no minimum of matches.
   */
  public boolean canRemoveAll() {
    return false;
  }

  /**
   * Returns the score that a search of an index gives a document, before any boost; 0 if nothing
   * was found.
   *
   * @param found what this query's {@link #find} returned for the document
   */
  public abstract float score(List<Occurrence> found);

  @Override
  public final Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return createWeight(searcher, scoreMode, boost, SieveTimeoutException.onTimeoutOf(searcher));
  }

  @Override
  public final Weight createWeight(
      IndexSearcher searcher, ScoreMode scoreMode, float boost, Cancellation cancellation) {
    checkComplete();
    return weight(searcher, scoreMode, boost, cancellation);
  }

  Weight weight(IndexSearcher searcher, ScoreMode mode, float boost, Cancellation cancellation) {
    return format instanceof TermField terms
        ? new TermsWeight(this, terms, mode, boost, cancellation)
        : new SieveWeight(this, mode, boost, cancellation);
  }

  @Override
  public final void visit(QueryVisitor visitor) {
    if (visitor.acceptField(field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public final String toString(@Nullable String defaultField) {
    return field().equals(defaultField) ? describe() : field() + ":" + describe();
  }

  @Override
  @SuppressWarnings("EqualsGetClass") // each kind is a final class
  public final boolean equals(@Nullable Object other) {
    return other instanceof SieveQuery that
        && getClass() == that.getClass()
        && format.equals(that.format)
        && identity().equals(that.identity());
  }

  @Override
  public final int hashCode() {
    return Objects.hash(classHash(), format, identity());
  }

  final FieldFormat format() {
    return format;
  }

  /** Returns what {@code wholeWords()} makes of a span, if the field knows where words end. */
  final Span wholeWords(Span span) {
    if (!format.folding().keepsWordBoundaries()) {
      throw new IllegalArgumentException(
          "the field \""
              + field()
              + "\" ignores separators, so it has no words; match the whole value in place of"
              + " whole words, or search a field that keeps separators");
    }
    return span.and(Span.WORDS);
  }

  /**
   * Returns the matcher, which is compiled once, when first needed, for all segments and threads.
   */
  final TextMatcher matcher(Checkpoint checkpoint) {
    TextMatcher compiled = matcher;
    if (compiled == null) {
      synchronized (compiling) {
        compiled = matcher;
        if (compiled == null) {
          compiled = compile(checkpoint);
          matcher = compiled;
        }
      }
    }
    return compiled;
  }

  /** Compiles the matcher. Arguments have been checked by now, so this refuses nothing. */
  abstract TextMatcher compile(Checkpoint checkpoint);

  /**
   * Returns a value, such as a record of the arguments, by which queries of a kind are compared.
   */
  abstract Object identity();

  /** Describes the query, without its field, at a cost that does not grow with its size. */
  abstract String describe();

  /** Returns what {@link Occurrence#pattern} gives. */
  abstract String patternOf(TextOccurrence occurrence);

  /** Returns what a query that {@link #canRemoveAll} looks for, as a list of keywords. */
  KeywordMatcher asKeywords() {
    return (KeywordMatcher) matcher(Checkpoint.never());
  }

  /** Returns how edits are counted, for a kind whose occurrences may have some. */
  EditCosts editCosts() {
    return EditCosts.PLAIN;
  }

  /**
   * Returns whether the matcher's checker only rules documents out, and those that pass must be
   * judged by {@link #scoreValues}.
   */
  boolean scoresFromOccurrences(boolean needsScore) {
    return false;
  }

  /**
   * Returns the {@link #score} of a document's {@link #occurrences}.
   *
   * @param enough a score that may be returned as soon as it is reached
   */
  float scoreValues(List<FoldedText> values, float enough, Checkpoint checkpoint) {
    return score(occurrences(values, checkpoint));
  }

  /** Returns the occurrences in a document, none unless it matches. */
  final List<Occurrence> occurrences(List<FoldedText> values, Checkpoint checkpoint) {
    if (values.size() == 1) {
      return ifEnough(Collections.unmodifiableList(occurrencesIn(0, values.get(0), checkpoint)));
    }
    List<Occurrence> found = new ArrayList<>();
    for (int value = 0; value < values.size(); value++) {
      found.addAll(occurrencesIn(value, values.get(value), checkpoint));
    }
    return ifEnough(Collections.unmodifiableList(found));
  }

  /** Returns all occurrences in a document if they make it match, and else none. */
  List<Occurrence> ifEnough(List<Occurrence> found) {
    return found;
  }

  /** Returns the occurrences in one value, in order. */
  final List<TextOccurrence> occurrencesIn(int value, FoldedText text, Checkpoint checkpoint) {
    DistinctOccurrences found = new DistinctOccurrences();
    findIn(value, text, checkpoint, found::add);
    return found.inOrder();
  }

  /** Reports the occurrences in one value, in any order, and some maybe twice. */
  void findIn(int value, FoldedText text, Checkpoint checkpoint, Consumer<TextOccurrence> sink) {
    if (text.length() > 0) {
      TextMatcher.HitSink hits =
          (startByte, endByte, cost, place) -> {
            checkpoint.spend(32);
            sink.accept(new TextOccurrence(this, value, text, startByte, endByte, cost, place));
          };
      matcher(checkpoint).find(Slice.of(text.bytes(), text.length()), checkpoint, hits);
    }
  }
}
