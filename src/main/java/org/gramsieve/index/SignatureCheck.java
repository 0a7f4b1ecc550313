package org.gramsieve.index;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Refuses to search a segment that was written with other settings. Merges mix documents, so each
 * document carries its settings as a term, and a segment's few such terms show them all.
 */
final class SignatureCheck {
  private static final BytesRef FIRST = new BytesRef(new byte[] {FieldFormat.SIGNATURE_MARK});

  private SignatureCheck() {}

  /** Returns whether the segment has the field, and throws if it is of another kind. */
  static boolean hasField(LeafReader reader, FieldFormat format) {
    FieldInfo info = reader.getFieldInfos().fieldInfo(format.name());
    if (info != null
        && (info.getDocValuesType() != DocValuesType.BINARY
            || info.getIndexOptions().compareTo(IndexOptions.DOCS_AND_FREQS) < 0)) {
      throw notASieveField(format);
    }
    return info != null;
  }

  /** Throws if what looks like damage is a field with other settings, which the terms can name. */
  static void check(LeafReader reader, FieldFormat format) throws IOException {
    Terms terms = reader.terms(format.name());
    if (terms != null) {
      check(reader, terms.iterator(), format);
    }
  }

  /** Throws unless all live documents among these terms have the format's signature. */
  static void check(LeafReader reader, TermsEnum terms, FieldFormat format) throws IOException {
    if (terms.seekCeil(FIRST) == TermsEnum.SeekStatus.END) {
      throw notASieveField(format);
    }
    for (BytesRef term = terms.term(); term != null; term = terms.next()) {
      if (term.equals(format.signatureTerm()) || FieldFormat.isFlag(term)) {
        continue;
      }
      String found =
          new String(term.bytes, term.offset + 1, term.length - 1, StandardCharsets.UTF_8);
      if (!found.startsWith(FieldFormat.SIGNATURE_START)
          && !found.startsWith(LeanFormat.SIGNATURE_START)) {
        throw mismatch(format, found, "use the newer release of Gramsieve that wrote the index");
      }
      if (anyIsLive(terms, reader.getLiveDocs())) {
        throw mismatch(format, found);
      }
    }
  }

  /** Returns whether the terms say that a document has the field. */
  static boolean isSigned(LeafReader reader, int doc, FieldFormat format) throws IOException {
    PostingsEnum docs =
        reader.postings(new Term(format.name(), format.signatureTerm()), PostingsEnum.NONE);
    return docs != null && docs.advance(doc) == doc;
  }

  private static boolean anyIsLive(TermsEnum term, @Nullable Bits live) throws IOException {
    PostingsEnum docs = term.postings(null, PostingsEnum.NONE);
    while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (live == null || live.get(docs.docID())) {
        return true;
      }
    }
    return false;
  }

  static IllegalStateException notASieveField(FieldFormat format) {
    return mismatch(
        format,
        "no sieve field's format",
        "add its values with SieveField.addTo, or search another field");
  }

  static IllegalStateException mismatch(FieldFormat format, String found) {
    return mismatch(
        format, found, "search with the index's settings, or index the documents again");
  }

  private static IllegalStateException mismatch(FieldFormat format, String found, String remedy) {
    return new IllegalStateException(
        "field \""
            + format.name()
            + "\" was indexed with ["
            + found
            + "], but the query has ["
            + format.signature()
            + "]; "
            + remedy);
  }
}
