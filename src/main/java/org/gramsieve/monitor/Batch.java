package org.gramsieve.monitor;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.index.FieldFormat;
import org.jspecify.annotations.Nullable;

/** The documents of one call to a {@code Monitor}. Their terms are read once for all segments. */
final class Batch {
  final LeafReader reader;
  private final Map<String, List<Term>> fields = new HashMap<>();

  Batch(LeafReader reader) {
    this.reader = reader;
  }

  List<Term> terms(String field) throws IOException {
    List<Term> all = fields.get(field);
    if (all == null) {
      all = new ArrayList<>();
      Terms terms = Terms.getTerms(reader, field);
      TermsEnum each = terms.iterator();
      for (BytesRef term = each.next(); term != null; term = each.next()) {
        all.add(new Term(BytesRef.deepCopyOf(term), terms.hasPositions() ? each : null));
      }
      fields.put(field, all);
    }
    return all;
  }

  boolean isSieveField(String field) throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    return info != null && FieldFormat.isSieveField(info, Terms.getTerms(reader, field));
  }

  /** A term of one field. */
  static final class Term {
    /** Returns a term without positions, in which any phrase's words stand together. */
    static Term anywhere() {
      return new Term(new BytesRef(), null);
    }

    /** It fills its array, which never changes. */
    final BytesRef bytes;

    final int hash;

    /** Null if the field has no positions. */
    private final @Nullable TermsEnum seeker;

    private long @Nullable [] positions;

    private Term(BytesRef bytes, @Nullable TermsEnum seeker) {
      this.bytes = bytes;
      this.hash = bytes.hashCode();
      this.seeker = seeker;
    }

    /**
     * Returns the sorted positions, each with its document in the upper half. Without positions all
     * terms stand at 0, so a phrase is run, and reports the error.
     */
    long[] positions() throws IOException {
      if (positions == null) {
        positions = seeker != null && seeker.seekExact(bytes) ? read(seeker) : new long[1];
      }
      return positions;
    }

    private static long[] read(TermsEnum term) throws IOException {
      long[] all = new long[Math.toIntExact(term.totalTermFreq())];
      int size = 0;
      PostingsEnum postings = term.postings(null, PostingsEnum.POSITIONS);
      for (int doc = postings.nextDoc(); doc != NO_MORE_DOCS; doc = postings.nextDoc()) {
        for (int left = postings.freq(); left > 0; left--) {
          all[size++] = ((long) doc << Integer.SIZE) + postings.nextPosition();
        }
      }
      return all;
    }
  }
}
