package org.gramsieve.search;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.DictionaryCache;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.index.Parts;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.text.Span;
import org.gramsieve.search.EntryCounter.Count;
import org.gramsieve.search.ListOracle.Found;

/** Holds the rules of lists against {@link ListOracle}: in strings, in an index and on terms. */
public class ListsAgainstOracleTest extends LuceneTestCase {
  private static final SieveField FIELD = SieveField.builder("body").caseSensitive().build();
  private static final List<String> GAPS =
      List.of(" ", " ", " ", " ", ", ", "-", ".", "--", "...", ". ", " - ", "中");

  private final Random random = new Random(random().nextLong());
  private String letters = "";
  private List<String> vocabulary = List.of();
  private List<Keyword> entries = List.of();

  public void testFindAgrees() {
    int found = 0;
    int inexact = 0;
    for (int round = atLeast(1500); round > 0; round--) {
      newList(pick(List.of("ab", "abA", "abcé1", "abcdefghiB")), 1);
      ListOracle oracle = oracle();
      List<String> values = document(round % 10 == 0 ? 12 : 4);
      List<Found> expected = oracle.find(values);
      KeywordsQuery query = oracle.query(FIELD);
      List<Occurrence> actual = query.find(values);
      String message = oracle + " " + oracle.typos().knownWords() + " in " + values;
      assertEquals(message, expected, actual.stream().map(Found::of).toList());
      assertEquals(message, oracle.score(expected), query.score(actual), 0f);
      assertTrue(message, query.compiledRamBytes(Cancellation.NEVER) <= query.ramBytesUsed());
      actual.forEach(Occurrence::alignment);
      found += expected.size();
      inexact += (int) expected.stream().filter(one -> one.distance() > 0).count();
    }
    assertTrue(found + " and " + inexact, found > 1000 && inexact > 200);
  }

  public void testAnIndexAgrees() throws IOException {
    for (int round = 0; round < 4; round++) {
      newList(pick(List.of("ab", "abA", "abcé1")), 1);
      compare(documents(12, 4), 25);
    }
  }

  /** Among many documents of which few match, the gram filter pays. */
  public void testTheGramFilterLosesNothing() throws IOException {
    newList("abcdefghijklmnopqrstuvwxyzé", 7);
    List<List<String>> documents = documents(20, 2);
    documents.addAll(Collections.nCopies(200, List.of("#".repeat(2000))));
    compare(documents, 25);
  }

  /** Here the oracle would be slow, so {@code find}, which it has checked, stands in for it. */
  public void testAMatchIsJudgedAlikeWhereverTheCutBetweenPartsFalls() throws IOException {
    newList("abcdefghijé", 5);
    List<List<String>> documents = new ArrayList<>();
    String value = value(1);
    int cut = Parts.MIN_LENGTH;
    for (int before = cut - value.length() - 20; before < cut + Parts.MARGIN + 20; before++) {
      documents.add(
          List.of("#".repeat(before) + value + "#".repeat(3 * cut - before - value.length())));
    }
    documents.add(List.of(value(600), value(600)));
    try (Indexed index = Indexed.of(FIELD, documents)) {
      for (int round = 0; round < 20; round++) {
        index.assertAgreesWithFind(oracle().query(FIELD));
      }
    }
  }

  public void testTermsAgree() throws IOException {
    newList("abcdeé", 2);
    List<List<String>> documents =
        documents(40, 1).stream().map(values -> values.stream().distinct().toList()).toList();
    try (Directory directory = newDirectory();
        RandomIndexWriter writer = new RandomIndexWriter(random(), directory)) {
      for (int place = 0; place < documents.size(); place++) {
        Document document = new Document();
        documents.get(place).forEach(v -> document.add(new StringField("body", v, Field.Store.NO)));
        document.add(new StringField("place", Integer.toString(place), Field.Store.YES));
        writer.addDocument(document);
      }
      try (DirectoryReader reader = writer.getReader()) {
        IndexSearcher searcher = newSearcher(reader);
        for (int round = 0; round < 60; round++) {
          DictionaryCache cache = DictionaryCache.of(random.nextBoolean() ? Long.MAX_VALUE : 0);
          SieveField field =
              SieveField.builder("body").caseSensitive().onTerms().dictionaryCache(cache).build();
          field.load(reader);
          ListOracle oracle = oracle();
          KeywordsQuery query = oracle.query(field);
          List<List<Found>> expected = documents.stream().map(oracle::find).toList();
          ScoreDoc[] hits = searcher.search(query, documents.size()).scoreDocs;
          long matching = expected.stream().filter(found -> !found.isEmpty()).count();
          assertEquals(oracle.toString(), matching, hits.length);
          assertEquals(oracle.toString(), matching, searcher.count(query));
          for (ScoreDoc hit : hits) {
            int place = Integer.parseInt(reader.storedFields().document(hit.doc).get("place"));
            assertEquals(oracle.toString(), oracle.score(expected.get(place)), hit.score, 0f);
          }
          assertCounts(expected, searcher, query);
        }
      }
    }
  }

  private void compare(List<List<String>> documents, int queries) throws IOException {
    SieveField field =
        SieveField.builder("body").caseSensitive().gramSize(2 + random.nextInt(4)).build();
    try (Indexed index = Indexed.of(field, documents)) {
      for (; queries > 0; queries--) {
        ListOracle oracle = oracle();
        KeywordsQuery query = oracle.query(field);
        List<List<Found>> expected = new ArrayList<>();
        for (List<String> values : documents) {
          expected.add(values.get(0).startsWith("#") ? List.of() : oracle.find(values));
          assertEquals(
              oracle + " in " + values,
              expected.get(expected.size() - 1),
              query.find(values).stream().map(Found::of).toList());
        }
        index.assertAgreesWithFind(query);
        assertCounts(expected, index.searcher, query);
      }
    }
  }

