package org.gramsieve.cli.store;

import java.io.IOException;
import java.util.Map;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.input.DocumentReader;
import org.gramsieve.cli.input.InputFile;
import org.gramsieve.cli.input.ReadOptions;

/** Refuses an update that would pass the number of documents that a Lucene index can hold. */
final class DocumentLimit {
  private static final String REMEDY =
      ". Nothing was changed; share the files among several indexes, or scan them without --index";

  /** The most bytes that gzip packs into one. */
  private static final int MAX_GZIP_RATIO = 1032;

  private DocumentLimit() {}

  /**
   * Counts the documents of new files before any is indexed, if their sizes allow for too many.
   * That takes minutes where indexing up to the limit would take hours.
   *
   * @param held the documents in the index
   */
  static void check(long held, Map<InputFile, ReadOptions> newFiles, long limit) {
    long total = held + newFiles.size(); // each file's record is a document too
    long upperBound = total;
    for (Map.Entry<InputFile, ReadOptions> entry : newFiles.entrySet()) {
      upperBound += mostDocuments(entry.getKey(), entry.getValue());
    }
    for (Map.Entry<InputFile, ReadOptions> entry : newFiles.entrySet()) {
      if (upperBound <= limit) {
        return;
      }
      InputFile file = entry.getKey();
      long documents = count(file, entry.getValue());
      total += documents;
      upperBound += documents - mostDocuments(file, entry.getValue());
      if (total > limit) {
        throw new Failure(
            ("with " + file.name() + " the index would pass Lucene's limit of ")
                + (Printable.count(limit, "document") + REMEDY));
      }
    }
  }

  /** Returns what to throw for a writer's refusal, which is the file's fault or the limit's. */
  static RuntimeException explain(IllegalArgumentException refusal) {
    String message = String.valueOf(refusal.getMessage());
    return message.startsWith("number of documents in the index cannot exceed")
        ? new Failure("Lucene's limit is reached: the " + message + REMEDY, refusal)
        : refusal;
  }

  private static long mostDocuments(InputFile file, ReadOptions options) {
    return !options.lines() && options.readsAsText(file)
        ? 1
        : file.size() * (file.name().endsWith(".gz") ? MAX_GZIP_RATIO : 1);
  }

  private static long count(InputFile file, ReadOptions options) {
    try {
      return mostDocuments(file, options) == 1 ? 1 : DocumentReader.count(file, options);
    } catch (IOException e) {
      return 0; // the update reports it
    }
  }
}
