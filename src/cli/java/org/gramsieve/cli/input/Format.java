package org.gramsieve.cli.input;

import java.util.Locale;
import java.util.regex.Pattern;

/** The values of {@code --format}: how the text of a file falls into documents. */
public enum Format {
  /** By the file's name, or for a pipe by its start. */
  AUTO,
  TEXT,
  JSONL,
  JSON,
  CSV,
  TSV;

  /** Returns the format that a file's name declares, or {@link #TEXT}. */
  static Format byName(InputFile file) {
    return switch (file.extension()) {
      case "jsonl", "ndjson" -> JSONL;
      case "json" -> JSON;
      case "csv" -> CSV;
      case "tsv" -> TSV;
      default -> TEXT;
    };
  }

  /** Returns the format of a text with keys that starts like this, and whose name says this one. */
  Format inViewOf(String start) {
    if (this != AUTO && this != JSONL) {
      return this;
    }
    // An array of objects, or an object whose keys have lines of their own.
    if (Pattern.compile("\\s*(\\[\\s*([{\\]]|$)|\\{ *\\R\\s*\")").matcher(start).lookingAt()) {
      return JSON;
    }
    return this == JSONL || start.lines().anyMatch(line -> line.strip().startsWith("{"))
        ? JSONL
        : CSV;
  }

  boolean isTable() {
    return this == CSV || this == TSV;
  }

  /** Returns the name as the user writes it. */
  public String value() {
    return name().toLowerCase(Locale.ROOT);
  }
}
