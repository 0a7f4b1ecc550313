package org.gramsieve.search.terms;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.DocIdSetIterator;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.dictionary.DictionaryPart;
import org.gramsieve.search.dictionary.ShortPostings;
import org.gramsieve.search.dictionary.TermGrams;
import org.jspecify.annotations.Nullable;

/**
 * Finds the terms of one segment that a matcher accepts.
 *
 * <p>If the dictionary is on the heap, its {@link TermGrams} leave few terms to check, and {@link
 * ShortPostings} saves seeking most of those that match. Otherwise the terms are read from disk,
 * and a {@link TermScreen} passes few of them. Either way the same {@link TermJudge} has the last
 * word, so the results are the same.
 */
@Internal
public final class TermSearch {
  /**
   * A search on disk reads all terms. So it may spend a step of loading for every so many of them,
   * which makes it a little slower, and has the dictionary loaded after some dozens of searches.
   */
  private static final int TERMS_PER_LOADING_STEP = 8;

  private static final int MIN_LOADING_STEPS = 1 << 11;

  /** About what share of the terms is left by each of the first two characters of a start. */
  private static final double SHARE_PER_CHARACTER = 1.0 / 8;

  private final TermField field;
  private final Terms terms;
  private final TextMatcher matcher;
  private final Checkpoint checkpoint;
  private final @Nullable TermGrams grams;
  private final @Nullable ShortPostings postings;

  private TermSearch(
      TermField field,
      LeafReaderContext segment,
      Terms terms,
      TextMatcher matcher,
      Checkpoint checkpoint)
      throws IOException {
    this.field = field;
    this.terms = terms;
    this.matcher = matcher;
    this.checkpoint = checkpoint;
    checkpoint.spend(1);
    grams = part(segment, TermGrams.folded(field.termFolding()));
    postings = grams == null ? null : part(segment, ShortPostings.KIND);
  }

  /** Returns null if the segment has no terms in the field. */
  public static @Nullable TermSearch of(
      TermField field, LeafReaderContext segment, TextMatcher matcher, Checkpoint checkpoint)
      throws IOException {
    Terms terms = field.termsIn(segment.reader());
    return terms == null ? null : new TermSearch(field, segment, terms, matcher, checkpoint);
  }

  private <P extends DictionaryPart> @Nullable P part(
      LeafReaderContext segment, DictionaryPart.Kind<P> kind) throws IOException {
    long steps = MIN_LOADING_STEPS + terms.size() / TERMS_PER_LOADING_STEP;
    return field.store().get(segment.reader(), field.name(), kind, (int) steps, false);
  }

  /**
   * Starts on the matching terms.
   *
   * @param checker judges each folded term
   */
  public MatchingTerms open(TextMatcher.Checker checker) throws IOException {
    TermJudge judge = new TermJudge(field, checker, checkpoint);
    TermStart start = new TermStart(matcher.valueStart(), judge.folder);
    if (grams == null) {
      TermScreen screen =
          TermScreen.of(matcher.requirement(), field.termFolding().ignoreSeparators());
      return new DiskTerms(terms.iterator(), screen, judge, start);
    }
    int count = grams.terms().size();
    double withStart = count * Math.pow(SHARE_PER_CHARACTER, Math.min(start.length(), 2));
    DocIdSetIterator some = grams.candidates(matcher.requirement(), (int) withStart, checkpoint);
    return new HeapTerms(
        some == null ? DocIdSetIterator.all(count) : some,
        new OrdinalPostings(grams.terms(), postings, terms),
        judge,
        start);
  }

  /** Returns whether the field records where its terms stand. */
  public boolean hasPositions() {
    return terms.hasPositions();
  }

  /** Says where the terms are read, for an explanation. */
  public String describe() {
    return grams == null
        ? "the terms are read from disk, as the dictionary cache does not hold them"
        : "the terms are found by their grams, in the dictionary cache";
  }
}
