package org.gramsieve.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.input.Format;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.store.CommitData;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.cli.store.FieldSettings.Flag;
import org.gramsieve.cli.store.IndexFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which files are read, and how they become documents. */
final class InputOptions {
  static final String ENCODING_HELP =
      "The encoding of files without a byte-order mark, such as windows-1251. With auto, the"
          + " default: UTF-8, UTF-16 or Windows-1252, by the look of each.";
  static final String FORMAT_HELP =
      "text, jsonl, json, csv, tsv, or auto (the default): by the file's name.";

  @Option(
      names = ReadOptions.LINES,
      description = "Each line is a document, with the id FILE:LINE, as suits a log.")
  boolean lines;

  @Option(names = ReadOptions.ENCODING, paramLabel = "NAME", description = ENCODING_HELP)
  @Nullable String encoding;

  @Option(names = ReadOptions.FORMAT, paramLabel = "F", description = FORMAT_HELP)
  @Nullable Format format;

  @Option(
      names = ReadOptions.TEXT_KEY,
      paramLabel = "KEY",
      description =
          "The key or column with the text, in place of body; author.name is nested. Each row of"
              + " a table, and each JSON object, is then a document. It may be repeated.")
  List<String> textKeys = new ArrayList<>();

  @Option(
      names = ReadOptions.ID_KEY,
      paramLabel = "KEY",
      description = "The key or column with the id, in place of id.")
  @Nullable String idKey;

  @Option(
      names = ReadOptions.INCLUDE,
      paramLabel = "GLOB",
      description = "Read only files that match GLOB, such as '*.log'. It may be repeated.")
  List<String> includes = new ArrayList<>();

  @Option(
      names = ReadOptions.EXCLUDE,
      paramLabel = "GLOB",
      description = "Leave out files and folders that match GLOB. It may be repeated.")
  List<String> excludes = new ArrayList<>();

  @Option(names = "--exclude-dir", paramLabel = "GLOB", description = "The same, for folders only.")
  List<String> excludedFolders = new ArrayList<>();

  @Option(names = ReadOptions.GITIGNORE, description = "Leave out .git, and what git ignores.")
  boolean gitignore;

  /** Returns the options that were given. */
  ReadOptions given() {
    Map<String, String> values = new HashMap<>();
    if (encoding != null) {
      values.put(ReadOptions.ENCODING, encoding);
    }
    if (format != null) {
      values.put(ReadOptions.FORMAT, format.value());
    }
    if (idKey != null) {
      values.put(ReadOptions.ID_KEY, idKey);
    }
    if (!textKeys.isEmpty()) {
      values.put(ReadOptions.TEXT_KEY, joined(ReadOptions.TEXT_KEY, textKeys));
    }
    List<String> allExcluded = new ArrayList<>(excludes);
    for (String glob : excludedFolders) {
      allExcluded.add(glob.isEmpty() || glob.endsWith("/") ? glob : glob + "/");
    }
    if (gitignore || !includes.isEmpty() || !allExcluded.isEmpty()) {
      values.put(ReadOptions.INCLUDE, joined(ReadOptions.INCLUDE, includes));
      values.put(ReadOptions.EXCLUDE, joined(ReadOptions.EXCLUDE, allExcluded));
      values.put(ReadOptions.GITIGNORE, gitignore ? ReadOptions.ON : "");
    }
    return lines ? new ReadOptions(values).byLines() : new ReadOptions(values);
  }

  /** Adds what follows from the field's settings. */
  ReadOptions given(FieldSettings settings) {
    return settings.has(Flag.OCR) ? given().forOcr() : given();
  }

  /** Also adds {@code --lines} if the index was made with it, and refuses it if not. */
  ReadOptions given(FieldSettings settings, IndexFolder index) {
    CommitData stored = index.lastCommit();
    if (stored != null && lines && !stored.holdsLines()) {
      throw new Failure(
          ("the index " + index.name() + " was made without --lines")
              + "; leave the option out, or index into a new folder");
    }
    return stored != null && stored.holdsLines() ? given().byLines() : given(settings);
  }

  private static String joined(String option, List<String> values) {
    for (String value : values) {
      if (value.isEmpty() || value.contains("\n")) {
        throw new Failure(option + " takes a value of one line, which is not empty");
      }
    }
    return String.join("\n", values);
  }
}
