package org.gramsieve.search.terms;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.gramsieve.analysis.fold.TermFolder;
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
 * ShortPostings} saves seeking most of those that match. Otherwise the terms are read from disk.
 * Either way each term is folded and shown to the same checker, so the results are the same.
 */
@Internal
public final class TermSearch {
  /**
   * A search on disk reads all terms. So it may spend a step of loading for every so many of them,
   * which makes it a little slower, and has the dictionary loaded after some dozens of searches.
   */
  private static final int TERMS_PER_LOADING_STEP = 8;

  private static final int MIN_LOADING_STEPS = 1 << 11;

  /** About what share of the terms has a known start. Fewer candidates are checked on the heap. */
  private static final double SHARE_WITH_START = 1.0 / 16;

  /** The most characters of a start by which terms on disk are skipped. */
  private static final int MAX_START_LENGTH = 32;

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
    TermFolder folder = new TermFolder(field.termFolding());
    int[] start = matcher.valueStart();
    boolean hasStart = start.length > 0 && start[0] < 0x80;
    if (grams != null) {
      DocIdSetIterator some = grams.candidates(matcher.requirement(), checkpoint);
      DocIdSetIterator ordinals = some == null ? DocIdSetIterator.all(grams.terms().size()) : some;
      if (!hasStart || ordinals.cost() <= SHARE_WITH_START * grams.terms().size()) {
        OrdinalPostings docs = new OrdinalPostings(grams.terms(), postings, terms);
        return new HeapTerms(ordinals, docs, folder, checker, checkpoint);
      }
    }
    return new DiskTerms(
        hasStart ? mayStartWith(start, folder).getTermsEnum(terms) : terms.iterator(),
        folder,
        checker,
        checkpoint);
  }

  /**
   * Returns an automaton that rules a term out at the first ASCII character that folds to another
   * than the start has there. After any other character, what follows is left to the checker.
   */
  private static CompiledAutomaton mayStartWith(int[] start, TermFolder folder) {
    int length = 0;
    while (length < Math.min(start.length, MAX_START_LENGTH) && start[length] < 0x80) {
      length++;
    }
    Automaton.Builder automaton = new Automaton.Builder();
    for (int state = 0; state <= length; state++) {
      automaton.createState();
    }
    for (int state = 0; state < length; state++) {
      for (int c = 0; c < 0x80; c++) {
        int folded = folder.foldAscii(c);
        if (folded < 0 || folded == start[state]) {
          automaton.addTransition(state, folded < 0 ? length : state + 1, c);
        }
      }
      automaton.addTransition(state, length, 0x80, Character.MAX_CODE_POINT);
    }
    automaton.addTransition(length, length, 0, Character.MAX_CODE_POINT);
    automaton.setAccept(length, true);
    return new CompiledAutomaton(automaton.finish());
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
