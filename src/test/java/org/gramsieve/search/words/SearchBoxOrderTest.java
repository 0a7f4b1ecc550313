package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.DoubleDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.WordQuery;

/** Holds the order of a search box to its steps, which an oracle works out from the texts. */
public class SearchBoxOrderTest extends LuceneTestCase {
  private static final int ROUNDS = Integer.getInteger("tests.rounds", 1);
  private static final Analyzer ANALYZER = new SieveAnalyzer();
  private static final WordField TEXT = WordField.of(TextIndex.FIELD);
  private static final DoubleValuesSource POPULARITY = DoubleValuesSource.fromDoubleField("sales");
  private static final int ABSENT = 99;

  /** Each row is a word and its look-alikes. None is near another row, and none splits. */
  private static final List<List<String>> FAMILIES =
      List.of(
          List.of("abcde", "abcdf", "abdce", "abcdeab", "abcdfab"),
          List.of("klmno", "klmnp", "lkmno", "klmnokl"),
          List.of("uvwxy", "uvwxz", "uvwxyuv"),
          List.of("qqqqq"));

  private record Item(List<List<String>> fields, int sales) {}

  /** The closeness of each word, and the later steps in their order. */
  private record Steps(int[] levels, int[] later) {}

  public void testRandomDocumentsAreInTheOrderOfTheirSteps() throws IOException {
    int decidedLater = 0;
    for (int round = 0; round < 6 * ROUNDS; round++) {
      List<Item> items =
          Stream.generate(() -> new Item(List.of(text(), text()), random().nextInt(7) - 2))
              .limit(80)
              .toList();
      try (TextIndex index = new TextIndex(ANALYZER, items.stream().map(this::document).toList())) {
        for (int i = 0; i < 20; i++) {
          decidedLater += checkRandomQuery(index, items);
        }
      }
    }
    assertTrue(decidedLater > 1000);
  }

  private static List<String> text() {
    return Stream.generate(() -> FAMILIES.get(random().nextInt(FAMILIES.size())))
        .limit(random().nextInt(6))
        .map(family -> family.get(random().nextBoolean() ? 0 : random().nextInt(family.size())))
        .toList();
  }

  private Document document(Item item) {
    Document document = new Document();
    for (int field = 0; field < item.fields().size(); field++) {
      document.add(
          new TextField("f" + field, String.join(" ", item.fields().get(field)), Field.Store.NO));
    }
    document.add(new DoubleDocValuesField("sales", item.sales()));
    return document;
  }

  /** Returns how many pairs of documents only the later steps tell apart. */
  private int checkRandomQuery(TextIndex index, List<Item> items) throws IOException {
    List<String> words = new ArrayList<>(List.of("abcde", "klmno", "uvwxy"));
    Collections.shuffle(words, random());
    words = new ArrayList<>(words.subList(0, 1 + random().nextInt(3)));
    boolean unfinished = random().nextBoolean();
    if (unfinished) {
      int last = words.size() - 1;
      words.set(last, words.get(last).substring(0, 1 + random().nextInt(5)));
    }
    int[] boosts = random().ints(1 + random().nextInt(2), 1, 3).toArray();
    List<WordField> fields =
        IntStream.range(0, boosts.length)
            .mapToObj(field -> WordField.of("f" + field).boost(boosts[field]))
            .toList();
    boolean popular = random().nextBoolean();
    WordQuery query =
        WordField.searchBox(fields, String.join(" ", words) + (unfinished ? "" : " "));
    query = popular ? query.popularity(POPULARITY) : query;

    float[] scores = new float[items.size()];
    for (ScoreDoc hit : index.searcher.search(query, items.size()).scoreDocs) {
      assertTrue(hit.score > 0 && hit.score <= 1);
      scores[hit.doc] = hit.score;
    }
    List<Steps> steps = new ArrayList<>();
    for (Item item : items) {
      steps.add(stepsOf(item, words, unfinished, boosts, popular));
    }
    int decidedLater = 0;
    for (int a = 0; a < items.size(); a++) {
      int[] levels = steps.get(a).levels();
      assertEquals(
          query + " " + items.get(a),
          Arrays.stream(levels).anyMatch(level -> level != ABSENT),
          scores[a] > 0);
      for (int b = 0; b < items.size() && scores[a] > 0; b++) {
        int[] others = steps.get(b).levels();
        int actual = Float.compare(scores[a], scores[b]);
        int expected = actual;
        if (Arrays.equals(levels, others)) {
          expected = Integer.signum(Arrays.compare(steps.get(a).later(), steps.get(b).later()));
          decidedLater += Math.abs(expected);
        } else if (IntStream.range(0, levels.length).allMatch(i -> levels[i] <= others[i])) {
          expected = 1;
        }
        if (expected != actual) {
          fail(query + " misplaces " + items.get(a) + " against " + items.get(b));
        }
      }
    }
    return decidedLater;
  }

