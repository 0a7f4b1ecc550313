package org.gramsieve.index;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.spi.TextMatcher.Checker;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text of a lean field from its source, folds it, and holds it to the checksum in the
 * index. Every document whose indexed text matches is a candidate, and so comes through here: a
 * source that has changed gives an error where it would have lost a hit.
 */
final class SourceText implements SegmentText {
  /** Since a search may have many clauses, a longer text is only weakly kept for a second look. */
  private static final int MAX_KEPT_BYTES = 1 << 20;

  /** About the most that fetching a short document takes, in steps of a checkpoint. */
  private static final int STEPS_TO_FETCH = 2_000;

  private final LeafReader reader;
  private final LeanFormat format;
  private final Checkpoint checkpoint;
  private final Slice slice = new Slice();

  /** Both are opened when first needed, since many a scorer has no candidate. */
  private @Nullable BinaryDocValues checksums;

  private LeanFormat.@Nullable Values source;

  private int keptDoc = -1;
  private Supplier<@Nullable List<FoldedText>> kept = () -> null;

  SourceText(LeafReader reader, LeanFormat format, Checkpoint checkpoint) {
    this.reader = reader;
    this.format = format;
    this.checkpoint = checkpoint;
  }

  /** Shows the checker all of the document, which is one part. */
  @Override
  public int checkNext(int doc, int wanted, int spread, Checker checker) throws IOException {
    for (FoldedText value : values(doc)) {
      if (value.length() > 0
          && checker.check(slice.set(value.bytes(), 0, value.length(), false, false))) {
        break;
      }
    }
    slice.set(BytesRef.EMPTY_BYTES, 0, 0, false, false);
    return 0;
  }

  @Override
  public List<FoldedText> values(int doc) throws IOException {
    List<FoldedText> known = doc == keptDoc ? kept.get() : null;
    if (known != null) {
      return known;
    }
    List<FoldedText> values = read(doc);
    long bytes = 0;
    for (FoldedText value : values) {
      bytes += value.length();
    }
    checkpoint.spend(STEPS_TO_FETCH + bytes);
    keptDoc = doc;
    kept = bytes <= MAX_KEPT_BYTES ? () -> values : new WeakReference<>(values)::get;
    return values;
  }

  /**
   * A deleted document is read too, since the query cache shares its results with older readers.
   * But a source is free to have dropped it.
   */
  private List<FoldedText> read(int doc) throws IOException {
    BytesRef checksum = checksumOf(doc);
    if (checksum == null) {
      if (isLive(doc) && SignatureCheck.isSigned(reader, doc, format)) {
        throw refusal(
            "the reader has no doc value of it for document " + doc,
            "if the reader hides doc values, allow those of this field; if not, " + Damage.REMEDY);
      }
      return List.of();
    }
    if (source == null) {
      source = format.source().open(reader);
    }
    List<FoldedText> values = fold(source.of(doc));
    if (checksum.bytesEquals(LeanFormat.checksum(values))) {
      return values;
    }
    if (!isLive(doc)) {
      return List.of();
    }
    SignatureCheck.check(reader, format);
    throw values.isEmpty() ? lacksValues(doc) : doesNotFit(doc);
  }

  private @Nullable BytesRef checksumOf(int doc) throws IOException {
    if (checksums == null) {
      BinaryDocValues found =
          SignatureCheck.hasField(reader, format) ? reader.getBinaryDocValues(format.name()) : null;
      checksums = found == null ? DocValues.emptyBinary() : found;
    }
    return checksums.advanceExact(doc) ? checksums.binaryValue() : null;
  }

  /** No null was ever indexed, so one is left out here, and the checksum has the last word. */
  private List<FoldedText> fold(@Nullable List<String> originals) {
    if (originals == null) {
      return List.of();
    }
    List<FoldedText> values = new ArrayList<>(originals.size());
    for (String original : originals) {
      if (original != null) {
        values.add(format.folding().foldValue(original, checkpoint));
      }
    }
    return values;
  }

  private boolean isLive(int doc) {
    Bits live = reader.getLiveDocs();
    return live == null || live.get(doc);
  }

  private IllegalStateException lacksValues(int doc) {
    return refusal(
        format.source() + " has no value for document " + doc,
        "a lean field keeps no text, so store each value that you index, or give the field a"
            + " source that has them");
  }

  private IllegalStateException doesNotFit(int doc) {
    return refusal(
        format.source() + " does not give the text that was indexed for document " + doc,
        "it must give the same values in the same order, and they must fold as they did; mend the"
            + " source, or index the document again");
  }

  private IllegalStateException refusal(String cause, String remedy) {
    return new IllegalStateException(
        "cannot search the lean field \""
            + format.name()
            + "\": "
            + cause
            + " of its segment; "
            + remedy);
  }
}
