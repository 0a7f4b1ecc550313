package org.gramsieve.cli.hits;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOFunction;
import org.gramsieve.cli.input.DocumentView;
import org.gramsieve.cli.input.TextDocument;
import org.gramsieve.cli.store.StoredDocuments;

/**
 * Hands the documents of an index on in the order of their files and lines, as a scan would. Lucene
 * has them in another order, so they are sorted first, at eight bytes each.
 */
final class OrderedIndexSearch {
  /** A document is packed as its line above its number, so that sorting puts lines in order. */
  private static final int DOC_BITS = 31;

  private static final class Packed {
    long[] documents = new long[1];
    int size;
    boolean hasMatch;
  }

  private final IndexSearcher searcher;
  private final List<LeafReaderContext> leaves;
  private final FileOrder order;
  private final FixedBitSet matches;
  private final StoredFields[] storedFields;
  private final Map<String, Packed> files = new HashMap<>();

  OrderedIndexSearch(IndexSearcher searcher, FileOrder order) {
    this.searcher = searcher;
    this.leaves = searcher.getIndexReader().leaves();
    this.order = order;
    this.matches = new FixedBitSet(searcher.getIndexReader().maxDoc());
    this.storedFields = new StoredFields[leaves.size()];
  }

  /** The files with the keys in {@code first} come in that order, and then the rest by key. */
  void run(Query query, List<String> first, IOFunction<String, String> fileNames)
      throws IOException {
    FileOrder.Choice choice = order.choice();
    boolean needsOthers = choice.inverted() || choice.before() > 0 || choice.after() > 0;
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    for (LeafReaderContext leaf : leaves) {
      storedFields[leaf.ord] = StoredDocuments.sequential(leaf.reader());
      Scorer scorer = weight.scorer(leaf);
      DocIdSetIterator found = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      while (found.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        matches.set(leaf.docBase + found.docID());
      }
      gather(leaf, needsOthers);
    }
    Set<String> keys = new LinkedHashSet<>(first);
    keys.addAll(new TreeSet<>(files.keySet()));
    for (String key : keys) {
      Packed file = files.getOrDefault(key, new Packed());
      boolean mayHaveHits = file.size > 0 && (file.hasMatch || choice.inverted());
      if ((mayHaveHits || choice.listsFilesWithout()) && order.wantsMoreFiles()) {
        order.startFile(fileNames.apply(key), key);
        Arrays.sort(file.documents, 0, file.size);
        handOn(file);
        order.endFile();
      }
    }
  }

  /** Leaves out the lines that are too far from the next hit to be shown, to save loading them. */
  private void handOn(Packed file) {
    FileOrder.Choice choice = order.choice();
    int next = 0;
    for (int hit = 0; hit < file.size && order.wantsMoreOfFile(); hit++) {
      if (new Stored(file.documents[hit]).isMatch() != choice.inverted()) {
        long end = Math.min(file.size, hit + 1L + choice.after());
        next = Math.max(next, hit - choice.before());
        while (next < end && order.wantsMoreOfFile()) {
          Stored document = new Stored(file.documents[next++]);
          order.accept(document, document.isMatch() ? 1 : 0);
        }
      }
    }
  }

  private void gather(LeafReaderContext context, boolean all) throws IOException {
    LeafReader leaf = context.reader();
    SortedDocValues keys = DocValues.getSorted(leaf, StoredDocuments.FILE);
    NumericDocValues lines = DocValues.getNumeric(leaf, StoredDocuments.LINE);
    Bits live = leaf.getLiveDocs();
    Packed[] byOrdinal = new Packed[keys.getValueCount()];
    for (int doc = 0; doc < leaf.maxDoc(); doc++) {
      boolean isMatch = matches.get(context.docBase + doc);
      if ((all || isMatch) && (live == null || live.get(doc)) && keys.advanceExact(doc)) {
        int ordinal = keys.ordValue();
        if (byOrdinal[ordinal] == null) {
          byOrdinal[ordinal] =
              files.computeIfAbsent(keys.lookupOrd(ordinal).utf8ToString(), key -> new Packed());
        }
        Packed file = byOrdinal[ordinal];
        file.documents = ArrayUtil.grow(file.documents, file.size + 1);
        file.documents[file.size++] =
            (StoredDocuments.lineOf(lines, doc) << DOC_BITS) | (context.docBase + doc);
        file.hasMatch |= isMatch;
      }
    }
  }

  private final class Stored implements DocumentView {
    private final long line;
    private final int doc;

    Stored(long packed) {
      this.line = packed >>> DOC_BITS;
      this.doc = (int) (packed & ((1L << DOC_BITS) - 1));
    }

    boolean isMatch() {
      return matches.get(doc);
    }

    @Override
    public long line() {
      return line;
    }

    @Override
    public TextDocument document() {
      int leaf = ReaderUtil.subIndex(doc, leaves);
      try {
        return StoredDocuments.load(storedFields[leaf], doc - leaves.get(leaf).docBase, line);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
