package org.gramsieve.index;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.analysis.fold.SampledGrams;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/** Looks up the grams of one field in one segment. It serves one thread. */
@Internal
public final class GramPostings {
  private static final int MAX_REMEMBERED = 1024;

  /**
   * A gram, or all grams that start with a shorter piece.
   *
   * @param bytes the term, or what the terms start with
   * @param state where the term is, if it is a single one that the segment holds
   * @param terms how many terms there are
   * @param postings the sum of their document frequencies
   */
  @Internal
  public record Lookup(BytesRef bytes, @Nullable TermState state, int terms, long postings) {}

  /** Receives the postings of one term after another. */
  @FunctionalInterface
  @Internal
  public interface Visitor {
    /** Reads postings, which are reused once it returns. */
    void visit(PostingsEnum postings) throws IOException;
  }

  private final Terms field;
  private final TermsEnum terms;
  private final Grams grams;
  private final boolean hasParts;
  private final boolean hasMasks;
  private final boolean lacksGrams;
  private final int maxDoc;
  private final int docCount;
  private final long textBytes;
  private final Deque<PostingsEnum> spare = new ArrayDeque<>();
  private final Map<BytesRef, Lookup> knownGrams = new HashMap<>();
  private final Map<BytesRef, Lookup> knownRanges = new HashMap<>();

  private GramPostings(
      LeafReader reader,
      Terms field,
      TermsEnum terms,
      Grams grams,
      boolean hasParts,
      long textBytes)
      throws IOException {
    this.field = field;
    this.terms = terms;
    this.grams = grams;
    this.hasParts = hasParts;
    this.hasMasks = hasParts && keepsFrequencies(field);
    this.lacksGrams = hasParts && terms.seekExact(FieldFormat.NO_GRAMS_TERM);
    this.maxDoc = reader.maxDoc();
    this.docCount = field.getDocCount();
    this.textBytes = textBytes;
  }

  /**
   * Opens a sieve field, or returns null if no document of the segment has it.
   *
   * @throws IllegalStateException if it was indexed in another way
   */
  public static @Nullable GramPostings ofSieveField(LeafReader reader, FieldFormat format)
      throws IOException {
    Terms field = SignatureCheck.hasField(reader, format) ? reader.terms(format.name()) : null;
    if (field == null || field.getDocCount() == 0) {
      return null;
    }
    TermsEnum terms = field.iterator();
    SignatureCheck.check(reader, terms, format);
    if (!terms.seekExact(format.signatureTerm())) {
      return null;
    }
    // Where frequencies are lost, the number of distinct grams is the best guess at the length.
    long textBytes =
        keepsFrequencies(field)
            ? (2 * terms.totalTermFreq() - terms.docFreq())
                * DocumentEncoder.BYTES_OF_A_SIZE_STEP
                / 2
            : field.getSumDocFreq();
    boolean hasParts = !(format instanceof LeanFormat);
    return new GramPostings(reader, field, terms, format.grams(), hasParts, textBytes);
  }

  /**
   * An index writer stores a sieve field without positions, and with the frequencies that it is
   * given. A {@code MemoryIndex} gives every field positions, and makes each of these frequencies
   * 1.
   */
  private static boolean keepsFrequencies(Terms field) {
    return !field.hasPositions();
  }

  /** Opens a text field of grams, or returns null if no document of the segment has it. */
  public static @Nullable GramPostings ofTextField(LeafReader reader, String name, Grams grams)
      throws IOException {
    Terms field = reader.terms(name);
    return field == null
        ? null
        : new GramPostings(
            reader, field, field.iterator(), grams, false, field.getSumTotalTermFreq());
  }

  /** Returns how the text was cut into grams. */
  public Grams grams() {
    return grams;
  }

  /** Returns whether the field has a sample of its grams, and its text in a source. */
  public boolean isLean() {
    return grams instanceof SampledGrams;
  }

  /** Returns whether some document was added without its grams, so that only a scan finds it. */
  public boolean lacksGrams() {
    return lacksGrams;
  }

  /**
   * Returns whether {@link #textBytes} is known, as it is not for a {@code MemoryIndex} without
   * grams.
   */
  public boolean knowsTextBytes() {
    return hasMasks || !lacksGrams;
  }

  /** Returns the number of documents in the segment. */
  public int maxDoc() {
    return maxDoc;
  }

  /** Returns the number of documents that have the field. */
  public int docCount() {
    return docCount;
  }

  /** Returns about how many bytes of folded text they have together. */
  public long textBytes() {
    return textBytes;
  }

