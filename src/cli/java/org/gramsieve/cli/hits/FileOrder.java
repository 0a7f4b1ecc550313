package org.gramsieve.cli.hits;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.gramsieve.cli.input.DocumentView;
import org.gramsieve.cli.input.TextDocument;
import org.gramsieve.search.Occurrence;

/** Passes hits on as they come, with the lines around them. It holds only the lines before one. */
public final class FileOrder implements Receiver {
  /**
   * Which documents to pass on.
   *
   * @param inverted whether the hits are the documents that do not match
   * @param before the lines of context before a hit
   * @param after the lines of context after it
   * @param limit the most hits
   * @param limitPerFile the most hits of one file
   * @param listsFilesWithout whether to name each file that has no hit
   */
  public record Choice(
      boolean inverted,
      int before,
      int after,
      long limit,
      long limitPerFile,
      boolean listsFilesWithout) {}

  /** Shows the documents. */
  public interface Printer {
    /** Whether it is enough to count the hits, so that none is printed. */
    boolean onlyCounts();

    /** Whether anything can still be shown. */
    boolean isOpen();

    void print(Hit hit);

    void printFileName(String fileName);

    void printContext(String fileName, TextDocument line);

    /** Shows that the next line does not follow the last one. */
    void printGap();
  }

  private final Criterion criterion;
  private final Choice choice;
  private final Printer printer;
  private final Deque<TextDocument> waiting = new ArrayDeque<>();
  private String fileName = "";
  private long hitsOfFile;
  private long lastLineShown;
  private int afterLeft;
  private long total;

  public FileOrder(Criterion criterion, Choice choice, Printer printer) {
    this.criterion = criterion;
    this.choice = choice;
    this.printer = printer;
  }

  /** Returns the number of hits. */
  public long total() {
    return total;
  }

  Choice choice() {
    return choice;
  }

  @Override
  public void startFile(String name, String key) {
    fileName = name;
    hitsOfFile = 0;
    afterLeft = 0;
    waiting.clear();
  }

  @Override
  public void accept(DocumentView document, float score) {
    if ((score == 0) == choice.inverted() && takesHitsOfFile()) {
      if (!printer.onlyCounts()) {
        print(document.document());
      }
      total++;
      hitsOfFile++;
    } else if (afterLeft > 0) {
      afterLeft--;
      lastLineShown = document.line();
      printer.printContext(fileName, document.document());
    } else if (choice.before() > 0) {
      if (waiting.size() == choice.before()) {
        waiting.removeFirst();
      }
      waiting.addLast(document.document());
    }
  }

  private void print(TextDocument document) {
    long first = waiting.isEmpty() ? document.line() : waiting.getFirst().line();
    boolean hasContext = choice.before() > 0 || choice.after() > 0;
    if (hasContext && total > 0 && (hitsOfFile == 0 || first > lastLineShown + 1)) {
      printer.printGap();
    }
    while (!waiting.isEmpty()) {
      printer.printContext(fileName, waiting.removeFirst());
    }
    List<Occurrence> found = choice.inverted() ? List.of() : criterion.find(document.values());
    float score = found.isEmpty() ? Hit.NO_SCORE : criterion.score(document.values(), found);
    printer.print(new Hit(fileName, document, score, found));
    lastLineShown = document.line();
    afterLeft = choice.after();
  }

  @Override
  public boolean needsScores() {
    return false;
  }

  @Override
  public boolean wantsMoreOfFile() {
    return printer.isOpen() && (afterLeft > 0 || takesHitsOfFile());
  }

  private boolean takesHitsOfFile() {
    return total < choice.limit() && hitsOfFile < choice.limitPerFile();
  }

  @Override
  public void endFile() {
    if (choice.listsFilesWithout() && hitsOfFile == 0) {
      printer.printFileName(fileName);
    }
  }

  @Override
  public boolean wantsMoreFiles() {
    return total < choice.limit() && printer.isOpen();
  }
}
