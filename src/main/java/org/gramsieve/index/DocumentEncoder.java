package org.gramsieve.index;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Utf8;

/**
 * Turns a document's values into Lucene fields. All that can fail is done here, before an {@code
 * IndexWriter} sees anything, and the fields can be indexed any number of times.
 */
@Internal
public final class DocumentEncoder {
  /** The most UTF-16 units of a document's values together, and the most bytes once folded. */
  public static final int MAX_LENGTH = 500_000_000;

  /** The signature term's frequency is 1, plus 1 for every so many bytes of folded text. */
  static final int BYTES_OF_A_SIZE_STEP = 256;

  /** Grams are cut from this many decoded code points at a time. */
  private static final int CHUNK_CODE_POINTS = 4096;

  private DocumentEncoder() {}

  /** Returns the fields that hold these values. */
  public static List<IndexableField> encode(FieldFormat format, List<String> values) {
    return encode(format, values, /* withGrams= */ true);
  }

  /** Returns the fields that hold these values, maybe without grams unless the field is lean. */
  public static List<IndexableField> encode(
      FieldFormat format, List<String> values, boolean withGrams) {
    long units = 0;
    for (int v = 0; v < values.size(); v++) {
      if (values.get(v) == null) {
        throw new IllegalArgumentException(
            "value " + v + " of field " + format.name() + " is null; leave it out");
      }
      units += values.get(v).length();
    }
    checkLength(format, units, "characters");
    List<FoldedText> folded = new ArrayList<>(values.size());
    for (String value : values) {
      folded.add(format.folding().foldValue(value));
    }
    if (format instanceof LeanFormat lean) {
      return encodeLean(lean, folded);
    }
    try {
      return encode(format, folded, join(format, folded), withGrams);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<IndexableField> encodeLean(LeanFormat format, List<FoldedText> values) {
    int length = joinedLength(format, values);
    SampledTerms terms = new SampledTerms(format.sample(), values, length);
    int size = 1 + length / BYTES_OF_A_SIZE_STEP;
    List<IndexableField> fields = new ArrayList<>(2);
    fields.add(new GramsField(format.name(), terms, format.signatureTerm(), size, List.of()));
    fields.add(new BinaryDocValuesField(format.name(), LeanFormat.checksum(values)));
    return fields;
  }

  private static List<IndexableField> encode(
      FieldFormat format, List<FoldedText> values, BytesRef text, boolean withGrams)
      throws IOException {
    int codePoints = Utf8.count(text.bytes, 0, text.length);
    int size = 1 + text.length / BYTES_OF_A_SIZE_STEP;
    Cut cut =
        withGrams
            ? cut(format, values, codePoints, size)
            : new Cut(Parts.length(codePoints, Parts.MAX_PARTS), new GramMasks(0));
    int partLength = cut.partLength;
    List<IndexableField> fields = new ArrayList<>();
    boolean isVersion2 = false;
    int from = 0;
    for (int part = 0; part == 0 || from < text.length; part++) {
      int to =
          partLength >= codePoints
              ? text.length
              : Utf8.forward(text.bytes, from, partLength, text.length);
      BytesRef value = PartValue.encode(text.bytes, text.length, from, to);
      isVersion2 |= StoredValues.write(format, part, value, fields);
      from = to;
    }
    BytesRef offsets = OffsetsValue.encode(format, values, text);
    isVersion2 |= StoredValues.write(format, StoredValues.OFFSETS, offsets, fields);
    List<BytesRef> flags = new ArrayList<>();
    if (isVersion2) {
      flags.add(FieldFormat.VERSION_2_TERM);
    }
    if (!withGrams) {
      flags.add(FieldFormat.NO_GRAMS_TERM);
    }
    fields.add(0, new GramsField(format.name(), cut.masks, format.signatureTerm(), size, flags));
    return fields;
  }

  /** The grams of a document, in parts of this many code points. */
  private record Cut(int partLength, GramMasks masks) {}

  /** Cuts as many parts as it can: Lucene wants the term frequencies to sum to an int. */
  private static Cut cut(FieldFormat format, List<FoldedText> values, int codePoints, int size) {
    int maxParts = Parts.MAX_PARTS;
    while (true) {
      int partLength = Parts.length(codePoints, maxParts);
      GramMasks masks = collectGrams(format.grams(), values, codePoints, partLength);
      // Besides the grams, there are the signature and maybe the term of version 2.
      long excess = (masks.sum() + size + 1) >>> (Integer.SIZE - 1);
      if (excess == 0) {
        return new Cut(partLength, masks);
      }
      // Each part fewer about halves the sum.
      maxParts -= Long.SIZE - Long.numberOfLeadingZeros(excess);
    }
  }

  private static int joinedLength(FieldFormat format, List<FoldedText> values) {
    long length = Math.max(0, values.size() - 1);
    for (FoldedText value : values) {
      length += value.length();
    }
    checkLength(format, length, "bytes once folded");
    return (int) length;
  }

  private static BytesRef join(FieldFormat format, List<FoldedText> values) {
    int length = joinedLength(format, values);
    if (values.size() == 1) {
      return new BytesRef(values.get(0).bytes(), 0, length);
    }
    byte[] text = new byte[length];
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
      Grams grams, List<FoldedText> values, int codePoints, int partLength) {
    GramMasks masks = new GramMasks(codePoints);
    int[] chunk = new int[Math.min(codePoints, CHUNK_CODE_POINTS) + grams.size()];
    char[] term = new char[Grams.MAX_TERM_LENGTH];
    int part = 0;
    int inPart = 0;
    for (FoldedText value : values) {
      int at = 0;
      while (at < value.length()) {
        int count = Math.min(CHUNK_CODE_POINTS, decode(value, at, chunk));
        long fingerprint = 0;
        for (int i = 0; i < grams.size() - 1; i++) {
          fingerprint = grams.roll(fingerprint, Grams.PADDING, chunk[i]);
        }
        for (int i = 0; i < count; i++, inPart++) {
          int leaving = i == 0 ? Grams.PADDING : chunk[i - 1];
          fingerprint = grams.roll(fingerprint, leaving, chunk[i + grams.size() - 1]);
          for (; inPart >= partLength; inPart -= partLength) {
            part++;
          }
          // At the start of a part, a gram is also in the margin of the part before.
          int mask = inPart < Parts.MARGIN ? (3 << part) >>> 1 : 1 << part;
          masks.add(term, grams.writeTerm(chunk, i, fingerprint, term), mask);
          at += Utf8.length(chunk[i]);
        }
      }
      inPart++; // the separator
    }
    return masks;
  }

  /** Fills an array with a value's code points from a byte on, then padding; returns how many. */
  private static int decode(FoldedText value, int at, int[] codePoints) {
    int count = 0;
    for (; count < codePoints.length && at < value.length(); count++) {
      codePoints[count] = Utf8.codePointAt(value.bytes(), at, value.length());
      at += Utf8.length(codePoints[count]);
    }
    int padded = Math.min(codePoints.length, count + Grams.MAX_SIZE);
    Arrays.fill(codePoints, count, padded, Grams.PADDING);
    return count;
  }
}
