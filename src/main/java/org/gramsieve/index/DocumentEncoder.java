package org.gramsieve.index;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.KarpRabinFilter;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Turns a document's values into Lucene fields. All that can fail is done here, before an {@code
 * IndexWriter} sees anything, and the fields can be indexed any number of times.
 */
@Internal
public final class DocumentEncoder {
  /** The most UTF-16 units of a document's values together, and the most bytes once folded. */
  public static final int MAX_LENGTH = 500_000_000;

  /** The signature term's frequency is one more than the folded text's length in these. */
  static final int BYTES_OF_A_SIZE_STEP = 256;

  private static final FieldType GRAMS = new FieldType();

  static {
    GRAMS.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
    GRAMS.setOmitNorms(true);
    GRAMS.freeze();
  }

  private DocumentEncoder() {}

  /** Returns the fields that hold these values. */
  public static List<IndexableField> encode(FieldFormat format, List<String> values) {
    long units = 0;
    for (int v = 0; v < values.size(); v++) {
      if (values.get(v) == null) {
        throw new IllegalArgumentException(
            "value " + v + " of field " + format.name() + " is null; leave it out");
      }
      units += values.get(v).length();
    }
    checkLength(format, units, "characters");
    List<FoldedText> folded = values.stream().map(format.folding()::foldValue).toList();
    try {
      return encode(format, folded, join(format, folded));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<IndexableField> encode(
      FieldFormat format, List<FoldedText> values, BytesRef text) throws IOException {
    int codePoints = Utf8.count(text.bytes, 0, text.length);
    int size = 1 + text.length / BYTES_OF_A_SIZE_STEP;
    Cut cut = cut(format, values, codePoints, size);
    int partLength = cut.partLength;
    List<IndexableField> fields = new ArrayList<>();
    fields.add(new GramsField(format, cut.masks, size));
    int from = 0;
    for (int part = 0; part == 0 || from < text.length; part++) {
      int to =
          partLength >= codePoints
              ? text.length
              : Utf8.forward(text.bytes, from, partLength, text.length);
      BytesRef value = PartValue.encode(text.bytes, text.length, from, to);
      if (value.length > PartValue.MAX_BYTES) {
        fields.add(new BinaryDocValuesField(format.longPartField(part), value));
        value = PartValue.forwarding();
      }
      fields.add(new BinaryDocValuesField(format.partField(part), value));
      from = to;
    }
    fields.add(
        new BinaryDocValuesField(format.offsetsField(), OffsetsValue.encode(format, values, text)));
    return fields;
  }

  /** The grams of a document, in parts of this many code points. */
  private record Cut(int partLength, GramMasks masks) {}

  /** Cuts as many parts as it can: Lucene wants the term frequencies to sum to an int. */
  private static Cut cut(FieldFormat format, List<FoldedText> values, int codePoints, int size)
      throws IOException {
    int mostParts = Parts.MOST;
    while (true) {
      int partLength = Parts.length(codePoints, mostParts);
      GramMasks masks = collectGrams(format, values, codePoints, partLength);
      long excess = (masks.sum() + size) >>> (Integer.SIZE - 1);
      if (excess == 0) {
        return new Cut(partLength, masks);
      }
      // Each part fewer about halves the sum.
      mostParts -= Long.SIZE - Long.numberOfLeadingZeros(excess);
    }
  }

  private static BytesRef join(FieldFormat format, List<FoldedText> values) {
    long length =
        Math.max(0, values.size() - 1) + values.stream().mapToLong(FoldedText::length).sum();
    checkLength(format, length, "bytes once folded");
    if (values.size() == 1) {
      return new BytesRef(values.get(0).bytes(), 0, (int) length);
    }
    byte[] text = new byte[(int) length];
    int at = 0;
    for (FoldedText value : values) {
      System.arraycopy(value.bytes(), 0, text, at, value.length());
      at += value.length();
      if (at < text.length) {
        text[at++] = FieldFormat.SEPARATOR;
      }
    }
    return new BytesRef(text);
  }

  private static void checkLength(FieldFormat format, long length, String unit) {
    if (length > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "the values of field "
              + format.name()
              + " have "
              + length
              + " "
              + unit
              + ", and the limit is "
              + MAX_LENGTH
              + "; split them among several documents");
    }
  }

  private static GramMasks collectGrams(
      FieldFormat format, List<FoldedText> values, int codePoints, int partLength)
      throws IOException {
    GramMasks masks = new GramMasks(codePoints);
    FoldedTokens source = new FoldedTokens();
    try (TokenStream grams = new KarpRabinFilter(source, format.grams().size())) {
      CharTermAttribute term = grams.getAttribute(CharTermAttribute.class);
      int part = 0;
      int inPart = 0;
      for (FoldedText value : values) {
        source.setText(value);
        grams.reset();
        for (; grams.incrementToken(); inPart++) {
          for (; inPart >= partLength; inPart -= partLength) {
            part++;
          }
          // At the start of a part, a gram is also in the overlap of the part before.
          int mask = inPart < Parts.OVERLAP ? (3 << part) >>> 1 : 1 << part;
          masks.add(term.buffer(), term.length(), mask);
        }
        grams.end();
        inPart++; // the separator
      }
    }
    return masks;
  }

  /** The postings of one document. */
  private static final class GramsField extends Field {
    private final FieldFormat format;
    private final GramMasks masks;
    private final int size;

    GramsField(FieldFormat format, GramMasks masks, int size) {
      super(format.name(), GRAMS);
      this.format = format;
      this.masks = masks;
      this.size = size;
    }

    @Override
    public TokenStream tokenStream(@Nullable Analyzer analyzer, @Nullable TokenStream reuse) {
      return masks.stream(format.signatureTerm(), size);
    }
  }
}
