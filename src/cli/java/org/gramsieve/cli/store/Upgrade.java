package org.gramsieve.cli.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;

/**
 * Adds the words to an index that has none: one of the first layout, or a lean one. Every document
 * is indexed again from its stored text, so files that are gone or lie outside an update gain their
 * words too.
 */
public final class Upgrade {
  private Upgrade() {}

  /** Does that in a commit of its own, unless the index has words. */
  public static void addWords(IndexFolder index, Terminal terminal) {
    CommitData seen = Objects.requireNonNull(index.lastCommit());
    if (!seen.hasWords()) {
      index.write(directory -> commitWords(directory, seen.settings(), terminal));
    }
  }

  private static long commitWords(Directory directory, FieldSettings settings, Terminal terminal)
      throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, IndexUpdate.config(settings))) {
      CommitData locked = Objects.requireNonNull(CommitData.read(directory));
      if (!locked.hasWords()) {
        writer.setLiveCommitData(run(writer, locked, terminal).entries().entrySet());
      }
      return writer.commit();
    } catch (UncheckedIOException e) {
      throw Failure.carriedBy(e);
    }
  }

  /** Does it as part of an update's one commit, and returns the new commit data. */
  static CommitData run(IndexWriter writer, CommitData old, Terminal terminal) throws IOException {
    if (old.isCurrent()) {
      terminal.note("adding words to the lean index, which it keeps from now on");
    }
    try (DirectoryReader reader = DirectoryReader.open(writer.getDirectory())) {
      Map<String, FileRecord> records = FileRecord.readAll(reader);
      writer.deleteAll(); // the last commit stays whole until the next one
      Set<String> withDocuments = new HashSet<>();
      StoredDocuments documents = new StoredDocuments(old.settings().field(), true);
      try (IndexingThreads threads = new IndexingThreads(writer)) {
        StoredDocuments.forEach(
            reader,
            (key, document) -> {
              FileRecord record = records.get(key);
              if (record == null) {
                throw new CorruptIndexException("a file has documents but no record", key);
              }
              threads.add(
                  document.chars(),
                  () -> documents.toLucene(document, key, List.of(record.content().id())));
              withDocuments.add(key);
              terminal.progress(
                  () -> "Adding the words of " + Printable.count(withDocuments.size(), "file"));
            });
        threads.awaitAll();
      }
      for (FileRecord record : records.values()) {
        // What gave no document then may be read as text now, or is known to be skipped.
        (withDocuments.contains(record.key()) ? record : record.unread()).write(writer);
      }
      return IndexedPaths.withGuessedPaths(old, records.values()).withWords();
    }
  }
}
