package org.gramsieve.index;

import java.io.IOException;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.SampledGrams;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/** The format of a field that keeps a sample of its grams, and of its text only a checksum. */
@Internal
public final class LeanFormat extends FieldFormat {
  /** How the signature of every lean field starts. */
  static final String SIGNATURE_START = "format 3, ";

  /**
   * Where the original values are kept. Its {@code toString} names it in a sentence.
   *
   * @hidden
   */
  @Internal
  public interface Source {
    Values open(LeafReader segment) throws IOException;
  }

  /**
   * The original values of one segment.
   *
   * @hidden
   */
  @Internal
  public interface Values {
    @Nullable List<String> of(int doc) throws IOException;
  }

  private final SampledGrams sample;
  private final Source source;

  /** Describes a field. */
  public LeanFormat(String name, SampledGrams sample, Folding folding, Source source) {
    super(
        name,
        sample,
        folding,
        SIGNATURE_START
            + "lean, piece length "
            + sample.size()
            + ", gram size "
            + sample.sampledSize());
    this.sample = sample;
    this.source = source;
  }

  SampledGrams sample() {
    return sample;
  }

  Source source() {
    return source;
  }

  @Override
  public SegmentText openText(LeafReader segment, Checkpoint checkpoint) {
    return new SourceText(segment, this, checkpoint);
  }

  /** Throws unless the source fits the first live document of a segment that has this field. */
  public void checkSource(LeafReader segment) throws IOException {
    GramPostings postings = GramPostings.ofSieveField(segment, this);
    DocIdSetIterator docs = postings == null ? DocIdSetIterator.empty() : postings.documents(this);
    Bits live = segment.getLiveDocs();
    while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (live == null || live.get(docs.docID())) {
        openText(segment, Checkpoint.never()).values(docs.docID());
        return;
      }
    }
  }

  /** Returns a document's doc value: 16 bits of the CRC-32C of its folded values. */
  static BytesRef checksum(List<FoldedText> values) {
    CRC32C crc = new CRC32C();
    for (FoldedText value : values) {
      crc.update(value.bytes(), 0, value.length());
      crc.update(SEPARATOR);
    }
    return new BytesRef(new byte[] {(byte) crc.getValue(), (byte) (crc.getValue() >>> Byte.SIZE)});
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LeanFormat that && super.equals(that) && source.equals(that.source);
  }

  @Override
  public int hashCode() {
    return 31 * super.hashCode() + source.hashCode();
  }
}
