package org.gramsieve;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.analysis.fold.SampledGrams;
import org.gramsieve.index.LeanFormat;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link SieveField.Builder} that concern a lean field. */
final class LeanChoice {
  /** Indexes depend on the defaults, so neither this nor the next may change. */
  private static final int MAX_DEFAULT_GRAM_SIZE = 5;

  /** By how much a piece exceeds a gram that is too long for the default piece. */
  private static final int EXTRA_LENGTH = 3;

  boolean isChosen;
  @Nullable Integer pieceLength;
  @Nullable TextSource source;

  /** Refuses settings that would have no effect. */
  void check(boolean onTerms) {
    if (isChosen && onTerms) {
      throw new IllegalArgumentException(
          "a field is either lean or searched on its terms; leave one of the two out");
    }
    if (!isChosen && (pieceLength != null || source != null)) {
      throw new IllegalArgumentException(
          (pieceLength != null ? "a piece length" : "a source of text")
              + " applies to a lean field alone; add lean, or leave it out");
    }
  }

  LeanFormat format(String field, @Nullable Integer gramSize, Folding folding) {
    int piece = pieceLength != null ? pieceLength : defaultPieceLength(gramSize);
    int gram = gramSize != null ? gramSize : Math.min(MAX_DEFAULT_GRAM_SIZE, piece / 2 + 1);
    TextSource text = source != null ? source : TextSource.storedField(field);
    return new LeanFormat(field, new SampledGrams(piece, gram), folding, new Source(text));
  }

  private static int defaultPieceLength(@Nullable Integer gramSize) {
    int least = gramSize == null ? 0 : Math.min(Grams.MAX_SIZE, gramSize + EXTRA_LENGTH);
    return Math.max(SampledGrams.DEFAULT_PIECE_LENGTH, least);
  }

  private record Source(TextSource text) implements LeanFormat.Source {
    @Override
    public LeanFormat.Values open(LeafReader segment) throws IOException {
      return text.open(segment)::values;
    }

    @Override
    public String toString() {
      return text instanceof StoredFieldSource stored
          ? "the stored field \"" + stored.name() + "\""
          : "its source";
    }
  }
}
