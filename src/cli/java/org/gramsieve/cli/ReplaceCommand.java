package org.gramsieve.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.HtmlText;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Criterion;
import org.gramsieve.cli.hits.Patterns;
import org.gramsieve.cli.input.DocumentReader;
import org.gramsieve.cli.input.DocumentSink;
import org.gramsieve.cli.input.FileFilter;
import org.gramsieve.cli.input.FileTree;
import org.gramsieve.cli.input.InputFile;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.input.TextDocument;
import org.gramsieve.cli.input.TextLines;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.search.ContainsQuery;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.Replacer;
import org.gramsieve.search.SieveQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gramsieve replace}. */
@Command(
    name = "replace",
    header = "Print files with each match replaced or removed.",
    customSynopsis = "gramsieve replace --with TEXT [OPTIONS] PATTERN [PATH...]",
    description = {
      "",
      "The files are not changed: their text goes to standard output, as UTF-8. Matches",
      "that overlap are replaced as one. Without a PATH, standard input is read.",
      ""
    },
    sortOptions = false,
    footer = {
      "",
      "Exit code: 0 whether or not anything was replaced, 2 on an error.",
      "",
      "Examples:",
      "  gramsieve replace --with '[name]' -w -k 1 -f names.txt letter.txt",
      "  tail -f app.log | gramsieve replace --lines --with '' DEBUG"
    })
final class ReplaceCommand implements Callable<Integer> {
  @Parameters(hidden = true)
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--with",
      required = true,
      paramLabel = "TEXT",
      description =
          "What takes the place of each match, as it stands. An empty TEXT removes; for plain text"
              + " and keywords without edits, also the matches that a removal creates.")
  String replacement = "";

  @Mixin QueryOptions what = new QueryOptions();
  @Mixin FieldOptions fieldOptions = new FieldOptions();
  @Mixin InputOptions input = new InputOptions();

  private final Terminal terminal;
  private final FileNames names;

  ReplaceCommand(Terminal terminal, FileNames names) {
    this.terminal = terminal;
    this.names = names;
  }

  @Override
  public Integer call() throws IOException {
    List<String> given = what.takePattern(arguments);
    List<String> paths = given.isEmpty() ? List.of("-") : given;
    ReadOptions reading = input.given();
    WholeFiles files = new WholeFiles(names, terminal, reading.encoding());
    if (paths.contains("-")) {
      files.claimStandardInput();
    }
    what.words.check(fieldOptions.folding);
    FieldSettings settings = fieldOptions.settings();
    Printer printer =
        new Printer(rewriting(what.criterion(settings, files, terminal), settings.field()));
    if (what.perlRegexp || what.regexp) {
      PatternNotes.onReplacement(replacement, terminal);
    }
    FileFilter filter = reading.filter();
    FileTree tree = new FileTree(paths, key -> filter, names, terminal);
    for (InputFile file : tree.files()) {
      if (!reading.readsAsText(file)) {
        // Taken as plain text, an escape or a quote could hide a name that a search finds.
        throw new Failure(
            (file.name() + ": replace writes plain text, and no rows or objects")
                + "; to take the file as plain text, give --format text and no keys");
      }
    }
    try (DocumentReader reader = new DocumentReader(terminal, /* live= */ true)) {
      reader.readAll(tree, reading, file -> printer);
    }
    return Main.FOUND;
  }

  private UnaryOperator<String> rewriting(Criterion criterion, SieveField field) {
    if (replacement.isEmpty() && criterion instanceof Patterns patterns) {
      List<SieveQuery> queries = patterns.queries();
      if (queries.stream().allMatch(SieveQuery::canRemoveAll)) {
        return (queries.size() == 1 ? queries.get(0) : asList(queries, field))::removeAll;
      }
    }
    return text ->
        Replacer.replace(
            text,
            field.isHtml() ? HtmlText.markupOf(text) : new BitSet(),
            criterion.find(List.of(text)),
            found -> replacement);
  }

  /** Joins several plain patterns, since removing one may create another. */
  private SieveQuery asList(List<SieveQuery> queries, SieveField field) {
    KeywordsQuery list =
        field.keywords(
            queries.stream().map(query -> ((ContainsQuery) query).getPattern()).toList());
    list = what.wholeWords ? list.wholeWords() : list;
    return what.wholeValue ? list.wholeValue() : list;
  }

  private final class Printer implements DocumentSink {
    private final UnaryOperator<String> rewrite;

    Printer(UnaryOperator<String> rewrite) {
      this.rewrite = rewrite;
    }

    @Override
    public void accept(TextDocument document) {
      terminal.print(rewrite.apply(document.values().get(0)));
    }

    @Override
    public void acceptLine(TextLines line) {
      terminal.print(rewrite.apply(line.text()));
      try {
        terminal.print(line.ending());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public boolean wantsMore() {
      return !terminal.outputClosed();
    }
  }
}