  /** Looks up the gram that starts at this position. */
  public Lookup gram(int[] codePoints, int start) throws IOException {
    BytesRef term = grams.term(codePoints, start);
    Lookup lookup = knownGrams.get(term);
    if (lookup != null) {
      return lookup;
    }
    return remember(
        knownGrams,
        terms.seekExact(term)
            ? new Lookup(term, terms.termState(), 1, terms.docFreq())
            : new Lookup(term, null, 0, 0));
  }

  /**
   * Looks up the grams that start with a piece, or returns null if their terms and postings number
   * more than the limits, or if the field is lean and so has no such ranges.
   */
  public @Nullable Lookup range(
      int[] codePoints, int start, int end, long maxTerms, long maxPostings) throws IOException {
    if (isLean()) {
      return null;
    }
    BytesRef prefix = grams.prefix(codePoints, start, end);
    Lookup lookup = knownRanges.get(prefix);
    if (lookup != null) {
      return lookup;
    }
    int count = 0;
    long postings = 0;
    for (boolean more = seek(prefix); more; more = next(prefix)) {
      postings += terms.docFreq();
      if (++count > maxTerms || postings > maxPostings) {
        return null;
      }
    }
    return remember(knownRanges, new Lookup(prefix, null, count, postings));
  }

  /** Returns the range of all terms. */
  public Lookup allGrams() throws IOException {
    int count = (int) Math.min(Integer.MAX_VALUE, Math.max(1, field.size()));
    return new Lookup(new BytesRef(), null, count, field.getSumDocFreq());
  }

  /**
   * Returns the first code point from {@code least} on that follows a piece in the head of a term,
   * or -1. The piece must be shorter than a head.
   */
  public int nextInHead(int[] codePoints, int start, int end, int least) throws IOException {
    if (least > Character.MAX_CODE_POINT) {
      return -1;
    }
    int[] head = Arrays.copyOfRange(codePoints, start, end + 1);
    head[end - start] = least == Character.MIN_SURROGATE ? Character.MAX_SURROGATE + 1 : least;
    BytesRef target = grams.prefix(head, 0, head.length);
    if (terms.seekCeil(target) == TermsEnum.SeekStatus.END) {
      return -1;
    }
    target.length -= Utf8.length(head[end - start]);
    BytesRef term = terms.term();
    return term.length > target.length && StringHelper.startsWith(term, target)
        ? Utf8.codePointAt(term.bytes, term.offset + target.length, term.offset + term.length)
        : -1;
  }

  private static Lookup remember(Map<BytesRef, Lookup> known, Lookup lookup) {
    if (known.size() < MAX_REMEMBERED) {
      known.put(lookup.bytes(), lookup);
    }
    return lookup;
  }

  /** Returns the postings of a gram that the segment holds. */
  public PostingsEnum postings(Lookup gram) throws IOException {
    terms.seekExact(gram.bytes(), gram.state());
    return postingsHere();
  }

  /** Takes back the postings of a gram, which are costly to allocate, for reuse. */
  public void release(PostingsEnum postings) {
    spare.push(postings);
  }

  /** Visits the postings of each term that starts with these bytes. */
  public void forEachTerm(BytesRef prefix, Visitor visitor) throws IOException {
    for (boolean more = seek(prefix); more; more = next(prefix)) {
      PostingsEnum postings = postingsHere();
      visitor.visit(postings);
      release(postings);
    }
  }

  /** Returns the mask of the parts of the current document that may hold a gram. */
  public int parts(PostingsEnum postings) throws IOException {
    if (hasMasks) {
      return postings.freq() & Parts.ALL;
    }
    return hasParts ? Parts.ALL : 1;
  }

  /** Returns the documents that have a sieve field. */
  public PostingsEnum documents(FieldFormat format) throws IOException {
    if (!terms.seekExact(format.signatureTerm())) {
      throw SignatureCheck.notASieveField(format);
    }
    return terms.postings(null, PostingsEnum.NONE);
  }

  private PostingsEnum postingsHere() throws IOException {
    return terms.postings(spare.poll(), hasMasks ? PostingsEnum.FREQS : PostingsEnum.NONE);
  }

  private boolean seek(BytesRef prefix) throws IOException {
    return terms.seekCeil(prefix) != TermsEnum.SeekStatus.END
        && StringHelper.startsWith(terms.term(), prefix);
  }

  private boolean next(BytesRef prefix) throws IOException {
    BytesRef term = terms.next();
    return term != null && StringHelper.startsWith(term, prefix);
  }
}
