package org.gramsieve.cli.hits;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.input.DocumentReader;
import org.gramsieve.cli.input.DocumentSink;
import org.gramsieve.cli.input.FileTree;
import org.gramsieve.cli.input.InputFile;
import org.gramsieve.cli.input.LineCounter;
import org.gramsieve.cli.input.LineScreen;
import org.gramsieve.cli.input.Progress;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.input.TextDocument;
import org.gramsieve.cli.input.TextLines;
import org.gramsieve.cli.store.TemporaryIndex;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.Occurrence;
import org.jspecify.annotations.Nullable;

/** Searches files without an index, by checking every document. */
public final class Scan {
  /** Progress is shown once in this many lines, since reading the clock costs as much as a line. */
  private static final int LINES_PER_PROGRESS = 1 << 12;

  private final FileTree tree;
  private final ReadOptions options;
  private final Terminal terminal;
  private final @Nullable String waitHint;
  private boolean fileMatchedOnSeveralLines;

  /** The hint is for a user whom a pipe keeps waiting for hits. */
  public Scan(FileTree tree, ReadOptions options, Terminal terminal, @Nullable String waitHint) {
    this.waitHint = waitHint;
    this.tree = tree;
    this.options = options;
    this.terminal = terminal;
  }

  public void run(Criterion criterion, Receiver receiver) {
    LineScorer lines =
        options.lines() && criterion instanceof Patterns patterns
            ? new LineScorer(patterns, receiver.needsScores())
            : null;
    try (DocumentReader reader =
        new DocumentReader(terminal, receiver instanceof FileOrder, waitHint)) {
      Progress progress = start(reader);
      Checks checks = new Checks(criterion, lines, receiver, progress);
      for (InputFile file : tree.files()) {
        if (!receiver.wantsMoreFiles()) {
          return;
        }
        receiver.startFile(file.name(), file.key());
        try {
          if (read(reader, file, checks)) {
            receiver.endFile();
          }
        } catch (OutOfMemoryError e) {
          terminal.error(Failure.heapTooSmall(blame(criterion, file)));
        }
        progress.fileDone(file);
      }
    }
  }

  public Collection<InputFile> files() {
    return tree.files();
  }

  /** Adds every document to an index, and returns the keys of the files that were text. */
  public List<String> addTo(TemporaryIndex index) {
    List<String> keys = new ArrayList<>();
    try (DocumentReader reader = new DocumentReader(terminal, false, waitHint)) {
      Progress progress = start(reader);
      for (InputFile file : tree.files()) {
        try {
          DocumentSink sink =
              document -> {
                index.add(file.key(), document);
                progress.show();
              };
          if (read(reader, file, sink)) {
            keys.add(file.key());
          }
        } catch (OutOfMemoryError e) {
          throw new Failure(Failure.heapTooSmall(file.name()), e); // it may have closed the index
        } catch (UncheckedIOException e) {
          throw Spool.failure(Failure.carriedBy(e));
        }
        progress.fileDone(file);
      }
    }
    return keys;
  }

  private Progress start(DocumentReader reader) {
    tree.reportMissingRoots();
    return new Progress(terminal, reader, "Searching", tree.files());
  }

  /** Returns whether the file could be read, and was text. */
  private boolean read(DocumentReader reader, InputFile file, DocumentSink sink) {
    try {
      return reader.read(file, options, sink).skipped() == null;
    } catch (IOException e) {
      terminal.error(file.name() + ": " + Failure.reason(e));
      return false;
    }
  }

  /** Whether the only file was one document, with matches on more than one of its lines. */
  public boolean matchedOneFileOnSeveralLines() {
    return fileMatchedOnSeveralLines && tree.files().size() == 1;
  }

  private static String blame(Criterion criterion, InputFile file) {
    boolean listIsLarge =
        criterion.query() instanceof KeywordsQuery list
            && list.ramBytesUsed() > Runtime.getRuntime().maxMemory() / 2;
    return listIsLarge ? "the keyword list, which leaves no room for " + file.name() : file.name();
  }

  private final class Checks implements DocumentSink {
    private final Criterion criterion;
    private final @Nullable LineScorer lines;
    private final Receiver receiver;
    private final Progress progress;

    Checks(Criterion criterion, @Nullable LineScorer lines, Receiver receiver, Progress progress) {
      this.criterion = criterion;
      this.lines = lines;
      this.receiver = receiver;
      this.progress = progress;
    }

    @Override
    public void accept(TextDocument document) {
      List<Occurrence> found = criterion.find(document.values());
      if (found.isEmpty()) {
        receiver.accept(document, 0);
      } else {
        fileMatchedOnSeveralLines =
            document.line() == 0
                && LineCounter.lineEnds(
                        document.values().get(0),
                        found.get(0).start(),
                        found.get(found.size() - 1).start(),
                        1)
                    > 0;
        receiver.accept(
            document, receiver.needsScores() ? criterion.score(document.values(), found) : 1);
      }
      progress.show();
    }

    @Override
    public void acceptLine(TextLines line) {
      if (lines == null) {
        accept(line.document());
        return;
      }
      receiver.accept(line, line.passedScreen() ? lines.score(line) : 0);
      if (line.line() % LINES_PER_PROGRESS == 0) {
        progress.show();
      }
    }

    @Override
    public LineScreen screen() {
      return lines == null ? LineScreen.NONE : lines.screen();
    }

    @Override
    public boolean foldsLater() {
      return false;
    }

    @Override
    public boolean wantsMore() {
      return receiver.wantsMoreOfFile();
    }
  }
}
