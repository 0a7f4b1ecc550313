package org.gramsieve.search.dictionary;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.packed.PackedInts;
import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The postings of a field of short values, both ways: the documents of each term, and the terms of
 * each document. On disk, a short prefix costs a seek for each of its thousands of terms. Here its
 * documents are one stretch of an array, and one look at a document says whether it has the prefix.
 *
 * <p>Each posting also holds its term's {@link Prominence} in that document. For each block of
 * postings, the range of their documents and their best prominence let a search pass over it.
 */
@Internal
public final class HeapPostings implements DictionaryPart {
  public static final Kind<HeapPostings> KIND =
      new Kind<>() {
        @Override
        public long bytes(SortedTerms terms, Terms onDisk) throws IOException {
          long tokens = onDisk.getSumTotalTermFreq();
          return onDisk.hasPositions()
                  && tokens <= Math.min(MAX_TOKENS, (long) MAX_MEAN_LENGTH * onDisk.getDocCount())
              ? bytesOf(terms.size(), onDisk.getSumDocFreq(), tokens, onDisk.getDocCount(), 0)
              : UNSUITED;
        }

        @Override
        public HeapPostings create(SortedTerms terms, Terms onDisk) throws IOException {
          return new HeapPostings(
              terms, (int) onDisk.getSumDocFreq(), (int) onDisk.getSumTotalTermFreq());
        }
      };

  /** Fields with more words than this in the mean document are prose, and stay on disk. */
  private static final int MAX_MEAN_LENGTH = 64;

  private static final int MAX_TOKENS = 1 << 30;

  /** Reading this many postings takes about as long as reading a term. */
  private static final int POSTINGS_PER_STEP = 4;

  private static final int BLOCK_BITS = 6;

  // A block is three numbers.
  private static final int FIRST_DOC = 0;
  private static final int LAST_DOC = 1;
  private static final int BEST = 2;
  private static final int BLOCK = 3;

  private enum Stage {
    NORMS,
    DOCUMENTS_OF_TERMS,
    TERMS_OF_DOCUMENTS,
    WHOLE
  }

  private final SortedTerms terms;
  private final int postingCount;
  private final int tokenCount;
  private int maxDoc;

  /** Where each term starts among the postings. */
  private int[] termStarts = {};

  /**
   * A document, and in the lowest bits as many of the prominence's highest as there is room for.
   */
  private int[] postings = {};

  private int prominenceBits;
  private int[] blocks = {};

  /** Where each document starts among the tokens. While they are filed, where its next one goes. */
  private int[] docStarts = {};

  // For each token, in the order of documents and then of terms.
  private int[] ordinals = {};
  private PackedInts.Mutable positions = PackedInts.getMutable(0, 1, PackedInts.FASTEST);

  // How far the loading has come.
  private Stage stage = Stage.NORMS;
  private byte[] shortness = {};
  private int term;
  private int doc;
  private int size;
  private int maxPosition;

  private HeapPostings(SortedTerms terms, int postingCount, int tokenCount) {
    this.terms = terms;
    this.postingCount = postingCount;
    this.tokenCount = tokenCount;
  }

  private static long bytesOf(int terms, long postings, long tokens, long docs, int maxPosition) {
    long ints = terms + postings + BLOCK * (1 + (postings >> BLOCK_BITS)) + docs + tokens + 3;
    return Integer.BYTES * ints + tokens * bitsFor(maxPosition) / Byte.SIZE;
  }

  private static int bitsFor(int maxPosition) {
    return maxPosition < 1 << 8 ? 8 : maxPosition < 1 << 16 ? 16 : 32;
  }

  @Override
  public long bytes() {
    return bytesOf(terms.size(), postingCount, tokenCount, maxDoc, maxPosition) + shortness.length;
  }

  @Override
  public int load(LeafReader reader, String field, int steps) throws IOException {
    long left = (long) steps * POSTINGS_PER_STEP;
    while (left > 0 && stage != Stage.WHOLE) {
      left =
          stage == Stage.NORMS
              ? readNorms(reader, field, left)
              : readPostings(Objects.requireNonNull(reader.terms(field)).iterator(), left);
    }
    return stage == Stage.WHOLE ? (int) Math.max(0, left / POSTINGS_PER_STEP) : -1;
  }

  private long readNorms(LeafReader reader, String field, long left) throws IOException {
    maxDoc = reader.maxDoc();
    shortness = doc == 0 ? new byte[maxDoc] : shortness;
    NumericDocValues norms = reader.getNormValues(field);
    for (; left > 0 && doc < maxDoc; left--, doc++) {
      long norm = norms != null && norms.advanceExact(doc) ? norms.longValue() : 1;
      shortness[doc] = (byte) Prominence.shortness(norm);
    }
    if (doc == maxDoc) {
      prominenceBits = Math.min(Prominence.BITS, Integer.numberOfLeadingZeros(maxDoc) - 1);
      termStarts = new int[terms.size() + 1];
      postings = new int[postingCount];
      blocks = new int[BLOCK * (1 + (postingCount >> BLOCK_BITS))];
      docStarts = new int[maxDoc + 2];
      begin(Stage.DOCUMENTS_OF_TERMS);
    }
    return left;
  }

  private void begin(Stage next) {
    stage = next;
    term = 0;
    doc = 0;
  }

