package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.util.IOConsumer;
import org.gramsieve.WordField;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Scan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gramsieve suggest}. */
@Command(
    name = "suggest",
    header = "Correct or finish a text by the words of some files.",
    customSynopsis = "gramsieve suggest [--complete | --forms] [OPTIONS] TEXT [PATH...]",
    description = {
      "",
      "Prints what TEXT was likely meant to be, the likeliest first, and nothing if it",
      "is likeliest as it stands. Without a PATH or an index, standard input is read.",
      ""
    },
    sortOptions = false,
    footer = {
      "",
      "Exit code: 0 if something was printed, 1 if not, 2 on an error.",
      "",
      "Examples:",
      "  gramsieve suggest 'qaurter reprot' notes/",
      "  gramsieve suggest --forms --index scans.index harbour"
    })
final class SuggestCommand implements Callable<Integer> {
  private static final int DEFAULT_LIMIT = 5;
  private static final int MAX_LIMIT = 100;

  @Parameters(hidden = true)
  List<String> arguments = new ArrayList<>();

  @Option(names = "--complete", description = "Also finish the last word.")
  boolean complete;

  @Option(
      names = "--forms",
      description =
          "Print the spellings of one word, the commonest first, each with a tab and the number of"
              + " its documents.")
  boolean forms;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Print at most N. The default is " + DEFAULT_LIMIT + " texts, or all forms.")
  @Nullable Integer limit;

  @Mixin IndexOptions index = new IndexOptions();
  @Mixin TypoOptions typos = new TypoOptions();
  @Mixin FieldOptions fieldOptions = new FieldOptions();
  @Mixin InputOptions input = new InputOptions();

  private final Terminal terminal;
  private final FileNames names;
  private boolean found;

  SuggestCommand(Terminal terminal, FileNames names) {
    this.terminal = terminal;
    this.names = names;
  }

  @Override
  public Integer call() throws IOException {
    check();
    String text = arguments.get(0);
    List<String> paths = arguments.subList(1, arguments.size());
    Source source = new Source(paths, index, fieldOptions, input, names, terminal);
    WordField plain = source.settings().words();
    WordField field = plain.typos(typos.rules(plain, source.otherFiles()));
    IOConsumer<Source.Indexed> print =
        indexed -> {
          for (String line : lines(field, indexed.documents(), text)) {
            terminal.println(line);
            found = true;
          }
        };
    if (source.isIndex()) {
      source.inIndex(/* needsWords= */ true, print);
    } else {
      Scan scan = new Scan(source.tree(), source.reading(), terminal, null);
      source.inTemporaryIndex(scan, /* ofWords= */ true, print);
    }
    return found ? Main.FOUND : Main.NOT_FOUND;
  }

  private void check() {
    if (arguments.isEmpty()) {
      throw new Failure("give a TEXT (see gramsieve suggest --help)");
    } else if (complete && forms) {
      throw new Failure("--complete does not go with --forms; leave one out");
    } else if (limit != null && (forms ? limit < 0 : limit < 1 || limit > MAX_LIMIT)) {
      String range = forms ? "0, for all forms, or more" : "from 1 to " + MAX_LIMIT;
      throw new Failure("--limit must be " + range + ", but is " + limit);
    }
    fieldOptions.folding.checkForWords("suggest");
  }

  private List<String> lines(WordField field, IndexReader reader, String text) throws IOException {
    if (forms) {
      return field
          .forms(reader, text, limit == null || limit == 0 ? Integer.MAX_VALUE : limit)
          .stream()
          .map(form -> Printable.escape(form.text()) + "\t" + form.count())
          .toList();
    }
    int count = limit == null ? DEFAULT_LIMIT : limit;
    List<String> texts =
        complete ? field.complete(reader, text, count) : field.suggest(reader, text, count);
    return texts.stream().map(Printable::escape).toList();
  }
}
