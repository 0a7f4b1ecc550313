package org.gramsieve.cli.store;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.input.FileTree.Place;
import org.gramsieve.cli.input.ScannedFiles;

/** The PATHs that an index holds: it lists them, warns of those that are gone, and forgets some. */
public final class IndexedPaths {
  private static final int MAX_WARNINGS = 10;

  private final String indexName;
  private final FileNames names;
  private final Terminal terminal;

  public IndexedPaths(IndexFolder index, FileNames names, Terminal terminal) {
    this.indexName = index.name();
    this.names = names;
    this.terminal = terminal;
  }

  /**
   * The first layout lists no PATHs. A file whose name has no folder in it must have been one, and
   * for the others their folders stand in.
   */
  static CommitData withGuessedPaths(CommitData data, Collection<FileRecord> records) {
    if (data.isCurrent()) {
      return data;
    }
    Set<String> keys = new TreeSet<>();
    for (FileRecord record : records) {
      for (String route : record.routes()) {
        keys.add(record.name().contains("/") ? parent(route) : route);
      }
    }
    CommitData guessed = data;
    for (String key : keys) {
      guessed = guessed.withPath(key);
    }
    return guessed;
  }

  /** Prints each PATH with the number of its files, and the options that hold for it. */
  public void list(DirectoryReader reader) throws IOException {
    Collection<FileRecord> records = FileRecord.readAll(reader).values();
    CommitData data = withGuessedPaths(CommitData.read(reader), records);
    Map<String, Integer> files = new HashMap<>();
    for (FileRecord record : records) {
      record.routes().stream()
          .flatMap(route -> FileNames.keysAtOrAbove(route).stream())
          .distinct()
          .forEach(key -> files.merge(key, record.content().isSkipped() ? 0 : 1, Integer::sum));
    }
    for (String key : data.paths()) {
      String options = ((data.holdsLines() ? "--lines " : "") + data.optionsFor(key)).strip();
      terminal.println(
          Printable.escape(
              (name(key) + ": " + Printable.count(files.getOrDefault(key, 0), "file"))
                  + (options.isEmpty() ? "" : ", " + options)
                  + (isGone(key) ? " (gone)" : "")));
    }
  }

  /**
   * Warns of each PATH that is gone, since its old text still gives hits.
   *
   * @param folders whether to look for the folders below the PATHs too, which takes longer
   */
  public void warnOfGone(DirectoryReader reader, boolean folders) throws IOException {
    CommitData data = CommitData.read(reader);
    Collection<FileRecord> records =
        folders || !data.isCurrent() ? FileRecord.readAll(reader).values() : List.of();
    Set<String> keys = new TreeSet<>(withGuessedPaths(data, records).paths());
    for (FileRecord record : folders ? records : List.<FileRecord>of()) {
      record.routes().forEach(route -> keys.add(parent(route)));
    }
    Set<String> gone = new TreeSet<>();
    for (String key : keys) {
      if (FileNames.keysAtOrAbove(key).stream().noneMatch(gone::contains) && isGone(key)) {
        gone.add(key);
      }
    }
    for (String key : gone.stream().limit(MAX_WARNINGS).toList()) {
      terminal.note(
          (name(key) + " is gone, but the index still holds its text; drop that with")
              + (" gramsieve index --index " + indexName + " --forget " + name(key)));
    }
    if (gone.size() > MAX_WARNINGS) {
      terminal.note("also gone: " + Printable.count(gone.size() - MAX_WARNINGS, "more path"));
    }
  }

  /** Gives the note that a scan would, if the index holds hOCR or ALTO as plain text. */
  public void noteMarkup(DirectoryReader reader) throws IOException {
    String key = CommitData.read(reader).markupFile();
    if (key != null && FileRecord.find(reader, key) != null) {
      ScannedFiles.noteMissingOption(terminal);
    }
  }

  /** Drops the files at and below some paths, in one commit, and returns a line that says so. */
  public String forget(Directory directory, List<String> paths) throws IOException {
    try (IndexWriter writer =
            new IndexWriter(directory, IndexUpdate.config(FieldSettings.DEFAULT));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      Collection<FileRecord> records = FileRecord.readAll(reader).values();
      CommitData before = CommitData.read(reader);
      CommitData data = before;
      List<Place> places = new ArrayList<>();
      for (String path : paths) {
        Place place = Place.of(path, names);
        places.add(place);
        String key = FileNames.key(place.route());
        if (before.without(key, true).equals(before)
            && records.stream().noneMatch(Subtrees.of(List.of(place))::cover)) {
          throw new Failure(
              ("the index " + indexName + " holds nothing of " + path)
                  + "; --list shows what it holds");
        }
        data = data.without(key, true);
      }
      Subtrees forgotten = Subtrees.of(places);
      int removed = 0;
      for (FileRecord record : records) {
        if (forgotten.cover(record) && forgotten.remove(record, writer)) {
          removed += record.content().isSkipped() ? 0 : 1;
        }
      }
      writer.setLiveCommitData(data.entries().entrySet());
      writer.commit();
      return Printable.count(removed, "file") + " removed";
    }
  }

  private static String parent(String key) {
    return key.substring(0, key.lastIndexOf('/'));
  }

  /** What merely cannot be seen, as in a folder without permission, is not gone. */
  private static boolean isGone(String key) {
    return Files.notExists(FileNames.pathOfKey(key));
  }

  /** Returns the name from the working directory if the path lies in it, else the absolute one. */
  private String name(String key) {
    String here = FileNames.key(FileNames.real(names.workingDirectory()));
    if (key.equals(here)) {
      return ".";
    }
    return key.startsWith(here + "/")
        ? FileNames.textOfKey(key).substring(FileNames.textOfKey(here + "/").length())
        : FileNames.text(FileNames.pathOfKey(key));
  }
}
