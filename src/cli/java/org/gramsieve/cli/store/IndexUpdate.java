package org.gramsieve.cli.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.input.DocumentReader;
import org.gramsieve.cli.input.DocumentReader.Outcome;
import org.gramsieve.cli.input.FileNotes;
import org.gramsieve.cli.input.FileTree;
import org.gramsieve.cli.input.FileTree.Place;
import org.gramsieve.cli.input.InputFile;
import org.gramsieve.cli.input.Progress;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.store.FileRecord.Content;
import org.gramsieve.cli.store.NewDocuments.Mark;
import org.jspecify.annotations.Nullable;

/**
 * Brings an index up to date with the files below some PATHs, and leaves its other files alone. All
 * changes go into one commit, so a run that fails or is killed changes nothing.
 */
public final class IndexUpdate {
  /** Hashing this much again next time costs less than a commit that only saves new stamps. */
  private static final long CHEAP_TO_HASH_BYTES = 1 << 20;

  /** What opening a file costs, in bytes hashed. */
  private static final long FILE_OVERHEAD_BYTES = 1 << 12;

  private final FieldSettings settings;
  private final FileTree tree;
  private final Terminal terminal;
  private final DocumentReader reader;
  private final Progress progress;
  private final Subtrees roots;
  private final Subtrees unreadable;

  private final Set<String> leftOut = new HashSet<>();

  private StoredDocuments documents;
  private boolean forSearch;
  private boolean needsWords;
  private boolean mustCommit;
  private long restampedBytes;
  private int added;
  private int replaced;
  private int removed;
  private int unchanged;
  private int skipped;
  private long indexedDocuments;
  private long keptDocuments;

  public IndexUpdate(FieldSettings settings, FileTree tree, Terminal terminal) {
    for (InputFile file : tree.files()) {
      if (!file.isRegular()) {
        throw new Failure(
            file.name() + " is no regular file, so an index cannot follow it; save it to a file");
      }
    }
    this.settings = settings;
    this.documents = new StoredDocuments(settings.field(), true);
    this.tree = tree;
    this.terminal = terminal;
    this.reader = new DocumentReader(terminal);
    this.progress = new Progress(terminal, reader, "Indexing", tree.files());
    this.roots = Subtrees.of(tree.roots());
    this.unreadable = Subtrees.of(tree.unreadable());
  }

  /**
   * Makes this the update before a search. It removes no file that is still there, and its filter
   * is remembered only for a new PATH.
   */
  public void forSearch(boolean byWords) {
    needsWords = byWords;
    forSearch = true;
  }

  /** Returns the keys of the files that a search's update has neither met nor removed. */
  public Set<String> leftOut() {
    return leftOut;
  }

  /** Runs the update, once, and returns a line that sums it up. */
  public String run(Directory directory, ReadOptions given) throws IOException {
    try (reader;
        IndexWriter writer = new IndexWriter(directory, config(settings))) {
      CommitData before = CommitData.read(directory);
      CommitData data = before == null ? CommitData.of(settings, given.lines()) : before;
      if (!data.settings().equals(settings) || data.holdsLines() != given.lines()) {
        throw new Failure(
            ("another process has just made this index with " + data.settings())
                + (data.holdsLines() ? " --lines" : ""));
      }
      if (!data.isCurrent() || (needsWords && !data.hasWords())) {
        data = before == null ? data.withWords() : Upgrade.run(writer, data, terminal);
      }
      documents = new StoredDocuments(settings.field(), data.hasWords());
      Map<String, FileRecord> records;
      try (DirectoryReader committed = DirectoryReader.open(writer)) {
        records = FileRecord.readAll(committed);
      }
      for (Place root : tree.roots()) {
        String key = FileNames.key(root.route());
        boolean narrowsOnce =
            forSearch
                && !given.filter().takesAll()
                && (data.holds(key) || holdsFiles(root, records.values()));
        data = data.remember(narrowsOnce ? given.withoutFilter() : given, key);
        data = tree.missingRoots().contains(root) ? data.without(key, false) : data.withPath(key);
      }
      reportMissingRoots(records.values());
      checkDocumentLimit(writer, data, records.keySet());
      updateFiles(writer, data, records);
      InputFile markup = reader.firstMarkupAsText();
      data = markup == null ? data : data.withMarkupFile(markup.key());
      for (FileRecord notFound : records.values()) {
        removeIfGone(writer, notFound);
      }
      if (mustCommit || restampedBytes > CHEAP_TO_HASH_BYTES || !data.equals(before)) {
        writer.setLiveCommitData(data.entries().entrySet());
        writer.commit();
      }
    } catch (UncheckedIOException e) {
      throw Failure.carriedBy(e);
    } catch (IllegalArgumentException e) {
      throw DocumentLimit.explain(e);
    }
    return summary();
  }

