package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Criterion;
import org.gramsieve.cli.hits.Patterns;
import org.gramsieve.cli.input.FileFilter;
import org.gramsieve.cli.input.FileTree;
import org.gramsieve.cli.input.FileTree.Place;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.cli.store.IndexFolder;
import org.gramsieve.cli.store.IndexedPaths;
import org.gramsieve.cli.store.Selection;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.SieveRegexpQuery;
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
      "A file is one document; with --lines, and in a .jsonl file, each line is one.",
      "Hits come best first, as id:line:column: text. Case, spacing and the style of",
      "quotes and dashes do not matter. Without a PATH or an index, standard input is",
      "read. grep's -i, -n, -H, -r and -F are accepted: they say what happens anyway.",
      ""
    },
    sortOptions = false,
    footer = {
      "",
      "Exit code: 0 if something was found, 1 if not, 2 on an error.",
      "",
      "Examples:",
      "  gramsieve search -k 2 'quarterly report' notes/",
      "  gramsieve search --match --all-words 'reprot qaurter' notes/",
      "  tail -f app.log | gramsieve search --lines --stream -k 1 timeout",
      "  gramsieve search -w -k 1 -f names.txt --html hits.html mail.jsonl",
      "  gramsieve search --index scans.index --costs ocr -k 0.5 modern scans/"
    })
final class SearchCommand implements Callable<Integer> {
  @Parameters(hidden = true)
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--index",
      paramLabel = "DIR",
      description = "Bring the index in DIR up to date with any PATHs, then search all of it.")
  @Nullable String indexName;

  @Option(
      names = "--under",
      paramLabel = "PATH",
      description = "Search only what the index holds at or below PATH. It may be repeated.")
  List<String> under = new ArrayList<>();

  @Option(
      names = {"-i", "--ignore-case"},
      hidden = true)
  boolean ignoreCase;

  @Option(
      names = {"-r", "-R", "--recursive"},
      hidden = true)
  boolean recursive;

  @Mixin QueryOptions what = new QueryOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin FieldOptions fieldOptions = new FieldOptions();
  @Mixin InputOptions input = new InputOptions();

  private final Terminal terminal;
  private final FileNames names;

  SearchCommand(Terminal terminal, FileNames names) {
    this.terminal = terminal;
    this.names = names;
  }

  @Override
  public Integer call() throws IOException {
    List<String> paths = what.takePattern(arguments);
    if (paths.isEmpty() && indexName == null) {
      paths = List.of(recursive ? "." : "-"); // as grep does
    }
    IndexFolder index = indexName == null ? null : new IndexFolder(indexName, names);
    if (index == null && !under.isEmpty()) {
      throw new Failure("--under chooses among the files of an --index; to scan, name the PATHs");
    }
    FieldSettings settings = index == null ? fieldOptions.settings() : fieldOptions.settings(index);
    if (ignoreCase && settings.caseSensitive()) {
      throw new Failure(
          "-i does not go with --case-sensitive"
              + (fieldOptions.folding.caseSensitive ? "" : ", which the index was made with")
              + "; leave one out");
    }
    what.words.check(fieldOptions.folding);
    ReadOptions reading = index == null ? input.given() : input.given(index);
    Search search = new Search(what, output, reading.lines(), names, terminal);
    WholeFiles files = new WholeFiles(names, terminal, reading.encoding());
    if (paths.contains("-")) {
      files.claimStandardInput();
    }
    Criterion criterion = what.criterion(settings, files, terminal);
    if (reading.lines()) {
      noteHabitsOfLines(criterion);
    }
    if (index == null) {
      FileFilter filter = reading.filter();
      search.scan(
          criterion, settings, new FileTree(paths, key -> filter, names, terminal), reading);
    } else {
      Selection selection = update(index, settings, paths, reading);
      index.search(
          reader -> {
            new IndexedPaths(index, names, terminal)
                .warnOfGone(reader, !selection.updated().isEmpty());
            search.inIndex(criterion, reader, selection);
          });
    }
    if (output.quiet && search.found()) {
      terminal.forgiveErrors(); // as grep does
    }
    return search.found() ? Main.FOUND : Main.NOT_FOUND;
  }

  private void noteHabitsOfLines(Criterion criterion) {
    if (criterion instanceof Patterns) {
      what.patterns.forEach(pattern -> PatternNotes.onLineBreak(pattern, terminal));
    }
    if (what.perlRegexp && criterion instanceof Patterns patterns) {
      patterns.queries().forEach(SieveQuery::checkComplete);
      if (patterns.queries().stream().anyMatch(one -> ((SieveRegexpQuery) one).wouldMatchBlank())) {
        terminal.note(
            "the expression describes blank lines too, but unlike in grep they never match");
      }
    }
  }

  /** Updates the index with any PATHs, and returns the files to search. */
  private Selection update(
      IndexFolder index, FieldSettings settings, List<String> paths, ReadOptions reading) {
    List<Place> places = under.stream().map(name -> Place.of(name, names)).toList();
    if (!paths.isEmpty()) {
      return new Updater(index, paths, reading, names, terminal).runForSearch(settings, places);
    }
    if (index.settings() == null) {
      throw new Failure(
          index.name() + " holds no index yet; add the PATHs to index to the command");
    }
    if (input.gitignore) {
      throw new Failure("--gitignore reads the rules in the folders; add the PATHs to update");
    }
    if (input.format != null || input.idKey != null || !input.textKeys.isEmpty()) {
      terminal.note(
          "--format, --text-key and --id-key say how an update reads files, and take effect only"
              + " with PATHs");
    }
    return new Selection(List.of(), Set.of(), reading.filter(), places);
  }
}
