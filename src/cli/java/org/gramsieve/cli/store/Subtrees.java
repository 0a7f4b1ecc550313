package org.gramsieve.cli.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.index.IndexWriter;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.input.FileTree.Place;

/** The keys of some files and folders, with links and without, and all that lies below them. */
record Subtrees(Set<String> routes, Set<String> reals) {
  static Subtrees of(Collection<Place> places) {
    Subtrees keys = new Subtrees(new HashSet<>(), new HashSet<>());
    for (Place place : places) {
      keys.routes.add(FileNames.key(place.route()));
      keys.reals.add(FileNames.key(place.real()));
    }
    return keys;
  }

  boolean cover(FileRecord record) {
    return coverFile(record.key()) || record.routes().stream().anyMatch(this::coverRoute);
  }

  /** Whether a file that these places cover is still to be found in them. */
  boolean stillLeadTo(FileRecord record) {
    Path file = FileNames.pathOfKey(record.key());
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && (coverFile(record.key())
            || record.routes().stream()
                .filter(this::coverRoute)
                .anyMatch(route -> FileNames.real(FileNames.pathOfKey(route)).equals(file)));
  }

  /** Returns the routes to a file that do not lead through these places. */
  Set<String> otherRoutes(FileRecord record) {
    Set<String> others = new HashSet<>(record.routes());
    others.removeIf(this::coverRoute);
    return others;
  }

  /**
   * Takes a file that these places cover out of an index, and returns whether it is gone. One that
   * was reached only through links goes when the last of them does.
   */
  boolean remove(FileRecord record, IndexWriter writer) throws IOException {
    Set<String> others = otherRoutes(record);
    if (others.isEmpty() || coverFile(record.key())) {
      record.delete(writer);
      return true;
    }
    record.withRoutes(others).write(writer);
    return false;
  }

  private boolean coverFile(String key) {
    return FileNames.keysAtOrAbove(key).stream().anyMatch(reals::contains);
  }

  private boolean coverRoute(String route) {
    return FileNames.keysAtOrAbove(route).stream().anyMatch(routes::contains);
  }
}