  private String summary() {
    String indexed = Printable.count(indexedDocuments, "document");
    return String.format(
        Locale.ROOT,
        "%s added, %,d replaced, %,d removed, %,d unchanged%s%s",
        Printable.count(added, "file"),
        replaced,
        removed,
        unchanged,
        skipped == 0 ? "" : String.format(Locale.ROOT, ", %,d skipped", skipped),
        keptDocuments == 0
            ? ""
            : String.format(Locale.ROOT, "; %s indexed, %,d kept", indexed, keptDocuments));
  }

  static IndexWriterConfig config(FieldSettings settings) {
    long heapMegabytes = Runtime.getRuntime().maxMemory() >> 20;
    return new IndexWriterConfig(WordsValue.withGap(settings.analyzer(), 0))
        .setCommitOnClose(false)
        .setRAMBufferSizeMB((double) Math.max(4, Math.min(128, heapMegabytes / 6)))
        .setMergeScheduler(new SerialMergeScheduler()); // so that its faults reach us
  }

  /** A PATH that is gone is no error if the index has files of it, which are now removed. */
  private void reportMissingRoots(Collection<FileRecord> records) {
    for (Place root : tree.missingRoots()) {
      if (!holdsFiles(root, records)) {
        terminal.error(root.name() + ": no such file or folder");
      }
    }
  }

  private static boolean holdsFiles(Place root, Collection<FileRecord> records) {
    return records.stream().anyMatch(Subtrees.of(List.of(root))::cover);
  }

  private void checkDocumentLimit(IndexWriter writer, CommitData data, Set<String> known) {
    Map<InputFile, ReadOptions> newFiles = new LinkedHashMap<>();
    for (InputFile file : tree.files()) {
      if (!known.contains(file.key())) {
        newFiles.put(file, optionsFor(file, data));
      }
    }
    DocumentLimit.check(writer.getDocStats().numDocs, newFiles, IndexWriter.MAX_DOCS);
  }

  private ReadOptions optionsFor(InputFile file, CommitData data) {
    return data.optionsFor(tree.routesTo(file.key()).get(0));
  }

  /** Takes the record of each file out of {@code records}. */
  private void updateFiles(IndexWriter writer, CommitData data, Map<String, FileRecord> records)
      throws IOException {
    try (IndexingThreads threads = new IndexingThreads(writer)) {
      try {
        for (InputFile file : tree.files()) {
          update(writer, threads, file, optionsFor(file, data), records.remove(file.key()));
          progress.fileDone(file);
        }
      } catch (IllegalStateException e) {
        threads.awaitAll(); // if a thread's fault closed the writer, that is the one to report
        throw e;
      }
      threads.awaitAll();
    }
  }

