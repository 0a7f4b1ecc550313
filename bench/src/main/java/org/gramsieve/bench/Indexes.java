package org.gramsieve.bench;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Builds indexes on disk, all alike and on one thread, or opens those kept from an earlier run. A
 * document's number in an index is its place in the corpus. A benchmark takes this class's options
 * as a picocli {@code @Mixin}.
 */
final class Indexes implements Closeable {
  private static final String BUILD_SECONDS = "buildSeconds";
  private static final int WARM_UP_CHARACTERS = 2_000_000;

  @Option(names = "--keep", paramLabel = "DIR", description = "Keep indexes here, and reuse them.")
  private @Nullable Path kept;

  @Option(
      names = "--rebuild",
      split = ",",
      paramLabel = "NAME",
      description = "Kept indexes to build anew, such as gramsieve or trigrams; or all.")
  private Set<String> rebuilt = Set.of();

  @Option(names = "--segments", description = "How many segments an index has.")
  private int segments = 1;

  @Option(names = "--deletions", description = "Delete every tenth document.")
  private boolean deletions;

  private final Map<String, Index> opened = new LinkedHashMap<>();
  private @Nullable Path temporary;

  /** An open index, whose searcher has no query cache. */
  record Index(
      String name, DirectoryReader reader, IndexSearcher searcher, long bytes, double seconds) {}

  /** Returns whether this document is among those that stay. */
  boolean isLive(int doc) {
    return !deletions || doc % 10 != 9;
  }

  /**
   * Returns an index of the corpus.
   *
   * @param name the kind of index, and after a hyphen any settings that tell it from others
   * @param filler adds a text's fields to a document
   */
  Index open(String name, Corpus corpus, Analyzer analyzer, BiConsumer<Document, String> filler)
      throws IOException {
    String folder =
        String.format(
            Locale.ROOT,
            "%s-%d-%s-%dseg%s-lucene%d",
            corpus.name(),
            corpus.characters(),
            name,
            segments,
            deletions ? "-del" : "",
            Version.LATEST.major);
    if (opened.containsKey(folder)) {
      return opened.get(folder);
    }
    Directory directory = FSDirectory.open(root().resolve(folder));
    if (rebuilt.contains("all")
        || rebuilt.contains(name.split("-", 2)[0])
        || !DirectoryReader.indexExists(directory)) {
      System.err.println("Building " + folder);
      try (Directory warmUp = new ByteBuffersDirectory()) {
        long docs = (long) WARM_UP_CHARACTERS * corpus.texts().size() / (corpus.characters() + 1);
        build(warmUp, corpus.first((int) Math.min(docs + 1, 10_000)), analyzer, filler);
      }
      build(directory, corpus, analyzer, filler);
    }
    DirectoryReader reader = DirectoryReader.open(directory);
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    long bytes = 0;
    for (String file : reader.getIndexCommit().getFileNames()) {
      bytes += directory.fileLength(file);
    }
    String seconds = reader.getIndexCommit().getUserData().get(BUILD_SECONDS);
    Index index =
        new Index(
            name, reader, searcher, bytes, Double.parseDouble(Objects.requireNonNull(seconds)));
    opened.put(folder, index);
    return index;
  }

  private Path root() throws IOException {
    if (kept != null) {
      return kept;
    }
    if (temporary == null) {
      temporary = Files.createTempDirectory("gramsieve-bench");
    }
    return temporary;
  }

  private void build(
      Directory directory, Corpus corpus, Analyzer analyzer, BiConsumer<Document, String> filler)
      throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig(analyzer)
            .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
            .setCommitOnClose(false)
            .setUseCompoundFile(false)
            .setMergeScheduler(new SerialMergeScheduler());
    int docs = corpus.texts().size();
    if (segments == 1) {
      LogDocMergePolicy inOrder = new LogDocMergePolicy();
      inOrder.setNoCFSRatio(0);
      config.setMergePolicy(inOrder).setRAMBufferSizeMB(256);
    } else {
      config
          .setMergePolicy(NoMergePolicy.INSTANCE)
          .setMaxBufferedDocs(Math.max(2, (docs + segments - 1) / segments))
          .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH);
    }
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      long start = Clock.processNanos();
      for (String text : corpus.texts()) {
        Document document = new Document();
        filler.accept(document, text);
        writer.addDocument(document);
      }
      writer.flush();
      if (segments == 1) {
        writer.forceMerge(1);
      }
      writer.setLiveCommitData(
          Map.of(BUILD_SECONDS, String.valueOf((Clock.processNanos() - start) / 1e9)).entrySet());
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        for (int doc = 0; doc < docs; doc++) {
          if (!isLive(doc) && writer.tryDeleteDocument(reader, doc) < 0) {
            throw new IllegalStateException("could not delete document " + doc);
          }
        }
      }
      writer.commit();
    }
  }

  /** Prints the size and build time of each index, beside those of the first that was opened. */
  void printSizes() {
    Table table = new Table("index", "segments", "MB", "ratio", "build, s", "ratio");
    for (Index index : opened.values()) {
      Index first = opened.values().iterator().next();
      table.row(
          index.name,
          index.reader.leaves().size(),
          index.bytes / 1e6,
          index.bytes / (double) first.bytes,
          index.seconds,
          index.seconds / first.seconds);
    }
    table.print("Indexes; a ratio is this index's figure over the first one's");
  }

  @Override
  public void close() throws IOException {
    for (Index index : opened.values()) {
      Directory directory = index.reader.directory();
      IOUtils.close(index.reader, directory);
    }
    if (temporary != null) {
      IOUtils.rm(temporary);
    }
  }
}
