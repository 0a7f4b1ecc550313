package org.gramsieve.index;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.TermFrequencyAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.AttributeFactory;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The terms of one document: its signature, and its grams with their masks as frequencies. */
final class GramsField extends Field {
  private static final FieldType TYPE = new FieldType();

  static {
    TYPE.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
    TYPE.setOmitNorms(true);
    TYPE.freeze();
  }

  private final DocumentTerms terms;
  private final BytesRef signature;
  private final int signatureFrequency;
  private final List<BytesRef> flags;

  GramsField(
      String name,
      DocumentTerms terms,
      BytesRef signature,
      int signatureFrequency,
      List<BytesRef> flags) {
    super(name, TYPE);
    this.terms = terms;
    this.signature = signature;
    this.signatureFrequency = signatureFrequency;
    this.flags = flags;
  }

  /** Reuses the writer's last stream, since making one takes longer than indexing a name. */
  @Override
  public TokenStream tokenStream(@Nullable Analyzer analyzer, @Nullable TokenStream reuse) {
    Tokens tokens = reuse instanceof Tokens own ? own : new Tokens(this);
    tokens.field = this;
    return tokens;
  }

  private static final class Tokens extends TokenStream {
    private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
    private final TermFrequencyAttribute frequency = addAttribute(TermFrequencyAttribute.class);
    private final BytesRef gram = new BytesRef(new byte[DocumentTerms.MAX_TERM_BYTES]);
    private GramsField field;

    /** The number of the next gram. The signature comes before, and the flags after. */
    private int next = -1;

    Tokens(GramsField field) {
      super(AttributeFactory.DEFAULT_ATTRIBUTE_FACTORY);
      this.field = field;
    }

    @Override
    public boolean incrementToken() {
      DocumentTerms terms = field.terms;
      if (next == terms.size() + field.flags.size()) {
        return false;
      }
      clearAttributes();
      if (next < 0) {
        term.setBytesRef(field.signature);
        frequency.setTermFrequency(field.signatureFrequency);
      } else if (next < terms.size()) {
        terms.term(next, gram);
        term.setBytesRef(gram);
        frequency.setTermFrequency(terms.mask(next));
      } else {
        term.setBytesRef(field.flags.get(next - terms.size()));
      }
      next++;
      return true;
    }

    @Override
    public void reset() throws IOException {
      super.reset();
      next = -1;
    }
  }
}
