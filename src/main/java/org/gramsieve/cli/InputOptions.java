package org.gramsieve.cli;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.gramsieve.cli.input.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how documents are read. */
final class InputOptions {
  static final String ENCODING_HELP =
      "The encoding of files without a byte-order mark, such as windows-1251. With auto, the"
          + " default: UTF-8, UTF-16 or Windows-1252, by the look of each.";

  enum Format {
    AUTO,
    TEXT,
    JSONL
  }

  @Option(names = ReadOptions.ENCODING, paramLabel = "NAME", description = ENCODING_HELP)
  @Nullable String encoding;

  @Option(
      names = ReadOptions.FORMAT,
      paramLabel = "F",
      description = "text, jsonl, or auto (the default): jsonl for *.jsonl and *.ndjson.")
  @Nullable Format format;

  @Option(
      names = ReadOptions.ID_KEY,
      paramLabel = "KEY",
      description = "The key of a JSON line's id, in place of id.")
  @Nullable String idKey;

  @Option(
      names = ReadOptions.TEXT_KEY,
      paramLabel = "KEY",
      description = "The key of a JSON line's text, in place of body.")
  @Nullable String textKey;

  /** Returns the options that were given. */
  ReadOptions given() {
    Map<String, String> values = new HashMap<>();
    if (encoding != null) {
      values.put(ReadOptions.ENCODING, encoding);
    }
    if (format != null) {
      values.put(ReadOptions.FORMAT, format.name().toLowerCase(Locale.ROOT));
    }
    if (idKey != null) {
      values.put(ReadOptions.ID_KEY, idKey);
    }
    if (textKey != null) {
      values.put(ReadOptions.TEXT_KEY, textKey);
    }
    return new ReadOptions(values);
  }
}