  private static Steps stepsOf(
      Item item, List<String> words, boolean unfinished, int[] boosts, boolean popular) {
    // For each word, field and position.
    int[][][] found = new int[words.size()][boosts.length][];
    int[] levels = new int[words.size()];
    boolean[] counts = new boolean[boosts.length];
    int boostSum = 0;
    for (int word = 0; word < levels.length; word++) {
      String typed = words.get(word);
      boolean prefix = unfinished && word == levels.length - 1;
      int[][] inFields = found[word];
      Arrays.setAll(
          inFields,
          field ->
              item.fields().get(field).stream().mapToInt(t -> level(typed, t, prefix)).toArray());
      int level = Arrays.stream(inFields).flatMapToInt(Arrays::stream).min().orElse(ABSENT);
      levels[word] = level;
      int[] holders =
          IntStream.range(0, boosts.length)
              .filter(field -> level != ABSENT)
              .filter(field -> Arrays.stream(inFields[field]).anyMatch(one -> one == level))
              .toArray();
      int boost = Arrays.stream(holders).map(field -> boosts[field]).max().orElse(0);
      boostSum += boost;
      for (int field : holders) {
        counts[field] |= boosts[field] == boost;
      }
    }
    int sum = boostSum;
    int[] later =
        IntStream.range(0, boosts.length)
            .filter(field -> counts[field])
            .mapToObj(
                field ->
                    new int[] {
                      sum,
                      neighbours(found, levels, field),
                      levels[0] != ABSENT && found[0][field][0] == levels[0] ? 1 : 0,
                      popular ? item.sales() : 0,
                      -item.fields().get(field).size()
                    })
            .max(Arrays::compare)
            .orElse(new int[0]);
    return new Steps(levels, later);
  }

  private static int level(String word, String term, boolean prefix) {
    int edits = WordOracle.distance(word, term, prefix);
    return edits > WordOracle.budget(word, 2)
        ? ABSENT
        : 2 * edits + (edits < WordOracle.distance(word, term, false) ? 1 : 0);
  }

  private static int neighbours(int[][][] found, int[] levels, int field) {
    int count = 0;
    for (int word = 1; word < levels.length; word++) {
      boolean together = false;
      for (int at = 1; at < found[word][field].length; at++) {
        together |=
            found[word - 1][field][at - 1] == levels[word - 1]
                && found[word][field][at] == levels[word];
      }
      count += together && levels[word - 1] != ABSENT && levels[word] != ABSENT ? 1 : 0;
    }
    return count;
  }

  private static List<String> ranked(Query query, String... texts) throws IOException {
    try (TextIndex index = TextIndex.of(ANALYZER, texts)) {
      return index.ranking(query).stream().map(doc -> texts[doc]).toList();
    }
  }

  public void testARareWordOutweighsACommonOne() throws IOException {
    assertEquals(
        "a long coil of hawser",
        ranked(TEXT.searchBox("steel hawser "), "steel", "steel pin", "a long coil of hawser")
            .get(0));
  }

  public void testAWordThatOnlyStandsSplitIsAsCommonAsItsParts() throws IOException {
    List<String> all = new ArrayList<>(Collections.nCopies(9, "light house"));
    all.addAll(List.of("very cheap", "quite cheap", "fairly cheap"));
    assertEquals(
        "very cheap",
        ranked(TEXT.searchBox("lighthouse cheap "), all.toArray(String[]::new)).get(0));
  }

