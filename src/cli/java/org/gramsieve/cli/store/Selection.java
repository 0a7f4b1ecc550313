package org.gramsieve.cli.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.input.FileFilter;
import org.gramsieve.cli.input.FileTree.Place;
import org.jspecify.annotations.Nullable;

/**
 * The files of an index that one search covers. The others look deleted to it, so counts and scores
 * are those of a scan of these files.
 *
 * @param updated the keys of the files that its update has met, in the order of a scan
 * @param leftOut the keys of the files below its PATHs that the update passed over
 * @param filter judges the index's other files
 * @param under if there are any, all files lie at or below one of them
 */
public record Selection(
    List<String> updated, Set<String> leftOut, FileFilter filter, List<Place> under) {

  /** Returns a view of the index, which need not be closed. */
  public IndexReader documents(DirectoryReader index) throws IOException {
    if (leftOut.isEmpty() && under.isEmpty() && filter.takesAll()) {
      return index;
    }
    Set<String> keys = files(index);
    List<IndexReader> leaves = new ArrayList<>();
    for (LeafReaderContext leaf : index.leaves()) {
      leaves.add(new Narrowed((CodecReader) leaf.reader(), keys));
    }
    return new MultiReader(leaves.toArray(IndexReader[]::new), /* closeSubReaders= */ true);
  }

  /** Returns the keys of the files that are text, in order. */
  public Set<String> files(DirectoryReader index) throws IOException {
    Collection<FileRecord> records = FileRecord.readAll(index).values();
    for (Place place : under) {
      if (records.stream().noneMatch(Subtrees.of(List.of(place))::cover)) {
        throw new Failure(
            ("--under " + place.name() + ": the index holds no file there")
                + "; gramsieve index --list shows what it holds");
      }
    }
    Set<String> paths =
        Set.copyOf(IndexedPaths.withGuessedPaths(CommitData.read(index), records).paths());
    Set<String> met = new HashSet<>(updated);
    Subtrees subtrees = Subtrees.of(under);
    Set<String> keys = new TreeSet<>();
    for (FileRecord record : records) {
      if (!record.content().isSkipped()
          && !leftOut.contains(record.key())
          && (under.isEmpty() || subtrees.cover(record))
          && (met.contains(record.key())
              || record.routes().stream().anyMatch(route -> isTaken(route, paths)))) {
        keys.add(record.key());
      }
    }
    return keys;
  }

  /** As in a scan, the filter also judges the folders between a file and its PATH. */
  private boolean isTaken(String route, Set<String> paths) {
    for (String key : FileNames.keysAtOrAbove(route)) {
      boolean isFile = key.equals(route);
      if ((isFile || !paths.contains(key)) && !filter.takes(FileNames.pathOfKey(key), !isFile)) {
        return false;
      } else if (paths.contains(key)) {
        break;
      }
    }
    return true;
  }

  /** A segment in which only the documents of some files are alive. */
  private static final class Narrowed extends FilterCodecReader {
    private final FixedBitSet live;
    private final int count;

    Narrowed(CodecReader segment, Set<String> keys) throws IOException {
      super(segment);
      SortedDocValues files = DocValues.getSorted(segment, StoredDocuments.FILE);
      boolean[] chosen = new boolean[files.getValueCount()];
      for (int ordinal = 0; ordinal < chosen.length; ordinal++) {
        chosen[ordinal] = keys.contains(files.lookupOrd(ordinal).utf8ToString());
      }
      Bits before = segment.getLiveDocs();
      live = new FixedBitSet(segment.maxDoc());
      for (int doc; (doc = files.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS; ) {
        if (chosen[files.ordValue()] && (before == null || before.get(doc))) {
          live.set(doc);
        }
      }
      count = live.cardinality();
    }

    @Override
    public Bits getLiveDocs() {
      return live;
    }

    @Override
    public int numDocs() {
      return count;
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
