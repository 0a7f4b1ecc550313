package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.search.TaskExecutor;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.input.Format;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.cli.link.Link;
import org.gramsieve.cli.link.Linker;
import org.gramsieve.cli.link.NameTable;
import org.gramsieve.cli.link.NamedRow;
import org.gramsieve.cli.report.LinkReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gramsieve link}. */
@Command(
    name = "link",
    header = "Join two tables by the likeness of their names.",
    customSynopsis = "gramsieve link [OPTIONS] LEFT RIGHT",
    description = {
      "",
      "For each row of LEFT, prints the best rows of RIGHT as CSV: both ids, a score",
      "from 0 to 1, both names and the words that were paired. A file is a table, JSON,",
      "JSON Lines, or a plain list with a name on each line.",
      ""
    },
    sortOptions = false,
    footer = {
      "",
      "Exit code: 0 if there is a link, 1 if not, 2 on an error.",
      "",
      "Examples:",
      "  gramsieve link --text-key name customers.csv suppliers.csv",
      "  gramsieve link --text-key first,last --right-text-key alias a.csv b.jsonl"
    })
final class LinkCommand implements Callable<Integer> {
  private static final int DEFAULT_LIMIT = 3;

  /** The rows that the threads share out before their links are printed, in order. */
  private static final int BATCH_ROWS = 256;

  private static final int BAR_WIDTH = 30;

  @Parameters(hidden = true)
  List<String> paths = new ArrayList<>();

  @Option(
      names = ReadOptions.TEXT_KEY,
      paramLabel = "KEY",
      description = "The column or key with the name. Several, such as first,last, are joined.")
  List<String> textKeys = new ArrayList<>();

  @Option(
      names = ReadOptions.ID_KEY,
      paramLabel = "KEY",
      description = "The one with the id, in place of id. Without one, the id is FILE:LINE.")
  @Nullable String idKey;

  @Option(
      names = "--right-text-key",
      paramLabel = "KEY",
      description = "The name's key in RIGHT, if that is another.")
  List<String> rightTextKeys = new ArrayList<>();

  @Option(names = "--right-id-key", paramLabel = "KEY", description = "The same for the id.")
  @Nullable String rightIdKey;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "The most links of a row, or all with 0: " + DEFAULT_LIMIT + " by default.")
  int limit = DEFAULT_LIMIT;

  @Option(names = "--unlinked", description = "Also print the rows of LEFT that have no link.")
  boolean unlinked;

  @Option(names = "--json", description = "Print a line of JSON for each link.")
  boolean json;

  @Mixin LikenessOptions likeness = new LikenessOptions();

  @Option(names = ReadOptions.FORMAT, paramLabel = "F", description = InputOptions.FORMAT_HELP)
  @Nullable Format format;

  @Option(
      names = ReadOptions.ENCODING,
      paramLabel = "NAME",
      description = InputOptions.ENCODING_HELP)
  @Nullable String encoding;

  private final Terminal terminal;
  private final FileNames names;

  /** What came of one row: its links, or why it could not be compared. */
  private record Outcome(NamedRow row, List<Link> links, @Nullable String fault) {}

  LinkCommand(Terminal terminal, FileNames names) {
    this.terminal = terminal;
    this.names = names;
  }

  @Override
  public Integer call() throws IOException {
    if (paths.size() != 2) {
      throw new Failure("give two files, LEFT and RIGHT (see gramsieve link --help)");
    } else if (limit < 0) {
      throw new Failure("--limit must be 0, for all links, or more, but is " + limit);
    }
    WholeFiles files = new WholeFiles(names, terminal, ReadOptions.charset(encoding));
    LikenessOptions.Rules rules = likeness.rules(files);
    List<NamedRow> left = read(files, paths.get(0), textKeys, idKey);
    if (left.isEmpty() && terminal.sawError()) {
      return Main.ERROR;
    }
    boolean leftIsWhole = !terminal.sawError();
    List<NamedRow> right =
        read(
            files,
            paths.get(1),
            rightTextKeys.isEmpty() ? textKeys : rightTextKeys,
            rightIdKey == null ? idKey : rightIdKey);
    if (right.isEmpty() && terminal.sawError()) {
      if (leftIsWhole && rightTextKeys.isEmpty() && !textKeys.isEmpty()) {
        terminal.note("--right-text-key gives RIGHT a key of its own");
      }
      return Main.ERROR;
    }
    terminal.progress(() -> "Indexing " + Printable.count(right.size(), "row"));
    int most = limit == 0 ? Integer.MAX_VALUE : limit;
    ExecutorService threads =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try (Linker linker = new Linker(right, rules.analyzer(), rules.queries(), most)) {
      return print(left, linker, new TaskExecutor(threads)) ? Main.FOUND : Main.NOT_FOUND;
    } finally {
      threads.shutdown();
    }
  }

  private List<NamedRow> read(
      WholeFiles files, String path, List<String> texts, @Nullable String id) {
    InputOptions input = new InputOptions();
    input.textKeys = texts;
    input.idKey = id;
    input.format = format;
    input.encoding = encoding;
    return NameTable.read(files.claim(path), input.given(), terminal);
  }

  /** Returns whether there was a link. */
  private boolean print(List<NamedRow> rows, Linker linker, TaskExecutor threads)
      throws IOException {
    LinkReport report = new LinkReport(terminal, json);
    report.printHeader();
    boolean found = false;
    for (int done = 0; done < rows.size() && !terminal.outputClosed(); done += BATCH_ROWS) {
      terminal.flush();
      showProgress(done, rows.size());
      List<Callable<Outcome>> batch = new ArrayList<>();
      for (NamedRow row : rows.subList(done, Math.min(rows.size(), done + BATCH_ROWS))) {
        batch.add(() -> link(row, linker));
      }
      for (Outcome outcome : threads.invokeAll(batch)) {
        if (outcome.fault() != null) {
          terminal.error(paths.get(0) + ", row " + outcome.row().id() + ": " + outcome.fault());
        } else if (unlinked && outcome.links().isEmpty()) {
          report.printUnlinked(outcome.row());
        }
        for (Link link : outcome.links()) {
          report.print(outcome.row(), link);
          found = true;
        }
      }
    }
    return found;
  }

  private static Outcome link(NamedRow row, Linker linker) throws IOException {
    try {
      return new Outcome(row, linker.linksOf(row), null);
    } catch (IllegalArgumentException e) {
      return new Outcome(row, List.of(), String.valueOf(e.getMessage()));
    }
  }

  private void showProgress(long done, int rows) {
    int filled = (int) (BAR_WIDTH * done / rows);
    terminal.progressNow(
        String.format(
            Locale.ROOT,
            "Linking: [%s%s] %d%% of %s",
            "#".repeat(filled),
            " ".repeat(BAR_WIDTH - filled),
            100 * done / rows,
            Printable.count(rows, "row")));
  }
}
