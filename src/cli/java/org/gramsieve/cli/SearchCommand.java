package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Criterion;
import org.gramsieve.cli.hits.Patterns;
import org.gramsieve.cli.store.FieldSettings.Flag;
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
      "  gramsieve search --lines --search-box 'coffee grin' titles.txt",
      "  tail -f app.log | gramsieve search --lines --stream -k 1 timeout",
      "  gramsieve search -w -k 1 -f names.txt --html hits.html mail.jsonl",
      "  gramsieve search --index scans.index --costs ocr -k 0.5 modern scans/"
    })
final class SearchCommand implements Callable<Integer> {
  enum Rank {
    CLOSENESS,
    RELEVANCE
  }

  @Parameters(hidden = true)
  List<String> arguments = new ArrayList<>();

  @Mixin IndexOptions index = new IndexOptions();

  @Option(
      names = {"-i", "--ignore-case"},
      hidden = true)
  boolean ignoreCase;

  @Option(
      names = {"-r", "-R", "--recursive"},
      hidden = true)
  boolean recursive;

  @Mixin QueryOptions what = new QueryOptions();

  @Option(
      names = "--rank",
      paramLabel = "BY",
      description =
          "closeness (the default): the closest match first; or relevance: the most matches in the"
              + " least text first.")
  @Nullable Rank rank;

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
    if (paths.isEmpty() && index.name == null && recursive) {
      paths = List.of("."); // as grep does
    }
    Source source = new Source(paths, index, fieldOptions, input, names, terminal);
    if (ignoreCase && source.settings().has(Flag.CASE_SENSITIVE)) {
      throw new Failure(
          "-i does not go with --case-sensitive"
              + (fieldOptions.folding.caseSensitive ? "" : ", which the index was made with")
              + "; leave one out");
    }
    what.words.check(fieldOptions.folding);
    if (rank == Rank.RELEVANCE) {
      source.expectTemporaryField();
    }
    boolean lines = source.reading().lines();
    Search search = new Search(what, output, source.settings().field(), lines, names, terminal);
    checkRank();
    Criterion criterion =
        new CriterionBuilder(what, source.settings(), source.otherFiles(), terminal).build();
    if (rank == Rank.RELEVANCE && criterion instanceof Patterns patterns) {
      criterion = patterns.rankedByRelevance();
    }
    if (lines) {
      noteHabitsOfLines(criterion);
    }
    search.run(criterion, source);
    if (output.quiet && search.found()) {
      terminal.forgiveErrors(); // as grep does
    }
    return search.found() ? Main.FOUND : Main.NOT_FOUND;
  }

  private void checkRank() {
    if (rank != null && what.words.isAsked()) {
      throw new Failure(what.words.flag() + " has a ranking of its own; leave out --rank");
    } else if (rank != null && (output.inFileOrder() || output.needsNoHits())) {
      throw new Failure(
          "--rank orders the hits, which -c, -q, -L, -v, -m, -A, -B, -C and --stream do not;"
              + " leave it out");
    }
  }

  private void noteHabitsOfLines(Criterion criterion) {
    if (criterion instanceof Patterns) {
      what.patterns.forEach(pattern -> PatternNotes.onLineBreak(pattern, terminal));
    }
    if (what.perlRegexp && criterion instanceof Patterns patterns) {
      patterns.queries().forEach(SieveQuery::checkComplete);
      if (patterns.queries().stream()
          .anyMatch(one -> one instanceof SieveRegexpQuery regexp && regexp.wouldMatchBlank())) {
        terminal.note(
            "the expression describes blank lines too, but unlike in grep they never match");
      }
    }
  }
}
