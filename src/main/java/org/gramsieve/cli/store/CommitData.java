package org.gramsieve.cli.store;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.input.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * What an index remembers besides its files: the field's settings, and the options for reading that
 * were given with each PATH. It is the user data of a Lucene commit, so it changes with the
 * documents or not at all.
 */
record CommitData(Map<String, String> entries) {
  private static final String LAYOUT = "layout";
  private static final String CURRENT_LAYOUT = "1";

  static CommitData of(FieldSettings settings) {
    Map<String, String> entries = new TreeMap<>(settings.toMap());
    entries.put(LAYOUT, CURRENT_LAYOUT);
    return new CommitData(entries);
  }

  /** Returns null if no update has been finished yet. */
  static @Nullable CommitData read(Directory directory) throws IOException {
    if (!DirectoryReader.indexExists(directory)) {
      return null;
    }
    Map<String, String> entries = SegmentInfos.readLatestCommit(directory).getUserData();
    if (!CURRENT_LAYOUT.equals(entries.get(LAYOUT))) {
      throw new IOException("another version of gramsieve wrote it; use that, or a new folder");
    }
    return new CommitData(entries);
  }

  FieldSettings settings() {
    return FieldSettings.fromMap(entries);
  }

  /** Makes these options hold at and below the path with this key, in place of earlier ones. */
  CommitData remember(ReadOptions options, String key) {
    Map<String, String> changed = new TreeMap<>(entries);
    options
        .values()
        .forEach(
            (option, value) -> {
              String entry = option + " " + key;
              changed.keySet().removeIf(other -> other.startsWith(entry + "/"));
              changed.put(entry, value);
            });
    return new CommitData(changed);
  }

  /** Returns each option as it was given for the nearest path at or above the one with this key. */
  ReadOptions optionsFor(String key) {
    Map<String, String> values = new TreeMap<>();
    for (String path : FileNames.keysAtOrAbove(key)) {
      for (String option : ReadOptions.NAMES) {
        String value = entries.get(option + " " + path);
        if (value != null) {
          values.putIfAbsent(option, value);
        }
      }
    }
    return new ReadOptions(values);
  }
}