  public void testClosenessGoesFromTheWordToAStartToAPartToATypo() throws IOException {
    assertEquals(
        List.of("x y z hose", "x y hosepipe", "x firehose", "host", "hostel"),
        ranked(
            TEXT.searchBox("hose").infix(),
            "hostel",
            "host",
            "x firehose",
            "x y hosepipe",
            "x y z hose"));
  }

  public void testACheapEditComesAfterAStartAndBeforeAFullEdit() throws IOException {
    CostTable costs = CostTable.parse("test", "ue\tu\t0.25\n");
    String[] texts = {"dueben", "x duren", "duebental", "x durental", "x y duerener"};
    assertEquals(
        List.of("x y duerener", "x duren", "x durental", "dueben", "duebental"),
        ranked(TEXT.searchBox("dueren").costs(costs), texts));
    assertEquals(
        List.of("x y duerener", "dueben", "x duren", "duebental", "x durental"),
        ranked(TEXT.searchBox("dueren"), texts));
  }

  public void testJoinedAndSplitWordsAreNeighbours() throws IOException {
    assertEquals(
        List.of("a big red note book", "red big note book"),
        ranked(TEXT.searchBox("red notebook "), "red big note book", "a big red note book"));
    assertEquals(
        List.of("x y notebook", "nose x boot"),
        ranked(TEXT.searchBox("note book "), "nose x boot", "x y notebook"));
  }

  public void testPopularitiesOfAnySizeAndSignKeepTheirOrder() throws IOException {
    double[] sales = {
      Double.NEGATIVE_INFINITY,
      -1e9,
      -2,
      -1,
      0,
      0.0001,
      0.5,
      4.4,
      4.5,
      1000,
      1001,
      1e6,
      1e11,
      1.7e12,
      1.8e12,
      9e18,
      1e300
    };
    List<Document> documents = new ArrayList<>();
    for (double value : sales) {
      documents.add(TextIndex.document(TextField.TYPE_NOT_STORED, List.of("lamp")));
      documents.get(documents.size() - 1).add(new DoubleDocValuesField("sales", value));
    }
    try (TextIndex index = new TextIndex(ANALYZER, documents)) {
      assertEquals(
          IntStream.range(0, sales.length).boxed().sorted(Comparator.reverseOrder()).toList(),
          index.ranking(TEXT.searchBox("lam").popularity(POPULARITY)));
    }
  }

  public void testAPopularityThatReadsTheScoreIsRefused() {
    Query circular = TEXT.searchBox("lamp").popularity(DoubleValuesSource.SCORES);
    String message =
        expectThrows(IllegalArgumentException.class, () -> ranked(circular, "lamp")).getMessage();
    assertTrue(message, message.contains("cannot depend on the score"));
  }

  public void testTheLongestQueryStillOrdersByItsWords() throws IOException {
    String all = IntStream.range(0, 1000).mapToObj(i -> "w" + i).collect(Collectors.joining(" "));
    String allButOne = all.substring(0, all.lastIndexOf(' '));
    assertEquals(
        List.of(all, allButOne, "w7 w8", "w8 w7", "w7"),
        ranked(
            TEXT.searchBox(all + " ").maxEdits(0).popularity(POPULARITY),
            "w7",
            "w8 w7",
            "w7 w8",
            allButOne,
            all));
  }

  public void testExplainGivesEachStep() throws IOException {
    try (TextIndex index = TextIndex.of(ANALYZER, "steel kettle stand", "mug")) {
      String why =
          index
              .searcher
              .explain(TEXT.searchBox("stele kett blue").popularity(POPULARITY), 0)
              .toString();
      for (String step :
          List.of(
              "1. points",
              "\"stele\" at distance 1 in text",
              "\"blue\" is missing",
              "0 = 2. boosts",
              "0 = 3. neighbours",
              "1 = 4. text starts with the first word",
              "0.0 = 5. popularity",
              "3 = 5. length of text")) {
        assertTrue(why + " lacks " + step, why.contains(step));
      }
    }
  }
}
