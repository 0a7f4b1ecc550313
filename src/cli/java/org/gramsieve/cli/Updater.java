package org.gramsieve.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.input.FileFilter;
import org.gramsieve.cli.input.FileTree;
import org.gramsieve.cli.input.InputFile;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.store.CommitData;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.cli.store.IndexFolder;
import org.gramsieve.cli.store.IndexUpdate;
import org.gramsieve.cli.store.Selection;
import org.jspecify.annotations.Nullable;

/** Brings an index up to date with the PATHs of a command. */
final class Updater {
  private final IndexFolder index;
  private final ReadOptions given;
  private final Terminal terminal;
  private final @Nullable CommitData remembered;
  private final Map<String, FileFilter> filters = new HashMap<>();
  private final FileTree tree;

  /** Lists the files, by the filters that are given or else by those that the index remembers. */
  Updater(
      IndexFolder index,
      List<String> paths,
      ReadOptions given,
      FileNames names,
      Terminal terminal) {
    for (String path : paths) {
      if (index.isAt(names.resolve(path))) {
        throw new Failure(
            path + " cannot be both the index and its source; give --index a new folder");
      }
    }
    this.index = index;
    this.given = given;
    this.terminal = terminal;
    this.remembered = index.lastCommit();
    this.tree = new FileTree(paths, this::filterAt, names, terminal);
    if (tree.missingRoots().size() == paths.size() && remembered == null) {
      throw new Failure(paths.get(0) + ": no such file or folder");
    }
  }

  private ReadOptions filteringOptionsAt(String key) {
    return remembered == null || given.choosesFiles() ? given : remembered.optionsFor(key);
  }

  private FileFilter filterAt(String key) {
    ReadOptions options = filteringOptionsAt(key);
    return filters.computeIfAbsent(options.toString(), unused -> options.filter());
  }

  /** Whoever once narrowed a search to some files must not take a later one for all of them. */
  private void noteRememberedIncludes() {
    for (FileTree.Place root : given.choosesFiles() ? List.<FileTree.Place>of() : tree.roots()) {
      List<String> globs = filteringOptionsAt(FileNames.key(root.route())).all(ReadOptions.INCLUDE);
      if (!globs.isEmpty() && !globs.contains("*")) {
        terminal.note(
            (root.name() + ": the index takes only " + String.join(" and ", globs))
                + ", as an earlier --include asked; --include '*' takes all files");
      }
    }
  }

  /** Returns a line that sums up the changes. */
  String run(FieldSettings settings) {
    IndexUpdate update = new IndexUpdate(settings, tree, terminal);
    return index.write(directory -> update.run(directory, given));
  }

  /** Updates the index before a search, and returns the files that this is to cover. */
  Selection runForSearch(FieldSettings settings, List<FileTree.Place> under, boolean needsWords) {
    noteRememberedIncludes();
    IndexUpdate update = new IndexUpdate(settings, tree, terminal);
    update.forSearch(needsWords);
    index.write(directory -> update.run(directory, given));
    List<String> updated = tree.files().stream().map(InputFile::key).toList();
    return new Selection(updated, update.leftOut(), given.filter(), under);
  }
}
