package org.gramsieve.cli.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOConsumer;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.input.IndexMarker;
import org.jspecify.annotations.Nullable;

/**
 * The folder that {@code --index} names. An empty marker file, made before anything else, shows
 * that it is ours, even if the first run was killed. Nothing is written to any other folder that
 * has files in it.
 */
public final class IndexFolder {
  /** Work on an open index. */
  public interface Task<T> {
    T run(Directory directory) throws IOException;
  }

  private final String name;
  private final Path path;

  public IndexFolder(String name, FileNames names) {
    this.name = name;
    this.path = names.resolve(name);
    if (Files.exists(path) && !isEmpty() && !IndexMarker.isIn(path)) {
      throw new Failure(
          name
              + " is no gramsieve index and is not empty, so it is left alone; give --index a new"
              + " or empty folder");
    }
  }

  public boolean isAt(Path other) {
    return FileNames.real(path).equals(FileNames.real(other));
  }

  public String name() {
    return name;
  }

  /** Returns the settings of the last finished update, or null if there was none. */
  public @Nullable FieldSettings settings() {
    CommitData data = lastCommit();
    return data == null ? null : data.settings();
  }

  /** Returns what the last finished update left, or null if there was none. */
  public @Nullable CommitData lastCommit() {
    return IndexMarker.isIn(path) ? read(IndexFolder::lastCommitOf).orElse(null) : null;
  }

  private static Optional<CommitData> lastCommitOf(Directory directory) throws IOException {
    try {
      return Optional.ofNullable(CommitData.read(directory));
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "it needs a newer Lucene; build gramsieve with -Plucene10, or index into a new folder",
          e);
    }
  }

  private <T> T read(Task<T> task) {
    try (Directory directory = FSDirectory.open(path)) {
      return task.run(directory);
    } catch (UncheckedIOException e) {
      throw failure("read", Failure.carriedBy(e), "");
    } catch (IOException e) {
      throw failure("read", e, "");
    }
  }

  /** Works on the last commit. */
  public void search(IOConsumer<DirectoryReader> task) {
    read(
        directory -> {
          try (DirectoryReader reader = DirectoryReader.open(directory)) {
            task.accept(reader);
            return this;
          }
        });
  }

  /** Creates the folder if need be. */
  public <T> T write(Task<T> task) {
    try {
      if (!IndexMarker.isIn(path)) {
        Files.createDirectories(FileNames.real(path));
        Files.write(IndexMarker.of(path), new byte[0], StandardOpenOption.CREATE);
      }
      try (Directory directory = FSDirectory.open(path)) {
        try {
          return task.run(directory);
        } catch (IOException | RuntimeException | Error e) {
          deleteUncommitted(directory, e);
          throw e;
        }
      }
    } catch (LockObtainFailedException e) {
      throw new Failure(
          "another process is updating the index " + name + "; try again when it has finished", e);
    } catch (IOException e) {
      throw failure("update", e, "; it is as it was before, and the next run will do the work");
    }
  }

  /** A writer that a fault has closed leaves its files, and the next one deletes them. */
  private static void deleteUncommitted(Directory directory, Throwable fault) {
    try {
      new IndexWriter(directory, IndexUpdate.config(FieldSettings.DEFAULT)).rollback();
    } catch (IOException | RuntimeException e) {
      fault.addSuppressed(e);
    }
  }

  private Failure failure(String verb, IOException e, String outlook) {
    if (e instanceof CorruptIndexException || e instanceof NoSuchFileException) {
      return new Failure(
          "the index " + name + " is damaged; delete it and index again (" + e.getMessage() + ")",
          e);
    }
    String reason =
        e instanceof IndexFormatTooNewException
            ? "a newer Lucene wrote it; use that, or index into a new folder"
            : Failure.reason(e) + outlook;
    return new Failure("cannot " + verb + " the index " + name + ": " + reason, e);
  }

  private boolean isEmpty() {
    try (Stream<Path> entries = Files.list(path)) {
      return entries.findAny().isEmpty();
    } catch (IOException e) {
      throw new Failure("cannot use " + name + " as an index: " + Failure.reason(e), e);
    }
  }
}
