package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.StringHelper;
import org.gramsieve.match.word.Places;
import org.jspecify.annotations.Nullable;

/**
 * The longer terms that begin with a letter. They can be a tenth of the dictionary, too many to
 * keep as forms. So it walks them, and keeps only their positions in a window of documents.
 */
final class InitialWay extends Way {
  /** Takes a term, whose enum it may ask for postings. */
  interface Visitor {
    void visit(TermsEnum term) throws IOException;
  }

  private final BytesRef letter;
  private final PostingsSource source;
  private final int maxEntries;

  /** In order: a document in the upper half, and a position in the lower. */
  private long[] entries = {};

  private int size;
  private int next;

  /** The window ends before this document. */
  private int end;

  private @Nullable PostingsEnum postings;

  /** Its cost is not known before the walk, and is taken to be all documents. */
  InitialWay(BytesRef letter, int level, PostingsSource source, int maxEntries) {
    super(level, source.maxDoc(), 1);
    this.letter = letter;
    this.source = source;
    this.maxEntries = maxEntries;
  }

  static void walk(BytesRef letter, PostingsSource source, Visitor visitor) throws IOException {
    TermsEnum terms = source.seeker();
    BytesRef term = terms.seekCeil(letter) == TermsEnum.SeekStatus.END ? null : terms.term();
    for (; term != null && StringHelper.startsWith(term, letter); term = terms.next()) {
      source.checkpoint().spend(300);
      if (term.length > letter.length) {
        visitor.visit(terms);
      }
    }
  }

  @Override
  int advance(int target, int minProminence, @Nullable FixedBitSet screen) throws IOException {
    while (true) {
      while (next < size && documentOf(next) < target) {
        next++;
      }
      if (next < size) {
        return documentOf(next);
      }
      if (Math.max(target, end) >= source.maxDoc()) {
        return NO_MORE_DOCS;
      }
      fill(Math.max(target, end));
    }
  }

  private int documentOf(int entry) {
    return (int) (entries[entry] >>> Integer.SIZE);
  }

  private void fill(int from) throws IOException {
    size = 0;
    next = 0;
    end = source.maxDoc();
    walk(
        letter,
        source,
        term -> {
          PostingsEnum docs = term.postings(postings, PostingsEnum.POSITIONS);
          postings = docs;
          for (int doc = docs.advance(from); doc < end; doc = docs.nextDoc()) {
            add(doc, docs, from);
          }
        });
    Arrays.sort(entries, 0, size);
  }

  private void add(int doc, PostingsEnum docs, int from) throws IOException {
    source.checkpoint().spend(50L * docs.freq());
    entries = ArrayUtil.grow(entries, size + docs.freq());
    for (int left = docs.freq(); left > 0; left--) {
      entries[size++] = ((long) doc << Integer.SIZE) | docs.nextPosition();
    }
    if (size > maxEntries && end > from + 1) {
      end = from + (end - from) / 2;
      int kept = 0;
      for (int entry = 0; entry < size; entry++) {
        if (documentOf(entry) < end) {
          entries[kept++] = entries[entry];
        }
      }
      size = kept;
    }
  }

  @Override
  void addPlaces(int doc, Places found) throws IOException {
    advance(doc, 0, null);
    for (int entry = next; entry < size && documentOf(entry) == doc; entry++) {
      found.add((int) entries[entry], level);
    }
  }
}
