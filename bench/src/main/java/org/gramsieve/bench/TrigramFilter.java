package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.ngram.NGramTokenizer;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.gramsieve.bench.Indexes.Index;

/**
 * The method of Elasticsearch's {@code wildcard} field: the documents that hold a pattern's first
 * ten trigrams are candidates, and Lucene's automaton runs over each one's binary doc value.
 */
final class TrigramFilter {
  private static final int MAX_TRIGRAMS = 10;

  private final Index index;

  TrigramFilter(Indexes indexes, Corpus corpus) throws IOException {
    FieldType type = new FieldType();
    type.setIndexOptions(IndexOptions.DOCS);
    type.setOmitNorms(true);
    try (Analyzer trigrams =
        new Analyzer() {
          @Override
          protected TokenStreamComponents createComponents(String field) {
            return new TokenStreamComponents(new NGramTokenizer(3, 3));
          }
        }) {
      index =
          indexes.open(
              "wildcard",
              corpus,
              trigrams,
              (doc, text) -> {
                String folded = QueryCutter.fold(text);
                doc.add(new Field(Peers.FIELD, folded, type));
                doc.add(new BinaryDocValuesField(Peers.FIELD, new BytesRef(folded)));
              });
    }
  }

  /** Returns the documents that hold a match, given literals that fill at least one trigram. */
  BitSet docs(String regexp, List<String> literals) throws IOException {
    ByteRunAutomaton automaton =
        new ByteRunAutomaton(
            Operations.determinize(
                new RegExp(".*(" + regexp + ").*", RegExp.NONE).toAutomaton(),
                Operations.DEFAULT_DETERMINIZE_WORK_LIMIT));
    Set<Term> trigrams = new LinkedHashSet<>();
    for (String literal : literals) {
      int[] codePoints = literal.codePoints().toArray();
      for (int at = 0; at + 3 <= codePoints.length && trigrams.size() < MAX_TRIGRAMS; at++) {
        trigrams.add(new Term(Peers.FIELD, new String(codePoints, at, 3)));
      }
    }
    BitSet docs = new BitSet();
    for (LeafReaderContext leaf : index.reader().leaves()) {
      DocIdSetIterator candidates = candidates(leaf, trigrams);
      BinaryDocValues values = DocValues.getBinary(leaf.reader(), Peers.FIELD);
      Bits live = leaf.reader().getLiveDocs();
      while (candidates.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        int doc = candidates.docID();
        if ((live == null || live.get(doc)) && values.advanceExact(doc)) {
          BytesRef value = values.binaryValue();
          docs.set(leaf.docBase + doc, automaton.run(value.bytes, value.offset, value.length));
        }
      }
    }
    return docs;
  }

  private static DocIdSetIterator candidates(LeafReaderContext leaf, Set<Term> trigrams)
      throws IOException {
    List<DocIdSetIterator> all = new ArrayList<>();
    for (Term trigram : trigrams) {
      PostingsEnum postings = leaf.reader().postings(trigram, PostingsEnum.NONE);
      if (postings == null) {
        return DocIdSetIterator.empty();
      }
      all.add(postings);
    }
    return all.size() == 1 ? all.get(0) : ConjunctionUtils.intersectIterators(all);
  }
}
