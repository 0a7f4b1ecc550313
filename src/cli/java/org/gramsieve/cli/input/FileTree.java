package org.gramsieve.cli.input;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.console.ThisProcess;

/**
 * The files at and below the PATHs of a command, each once.
 *
 * <p>Links are followed, but only after all else below a PATH, so a file goes by its own name where
 * it can, and a loop ends at a folder already seen. Index folders are left out, and so is the file
 * that takes the output.
 */
public final class FileTree {
  /**
   * A file or folder, as it was reached.
   *
   * @param name as the user would write it
   * @param route its absolute path, through any links at or below the PATH
   * @param real its absolute path without links
   */
  public record Place(String name, Path route, Path real) {
    /** Returns the place of a PATH, which need not exist. */
    public static Place of(String name, FileNames names) {
      Path route = FileNames.realButForLastPart(names.resolve(name));
      return new Place(name, route, FileNames.real(route));
    }

    private Place child(Path entry) {
      String separator = entry.getFileSystem().getSeparator();
      return new Place(
          (name.endsWith(separator) ? name : name + separator) + FileNames.lastPart(entry),
          entry,
          real.resolve(entry.getFileName()));
    }
  }

  private static final String IS_OUTPUT = ": skipped, since the output goes to it";

  private final Terminal terminal;
  private final Function<String, FileFilter> filters;
  private final List<Place> roots = new ArrayList<>();
  private final List<Place> missingRoots = new ArrayList<>();
  private final List<Place> unreadable = new ArrayList<>();
  private final Map<String, InputFile> files = new LinkedHashMap<>();
  private final Map<String, List<String>> routes = new HashMap<>();
  private final Set<Path> foldersSeen = new HashSet<>();
  private final Queue<Link> links = new ArrayDeque<>();

  /** A link that is still to follow, with the rules of the folder that holds it. */
  private record Link(Place place, IgnoreRules ignored) {}

  /** Walks the PATHs, of which {@code -} is standard input, and reports what it cannot read. */
  public FileTree(List<String> paths, FileNames names, Terminal terminal) {
    this(paths, key -> FileFilter.ALL, names, terminal);
  }

  /**
   * As above, but takes only some files.
   *
   * @param filters gives the filter that holds at a path, by the path's key
   */
  public FileTree(
      List<String> paths,
      Function<String, FileFilter> filters,
      FileNames names,
      Terminal terminal) {
    this.terminal = terminal;
    this.filters = filters;
    for (String name : paths) {
      if (!name.equals("-")) {
        walk(Place.of(name, names));
      } else if (terminal.isOutput(ThisProcess.regularFileAt(0))) {
        terminal.error(InputFile.STANDARD_INPUT.name() + IS_OUTPUT);
      } else {
        files.put(InputFile.STANDARD_INPUT.key(), InputFile.STANDARD_INPUT);
      }
    }
  }

  public Collection<InputFile> files() {
    return files.values();
  }

  /** Returns the keys of the routes by which the file with this key was reached. */
  public List<String> routesTo(String key) {
    return routes.getOrDefault(key, List.of());
  }

  /** Returns the PATHs. */
  public List<Place> roots() {
    return roots;
  }

  /** Returns the PATHs that do not exist. They have not been reported. */
  public List<Place> missingRoots() {
    return missingRoots;
  }

  public void reportMissingRoots() {
    missingRoots.forEach(root -> terminal.error(root.name() + ": no such file or folder"));
  }

  /** Returns the places of whose content nothing is known. */
  public List<Place> unreadable() {
    return unreadable;
  }

  private void walk(Place root) {
    roots.add(root);
    if (IndexMarker.isIn(root.route())) {
      throw new Failure(root.name() + " is an index, not text to read; name it with --index");
    }
    foldersSeen.clear();
    try {
      BasicFileAttributes attributes =
          Files.readAttributes(root.route(), BasicFileAttributes.class);
      FileFilter filter = filters.apply(FileNames.key(root.route()));
      if (attributes.isDirectory()) {
        enter(
            root,
            filter.obeysGitignore() ? IgnoreRules.above(root.route(), terminal) : IgnoreRules.NONE);
      } else if (attributes.isOther() || filter.takes(root.route(), false)) {
        add(root, attributes, true);
      }
    } catch (NoSuchFileException e) {
      missingRoots.add(root);
    } catch (IOException e) {
      report(root, e);
    }
    while (!links.isEmpty()) {
      follow(links.remove());
    }
  }

  private void follow(Link link) {
    Place place = link.place();
    try {
      Place target = new Place(place.name(), place.route(), place.route().toRealPath());
      visit(target, Files.readAttributes(place.route(), BasicFileAttributes.class), link.ignored());
    } catch (IOException e) {
      terminal.note(place.name() + ": link skipped: " + Failure.reason(e));
    }
  }

  /** Pipes, sockets and devices in a folder are passed over, since reading one may never end. */
  private void visit(Place place, BasicFileAttributes attributes, IgnoreRules ignored) {
    if (attributes.isSymbolicLink()) {
      links.add(new Link(place, ignored));
    } else if (attributes.isRegularFile()) {
      add(place, attributes, false);
    } else if (attributes.isDirectory()) {
      enter(place, ignored);
    }
  }

  private void enter(Place folder, IgnoreRules inherited) {
    if (!foldersSeen.add(folder.real()) || IndexMarker.isIn(folder.route())) {
      return;
    }
    FileFilter filter = filters.apply(FileNames.key(folder.route()));
    IgnoreRules ignored =
        filter.obeysGitignore() ? inherited.inside(folder.route(), terminal) : IgnoreRules.NONE;
    for (Path entry : list(folder)) {
      Place child = folder.child(entry);
      try {
        BasicFileAttributes attributes =
            Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        boolean leadsToFolder =
            attributes.isSymbolicLink() ? Files.isDirectory(entry) : attributes.isDirectory();
        if (filter.takes(entry, leadsToFolder)
            && !ignored.ignores(entry, attributes.isDirectory())) {
          visit(child, attributes, ignored);
        }
      } catch (IOException e) {
        report(child, e);
      }
    }
  }

  private List<Path> list(Place folder) {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder.route())) {
      stream.forEach(entries::add);
    } catch (DirectoryIteratorException e) {
      report(folder, Failure.carriedBy(e));
    } catch (IOException e) {
      report(folder, e);
    }
    Collections.sort(entries);
    return entries;
  }

  private void add(Place place, BasicFileAttributes attributes, boolean isNamed) {
    if (terminal.isOutput(attributes.fileKey())) {
      if (isNamed) {
        terminal.error(place.name() + IS_OUTPUT);
      } else {
        terminal.note(place.name() + IS_OUTPUT);
      }
      return;
    }
    String key = FileNames.key(place.real());
    files.putIfAbsent(
        key,
        new InputFile(
            place.name(),
            place.route(),
            key,
            attributes.isRegularFile(),
            isNamed,
            attributes.size()));
    routes
        .computeIfAbsent(key, unused -> new ArrayList<>(1))
        .add(place.route().equals(place.real()) ? key : FileNames.key(place.route()));
    terminal.progress(() -> "Listing: " + Printable.count(files.size(), "file"));
  }

  private void report(Place place, IOException e) {
    unreadable.add(place);
    terminal.error(place.name() + ": " + Failure.reason(e));
  }
}
