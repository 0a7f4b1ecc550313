package org.gramsieve.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.util.CharTokenizer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TotalHits;
import org.apache.lucene.search.uhighlight.DefaultPassageFormatter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter.OffsetSource;
import org.apache.lucene.search.uhighlight.WholeBreakIterator;
import org.gramsieve.SieveField;
import org.gramsieve.bench.Timings.Task;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.match.text.Unicode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Races {@link SieveHighlighter} against {@link UnifiedHighlighter} on a list of keywords. Each
 * marks all the text of a page of hits, and all must give the same strings.
 */
@Command(name = "highlight", description = "Marks keywords, against UnifiedHighlighter.")
public final class HighlightBench implements Callable<Integer> {
  private static final SieveField BODY = SieveField.of("body");

  @Option(names = "--corpus", description = "europarl, or a JSON Lines file.")
  private String corpusName = Corpus.EUROPARL;

  @Option(names = "--words", required = true, description = "A word list, one a line.")
  private Path wordList = Path.of("");

  @Option(names = "--keywords", description = "How many words of six letters or more to draw.")
  private int keywordCount = 1000;

  @Option(names = "--hits", description = "How many matching documents to draw and mark.")
  private int hitCount = 200;

  @Option(names = "--page", description = "How many hits one call marks.")
  private int pageSize = 10;

  @Option(names = "--seconds", description = "Time for each contestant, and again to warm it up.")
  private double seconds = 2;

  @Option(names = "--seed", description = "Seed of the draws.")
  private long seed = 1;

  @Mixin private Indexes indexes = new Indexes();

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Launcher.run(new HighlightBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(corpusName);
    List<String> keywords = drawKeywords();
    IndexSearcher.setMaxClauseCount(Math.max(keywords.size(), IndexSearcher.getMaxClauseCount()));
    BooleanQuery.Builder builder = new BooleanQuery.Builder();
    keywords.forEach(word -> builder.add(new TermQuery(new Term(BODY.name(), word)), Occur.SHOULD));
    Query terms = builder.build();
    Query sieve = BODY.keywords(keywords).wholeWords();

    FieldType type = new FieldType(TextField.TYPE_STORED);
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    try (Indexes open = indexes;
        Analyzer analyzer = wordAnalyzer()) {
      IndexSearcher searcher =
          open.open(
                  "offsets",
                  corpus,
                  analyzer,
                  (document, text) -> document.add(new Field(BODY.name(), text, type)))
              .searcher();
      List<TopDocs> pages = drawPages(searcher, terms);
      for (boolean stored : new boolean[] {false, true}) {
        List<String> texts = stored ? null : corpus.texts();
        Map<String, Task<TopDocs>> tasks = new LinkedHashMap<>();
        tasks.put("SieveHighlighter", ours(searcher, texts, sieve));
        for (boolean weightMatches : new boolean[] {true, false}) {
          for (OffsetSource source : List.of(OffsetSource.ANALYSIS, OffsetSource.POSTINGS)) {
            tasks.put(
                "UnifiedHighlighter, " + source + (weightMatches ? "" : ", no weight matches"),
                peer(searcher, texts, analyzer, terms, source, weightMatches));
          }
        }
        String where = stored ? "each loads the stored text" : "the text is in memory";
        race(pages, tasks).print(corpus + "; " + keywords.size() + " keywords; " + where);
      }
    }
    return 0;
  }

  private Table race(List<TopDocs> pages, Map<String, Task<TopDocs>> tasks) throws IOException {
    for (Task<TopDocs> task : tasks.values()) {
      Timings.warmUp(seconds, pages, task);
    }
    List<Timings> times = Timings.race(seconds, pages, List.copyOf(tasks.values()));
    Table table = new Table("highlighter", "ms for " + pageSize + " hits", "over ours");
    int row = 0;
    for (String name : tasks.keySet()) {
      Timings time = times.get(row++);
      time.requireSameResults(times.get(0));
      table.row(name, time.mean(), time.mean() / times.get(0).mean());
    }
    return table;
  }

  /** With no texts given, a contestant reads them from the index's stored fields. */
  private static Task<TopDocs> ours(
      IndexSearcher searcher, @Nullable List<String> texts, Query query) {
    SieveHighlighter highlighter = SieveHighlighter.of(BODY).withoutEscaping();
    return page -> {
      StoredFields stored = texts == null ? searcher.storedFields() : null;
      String[] marked = new String[page.scoreDocs.length];
      for (int i = 0; i < marked.length; i++) {
        int doc = page.scoreDocs[i].doc;
        String text =
            stored == null
                ? Objects.requireNonNull(texts).get(doc)
                : stored.document(doc).get(BODY.name());
        marked[i] = highlighter.mark(query, text);
      }
      return Arrays.hashCode(marked);
    };
  }

  private static Task<TopDocs> peer(
      IndexSearcher searcher,
      @Nullable List<String> texts,
      Analyzer analyzer,
      Query query,
      OffsetSource source,
      boolean weightMatches) {
    UnifiedHighlighter.Builder builder =
        UnifiedHighlighter.builder(searcher, analyzer)
            .withWeightMatches(weightMatches)
            .withMaxLength(Integer.MAX_VALUE - 1)
            .withBreakIterator(WholeBreakIterator::new)
            .withFormatter(new DefaultPassageFormatter("<mark>", "</mark>", "", false));
    UnifiedHighlighter highlighter =
        new UnifiedHighlighter(builder) {
          @Override
          protected OffsetSource getOffsetSource(String field) {
            return source;
          }

          @Override
          protected List<CharSequence[]> loadFieldValues(
              String[] fields, DocIdSetIterator docs, int mostCharacters) throws IOException {
            if (texts == null) {
              return super.loadFieldValues(fields, docs, mostCharacters);
            }
            List<CharSequence[]> values = new ArrayList<>();
            while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
              values.add(new CharSequence[] {texts.get(docs.docID())});
            }
            return values;
          }
        };
    return page -> Arrays.hashCode(highlighter.highlight(BODY.name(), query, page));
  }

  private List<String> drawKeywords() throws IOException {
    List<String> words = new ArrayList<>(Files.readAllLines(wordList));
    words.removeIf(word -> !word.matches("[a-z]{6,}"));
    Collections.shuffle(words, new Random(seed));
    return words.stream().distinct().limit(keywordCount).toList();
  }

  private List<TopDocs> drawPages(IndexSearcher searcher, Query query) throws IOException {
    ScoreDoc[] hits = searcher.search(query, searcher.getIndexReader().maxDoc()).scoreDocs;
    if (hits.length == 0) {
      throw new IOException("no document holds any of the keywords; draw more, or other words");
    }
    Collections.shuffle(Arrays.asList(hits), new Random(seed));
    List<TopDocs> pages = new ArrayList<>();
    int count = Math.min(hitCount, hits.length);
    for (int at = 0; at < count; at += pageSize) {
      ScoreDoc[] page = Arrays.copyOfRange(hits, at, Math.min(at + pageSize, count));
      pages.add(new TopDocs(new TotalHits(page.length, TotalHits.Relation.EQUAL_TO), page));
    }
    return pages;
  }

  /** Cuts words where {@code wholeWords} sees their edges. */
  private static Analyzer wordAnalyzer() {
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        Tokenizer words = CharTokenizer.fromTokenCharPredicate(Unicode::isWordCharacter);
        return new TokenStreamComponents(words, new LowerCaseFilter(words));
      }
    };
  }
}
