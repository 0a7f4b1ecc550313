package org.gramsieve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.gramsieve.match.Metric;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.EntryCounter;
import org.gramsieve.search.SieveQuery;

/** A lean field finds what {@code find} does. */
@LuceneTestCase.SuppressCodecs("SimpleText")
public class LeanSearchTest extends LuceneTestCase {
  private static final SieveField LINE = SieveField.builder("line").lean().build();
  private static final List<String> WORDS =
      List.of("disk", "Full", "on", "node", "timeout", "café", "雪国", "😀", "7731", "<b>", "re-try");

  private static String text(int words) {
    return Stream.generate(() -> WORDS.get(random().nextInt(WORDS.size())))
        .limit(words)
        .collect(Collectors.joining(" "));
  }

  private static List<List<String>> documents() {
    List<List<String>> documents = new ArrayList<>();
    for (int doc = 0; doc < 80; doc++) {
      int words = doc % 50 == 0 ? 400 : 14;
      documents.add(
          Stream.generate(() -> text(random().nextInt(words))).limit(random().nextInt(3)).toList());
    }
    return documents;
  }

  private static List<SieveQuery> queries(SieveField field) {
    String word = "timeout " + text(random().nextInt(3));
    String phrase = "node " + text(3) + " disk";
    return List.of(
        field.contains("k"),
        field.contains(word),
        field.contains(phrase),
        field.approximate(word, 1),
        field.approximate(phrase + "x", 1 + random().nextInt(3)),
        field.approximate("timeout " + phrase, 2).metric(Metric.SWAP),
        field.keywords(List.of(word, phrase, "disk full on")),
        field.keywords(List.of("timeout node 7731", phrase)).maxEdits(1),
        field.wildcard("node timeout*disk full"),
        field.regexp("(disk|node) timeout [a-z0-9]+"),
        field.sharedPassage(phrase + " timeout node disk full", 14),
        field.substituted("abbc"));
  }

  public void testEveryKindOfQueryAgreesWithFindUnderAnySettings() throws IOException {
    try (Analyzer analyzer = new StandardAnalyzer()) {
      for (Function<SieveField.Builder, SieveField.Builder> setting :
          List.<Function<SieveField.Builder, SieveField.Builder>>of(
              field -> field,
              field -> field.pieceLength(TestUtil.nextInt(random(), 2, 16)),
              field -> field.gramSize(2).pieceLength(4).caseSensitive(),
              field -> field.gramSize(TestUtil.nextInt(random(), 2, 32)),
              SieveField.Builder::html,
              SieveField.Builder::ignoreHyphens,
              field -> field.analyzer("standard", analyzer))) {
        SieveField field = setting.apply(SieveField.builder("line").lean()).build();
        try (Indexed index = Indexed.of(field, documents())) {
          field.checkSettings(index.reader);
          for (SieveQuery query : queries(field)) {
            index.assertAgreesWithFind(query);
          }
        }
      }
    }
  }

  public void testQueriesKeepLucenesConventions() throws IOException {
    String[] texts = Stream.generate(() -> text(12)).limit(60).toArray(String[]::new);
    try (Indexed index = Indexed.withoutDeletions(LINE, texts)) {
      QueryUtils.check(random(), LINE.contains("node timeout"), index.searcher);
      QueryUtils.check(random(), LINE.approximate("timeout node disk", 1), index.searcher);
    }
  }

  public void testEntriesAreCountedAndValuesAreFoldedAsInADefaultField() throws IOException {
    List<List<String>> documents = documents();
    List<String> list = List.of("disk full", "on");
    SieveField plain = SieveField.of("line");
    try (Indexed lean = Indexed.of(LINE, documents);
        Indexed full = Indexed.of(plain, documents)) {
      assertEquals(
          full.searcher.search(new MatchAllDocsQuery(), new EntryCounter(plain.keywords(list))),
          lean.searcher.search(new MatchAllDocsQuery(), new EntryCounter(LINE.keywords(list))));
      for (LeafReaderContext leaf : lean.reader.leaves()) {
        FoldedValues values = LINE.foldedValues(leaf.reader(), Cancellation.NEVER);
        for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
          String[] stored = leaf.reader().storedFields().document(doc).getValues("line");
          assertEquals(Stream.of(stored).map(LINE::fold).toList(), values.of(doc));
        }
      }
    }
  }

  public void testAQueryAndItsExplanationSayWhenAllTheTextIsRead() throws IOException {
    Map<SieveQuery, Boolean> readsAll =
        Map.of(
            LINE.contains("timeout"), true,
            LINE.contains("timeout "), false,
            LINE.approximate("timeout on node", 1), true,
            LINE.approximate("timeout on nodes", 1), false,
            LINE.approximate("timeout on nodes", 1).metric(Metric.SWAP), true,
            LINE.keywords(List.of("disk full", "node")), true,
            LINE.keywords(List.of("disk full", "node 7731")), false,
            LINE.wildcard("on*disk full"), false,
            LINE.regexp("(disk|node) full"), false,
            LINE.substituted("abcdefghij"), true);
    try (Indexed index = Indexed.of(LINE, "disk full")) {
      int doc = index.searcher.search(LINE.contains("disk"), 1).scoreDocs[0].doc;
      for (SieveQuery query : readsAll.keySet()) {
        String explanation = index.searcher.explain(query, doc).toString();
        assertEquals(query.toString(), readsAll.get(query), query.readsAllText());
        assertEquals(explanation, readsAll.get(query), explanation.contains("reads all the text"));
      }
    }
    assertFalse(SieveField.of("line").contains("a").readsAllText());
  }

  public void testSettingsHaveDefaultsAndAreHonouredOrRefused() {
    assertEquals("line (format 3, lean, piece length 8, gram size 5, standard)", LINE.toString());
    assertEquals(LINE, SieveRequest.field("line", Map.of("lean", true)).build());
    assertEquals(
        SieveField.builder("line").lean().pieceLength(4).gramSize(3).build(),
        SieveRequest.field("line", Map.of("lean", true, "piece_length", 4)).build());
    assertEquals(
        SieveField.builder("line").lean().pieceLength(13).gramSize(10).build(),
        SieveField.builder("line").lean().gramSize(10).build());
    assertNotEquals(
        LINE, SieveField.builder("line").lean().source(TextSource.storedField("a")).build());
    Map<String, Function<SieveField.Builder, SieveField.Builder>> refused =
        Map.of(
            "add lean", field -> field.pieceLength(8),
            "a source of text applies", field -> field.source(TextSource.storedField("a")),
            "either lean or", field -> field.lean().onTerms(),
            "from 2 to 32, not 33", field -> field.lean().pieceLength(33),
            "cannot hold a gram of 9", field -> field.lean().pieceLength(8).gramSize(9));
    refused.forEach(
        (words, setting) -> {
          String message =
              expectThrows(
                      IllegalArgumentException.class,
                      () -> setting.apply(SieveField.builder("line")).build())
                  .getMessage();
          assertTrue(message, message.contains(words));
        });
  }
}
