package org.gramsieve.cli;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.cli.store.FieldSettings.Flag;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how text is compared. */
final class FoldingOptions {
  static final String CASE_HELP = "Tell capital from small letters.";
  static final String ACCENTS_HELP = "Ignore accents, and Arabic and Hebrew vowel marks.";

  @Option(names = "--case-sensitive", description = CASE_HELP)
  boolean caseSensitive;

  @Option(names = "--ignore-accents", description = ACCENTS_HELP)
  boolean ignoreAccents;

  @Option(
      names = "--ignore-separators",
      description = "Compare letters and digits alone, so that AB-123 finds ab 123.")
  boolean ignoreSeparators;

  @Option(
      names = "--ignore-hyphens",
      description = "Join words at a hyphen between letters, also across a line end.")
  boolean ignoreHyphens;

  @Option(
      names = "--strip-html",
      description = "Take each document to be HTML, and search what a reader of it sees.")
  boolean stripHtml;

  @Option(
      names = ReadOptions.OCR,
      description =
          "Search the recognised words of hOCR, ALTO or plain text, and give their boxes on the"
              + " page. It implies --ignore-hyphens.")
  boolean ocr;

  @Option(
      names = "--folding-version",
      paramLabel = "N",
      description =
          "The rules for comparing text: 2 by default, or 1 for those of release 1.0. An index keeps its own.")
  @Nullable Integer version;

  /** Returns these settings, with whatever the options add or ask to be otherwise. */
  FieldSettings applyTo(FieldSettings base) {
    if ((ocr || base.has(Flag.OCR)) && (stripHtml || base.has(Flag.HTML))) {
      throw new Failure("--ocr and --strip-html are two ways to read a file; give only one");
    }
    Set<Flag> flags = EnumSet.allOf(Flag.class);
    flags.removeIf(flag -> !asksFor(flag));
    return base.withFolding(Objects.requireNonNullElse(version, base.foldingVersion()), flags);
  }

  private boolean asksFor(Flag flag) {
    return switch (flag) {
      case CASE_SENSITIVE -> caseSensitive;
      case IGNORE_ACCENTS -> ignoreAccents;
      case IGNORE_SEPARATORS -> ignoreSeparators;
      case HTML -> stripHtml;
      case IGNORE_HYPHENS -> ignoreHyphens || ocr;
      case OCR -> ocr;
      case LEAN -> false;
    };
  }

  /** Refuses the ways of comparing text that words do not have, on behalf of a flag or command. */
  void checkForWords(String asker) {
    if (ignoreSeparators || (version != null && version == 1)) {
      throw new Failure(
          (asker + " cuts text into words at separators, and folds it by version 2; leave out ")
              + (ignoreSeparators ? "--ignore-separators" : "--folding-version"));
    }
  }
}
