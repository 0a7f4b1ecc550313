package org.gramsieve.cli.hits;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.input.DocumentReader;
import org.gramsieve.cli.input.FileTree;
import org.gramsieve.cli.input.InputFile;
import org.gramsieve.cli.input.Progress;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.input.TextDocument;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

/** Searches files without an index, by checking every document. */
public final class Scan {
  private final SieveQuery query;
  private final Ranking ranking;
  private final Spool spool;

  public Scan(SieveQuery query, Ranking ranking, Spool spool) {
    this.query = query;
    this.ranking = ranking;
    this.spool = spool;
  }

  public void run(FileTree tree, ReadOptions options, Terminal terminal) {
    tree.missingRoots().forEach(root -> terminal.error(root.name() + ": no such file or folder"));
    try (DocumentReader reader = new DocumentReader(terminal)) {
      Progress progress = new Progress(terminal, reader, "Searching", tree.files());
      for (InputFile file : tree.files()) {
        try {
          reader.read(
              file,
              options,
              document -> {
                check(file, document);
                progress.show();
              });
        } catch (IOException e) {
          terminal.error(file.name() + ": " + Failure.reason(e));
        } catch (OutOfMemoryError e) {
          terminal.error(Failure.heapTooSmall(file.name()));
        }
        progress.fileDone(file);
      }
    }
  }

  private void check(InputFile file, TextDocument document) {
    List<Occurrence> found = query.find(document.values());
    if (found.isEmpty()) {
      return;
    }
    ranking.count(1);
    float score = query.score(found);
    if (ranking.keeps(score, file.key(), document.line())) {
      try {
        IOSupplier<TextDocument> kept = spool.keep(document);
        ranking.add(
            score,
            file.key(),
            document.line(),
            () -> Hit.of(query, file.name(), kept.get(), score));
      } catch (IOException e) {
        throw Spool.failure(e);
      }
    }
  }
}
