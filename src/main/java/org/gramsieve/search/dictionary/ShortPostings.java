package org.gramsieve.search.dictionary;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;

/**
 * The documents of a dictionary's rare terms, and of the others their number and the first. Most
 * terms are rare, and seeking one on disk costs far more than reading its few documents.
 *
 * <p>What counts as rare is settled while loading. Each term adds a share of its own bytes to an
 * allowance, and a term's documents are kept if they take only a small part of what is left of it.
 * So the threshold finds the level at which the allowance is just used up.
 */
@Internal
public final class ShortPostings implements DictionaryPart {
  public static final Kind<ShortPostings> KIND =
      new Kind<>() {
        @Override
        public long bytes(SortedTerms terms, Terms onDisk) {
          return (long) Integer.BYTES * terms.size() + allowance(terms, terms.size());
        }

        @Override
        public ShortPostings create(SortedTerms terms, Terms onDisk) {
          return new ShortPostings(terms);
        }
      };

  /** With more documents than this, reading them outweighs the seek. */
  private static final int MAX_DOCS = 64;

  /** The bytes of unused allowance that it takes to raise the threshold by one document. */
  private static final int BYTES_PER_DOC = 256;

  private static final int MAX_VINT_BYTES = 5;
  private static final int LOADING_STEPS_PER_TERM = 2;

  private final SortedTerms terms;

  /** For each term, its only document, or else the complement of where its record starts. */
  private final int[] entries;

  /**
   * A record is twice the number of documents, plus one if all are kept, and then the gaps between
   * them or just the first.
   */
  private byte[] records = BytesRef.EMPTY_BYTES;

  private int length;
  private int loaded;

  private ShortPostings(SortedTerms terms) {
    this.terms = terms;
    this.entries = new int[terms.size()];
  }

  /**
   * Returns the bytes of records that the first terms may have: all that keeps a dictionary with
   * its grams within four times the bytes of its terms, and no more than those.
   */
  private static long allowance(SortedTerms terms, int count) {
    long text = terms.start(count);
    return Math.max(0, Math.min(text, 3 * text / 2 - 2L * Integer.BYTES * count));
  }

  @Override
  public long bytes() {
    return (long) Integer.BYTES * entries.length + records.length;
  }

  @Override
  public int load(LeafReader reader, String field, int steps) throws IOException {
    TermsEnum onDisk = Objects.requireNonNull(reader.terms(field)).iterator();
    onDisk.seekCeil(terms.get(loaded, new BytesRef()));
    PostingsEnum docs = null;
    ByteArrayDataOutput out = new ByteArrayDataOutput();
    for (; steps > 0 && loaded < entries.length; steps -= LOADING_STEPS_PER_TERM) {
      docs = onDisk.postings(docs, PostingsEnum.NONE);
      int count = onDisk.docFreq();
      entries[loaded] = count == 1 ? docs.nextDoc() : ~write(docs, count, out);
      loaded++;
      onDisk.next();
    }
    if (loaded < entries.length) {
      return -1;
    }
    records = Arrays.copyOf(records, length);
    return Math.max(0, steps);
  }

  private int write(PostingsEnum docs, int count, ByteArrayDataOutput out) throws IOException {
    long threshold = (allowance(terms, loaded) - length) / BYTES_PER_DOC;
    boolean all = count <= Math.min(MAX_DOCS, threshold);
    int start = length;
    records = ArrayUtil.grow(records, start + MAX_VINT_BYTES * (MAX_DOCS + 1));
    out.reset(records, start, records.length - start);
    out.writeVInt(count << 1 | (all ? 1 : 0));
    for (int left = all ? count : 1, previous = 0; left > 0; left--, previous = docs.docID()) {
      out.writeVInt(docs.nextDoc() - previous);
    }
    length = out.getPosition();
    return start;
  }

  /** Returns a reader for one thread. */
  public Reader reader() {
    return new Reader();
  }

  /** Reads what is kept of one term after another. */
  @Internal
  public final class Reader {
    private final ByteArrayDataInput in = new ByteArrayDataInput(records);
    private int docFreq;
    private boolean hasAll;
    private int first;

    /** Goes to a term. */
    public void seek(int ordinal) {
      int entry = entries[ordinal];
      if (entry >= 0) {
        docFreq = 1;
        hasAll = true;
        first = entry;
      } else {
        in.setPosition(~entry);
        int header = in.readVInt();
        docFreq = header >>> 1;
        hasAll = (header & 1) != 0;
        first = in.readVInt();
      }
    }

    /** Reads from the memory that a {@link #seek} will need, and returns any number. */
    public int touch(int ordinal) {
      int entry = entries[ordinal];
      return records.length == 0 ? entry : records[Math.max(0, ~entry)];
    }

    public int docFreq() {
      return docFreq;
    }

    public int firstDoc() {
      return first;
    }

    /** Returns whether {@link #nextGap} leads to all of the term's other documents. */
    public boolean hasAll() {
      return hasAll;
    }

    public int nextGap() {
      return in.readVInt();
    }
  }
}
