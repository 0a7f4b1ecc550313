package org.gramsieve.cli.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.SieveField;
import org.gramsieve.cli.console.Palette;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.FileOrder;
import org.gramsieve.cli.hits.Hit;
import org.gramsieve.cli.hits.Ranking;
import org.gramsieve.cli.input.TextDocument;
import org.gramsieve.search.Occurrence;
import org.jspecify.annotations.Nullable;

/** Prints the hits of one search in the view that was asked for. */
public final class Report implements FileOrder.Printer {
  private final Terminal terminal;
  private final View view;
  private final Cuts cuts;
  private final ShownValues values;
  private final TextReport text;
  private @Nullable String firstToRunOn;
  private boolean printedMatchAfterIndent;

  /** The field says how values are read: as they stand, as HTML or as OCR. */
  public Report(
      Terminal terminal,
      View view,
      Label label,
      Cuts cuts,
      Palette palette,
      boolean explain,
      SieveField field) {
    this.terminal = terminal;
    this.view = view;
    // The lines of a scan are short, and a quotation is meant to run over them.
    this.cuts = field.isOcr() && cuts == Cuts.LINES_AND_MATCHES ? Cuts.LINES : cuts;
    this.values = new ShownValues(field, cuts == Cuts.NONE);
    this.text = new TextReport(terminal, palette, label, this.cuts, values, explain);
  }

  /**
   * Prints the best hits, and writes them to a page if there is one.
   *
   * @param title says on the page what was searched for
   */
  public void print(Ranking ranking, @Nullable PageFile pageFile, String title) throws IOException {
    List<IOSupplier<Hit>> best = ranking.best();
    try (HtmlPage page = pageFile == null ? null : new HtmlPage(cuts, values, pageFile.names())) {
      for (int i = 0; i < best.size() && (page != null || isOpen()); i++) {
        Hit hit = best.get(i).get();
        print(hit);
        if (page != null) {
          page.add(hit);
        }
      }
      finish(ranking.total());
      if (page != null && pageFile != null) {
        pageFile.write(page, title, ranking.total());
      }
    }
  }

  /** Prints what comes after the last hit. */
  public void finish(long total) {
    if (view == View.COUNT) {
      terminal.println(Long.toString(total));
    }
    terminal.flush();
    if (firstToRunOn != null && isOpen()) {
      terminal.note(
          (firstToRunOn + ": a match runs over many lines")
              + (view == View.JSON ? "" : ", so only its ends are shown")
              + "; --lines makes each line a document of its own");
    }
  }

  @Override
  public void print(Hit hit) {
    switch (view) {
      case TEXT -> text.print(hit);
      case MATCHES -> text.printMatches(hit);
      case FILES -> printFileName(hit.fileName());
      case JSON -> printJson(hit);
      case COUNT, QUIET -> {}
    }
    printedMatchAfterIndent |= hit.startsAfterIndent();
    if (firstToRunOn == null && cuts == Cuts.LINES_AND_MATCHES && view != View.FILES) {
      for (Occurrence each : hit.occurrences()) {
        ShownValue value = values.of(hit, each);
        if (hit.document().line() == 0
            && Excerpt.runsOn(value.text(), value.start(each), value.end(each))) {
          firstToRunOn = hit.id();
        }
      }
    }
  }

  public boolean printedMatchAfterIndent() {
    return printedMatchAfterIndent;
  }

  private void printJson(Hit hit) {
    try {
      new JsonReport(terminal).print(hit, values);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void printFileName(String fileName) {
    text.printFileName(fileName);
  }

  @Override
  public void printContext(String fileName, TextDocument line) {
    text.printContext(fileName, line);
  }

  @Override
  public void printGap() {
    terminal.println("--");
  }

  @Override
  public boolean onlyCounts() {
    return view == View.COUNT || view == View.QUIET;
  }

  @Override
  public boolean isOpen() {
    return !terminal.outputClosed();
  }
}
