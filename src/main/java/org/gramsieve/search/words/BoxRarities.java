package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermStates;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.word.Reading;

/**
 * Says how rare each word of a search box is, by BM25's formula. A word's documents are those of
 * its forms, each weighed by its worth, in the field that has most. If it can be split into terms
 * that are all commoner than that, it has the documents of the rarest of them.
 *
 * <p>Each figure is a sum over segments and shards, so the result depends on neither.
 */
final class BoxRarities {
  private final BoxWords query;
  private final List<BoxField> fields;
  private final IndexSearcher searcher;
  private final boolean summed;
  private final boolean asksForEachTerm;

  BoxRarities(BoxWords query, List<BoxField> fields, IndexSearcher searcher, boolean summed) {
    this.query = query;
    this.fields = fields;
    this.searcher = searcher;
    this.summed = summed;
    this.asksForEachTerm = asksForEachTerm(searcher, summed);
  }

  /** Returns whether a searcher has statistics of its own, for which each form must be named. */
  static boolean asksForEachTerm(IndexSearcher searcher, boolean summed) {
    try {
      return !summed
          && searcher
                  .getClass()
                  .getMethod("termStatistics", Term.class, int.class, long.class)
                  .getDeclaringClass()
              != IndexSearcher.class;
    } catch (NoSuchMethodException e) {
      throw new LinkageError("this Lucene's searcher has no termStatistics", e);
    }
  }

  double[] ofWords() throws IOException {
    double[] rarities = new double[query.words.size()];
    long[] wordDocs = new long[rarities.length];
    long allDocs = 1;
    for (int field = 0; field < fields.size(); field++) {
      CollectionStatistics collection = searcher.collectionStatistics(name(field));
      if (collection != null) {
        allDocs = Math.max(allDocs, collection.docCount());
        long[] inField = countIn(field);
        for (int word = 0; word < wordDocs.length; word++) {
          wordDocs[word] = Math.max(wordDocs[word], inField[word]);
        }
      }
    }
    for (int word = 0; word < rarities.length; word++) {
      double docs =
          Math.max(1, Math.min((double) allDocs, (double) wordDocs[word] / Closeness.FULL));
      rarities[word] = WordStatistics.rarity(docs, (double) allDocs);
    }
    return rarities;
  }

  private String name(int field) {
    return fields.get(field).search.name;
  }

  /** Returns the documents of each word in one field, in units of {@link Closeness#FULL}. */
  private long[] countIn(int field) throws IOException {
    List<Ways> segments = new ArrayList<>();
    for (LeafReaderContext context : searcher.getTopReaderContext().leaves()) {
      Ways ways = fields.get(field).open(context, 0);
      if (ways != null) {
        segments.add(ways);
      }
    }
    long[] counts = new long[query.words.size()];
    for (int number = 0; number < counts.length; number++) {
      BoxWords.Word word = query.words.get(number);
      long ofForms = 0;
      long ofParts = 0;
      for (BoxWords.Use use : word.uses()) {
        if (use.field() == field && use.reading().slots().size() == 1) {
          ofForms += ofForms(word, use, segments);
        } else if (use.field() == field) {
          long worth = worth(word, query.levels.of(use.reading().minGrade(), use.reading()));
          ofParts = Math.max(ofParts, worth * ofRarestPart(use, segments));
        }
      }
      if (summed) {
        List<?> readings = word.uses().stream().map(use -> use.reading().slots()).toList();
        ofForms = sumOverShards(field, "forms" + readings, ofForms);
      }
      counts[number] = Math.max(ofParts, ofForms);
    }
    return counts;
  }

  private static long worth(BoxWords.Word word, int level) {
    return (long) (Closeness.FULL * word.worths()[level]);
  }

  private long ofForms(BoxWords.Word word, BoxWords.Use use, List<Ways> segments)
      throws IOException {
    long sum = 0;
    Map<BytesRef, Integer> levels = new HashMap<>();
    for (Ways segment : segments) {
      if (asksForEachTerm && segment instanceof DiskWays disk) {
        disk.byLevel(use.reading())
            .forEach((level, forms) -> forms.forEach(form -> levels.put(form.term(), level)));
      } else {
        for (Way way : segment.of(use.reading())) {
          sum += worth(word, way.level) * way.cost;
        }
      }
    }
    for (Map.Entry<BytesRef, Integer> form : levels.entrySet()) {
      sum += worth(word, form.getValue()) * ofTerm(use.field(), form.getKey(), segments);
    }
    return sum;
  }

  /** Returns the documents of a reading's rarest term, or 0 unless all its slots are one term. */
  private long ofRarestPart(BoxWords.Use use, List<Ways> segments) throws IOException {
    List<Reading.Slot> slots = use.reading().slots();
    for (Reading.Slot slot : slots) {
      if (slot.spellings().size() > 1 || !slot.spellings().get(0).isExact()) {
        return 0;
      }
    }
    long least = Long.MAX_VALUE;
    // Under summed statistics, all shards must report the same terms.
    for (int slot = 0; slot < slots.size() && (least > 0 || summed); slot++) {
      least =
          Math.min(least, ofTerm(use.field(), slots.get(slot).spellings().get(0).term(), segments));
    }
    return least;
  }

  private long ofTerm(int field, BytesRef term, List<Ways> segments) throws IOException {
    if (asksForEachTerm) {
      Term named = new Term(name(field), term);
      TermStates own = TermStates.build(searcher, named, true);
      TermStatistics told =
          own.docFreq() == 0
              ? null
              : searcher.termStatistics(named, own.docFreq(), own.totalTermFreq());
      return told == null ? 0 : told.docFreq();
    }
    long docs = 0;
    for (Ways segment : segments) {
      docs += segment.docFreq(term);
    }
    return summed ? sumOverShards(field, "part" + term, docs) : docs;
  }

  private long sumOverShards(int field, String figure, long own) throws IOException {
    return ShardSums.of(searcher, name(field), figure, own);
  }
}
