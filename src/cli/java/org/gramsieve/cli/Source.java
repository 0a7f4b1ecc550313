package org.gramsieve.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Scan;
import org.gramsieve.cli.hits.Spool;
import org.gramsieve.cli.input.FileFilter;
import org.gramsieve.cli.input.FileTree;
import org.gramsieve.cli.input.FileTree.Place;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.cli.store.CommitData;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.cli.store.FieldSettings.Flag;
import org.gramsieve.cli.store.FileRecord;
import org.gramsieve.cli.store.IndexFolder;
import org.gramsieve.cli.store.IndexedPaths;
import org.gramsieve.cli.store.Selection;
import org.gramsieve.cli.store.TemporaryIndex;
import org.gramsieve.cli.store.Upgrade;
import org.jspecify.annotations.Nullable;

/** What a command searches: the files at its PATHs, or an index that it updates with them. */
final class Source {
  /**
   * The documents in an index, which is open for one task.
   *
   * @param fileNames gives the name under which the file with a key is shown
   * @param read the keys of the files at the PATHs, in the order of a scan
   * @param all gives the keys of all files that are text, with those in {@code read} first
   */
  record Indexed(
      IndexReader documents,
      IOFunction<String, String> fileNames,
      List<String> read,
      IOSupplier<List<String>> all) {}

  private final List<String> paths;
  private final @Nullable IndexFolder index;
  private final List<String> under;
  private final InputOptions input;
  private FieldSettings settings;
  private final ReadOptions reading;
  private final FileNames names;
  private final Terminal terminal;

  /** Checks the options, and reads no file yet. Without a PATH or an index it is standard input. */
  Source(
      List<String> paths,
      IndexOptions where,
      FieldOptions field,
      InputOptions input,
      FileNames names,
      Terminal terminal) {
    if (where.name == null && !where.under.isEmpty()) {
      throw new Failure("--under chooses among the files of an --index; to scan, name the PATHs");
    }
    if (where.name == null) {
      where.lean.checkNotGiven();
    }
    this.index = where.name == null ? null : new IndexFolder(where.name, names);
    this.paths = paths.isEmpty() && index == null ? List.of("-") : paths;
    this.under = where.under;
    this.input = input;
    this.settings = index == null ? field.settings() : field.settings(index, where.lean);
    this.reading = index == null ? input.given(settings) : input.given(settings, index);
    this.names = names;
    this.terminal = terminal;
  }

  FieldSettings settings() {
    return settings;
  }

  /**
   * Has a scan make the sieve field that is quickest to write, since its temporary index serves one
   * query. That changes no hit and no score.
   */
  void expectTemporaryField() {
    settings = isIndex() ? settings : settings.lean().withPieceLength(Grams.MAX_SIZE);
  }

  ReadOptions reading() {
    return reading;
  }

  boolean isIndex() {
    return index != null;
  }

  /** Returns a reader of the files that options name. */
  WholeFiles otherFiles() {
    WholeFiles files = new WholeFiles(names, terminal, reading.encoding());
    if (paths.contains("-")) {
      files.claimStandardInput();
    }
    return files;
  }

  /** Walks the PATHs. */
  FileTree tree() {
    FileFilter filter = reading.filter();
    return new FileTree(paths, key -> filter, names, terminal);
  }

  /** Runs a task on a temporary index of a scan, with its words or else its sieve field. */
  void inTemporaryIndex(Scan scan, boolean ofWords, IOConsumer<Indexed> task) throws IOException {
    try (TemporaryIndex index = temporaryIndex(ofWords)) {
      Map<String, String> fileNames = new LinkedHashMap<>();
      scan.files().forEach(file -> fileNames.put(file.key(), file.name()));
      List<String> read = scan.addTo(index);
      try (DirectoryReader reader = index.open()) {
        task.accept(new Indexed(reader, key -> fileNames.getOrDefault(key, key), read, () -> read));
      }
    }
  }

  /** Updates the index with any PATHs, and runs a task on it, which may need its words. */
  void inIndex(boolean needsWords, IOConsumer<Indexed> task) {
    IndexFolder folder = Objects.requireNonNull(index);
    Selection selection = update(folder, needsWords);
    folder.search(
        reader -> {
          IndexedPaths held = new IndexedPaths(folder, names, terminal);
          held.warnOfGone(reader, !selection.updated().isEmpty());
          held.noteMarkup(reader);
          IndexReader documents = selection.documents(reader);
          if (!needsWords || CommitData.read(reader).hasWords()) {
            task.accept(indexed(documents, reader, selection));
            return;
          }
          if (!settings.has(Flag.LEAN)) {
            terminal.note(
                "release 1.0 wrote this index without words, so a search by words reads all its"
                    + " texts; its next update, of any PATH, adds them");
          }
          try (TemporaryIndex words = temporaryIndex(/* ofWords= */ true)) {
            words.addAll(documents);
            try (DirectoryReader copy = words.open()) {
              task.accept(indexed(copy, reader, selection));
            }
          }
        });
  }

  private Indexed indexed(IndexReader documents, DirectoryReader records, Selection selection) {
    List<String> read = selection.updated();
    return new Indexed(
        documents,
        key -> FileRecord.read(records, key).nameFrom(names),
        read,
        () -> {
          Set<String> all = selection.files(records);
          return Stream.concat(read.stream().filter(all::contains), all.stream())
              .distinct()
              .toList();
        });
  }

  private TemporaryIndex temporaryIndex(boolean ofWords) {
    try {
      return new TemporaryIndex(settings, ofWords);
    } catch (IOException e) {
      throw Spool.failure(e);
    }
  }

  /** Returns the files to search. */
  private Selection update(IndexFolder folder, boolean needsWords) {
    List<Place> places = under.stream().map(name -> Place.of(name, names)).toList();
    if (!paths.isEmpty()) {
      return new Updater(folder, paths, reading, names, terminal)
          .runForSearch(settings, places, needsWords);
    }
    if (folder.settings() == null) {
      throw new Failure(
          folder.name() + " holds no index yet; add the PATHs to index to the command");
    }
    if (input.gitignore) {
      throw new Failure("--gitignore reads the rules in the folders; add the PATHs to update");
    }
    if (input.format != null || input.idKey != null || !input.textKeys.isEmpty()) {
      terminal.note(
          "--format, --text-key and --id-key say how an update reads files, and take effect only"
              + " with PATHs");
    }
    if (needsWords && settings.has(Flag.LEAN)) {
      addWords(folder);
    }
    return new Selection(List.of(), Set.of(), reading.filter(), places);
  }

  /** A search without PATHs must go on where the index is locked, or may only be read. */
  private void addWords(IndexFolder folder) {
    try {
      Upgrade.addWords(folder, terminal);
    } catch (Failure e) {
      terminal.note(
          "the lean index could not be given words, so this search reads all its texts: "
              + e.getMessage());
    }
  }
}
