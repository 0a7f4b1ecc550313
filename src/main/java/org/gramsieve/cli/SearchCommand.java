package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Hit;
import org.gramsieve.cli.hits.IndexSearch;
import org.gramsieve.cli.hits.Ranking;
import org.gramsieve.cli.hits.Scan;
import org.gramsieve.cli.hits.Spool;
import org.gramsieve.cli.input.FileTree;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.cli.report.HtmlPage;
import org.gramsieve.cli.report.JsonReport;
import org.gramsieve.cli.report.PageFile;
import org.gramsieve.cli.report.TextReport;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.cli.store.IndexFolder;
import org.gramsieve.match.text.Vectors;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.SieveQuery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gramsieve search}. */
@Command(
    name = "search",
    header = "Search files, folders, standard input or an index.",
    customSynopsis = {
      "gramsieve search [OPTIONS] PATTERN [PATH...]",
      "       gramsieve search --index DIR [OPTIONS] PATTERN [PATH...]"
    },
    description = {
      "",
      "A file is one document; in a .jsonl file each line is one. Hits come best",
      "first, as id:line:column: text. Case, spacing and the style of quotes and",
      "dashes do not matter. Without a PATH or an index, standard input is read.",
      ""
    },
    sortOptions = false,
    footer = {
      "",
      "Exit code: 0 if something was found, 1 if not, 2 on an error.",
      "",
      "Examples:",
      "  gramsieve search -k 2 'quarterly report' notes/",
      "  gramsieve search -w -k 1 -f names.txt --html hits.html mail.jsonl",
      "  gramsieve search --index scans.index --costs ocr -k 0.5 modern scans/"
    })
final class SearchCommand implements Callable<Integer> {
  private static final int LONGEST_EXPLANATION_LINE = 400;

  @Parameters(hidden = true)
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--index",
      paramLabel = "DIR",
      description = "Bring the index in DIR up to date with any PATHs, then search all of it.")
  @Nullable String indexName;

  @Mixin QueryOptions what = new QueryOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin FieldOptions fieldOptions = new FieldOptions();
  @Mixin InputOptions input = new InputOptions();

  private final Terminal terminal;
  private final FileNames names;
  private String pattern = "";
  private @Nullable PageFile pageFile;

  SearchCommand(Terminal terminal, FileNames names) {
    this.terminal = terminal;
    this.names = names;
  }

  @Override
  public Integer call() throws IOException {
    List<String> paths = new ArrayList<>(arguments);
    if (what.needsPatternArgument()) {
      if (paths.isEmpty()) {
        throw new Failure(
            "give a PATTERN, -f FILE or --passage FILE (see gramsieve search --help)");
      }
      pattern = paths.remove(0);
    }
    if (paths.isEmpty() && indexName == null) {
      paths.add("-");
    }
    pageFile = output.html == null ? null : PageFile.of(output.html, names);
    WholeFiles files = new WholeFiles(names, terminal, input.given().encoding());
    if (paths.contains("-")) {
      files.claimStandardInput();
    }
    Ranking ranking = new Ranking(output.documentsToShow());
    if (indexName == null) {
      scan(paths, files, ranking);
    } else {
      search(new IndexFolder(indexName, names), paths, files, ranking);
    }
    return ranking.total() > 0 ? Main.FOUND : Main.NOT_FOUND;
  }

  private void scan(List<String> paths, WholeFiles files, Ranking ranking) throws IOException {
    SieveQuery query = what.query(fieldOptions.settings().field(), pattern, files);
    try (Spool spool = new Spool(Runtime.getRuntime().maxMemory() / 32)) {
      new Scan(query, ranking, spool)
          .run(new FileTree(paths, names, terminal), input.given(), terminal);
      if (output.explain) {
        explain(query, "no index, so every document is checked");
      }
      report(ranking);
    }
  }

  private void search(IndexFolder index, List<String> paths, WholeFiles files, Ranking ranking) {
    FieldSettings settings = fieldOptions.settings(index);
    SieveQuery query = what.query(settings.field(), pattern, files);
    if (!paths.isEmpty()) {
      IndexCommand.update(index, settings, paths, input.given(), names, terminal);
    } else if (index.settings() == null) {
      throw new Failure(
          index.name() + " holds no index yet; add the PATHs to index to the command");
    }
    index.read(
        directory -> {
          try (DirectoryReader reader = DirectoryReader.open(directory)) {
            IndexSearch search = new IndexSearch(query, ranking, reader, names);
            search.run();
            if (output.explain) {
              Explanation plan = search.explain();
              explain(query, plan == null ? "the index is empty" : plan.toString());
            }
            report(ranking);
            return ranking;
          }
        });
  }

  /** Beside JSON or a count, the explanation goes to the error stream, so as not to spoil them. */
  private void explain(SieveQuery query, String plan) {
    List<String> lines = new ArrayList<>();
    lines.add("query: " + query);
    lines.add("loops: " + Vectors.describe());
    lines.addAll(("plan: " + plan).lines().toList());
    for (String line : lines) {
      String safe = Printable.escape(Wording.shorten(line, LONGEST_EXPLANATION_LINE));
      if (output.isText()) {
        terminal.println(safe);
      } else {
        terminal.printAside(safe);
      }
    }
  }

  private void report(Ranking ranking) throws IOException {
    List<IOSupplier<Hit>> best = ranking.best();
    TextReport text = new TextReport(terminal, output.palette(terminal));
    JsonReport json = new JsonReport(terminal);
    try (HtmlPage page = pageFile == null ? null : new HtmlPage()) {
      for (int i = 0; i < best.size() && (page != null || !terminal.outputClosed()); i++) {
        Hit hit = best.get(i).get();
        if (output.isText()) {
          text.print(hit, output.explain);
        } else if (!output.count) {
          json.print(hit);
        }
        if (page != null) {
          page.add(hit);
        }
      }
      if (output.count) {
        terminal.println(Long.toString(ranking.total()));
      }
      terminal.flush();
      if (page != null && pageFile != null) {
        pageFile.write(page, what.title(pattern), ranking.total());
      }
    }
    boolean cutByDefault = output.limit == null && !best.isEmpty() && best.size() < ranking.total();
    if (cutByDefault && !terminal.outputClosed()) {
      terminal.note(
          ("showing the best " + best.size() + " of ")
              + (Printable.count(ranking.total(), "matching document") + "; --limit 0 shows all"));
    }
  }
}
