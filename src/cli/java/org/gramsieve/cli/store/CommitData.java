package org.gramsieve.cli.store;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.store.FieldSettings.Flag;
import org.jspecify.annotations.Nullable;

/**
 * What an index remembers besides its files: the field's settings, whether its documents are lines,
 * its PATHs, and the options for reading that were given with each. It is the user data of a Lucene
 * commit, so it changes with the documents or not at all.
 */
public record CommitData(Map<String, String> entries) {
  private static final String LAYOUT = "layout";

  /** Release 1.0.0 wrote this one, which has neither words nor a list of PATHs. */
  private static final String FIRST_LAYOUT = "1";

  private static final String SECOND_LAYOUT = "2";

  /** Differs from the second only in settings that release 1.1 lacks, and so makes it refuse. */
  private static final String THIRD_LAYOUT = "3";

  private static final String LINES = "lines";
  private static final String WORDS = "words";
  private static final String MARKUP_FILE = "markup_file";
  private static final String PATH = "path";

  static CommitData of(FieldSettings settings, boolean lines) {
    Map<String, String> entries = new TreeMap<>(settings.toMap());
    entries.put(LAYOUT, settings.fitRelease11() ? SECOND_LAYOUT : THIRD_LAYOUT);
    entries.put(LINES, Boolean.toString(lines));
    return new CommitData(entries);
  }

  /** Returns null if no update has been finished yet. */
  static @Nullable CommitData read(Directory directory) throws IOException {
    return DirectoryReader.indexExists(directory)
        ? checked(SegmentInfos.readLatestCommit(directory).getUserData())
        : null;
  }

  /** Returns what belongs to the documents that this reader sees. */
  public static CommitData read(DirectoryReader reader) throws IOException {
    return checked(reader.getIndexCommit().getUserData());
  }

  private static CommitData checked(Map<String, String> entries) throws IOException {
    if (!List.of(FIRST_LAYOUT, SECOND_LAYOUT, THIRD_LAYOUT)
        .contains(entries.getOrDefault(LAYOUT, ""))) {
      throw new IOException("another version of gramsieve wrote it; use that, or a new folder");
    }
    return new CommitData(entries);
  }

  /** Whether it has a list of its PATHs, as all layouts but the first do. */
  public boolean isCurrent() {
    return !FIRST_LAYOUT.equals(entries.get(LAYOUT));
  }

  /** Whether it has the words of all documents. If not, it has those of none. */
  public boolean hasWords() {
    return isCurrent() && (!isOn(Flag.LEAN) || entries.containsKey(WORDS));
  }

  CommitData withWords() {
    Map<String, String> changed = new TreeMap<>(entries);
    changed.replace(LAYOUT, FIRST_LAYOUT, SECOND_LAYOUT);
    changed.put(WORDS, "true");
    return new CommitData(changed);
  }

  public FieldSettings settings() {
    return FieldSettings.fromMap(entries);
  }

  private boolean isOn(Flag flag) {
    return flag.isOnIn(entries);
  }

  /** Returns the key of a file of hOCR or ALTO that was indexed as plain text, if one was. */
  @Nullable String markupFile() {
    return entries.get(MARKUP_FILE);
  }

  CommitData withMarkupFile(String key) {
    Map<String, String> changed = new TreeMap<>(entries);
    changed.put(MARKUP_FILE, key);
    return new CommitData(changed);
  }

  /** Whether each document is a line. */
  public boolean holdsLines() {
    return Boolean.parseBoolean(entries.get(LINES));
  }

  /** Returns the keys of the PATHs, in order, without those that lie below another. */
  List<String> paths() {
    return entries.keySet().stream()
        .filter(entry -> entry.startsWith(PATH + " "))
        .map(entry -> entry.substring(PATH.length() + 1))
        .sorted()
        .toList();
  }

  /** Whether the path with this key is a PATH, or lies below one. */
  boolean holds(String key) {
    return nearest(PATH, key) != null;
  }

  /** Adds the PATH with this key, unless it lies below another. */
  CommitData withPath(String key) {
    return holds(key) ? this : with(Map.of(PATH, ""), key);
  }

  /** Makes these options hold at and below the path with this key, in place of earlier ones. */
  CommitData remember(ReadOptions options, String key) {
    Map<String, String> values = new TreeMap<>(options.values());
    values.keySet().retainAll(ReadOptions.PER_PATH);
    return with(values, key);
  }

  private CommitData with(Map<String, String> values, String key) {
    Map<String, String> changed = new TreeMap<>(entries);
    for (Map.Entry<String, String> value : values.entrySet()) {
      String entry = value.getKey() + " " + key;
      changed.keySet().removeIf(other -> other.startsWith(entry + "/"));
      changed.put(entry, value.getValue());
    }
    return new CommitData(changed);
  }

  /** Drops the PATHs at and below the one with this key, and if asked their options too. */
  CommitData without(String key, boolean options) {
    Map<String, String> changed = new TreeMap<>(entries);
    changed
        .keySet()
        .removeIf(
            entry ->
                (options || entry.startsWith(PATH + " "))
                    && (entry + "/").contains(" " + key + "/"));
    return new CommitData(changed);
  }

  /** Returns each option as it was given for the nearest path at or above the one with this key. */
  public ReadOptions optionsFor(String key) {
    Map<String, String> values = new TreeMap<>();
    for (String option : ReadOptions.PER_PATH) {
      String value = nearest(option, key);
      if (value != null) {
        values.put(option, value);
      }
    }
    ReadOptions options = new ReadOptions(values);
    return holdsLines() ? options.byLines() : isOn(Flag.OCR) ? options.forOcr() : options;
  }

  private @Nullable String nearest(String name, String key) {
    for (String path : FileNames.keysAtOrAbove(key)) {
      String value = entries.get(name + " " + path);
      if (value != null) {
        return value;
      }
    }
    return null;
  }
}
