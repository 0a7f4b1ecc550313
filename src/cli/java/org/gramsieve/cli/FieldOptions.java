package org.gramsieve.cli;

import org.gramsieve.SieveField;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.cli.store.IndexFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that set up the field. */
final class FieldOptions {
  @Mixin FoldingOptions folding = new FoldingOptions();

  @Option(
      names = "--gram-size",
      paramLabel = "N",
      description =
          "Characters in a gram of the index: "
              + SieveField.DEFAULT_GRAM_SIZE
              + " by default, 2 for Chinese, 8 to 10 for genomes. It changes the speed, never the hits.")
  @Nullable Integer gramSize;

  FieldSettings settings() {
    return applyTo(FieldSettings.DEFAULT);
  }

  private FieldSettings applyTo(FieldSettings base) {
    return folding.applyTo(gramSize == null ? base : base.withGramSize(gramSize));
  }

  /**
   * Returns the settings that the index remembers, if any, and refuses options that ask for others.
   */
  FieldSettings settings(IndexFolder index, LeanOptions lean) {
    FieldSettings stored = index.settings();
    if (stored == null) {
      return applyTo(lean.applyTo(FieldSettings.DEFAULT));
    }
    FieldSettings asked = applyTo(lean.applyTo(stored));
    if (!asked.equals(stored) && !asked.isSpellingOf(stored)) {
      throw new Failure(
          ("the index " + index.name() + " was made with \"" + stored + "\", not \"" + asked)
              + "\"; leave the option out, or index into a new folder");
    }
    return stored;
  }
}
