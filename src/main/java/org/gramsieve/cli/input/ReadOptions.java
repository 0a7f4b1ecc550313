package org.gramsieve.cli.input;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gramsieve.cli.console.Failure;
import org.jspecify.annotations.Nullable;

/**
 * How to read files.
 *
 * @param values the options that are set, by name, in the form in which an index remembers them
 */
public record ReadOptions(Map<String, String> values) {
  public static final String ENCODING = "--encoding";
  public static final String FORMAT = "--format";
  public static final String ID_KEY = "--id-key";
  public static final String TEXT_KEY = "--text-key";
  public static final List<String> NAMES = List.of(ENCODING, FORMAT, ID_KEY, TEXT_KEY);

  private static final String AUTO = "auto";

  public ReadOptions {
    charset(values.get(ENCODING)); // an unknown one fails before any work is done
  }

  /** Returns null if the encoding is to be detected. */
  public @Nullable Charset encoding() {
    return charset(values.get(ENCODING));
  }

  public static @Nullable Charset charset(@Nullable String name) {
    try {
      return name == null || name.equalsIgnoreCase(AUTO) ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new Failure(
          "unknown --encoding \"" + name + "\"; write it like windows-1251, Shift_JIS or UTF-16LE",
          e);
    }
  }

  String idKey() {
    return values.getOrDefault(ID_KEY, "id");
  }

  String textKey() {
    return values.getOrDefault(TEXT_KEY, "body");
  }

  /** Whether the user has said what the files are, so that none is skipped as binary. */
  boolean namesFormat() {
    return !values.getOrDefault(FORMAT, AUTO).equals(AUTO);
  }

  boolean isJsonLines(InputFile file) {
    if (namesFormat()) {
      return "jsonl".equals(values.get(FORMAT));
    }
    if (!file.isRegular()) {
      // A pipe has no name to go by, but whoever names a key means JSON.
      return values.containsKey(ID_KEY) || values.containsKey(TEXT_KEY);
    }
    return file.name().toLowerCase(Locale.ROOT).matches("(?s).*\\.(jsonl|ndjson)(\\.gz)?");
  }

  /** Returns a text that differs whenever other options would give other documents. */
  public String effectOn(InputFile file) {
    return encoding()
        + " "
        + namesFormat()
        + (isJsonLines(file) ? "\n" + idKey() + "\n" + textKey() : "");
  }
}
