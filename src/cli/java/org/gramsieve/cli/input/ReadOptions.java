package org.gramsieve.cli.input;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.gramsieve.cli.console.Failure;
import org.jspecify.annotations.Nullable;

/**
 * Which files to read, and how.
 *
 * @param values the options that are set, by name, in the form in which an index remembers them:
 *     several values with line feeds between them, and {@link #ON} for a switch
 */
public record ReadOptions(Map<String, String> values) {
  public static final String ENCODING = "--encoding";
  public static final String FORMAT = "--format";
  public static final String ID_KEY = "--id-key";
  public static final String TEXT_KEY = "--text-key";
  public static final String INCLUDE = "--include";
  public static final String EXCLUDE = "--exclude";
  public static final String GITIGNORE = "--gitignore";
  public static final String LINES = "--lines";
  public static final String OCR = "--ocr";
  public static final String ON = "on";

  /** The options that may differ from one PATH of an index to the next. */
  public static final List<String> PER_PATH =
      List.of(ENCODING, FORMAT, ID_KEY, TEXT_KEY, INCLUDE, EXCLUDE, GITIGNORE);

  public ReadOptions {
    charset(values.get(ENCODING)); // an unknown one fails before any work is done
  }

  /** Returns these options with {@code --lines}, and refuses those that make other documents. */
  public ReadOptions byLines() {
    if (namesKeys() || (format() != Format.AUTO && format() != Format.TEXT)) {
      String other =
          !namesKeys()
              ? FORMAT + " " + format().value()
              : values.containsKey(TEXT_KEY) ? TEXT_KEY : ID_KEY;
      throw new Failure(
          (LINES + " makes a document of each line as it stands, and " + other)
              + " one of each row or object; leave one out");
    }
    Map<String, String> all = new TreeMap<>(values);
    all.put(LINES, ON);
    return new ReadOptions(all);
  }

  /** Returns these options for scanned pages. */
  public ReadOptions forOcr() {
    if (lines()) {
      throw new Failure(
          OCR + " reads a whole file of hOCR or ALTO, and " + LINES + " cuts it up; leave one out");
    }
    Map<String, String> all = new TreeMap<>(values);
    all.put(OCR, ON);
    return new ReadOptions(all);
  }

  /**
   * Returns the options that make a document of each row of a file. A table or JSON is read as that
   * even without keys, and plain text by lines even with them.
   */
  public ReadOptions forRowsOf(InputFile file) {
    Map<String, String> all = new TreeMap<>(values);
    Format format = namesFormat() ? format() : Format.byName(file);
    if (format == Format.TEXT && (namesFormat() || file.isRegular() || !namesKeys())) {
      all.put(LINES, ON);
    } else if (!namesKeys()) {
      all.put(FORMAT, format.value());
    }
    return new ReadOptions(all);
  }

  public boolean lines() {
    return values.containsKey(LINES);
  }

  boolean ocr() {
    return values.containsKey(OCR);
  }

  /** Returns null if the encoding is to be detected. */
  public @Nullable Charset encoding() {
    return charset(values.get(ENCODING));
  }

  public static @Nullable Charset charset(@Nullable String name) {
    try {
      return name == null || name.equalsIgnoreCase("auto") ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new Failure(
          "unknown --encoding \"" + name + "\"; write it like windows-1251, Shift_JIS or UTF-16LE",
          e);
    }
  }

  /** The three options that choose files are set together; an empty value stands for none. */
  public boolean choosesFiles() {
    return values.containsKey(INCLUDE);
  }

  public ReadOptions withoutFilter() {
    Map<String, String> others = new TreeMap<>(values);
    others.keySet().removeAll(List.of(INCLUDE, EXCLUDE, GITIGNORE));
    return new ReadOptions(others);
  }

  public FileFilter filter() {
    return choosesFiles()
        ? new FileFilter(all(INCLUDE), all(EXCLUDE), !all(GITIGNORE).isEmpty())
        : FileFilter.ALL;
  }

  /** Returns the values of an option that may be given several times. */
  public List<String> all(String option) {
    String joined = values.getOrDefault(option, "");
    return joined.isEmpty() ? List.of() : List.of(joined.split("\n", -1));
  }

  Keys keys() {
    return new Keys(values.get(ID_KEY), all(TEXT_KEY), ID_KEY, TEXT_KEY);
  }

  boolean namesKeys() {
    return values.containsKey(ID_KEY) || values.containsKey(TEXT_KEY);
  }

  /** Whether the user has said what the files are, so that none is skipped as binary. */
  boolean namesFormat() {
    return format() != Format.AUTO;
  }

  private Format format() {
    String name = values.get(FORMAT);
    return name == null ? Format.AUTO : Format.valueOf(name.toUpperCase(Locale.ROOT));
  }

  /** Whether a file is taken as plain text, with no rows or objects asked for. */
  public boolean readsAsText(InputFile file) {
    return formatOf(file) == Format.TEXT && !namesKeys();
  }

  /** Whether a file is JSON Lines by its name, though {@code --lines} takes it as it stands. */
  public boolean overlooksJson(InputFile file) {
    return lines() && !namesFormat() && Format.byName(file) == Format.JSONL;
  }

  /** Returns {@link Format#AUTO} if only the start of the text can tell. */
  Format formatOf(InputFile file) {
    if (lines() || namesFormat()) {
      return lines() ? Format.TEXT : format();
    }
    if (!file.isRegular()) {
      // A pipe has no name to go by, but whoever names a key means rows or objects.
      return namesKeys() ? Format.AUTO : Format.TEXT;
    }
    Format format = Format.byName(file);
    return format == Format.JSONL || namesKeys() ? format : Format.TEXT;
  }

  /** Returns a text that differs whenever other options would give other documents. */
  public String effectOn(InputFile file) {
    Format format = formatOf(file);
    Keys keys = keys();
    return (encoding() + " " + namesFormat())
        + (format == Format.TEXT || format == Format.JSONL ? "" : " " + format)
        + (format == Format.TEXT ? "" : "\n" + keys.id() + "\n" + String.join("\n", keys.texts()));
  }

  /** Returns the options that hold for one PATH, as the user would write them. */
  @Override
  public String toString() {
    List<String> words = new ArrayList<>();
    for (String option : PER_PATH) {
      for (String value : all(option)) {
        words.add(option.equals(GITIGNORE) ? option : option + " " + value);
      }
    }
    return String.join(" ", words);
  }
}
