package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.util.IOFunction;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Criterion;
import org.gramsieve.cli.hits.FileOrder;
import org.gramsieve.cli.hits.IndexSearch;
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
import org.gramsieve.cli.store.CommitData;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.cli.store.FileRecord;
import org.gramsieve.cli.store.Selection;
import org.gramsieve.cli.store.TemporaryIndex;
import org.gramsieve.match.text.Vectors;
import org.gramsieve.match.text.Wording;
import org.jspecify.annotations.Nullable;

/** Runs one search, by a scan or in an index, and prints the hits best first or in order. */
final class Search {
  private static final int MAX_EXPLANATION_LINE = 400;
  private static final String NO_PLAN = "no index, so every document is checked";
  private static final String WORDS_PLAN = "the terms near each word are looked up in an index";

  private final OutputOptions output;
  private final FileNames names;
  private final Terminal terminal;
  private final String title;
  private final @Nullable PageFile pageFile;
  private final Report report;
  private final boolean lines;
  private final QueryOptions what;
  private boolean found;

  /** Checks the options for output, so that a bad one fails before any work is done. */
  Search(
      QueryOptions what, OutputOptions output, boolean lines, FileNames names, Terminal terminal) {
    output.check(lines);
    this.output = output;
    this.names = names;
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
            output.explain);
  }

  boolean found() {
    return found;
  }

  void scan(Criterion criterion, FieldSettings settings, FileTree tree, ReadOptions reading)
      throws IOException {
    for (InputFile file : output.stream && !reading.lines() ? tree.files() : List.<InputFile>of()) {
      if (!file.isRegular() && reading.readsAsText(file)) {
        terminal.note(file.name() + " is one document, searched once it ends; --lines follows it");
      }
    }
    Scan scan = new Scan(tree, reading, terminal, output.waitHint(reading.lines()));
    if (criterion instanceof Words && !output.inFileOrder() && !output.needsNoHits()) {
      Map<String, String> fileNames = new HashMap<>();
      tree.files().forEach(file -> fileNames.put(file.key(), file.name()));
      try (TemporaryIndex index = temporaryIndex(settings)) {
        scan.addTo(index);
        try (DirectoryReader reader = index.open()) {
          search(criterion, reader, key -> fileNames.getOrDefault(key, key), List.of());
        }
      }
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

  void inIndex(Criterion criterion, DirectoryReader reader, Selection selection)
      throws IOException {
    IOFunction<String, String> fileNames = key -> FileRecord.read(reader, key).nameFrom(names);
    List<String> first = selection.updated();
    if (output.filesWithout) {
      first = inOrder(selection.files(reader), first);
    }
    IndexReader documents = selection.documents(reader);
    CommitData stored = CommitData.read(reader);
    if (stored.isCurrent() || !(criterion instanceof Words)) {
      search(criterion, documents, fileNames, first);
      return;
    }
    terminal.note(
        "release 1.0 wrote this index without words, so --match reads all its texts; its next"
            + " update, of any PATH, adds them");
    try (TemporaryIndex index = temporaryIndex(stored.settings())) {
      index.addAll(documents);
      try (DirectoryReader words = index.open()) {
        search(criterion, words, fileNames, first);
      }
    }
  }

  /** Returns all these keys, with those in {@code first} before the rest. */
  private static List<String> inOrder(Set<String> keys, List<String> first) {
    return Stream.concat(first.stream().filter(keys::contains), keys.stream()).distinct().toList();
  }

  private static TemporaryIndex temporaryIndex(FieldSettings settings) {
    try {
      return new TemporaryIndex(settings);
    } catch (IOException e) {
      throw Spool.failure(e);
    }
  }

  private void search(
      Criterion criterion,
      IndexReader reader,
      IOFunction<String, String> fileNames,
      List<String> first)
      throws IOException {
    IndexSearch search = new IndexSearch(criterion, reader, fileNames);
    if (output.inFileOrder()) {
      explain(criterion, search);
      FileOrder order = new FileOrder(criterion, output.choice(), report);
      search.run(order, first);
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
      } else if (criterion instanceof Words) {
        explain(criterion, WORDS_PLAN + (search.hasBest() ? "\nbest score: " + best : ""));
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
