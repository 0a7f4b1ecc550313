package org.gramsieve.cli.store;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;

/**
 * Brings an index of the first layout to the current one, as part of an update's one commit. Every
 * document is indexed again from its stored text, so files that are gone or lie outside the update
 * gain their words too.
 */
final class Upgrade {
  private Upgrade() {}

  /** Returns the commit data in the current layout. */
  static CommitData run(IndexWriter writer, CommitData old, Terminal terminal) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer.getDirectory())) {
      Map<String, FileRecord> records = FileRecord.readAll(reader);
      writer.deleteAll(); // the last commit stays whole until the next one
      Set<String> withDocuments = new HashSet<>();
      StoredDocuments documents = new StoredDocuments(old.settings());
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
      return IndexedPaths.withGuessedPaths(old, records.values()).inCurrentLayout();
    }
  }
}