  /** Goes on with one of the two passes over all postings, which may stop inside a term. */
  private long readPostings(TermsEnum onDisk, long left) throws IOException {
    onDisk.seekCeil(terms.get(term, new BytesRef()));
    for (PostingsEnum docs = null; term < terms.size(); term++, onDisk.next()) {
      docs = onDisk.postings(docs, PostingsEnum.POSITIONS);
      left -= POSTINGS_PER_STEP;
      for (doc = doc == 0 ? docs.nextDoc() : docs.advance(doc); doc != NO_MORE_DOCS; ) {
        left -= docs.freq();
        if (stage == Stage.DOCUMENTS_OF_TERMS) {
          addPosting(docs);
        } else {
          addTokens(docs);
        }
        doc = docs.nextDoc();
        if (left <= 0 && doc != NO_MORE_DOCS) {
          return 0;
        }
      }
      doc = 0;
      termStarts[term + 1] = stage == Stage.DOCUMENTS_OF_TERMS ? size : termStarts[term + 1];
      if (left <= 0 && term + 1 < terms.size()) {
        term++;
        return 0;
      }
    }
    if (stage == Stage.DOCUMENTS_OF_TERMS) {
      shortness = new byte[0];
      for (int at = 1; at < docStarts.length; at++) {
        docStarts[at] += docStarts[at - 1];
      }
      ordinals = new int[tokenCount];
      positions = PackedInts.getMutable(tokenCount, bitsFor(maxPosition), PackedInts.FASTEST);
      begin(Stage.TERMS_OF_DOCUMENTS);
    } else {
      begin(Stage.WHOLE);
    }
    return left;
  }

  private void addPosting(PostingsEnum docs) throws IOException {
    int position = docs.nextPosition();
    int prominence = coarse(Prominence.of(position == 0, shortness[doc]));
    for (int more = docs.freq() - 1; more > 0; more--) {
      position = docs.nextPosition();
    }
    maxPosition = Math.max(maxPosition, position);
    // Counted two places on, so that after the sums and the filing each start is in its place.
    docStarts[doc + 2] += docs.freq();
    int block = BLOCK * (size >> BLOCK_BITS);
    boolean opens = size % (1 << BLOCK_BITS) == 0;
    blocks[block + FIRST_DOC] = opens ? doc : Math.min(blocks[block + FIRST_DOC], doc);
    blocks[block + LAST_DOC] = Math.max(blocks[block + LAST_DOC], doc);
    blocks[block + BEST] = Math.max(blocks[block + BEST], prominence);
    postings[size++] = (doc << prominenceBits) | prominence;
  }

  private void addTokens(PostingsEnum docs) throws IOException {
    for (int left = docs.freq(); left > 0; left--) {
      int token = docStarts[doc + 1]++;
      ordinals[token] = term;
      positions.set(token, docs.nextPosition());
    }
  }

  private int coarse(int prominence) {
    return prominence >> (Prominence.BITS - prominenceBits);
  }

  public SortedTerms terms() {
    return terms;
  }

  /** Returns the sum of the document frequencies of the terms {@code [from, to)}. */
  public int docFreq(int from, int to) {
    return termStarts[to] - termStarts[from];
  }

  /**
   * Adds the postings of the terms {@code [from, to)} that are in a window of documents and have at
   * least some prominence, and perhaps a few that have less.
   *
   * @param screen if given, the only documents that are wanted
   */
  public void addPostings(
      int from,
      int to,
      int start,
      int end,
      int minProminence,
      @Nullable FixedBitSet screen,
      IntsRefBuilder found) {
    int least = coarse(minProminence);
    for (int at = termStarts[from], last = termStarts[to], stop; at < last; at = stop) {
      int block = BLOCK * (at >> BLOCK_BITS);
      stop = Math.min(last, (at | ((1 << BLOCK_BITS) - 1)) + 1);
      if (blocks[block + BEST] >= least
          && blocks[block + FIRST_DOC] < end
          && blocks[block + LAST_DOC] >= start) {
        int size = found.length();
        found.grow(size + stop - at);
        int kept = keep(at, stop, start, end, least, found.ints(), size);
        found.setLength(screen == null ? kept : screen(screen, found.ints(), size, kept));
      }
    }
  }

  /**
   * Each posting is copied, and counts if three signs say so, since a branch would be guessed ill.
   */
  private int keep(int from, int to, int start, int end, int least, int[] into, int size) {
    int bits = prominenceBits;
    int mask = (1 << bits) - 1;
    for (int at = from; at < to; at++) {
      int posting = postings[at];
      int document = posting >> bits;
      into[size] = posting;
      size += ~((document - start) | (end - 1 - document) | ((posting & mask) - least)) >>> 31;
    }
    return size;
  }

  private int screen(FixedBitSet screen, int[] found, int from, int to) {
    for (int at = from; at < to; at++) {
      found[from] = found[at];
      from += screen.get(docOf(found[at])) ? 1 : 0;
    }
    return from;
  }

  /** Sets the documents that have one of the terms {@code [from, to)}. */
  public void addDocuments(int from, int to, FixedBitSet documents) {
    for (int at = termStarts[from]; at < termStarts[to]; at++) {
      documents.set(docOf(postings[at]));
    }
  }

  /** Returns a posting's document. Postings sort by that, and then by their prominence. */
  public int docOf(int posting) {
    return posting >> prominenceBits;
  }

  /** Returns a posting's prominence, or -1 if the segment is too large to keep all of that. */
  public int prominenceOf(int posting) {
    return prominenceBits == Prominence.BITS ? posting & ((1 << Prominence.BITS) - 1) : -1;
  }

  /** Returns the first of a document's tokens. They end where those of the next one start. */
  public int firstToken(int document) {
    return docStarts[document];
  }

  /** Returns a token's term. Within a document, these never fall. */
  public int ordinal(int token) {
    return ordinals[token];
  }

  public int position(int token) {
    return (int) positions.get(token);
  }
}
