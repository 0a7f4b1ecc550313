package org.gramsieve.cli;

import org.gramsieve.analysis.fold.SampledGrams;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.cli.store.FieldSettings.Flag;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make an index small. */
final class LeanOptions {
  @Option(
      names = "--lean",
      description =
          "Make a far smaller index, with the same hits. Short patterns are slower, and words are"
              + " indexed only once a search needs them.")
  boolean lean;

  @Option(
      names = "--piece-length",
      paramLabel = "N",
      description =
          "With --lean: the fewest characters in a row that the index can look up, "
              + SampledGrams.DEFAULT_PIECE_LENGTH
              + " by default. More make it smaller.")
  @Nullable Integer pieceLength;

  /** Refuses them for a scan. */
  void checkNotGiven() {
    if (lean || pieceLength != null) {
      throw new Failure(
          (lean ? "--lean" : "--piece-length") + " shapes an index; add --index, or leave it out");
    }
  }

  /** Returns these settings, with whatever the options add or ask to be otherwise. */
  FieldSettings applyTo(FieldSettings base) {
    FieldSettings settings = lean ? base.lean() : base;
    if (pieceLength != null && !settings.has(Flag.LEAN)) {
      throw new Failure("--piece-length belongs to a lean index; add --lean, or leave it out");
    }
    return pieceLength == null ? settings : settings.withPieceLength(pieceLength);
  }
}
