package org.gramsieve.highlight;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.uhighlight.DefaultPassageFormatter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.search.uhighlight.WholeBreakIterator;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.words.TextIndex;

@LuceneTestCase.SuppressCodecs("SimpleText")
public class WordHighlightingTest extends LuceneTestCase {
  private static final Analyzer ANALYZER = new SieveAnalyzer();
  private static final WordField TEXT = WordField.of(FIELD);
  private static final SieveHighlighter OURS = SieveHighlighter.of(TEXT).tags("[", "]");
  private static final String STORY =
      "The Old mil, a mill that is old, and a note book by the Lighthouse";

  private static final Map<Query, String> MARKED =
      Map.of(
          TEXT.match("old mill"),
          "The [Old] [mil], a [mill] that is [old], and a note book by the Lighthouse",
          TEXT.match("old mill").phrase(0),
          "The [Old] [mil], a mill that is old, and a note book by the Lighthouse",
          TEXT.match("old that").near(1).maxEdits(0),
          "The Old mil, a mill [that] is [old], and a note book by the Lighthouse",
          TEXT.match("notebook light house").allWords(),
          "The Old mil, a mill that is old, and a [note book] by the [Lighthouse]",
          TEXT.match("the lihgt").phrase(0).prefix(),
          "The Old mil, a mill that is old, and a note book by [the] [Lighthouse]",
          WordField.match(List.of(WordField.of("title"), TEXT), "harbor boko").allWords(),
          "The Old mil, a mill that is old, and a note [book] by the Lighthouse",
          new BooleanQuery.Builder()
              .add(new BoostQuery(TEXT.match("ntoe"), 2), Occur.MUST)
              .add(TEXT.match("book mill").phrase(0), Occur.MUST_NOT)
              .add(WordField.of("title").match("old harbour"), Occur.SHOULD)
              .build(),
          "The Old mil, a mill that is old, and a [note] book by the Lighthouse");

  public void testSieveHighlighterMarksTheForms() {
    MARKED.forEach((query, marked) -> assertEquals(marked, OURS.mark(query, STORY)));
    assertEquals(STORY, OURS.mark(TEXT.match("old ferry").allWords(), STORY));
    assertEquals(
        List.of("old", "mill", "[old] [mill]"),
        OURS.mark(TEXT.match("old mill").near(9), List.of("old", "mill", "old mill")));
  }

  public void testUnifiedHighlighterMarksTheSameFromEachSourceOfOffsets() throws IOException {
    for (int source = 0; source < 4; source++) {
      FieldType type = new FieldType(TextField.TYPE_STORED);
      if (source % 2 == 1) {
        type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
      }
      type.setStoreTermVectors(source >= 2);
      type.setStoreTermVectorPositions(source == 2);
      type.setStoreTermVectorOffsets(source == 2);
      Document story = TextIndex.document(type, List.of(STORY));
      story.add(new TextField("title", "Harbour", Field.Store.NO));
      Document other = TextIndex.document(type, List.of("odd milk in a notebook"));
      try (TextIndex index = new TextIndex(ANALYZER, List.of(other, other, story, other))) {
        UnifiedHighlighter unified =
            UnifiedHighlighter.builder(index.searcher, ANALYZER)
                .withBreakIterator(WholeBreakIterator::new)
                .withFormatter(new DefaultPassageFormatter("[", "]", "", false))
                .build();
        for (Map.Entry<Query, String> each : MARKED.entrySet()) {
          TopDocs hits = index.searcher.search(each.getKey(), 4);
          assertEquals(
              each.getKey() + " on " + type,
              each.getValue(),
              unified
                  .highlight(FIELD, each.getKey(), hits)[index.ranking(each.getKey()).indexOf(2)]);
        }
      }
    }
  }
}