  private void update(
      IndexWriter writer,
      IndexingThreads threads,
      InputFile file,
      ReadOptions options,
      @Nullable FileRecord old)
      throws IOException {
    Path path = Objects.requireNonNull(file.path());
    Content kept = old != null && old.content().isReadLike(file, options) ? old.content() : null;
    String readingId = UUID.randomUUID().toString();
    String stamp;
    Content content;
    try {
      // The stamp is taken first, so that a change during the reading shows next time.
      stamp = FileStamp.of(path, Instant.now());
      boolean sameStamp =
          old != null && stamp.equals(old.stamp()) && !stamp.equals(FileStamp.UNSETTLED);
      String digest = kept != null && sameStamp ? kept.digest() : FileStamp.digest(path);
      if (kept != null && kept.digest().equals(digest)) {
        content = kept;
        FileNotes notes = new FileNotes(terminal, file.name());
        kept.errors()
            .forEach(kept.isSkipped() ? why -> reader.skip(file, options, why) : notes::repeat);
      } else {
        content = read(writer, threads, file, options, old, digest, readingId);
      }
    } catch (IOException e) {
      threads.awaitAll();
      writer.deleteDocuments(StoredDocuments.allOf(readingId));
      terminal.error(
          file.name() + ": " + Failure.reason(e) + (old == null ? "" : "; its old text is kept"));
      return;
    }
    Set<String> routes = old == null ? new HashSet<>() : roots.otherRoutes(old);
    routes.addAll(tree.routesTo(file.key()));
    save(
        writer,
        old,
        new FileRecord(file.key(), file.name(), FileNames.text(path), routes, stamp, content),
        file.size());
  }

  /**
   * Indexes the documents of a file that the old reading lacks. If some of that are kept, the new
   * ones join its id. They also have the id of this reading, by which a failure takes them back.
   * Throws {@link IOException} for the file's faults, and an unchecked one for the index's.
   */
  private Content read(
      IndexWriter writer,
      IndexingThreads threads,
      InputFile file,
      ReadOptions options,
      @Nullable FileRecord old,
      String digest,
      String readingId)
      throws IOException {
    List<Mark> oldMarks = old == null ? List.of() : old.content().marks();
    String oldId = old == null ? "" : old.content().id();
    List<String> joined = List.of(oldId, readingId);
    NewDocuments news =
        new NewDocuments(
            oldMarks,
            (document, followsKept) -> {
              List<String> ids = followsKept ? joined : List.of(readingId);
              threads.add(document.chars(), () -> documents.toLucene(document, file.key(), ids));
              indexedDocuments++;
              progress.show();
            });
    try {
      Outcome outcome = reader.read(file, options, news::accept);
      List<Mark> marks = news.finish();
      keptDocuments += news.kept();
      if (news.kept() > 0 && news.lastKeptLine() < oldMarks.get(oldMarks.size() - 1).line()) {
        delete(writer, StoredDocuments.after(news.lastKeptLine(), oldId, readingId));
      }
      return Content.of(news.kept() > 0 ? oldId : readingId, digest, file, options, outcome, marks);
    } catch (OutOfMemoryError e) {
      throw new Failure(Failure.heapTooSmall(file.name()) + ". The index is unchanged", e);
    }
  }

  private static void delete(IndexWriter writer, Query documents) {
    try {
      writer.deleteDocuments(documents);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void save(IndexWriter writer, @Nullable FileRecord old, FileRecord record, long size)
      throws IOException {
    boolean same = old != null && old.content().equals(record.content());
    if (old != null && !old.content().id().equals(record.content().id())) {
      writer.deleteDocuments(StoredDocuments.allOf(old.content().id()));
    }
    if (record.content().isSkipped()) {
      skipped++;
    } else if (old == null || old.content().isSkipped()) {
      added++;
    } else if (same) {
      unchanged++;
    } else {
      replaced++;
    }
    if (!record.equals(old)) {
      record.write(writer);
      mustCommit |= old == null || !old.withStamp(record.stamp()).equals(record);
      restampedBytes += size + FILE_OVERHEAD_BYTES;
    }
  }

  private void removeIfGone(IndexWriter writer, FileRecord record) throws IOException {
    if (!roots.cover(record) || unreadable.cover(record)) {
      return;
    }
    if (forSearch && roots.stillLeadTo(record)) {
      leftOut.add(record.key());
    } else {
      mustCommit = true;
      removed += roots.remove(record, writer) && !record.content().isSkipped() ? 1 : 0;
    }
  }
}