  private void assertCounts(List<List<Found>> found, IndexSearcher searcher, KeywordsQuery query)
      throws IOException {
    List<Count> expected = new ArrayList<>();
    for (Keyword entry : entries) {
      List<Long> counts =
          found.stream()
              .map(all -> all.stream().filter(one -> one.pattern().equals(entry.text())).count())
              .filter(count -> count > 0)
              .toList();
      if (!counts.isEmpty()) {
        expected.add(new Count(entry, counts.size(), counts.stream().mapToLong(n -> n).sum()));
      }
    }
    expected.sort(Comparator.comparingLong(count -> -count.documents()));
    assertEquals(
        query.toString(),
        expected,
        searcher.search(
            random.nextBoolean() ? query : new MatchAllDocsQuery(), new EntryCounter(query)));
  }

  /** Makes entries that share words, repeat them, and have words that are typos of each other. */
  private void newList(String letters, int minLength) {
    this.letters = letters;
    vocabulary = new ArrayList<>();
    while (vocabulary.size() < 7) {
      boolean isTypo = !vocabulary.isEmpty() && random.nextInt(3) == 0;
      vocabulary.add(isTypo ? mistype(pick(vocabulary)) : word(minLength + random.nextInt(10)));
    }
    entries = new ArrayList<>();
    for (int left = random.nextInt(6); left >= 0; left--) {
      boolean repeats = !entries.isEmpty() && random.nextInt(5) == 0;
      List<String> words =
          Stream.generate(() -> pick(vocabulary)).limit(1 + random.nextInt(4)).toList();
      Keyword entry =
          Keyword.of(repeats ? pick(entries).text() : join(words) + (rarely(random) ? "." : ""));
      entry = left == 0 || random.nextBoolean() ? entry.id("id" + random.nextInt(4)) : entry;
      entries.add(random.nextInt(4) == 0 ? entry.maxEdits(random.nextInt(3)) : entry);
    }
  }

  private ListOracle oracle() {
    Typos typos = Typos.rules();
    if (random.nextInt(3) == 0) {
      int oneEdit = random.nextInt(7);
      typos = typos.minLengths(oneEdit, oneEdit + random.nextInt(6));
    }
    if (random.nextInt(3) == 0) {
      typos = typos.exactStart(1 + random.nextInt(random.nextBoolean() ? 2 : 12));
    }
    if (random.nextInt(4) == 0) {
      typos = typos.exactWords(List.of(anyCase(pick(vocabulary)), anyCase(pick(entries).text())));
    }
    if (random.nextInt(3) == 0) {
      List<String> known = new ArrayList<>(vocabulary);
      known.removeIf(unused -> random.nextInt(4) == 0);
      Stream.generate(() -> mistype(pick(vocabulary))).limit(40).forEach(known::add);
      typos = typos.knownWords(known.stream().map(this::anyCase).toList());
    }
    return new ListOracle(
        entries,
        random.nextInt(3),
        random.nextBoolean() ? Metric.EDIT : pick(List.of(Metric.values())),
        pick(List.of(Span.ANY, Span.ANY, Span.WORDS, Span.WORDS, Span.VALUE)),
        typos,
        pick(List.of("", "", "", "-", ".-")),
        random.nextBoolean(),
        random.nextInt(3),
        random.nextBoolean() ? Overlap.ALL : pick(List.of(Overlap.values())),
        random.nextInt(5) == 0 ? 2 : 1);
  }

  private List<List<String>> documents(int count, int planted) {
    return Stream.generate(() -> document(planted)).limit(count).collect(Collectors.toList());
  }

  private List<String> document(int planted) {
    return Stream.generate(() -> value(random.nextInt(planted + 1)))
        .limit(1 + random.nextInt(2))
        .toList();
  }

  /** Returns entries that are mistyped, shuffled or short of a word, among other words. */
  private String value(int more) {
    List<String> parts = new ArrayList<>();
    for (; more >= 0; more--) {
      String text = pick(entries).text();
      if (random.nextBoolean()) {
        List<String> words = new ArrayList<>(List.of(text.split("[ ,.中-]+")));
        Collections.shuffle(words, random);
        words.replaceAll(word -> random.nextInt(4) == 0 ? mistype(word) : word);
        text = join(words.subList(words.size() > 1 ? random.nextInt(2) : 0, words.size()));
      }
      parts.add(random.nextInt(3) == 0 ? mistype(text) : text);
      if (random.nextInt(3) == 0) {
        parts.add(random.nextBoolean() ? pick(vocabulary) : word(1 + random.nextInt(4)));
      }
    }
    return join(parts).replaceAll(" +", " ").strip();
  }

  private String join(List<String> words) {
    return words.stream().reduce((a, b) -> a + pick(GAPS) + b).orElseThrow();
  }

  private String mistype(String text) {
    int at = random.nextInt(text.length());
    int dropped = random.nextInt(2);
    String added = word(dropped == 0 || text.length() == 1 ? 1 : random.nextInt(2));
    return text.substring(0, at) + added + text.substring(at + dropped);
  }

  private String word(int length) {
    return random
        .ints(length, 0, letters.length())
        .mapToObj(at -> letters.substring(at, at + 1))
        .collect(Collectors.joining());
  }

  private String anyCase(String word) {
    return random.nextBoolean() ? word : word.toUpperCase(Locale.ROOT);
  }

  private <T> T pick(List<T> choices) {
    return RandomPicks.randomFrom(random, choices);
  }
}
