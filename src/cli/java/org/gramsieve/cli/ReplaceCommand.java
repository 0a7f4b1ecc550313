package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.HtmlText;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Criterion;
import org.gramsieve.cli.hits.Patterns;
import org.gramsieve.cli.input.FileFilter;
import org.gramsieve.cli.input.FileTree;
import org.gramsieve.cli.input.InputFile;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.input.Rewriter;
import org.gramsieve.cli.input.Verbatim;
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
      "The files are not changed: they go to standard output, in their encoding. Matches",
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
    if (what.words.typosIfFewerThan != null) {
      throw new Failure(
          "--typos-if-fewer-than counts the documents of a search, so replace cannot take it;"
              + " --exact-words names the words that get no edits");
    }
    if (what.lists.idColumn != null) {
      throw new Failure("replace prints no ids; leave out --id-column");
    }
    if (fieldOptions.folding.ocr) {
      throw new Failure(
          "replace cannot take --ocr, since a file's other readings would still show a word; for"
              + " plain text, use --ignore-hyphens");
    }
    what.words.check(fieldOptions.folding);
    FieldSettings settings = fieldOptions.settings();
    Criterion criterion = new CriterionBuilder(what, settings, files, terminal).build();
    Rewriter.Edit edit = edit(criterion, settings.field());
    if (what.perlRegexp || what.regexp) {
      PatternNotes.onReplacement(replacement, terminal);
    }
    FileFilter filter = reading.filter();
    FileTree tree = new FileTree(paths, key -> filter, names, terminal);
    for (InputFile file : tree.files()) {
      if (!reading.readsAsText(file) || reading.overlooksJson(file)) {
        // Taken as plain text, an escape or a quote could hide a name that a search finds.
        throw new Failure(
            (file.name() + ": replace writes plain text, and no rows or objects")
                + "; to take the file as plain text, give --format text and no keys");
      }
    }
    tree.reportMissingRoots();
    if (tree.files().isEmpty() && reading.choosesFiles() && !terminal.sawError()) {
      throw new Failure(reading + " leaves no file to print; change that, or the PATHs");
    }
    Rewriter rewriter = new Rewriter(reading, replacement, edit, terminal);
    for (InputFile file : tree.files()) {
      if (!terminal.outputClosed()) {
        rewriter.copy(file);
      }
    }
    return Main.FOUND;
  }

  private Rewriter.Edit edit(Criterion criterion, SieveField field) {
    Rewriter.Edit once =
        (source, with) ->
            Replacer.replace(
                source.escaped(),
                field.isHtml() ? HtmlText.markupOf(source.text()) : new BitSet(),
                criterion.find(List.of(source.text())),
                found -> with);
    if (replacement.isEmpty() && criterion instanceof Patterns patterns) {
      List<SieveQuery> queries = patterns.queries();
      if (queries.stream().allMatch(SieveQuery::canRemoveAll)) {
        SieveQuery query = queries.size() == 1 ? queries.get(0) : asList(queries, field);
        return (source, with) -> removeAll(query, source, once);
      }
    }
    return once;
  }

  private static String removeAll(SieveQuery query, Verbatim source, Rewriter.Edit once) {
    String rest = query.removeAll(source.text());
    String escaped = source.escapeRest(rest);
    if (escaped != null) {
      return escaped;
    } else if (rest.equals(once.apply(new Verbatim(source.text(), source.text()), ""))) {
      return once.apply(source, "");
    }
    throw new IllegalArgumentException(
        "removing matches that overlap or nest could alter a text that mixes UTF-8 with another"
            + " encoding; add --lines, or give a TEXT that is not empty");
  }

  /** Joins several plain patterns, since removing one may create another. */
  private SieveQuery asList(List<SieveQuery> queries, SieveField field) {
    List<String> keywords = new ArrayList<>();
    for (SieveQuery query : queries) {
      keywords.addAll(
          query instanceof KeywordsQuery given
              ? given.getKeywords()
              : List.of(((ContainsQuery) query).getPattern()));
    }
    KeywordsQuery list = field.keywords(keywords);
    list = what.wholeWords ? list.wholeWords() : list;
    return what.wholeValue ? list.wholeValue() : list;
  }
}
