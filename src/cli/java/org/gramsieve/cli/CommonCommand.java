package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gramsieve.SieveField;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.input.DocumentReader;
import org.gramsieve.cli.input.FileFilter;
import org.gramsieve.cli.input.FileTree;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.input.TextDocument;
import org.gramsieve.cli.report.CommonReport;
import org.gramsieve.cli.report.CommonReport.Source;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.search.CommonPassage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gramsieve common}. */
@Command(
    name = "common",
    header = "Show the passages that several documents have in common.",
    customSynopsis = "gramsieve common [OPTIONS] [PATH...]",
    description = {
      "",
      "Documents are read and compared as in a search. The longest passage comes first,",
      "and none lies inside another. Without a PATH, standard input is read.",
      ""
    },
    sortOptions = false,
    footer = {
      "",
      "Exit code: 0 if there is such a passage, 1 if not, 2 on an error.",
      "",
      "Examples:",
      "  gramsieve common --min-texts 10 mail/",
      "  gramsieve common --lines --min-texts 100 --min-length 20 app.log"
    })
final class CommonCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PATH", description = "Files and folders.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--min-texts",
      paramLabel = "N",
      description = "The fewest texts that a passage stands in: 2 by default.")
  int minTexts = 2;

  @Option(names = "--min-length", paramLabel = "N", description = QueryOptions.MIN_LENGTH_HELP)
  int minLength = QueryOptions.DEFAULT_MIN_LENGTH;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description =
          "Show N passages, or all with 0: " + OutputOptions.DEFAULT_LIMIT + " by default.")
  int limit = OutputOptions.DEFAULT_LIMIT;

  @Option(names = "--json", description = "Print a line of JSON for each passage, with all places.")
  boolean json;

  @Mixin FieldOptions fieldOptions = new FieldOptions();
  @Mixin InputOptions input = new InputOptions();

  private final Terminal terminal;
  private final FileNames names;
  private final List<Source> sources = new ArrayList<>();
  private long characters;

  CommonCommand(Terminal terminal, FileNames names) {
    this.terminal = terminal;
    this.names = names;
  }

  @Override
  public Integer call() throws IOException {
    if (minTexts < 1 || minLength < 1) {
      throw new Failure((minTexts < 1 ? "--min-texts" : "--min-length") + " must be at least 1");
    }
    if (limit < 0) {
      throw new Failure("--limit must be 0, for all passages, or more, but is " + limit);
    }
    FieldSettings settings = fieldOptions.settings();
    SieveField field = settings.field();
    ReadOptions reading = input.given(settings);
    FileFilter filter = reading.filter();
    FileTree tree =
        new FileTree(paths.isEmpty() ? List.of("-") : paths, key -> filter, names, terminal);
    try (DocumentReader reader = new DocumentReader(terminal)) {
      reader.readAll(tree, reading, file -> document -> add(file.name(), document));
    }
    if (sources.size() < minTexts && !terminal.sawError()) {
      terminal.note(
          ("read " + Printable.count(sources.size(), "text") + ", but a passage needs " + minTexts)
              + (reading.lines() ? "" : "; with --lines, each line is one"));
    }
    List<CommonPassage> found =
        field.commonPassages(sources.stream().map(Source::text).toList(), minTexts, minLength);
    int shown = limit == 0 ? found.size() : Math.min(limit, found.size());
    CommonReport report = new CommonReport(terminal, sources, reading.lines(), json);
    for (int i = 0; i < shown && !terminal.outputClosed(); i++) {
      report.print(found.get(i));
    }
    if (shown < found.size()) {
      terminal.note(
          "showing "
              + shown
              + " of "
              + Printable.count(found.size(), "passage")
              + "; --limit 0 shows all");
    }
    return found.isEmpty() ? Main.NOT_FOUND : Main.FOUND;
  }

  private void add(String fileName, TextDocument document) {
    characters += document.chars();
    if (characters > CommonPassage.MAX_TOTAL_LENGTH) {
      throw new Failure(
          "the documents have more than the limit of "
              + (Printable.count(CommonPassage.MAX_TOTAL_LENGTH, "character")
                  + " together; compare fewer at a time"));
    }
    for (int value = 0; value < document.values().size(); value++) {
      sources.add(new Source(fileName, document, value));
    }
  }
}
