package org.gramsieve.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.input.FileTree;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.cli.store.IndexFolder;
import org.gramsieve.cli.store.IndexUpdate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gramsieve index}. */
@Command(
    name = "index",
    header = "Make an index, or bring one up to date.",
    customSynopsis = "gramsieve index --index DIR [OPTIONS] PATH...",
    description = {
      "",
      "Adds, replaces and removes only the files that changed at and below the PATHs.",
      "The index remembers its settings, and how to read each PATH. A run that fails",
      "or is killed leaves it as it was.",
      ""
    },
    sortOptions = false)
final class IndexCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files and folders.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--index",
      paramLabel = "DIR",
      required = true,
      description = "The index: a new folder, an empty one, or an earlier index.")
  String indexName = "";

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
    terminal.println(
        update(index, fieldOptions.settings(index), paths, input.given(), names, terminal));
    return Main.FOUND;
  }

  /** Brings an index up to date, and returns a line that sums up the changes. */
  static String update(
      IndexFolder index,
      FieldSettings settings,
      List<String> paths,
      ReadOptions options,
      FileNames names,
      Terminal terminal) {
    for (String path : paths) {
      if (index.isAt(names.resolve(path))) {
        throw new Failure(
            path + " cannot be both the index and its source; give --index a new folder");
      }
    }
    FileTree tree = new FileTree(paths, names, terminal);
    if (tree.missingRoots().size() == paths.size() && index.settings() == null) {
      throw new Failure(paths.get(0) + ": no such file or folder");
    }
    IndexUpdate update = new IndexUpdate(settings, tree, terminal);
    return index.write(directory -> update.run(directory, options));
  }
}
