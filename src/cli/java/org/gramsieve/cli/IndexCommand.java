package org.gramsieve.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.cli.store.IndexFolder;
import org.gramsieve.cli.store.IndexedPaths;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gramsieve index}. */
@Command(
    name = "index",
    header = "Make an index, bring one up to date, or list or forget its paths.",
    customSynopsis = {
      "gramsieve index --index DIR [OPTIONS] PATH...",
      "       gramsieve index --index DIR --list",
      "       gramsieve index --index DIR --forget PATH..."
    },
    description = {
      "",
      "Adds, replaces and removes only the files that changed at and below the PATHs.",
      "The index remembers its settings, and how to read each PATH. A run that fails",
      "or is killed leaves it as it was.",
      ""
    },
    sortOptions = false)
final class IndexCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PATH", description = "Files and folders.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--index",
      paramLabel = "DIR",
      required = true,
      description = "The index: a new folder, an empty one, or an earlier index.")
  String indexName = "";

  @Option(names = "--list", description = "Print the PATHs that the index holds.")
  boolean list;

  @Option(names = "--forget", description = "Drop all that the index holds of the PATHs.")
  boolean forget;

  @Mixin LeanOptions lean = new LeanOptions();
  @Mixin FieldOptions fieldOptions = new FieldOptions();
  @Mixin InputOptions input = new InputOptions();

  private final Terminal terminal;
  private final FileNames names;

  IndexCommand(Terminal terminal, FileNames names) {
    this.terminal = terminal;
    this.names = names;
  }

  @Override
  public Integer call() {
    IndexFolder index = new IndexFolder(indexName, names);
    FieldSettings settings = fieldOptions.settings(index, lean);
    ReadOptions reading = input.given(settings, index);
    if (list != paths.isEmpty() || (list && forget)) {
      throw new Failure(
          (list ? "--list takes no PATH, and no --forget" : "give a PATH")
              + " (see gramsieve index --help)");
    }
    if ((list || forget) && index.settings() == null) {
      throw new Failure(indexName + " holds no index");
    }
    if ((list || forget) && !reading.toString().isEmpty()) {
      throw new Failure((list ? "--list" : "--forget") + " reads no files; leave out " + reading);
    }
    IndexedPaths indexed = new IndexedPaths(index, names, terminal);
    if (list) {
      index.search(indexed::list);
    } else if (forget) {
      terminal.println(index.write(directory -> indexed.forget(directory, paths)));
    } else {
      terminal.println(new Updater(index, paths, reading, names, terminal).run(settings));
      index.search(reader -> indexed.warnOfGone(reader, true));
    }
    return Main.FOUND;
  }
}
