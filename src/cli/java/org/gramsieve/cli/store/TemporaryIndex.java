package org.gramsieve.cli.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.cli.input.TextDocument;

/**
 * An index of some documents, for one search that ranks them as a lasting index would. It lies in
 * the folder for temporary files, and goes when it is closed or the JVM is stopped.
 */
public final class TemporaryIndex implements Closeable {
  private final StoredDocuments documents;
  private final Path folder;
  private final Thread cleaner;
  private final Directory directory;
  private final IndexWriter writer;
  private final IndexingThreads threads;

  /** Makes an index of the documents' words, or else of their sieve field. */
  public TemporaryIndex(FieldSettings settings, boolean ofWords) throws IOException {
    documents = new StoredDocuments(ofWords ? null : settings.field(), ofWords);
    folder = Files.createTempDirectory("gramsieve");
    cleaner = new Thread(this::delete);
    Runtime.getRuntime().addShutdownHook(cleaner);
    directory = FSDirectory.open(folder);
    writer = new IndexWriter(directory, IndexUpdate.config(settings));
    threads = new IndexingThreads(writer);
  }

  /** Throws a fault of the disk as an {@link UncheckedIOException}. */
  public void add(String fileKey, TextDocument document) {
    threads.add(document.chars(), () -> documents.toLucene(document, fileKey, List.of()));
  }

  /** Adds all documents of another index. */
  public void addAll(IndexReader other) throws IOException {
    StoredDocuments.forEach(other, this::add);
  }

  /** Returns a reader of all that was added, which the caller closes. */
  public DirectoryReader open() throws IOException {
    threads.awaitAll();
    return DirectoryReader.open(writer);
  }

  @Override
  public void close() throws IOException {
    try (directory;
        writer;
        threads) {
      Runtime.getRuntime().removeShutdownHook(cleaner);
    } finally {
      delete();
    }
  }

  private void delete() {
    try {
      IOUtils.rm(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
