package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.Explanation;
import org.gramsieve.SieveField;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Criterion;
import org.gramsieve.cli.hits.FileOrder;
import org.gramsieve.cli.hits.IndexSearch;
import org.gramsieve.cli.hits.Patterns;
import org.gramsieve.cli.hits.Ranking;
import org.gramsieve.cli.hits.RankingReceiver;
import org.gramsieve.cli.hits.Scan;
import org.gramsieve.cli.hits.Spool;
import org.gramsieve.cli.hits.Words;
import org.gramsieve.cli.input.FileTree;
import org.gramsieve.cli.input.InputFile;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.report.Cuts;
import org.gramsieve.cli.report.PageFile;
import org.gramsieve.cli.report.Report;
import org.gramsieve.cli.report.View;
import org.gramsieve.match.text.Vectors;
import org.gramsieve.match.text.Wording;
import org.jspecify.annotations.Nullable;

/** Runs one search, by a scan or in an index, and prints the hits best first or in order. */
final class Search {
  private static final int MAX_EXPLANATION_LINE = 400;
  private static final String NO_PLAN = "no index, so every document is checked";
  private static final String WORDS_PLAN = "the terms near each word are looked up in an index";
  private static final String RELEVANCE_PLAN =
      "the hits are ranked by the statistics of an index, which a scan makes for the purpose";

  private final OutputOptions output;
  private final Terminal terminal;
  private final String title;
  private final @Nullable PageFile pageFile;
  private final Report report;
  private final boolean lines;
  private final QueryOptions what;
  private boolean found;

  /** Checks the options for output, so that a bad one fails before any work is done. */
  Search(
      QueryOptions what,
      OutputOptions output,
      SieveField field,
      boolean lines,
      FileNames names,
      Terminal terminal) {
    output.check(lines);
    this.output = output;
    this.terminal = terminal;
    this.title = what.title();
    this.lines = lines;
    this.what = what;
    this.pageFile = output.html == null ? null : PageFile.of(output.html, names);
    // A passage is meant to run over many lines.
    Cuts cuts = lines ? Cuts.NONE : what.passageFile != null ? Cuts.LINES : Cuts.LINES_AND_MATCHES;
    this.report =
        new Report(
            terminal,
            output.view(),
            output.label(),
            cuts,
            output.palette(terminal),
            output.explain,
            field);
  }

  boolean found() {
    return found;
  }

  void run(Criterion criterion, Source source) throws IOException {
    if (source.isIndex()) {
      source.inIndex(criterion instanceof Words, indexed -> search(criterion, indexed));
    } else {
      scan(criterion, source);
    }
  }

  private void scan(Criterion criterion, Source source) throws IOException {
    FileTree tree = source.tree();
    ReadOptions reading = source.reading();
    boolean countsDocuments = criterion instanceof Words words && words.countsDocuments();
    for (InputFile file : tree.files()) {
      if (output.stream && !file.isRegular() && countsDocuments) {
        throw new Failure(
            ("--typos-if-fewer-than must first read all of " + file.name())
                + ", so it does not go with --stream; leave one out");
      } else if (output.stream
          && !file.isRegular()
          && !reading.lines()
          && reading.readsAsText(file)) {
        terminal.note(file.name() + " is one document, searched once it ends; --lines follows it");
      }
    }
    String hint =
        countsDocuments
            ? "--typos-if-fewer-than reads all first"
            : output.waitHint(reading.lines());
    Scan scan = new Scan(tree, reading, terminal, hint);
    boolean ranks = !output.inFileOrder() && !output.needsNoHits();
    boolean byWords = criterion instanceof Words;
    if (countsDocuments || ranksByRelevance(criterion) || (byWords && ranks)) {
      source.inTemporaryIndex(scan, byWords, indexed -> search(criterion, indexed));
    } else if (output.inFileOrder()) {
      explain(criterion, NO_PLAN);
      FileOrder order = new FileOrder(criterion, output.choice(), report);
      scan.run(criterion, order);
      finish(order);
    } else {
      try (Spool spool = new Spool(Runtime.getRuntime().maxMemory() / 32)) {
        Ranking ranking = output.ranking();
        scan.run(criterion, new RankingReceiver(criterion, ranking, spool));
        explain(criterion, NO_PLAN);
        finish(ranking);
      }
    }
    if (output.count && scan.matchedOneFileOnSeveralLines()) {
      terminal.note("the file is one document, and counts once; --lines counts its lines");
    }
  }

  private static boolean ranksByRelevance(Criterion criterion) {
    return criterion instanceof Patterns patterns && patterns.byRelevance();
  }

  private void search(Criterion asked, Source.Indexed indexed) throws IOException {
    IndexReader reader = indexed.documents();
    Criterion criterion = asked instanceof Words words ? words.decidedFor(reader) : asked;
    IndexSearch search = new IndexSearch(criterion, reader, indexed.fileNames());
    if (output.inFileOrder()) {
      explain(criterion, search);
      FileOrder order = new FileOrder(criterion, output.choice(), report);
      search.run(order, output.filesWithout ? indexed.all().get() : indexed.read());
      finish(order);
    } else {
      Ranking ranking = output.ranking();
      search.run(ranking);
      explain(criterion, search);
      finish(ranking);
    }
  }

  private void finish(FileOrder order) {
    found = order.total() > 0;
    report.finish(order.total());
    noteIndents();
  }

  /** Where no match is printed, as under -c or -v, the note comes whatever the matches were. */
  private void noteIndents() {
    boolean hidesMatches = output.inverted || (found && output.view() == View.COUNT);
    boolean refusesIndents =
        what.perlRegexp && what.patterns.stream().anyMatch(PatternNotes::refusesIndents);
    if (refusesIndents && (report.printedMatchAfterIndent() || (lines && hidesMatches))) {
      PatternNotes.onIndents(terminal);
    }
  }

  private void finish(Ranking ranking) throws IOException {
    found = ranking.total() > 0;
    report.print(ranking, pageFile, title);
    noteIndents();
    int shown = ranking.best().size();
    boolean cutByDefault =
        output.limit == null && !output.files && shown > 0 && shown < ranking.total();
    if (cutByDefault && !terminal.outputClosed()) {
      terminal.note(
          ("showing the best " + shown + " of ")
              + (Printable.count(ranking.total(), "matching document") + "; --limit 0 shows all"));
    }
  }

  private void explain(Criterion criterion, IndexSearch search) throws IOException {
    if (output.explain) {
      Explanation best = search.explain();
      if (best == null) {
        explain(criterion, "the index is empty");
      } else if (criterion instanceof Words || ranksByRelevance(criterion)) {
        String plan = criterion instanceof Words ? WORDS_PLAN : RELEVANCE_PLAN;
        explain(criterion, plan + (search.hasBest() ? "\nbest score: " + best : ""));
      } else {
        explain(criterion, best.toString());
      }
    }
  }

  /**
   * Beside output for programs, the explanation goes to the error stream, so as not to spoil it.
   */
  private void explain(Criterion criterion, String plan) {
    if (!output.explain) {
      return;
    }
    List<String> told = new ArrayList<>();
    told.add("query: " + criterion.query());
    told.add("loops: " + Vectors.describe());
    told.addAll(("plan: " + plan).lines().toList());
    for (String line : told) {
      String safe = Printable.escape(Wording.shorten(line, MAX_EXPLANATION_LINE));
      if (output.view() == View.TEXT) {
        terminal.println(safe);
      } else {
        terminal.printAside(safe);
      }
    }
  }
}
