package org.gramsieve.search.words;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.DictionaryCache;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.Typos;
import org.gramsieve.search.WordQuery;

/** Holds the hits and marks of the search box, of typo rules and of infix to an oracle. */
@LuceneTestCase.SuppressCodecs("SimpleText")
public class SearchBoxAgainstOracleTest extends LuceneTestCase {
  private RandomWords words;

  public void testTheSearchBoxFindsAndMarksWhatTheOracleDoes() throws IOException {
    check(true);
  }

  public void testSoDoesMatchWithTypoRulesAndInfix() throws IOException {
    check(false);
  }

  private void check(boolean box) throws IOException {
    FieldType withOffsets = new FieldType(TextField.TYPE_NOT_STORED);
    withOffsets.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    int hits = 0;
    for (int round = atLeast(12); round > 0; round--) {
      words = new RandomWords(random(), 40);
      List<String> texts = Stream.generate(this::text).limit(30).toList();
      DictionaryCache cache = DictionaryCache.of(random().nextBoolean() ? 0 : 1 << 24);
      WordField field = WordField.of(FIELD).dictionaryCache(cache);
      try (TextIndex index =
          new TextIndex(
              new SieveAnalyzer(),
              texts.stream()
                  .map(text -> TextIndex.document(withOffsets, List.of(text)))
                  .toList())) {
        cache.load(index.reader, FIELD);
        for (int i = 0; i < 30; i++) {
          String typed = typed(texts.get(random().nextInt(texts.size())), box);
          WordQuery query = box ? field.searchBox(typed) : field.match(typed);
          hits +=
              check(
                  withOptions(!box && random().nextBoolean() ? query.prefix() : query),
                  texts,
                  index);
        }
      }
    }
    assertTrue(hits > 100);
  }

  private int check(WordQuery query, List<String> texts, TextIndex index) throws IOException {
    SearchBoxOracle oracle = new SearchBoxOracle(query, texts);
    WordQuery decided = query.decideTypos(index.searcher);
    Weight weight = index.searcher.createWeight(query, ScoreMode.COMPLETE_NO_SCORES, 1);
    String what = query + " " + query.typos().exactWords() + query.typos().knownWords();
    List<Integer> expected = new ArrayList<>();
    for (int doc = 0; doc < texts.size(); doc++) {
      String text = texts.get(doc);
      List<Occurrence> found = decided.find(text);
      Set<Integer> marked = new TreeSet<>();
      found.forEach(
          one ->
              IntStream.rangeClosed(wordAt(text, one.start()), wordAt(text, one.end()))
                  .forEach(marked::add));
      assertEquals(what + " in " + text, oracle.marks(text), marked);
      if (!found.isEmpty()) {
        expected.add(doc);
      }
    }
    assertEquals(what, expected, index.hits(query));
    assertEquals(what, expected.size(), index.searcher.count(query));
    for (int doc : expected.subList(0, Math.min(3, expected.size()))) {
      Set<String> found = new TreeSet<>();
      decided.find(texts.get(doc)).forEach(one -> found.add(one.start() + "-" + one.end()));
      assertEquals(what + " in " + texts.get(doc), found, matches(weight, index, doc));
    }
    return expected.size();
  }

  private static Set<String> matches(Weight weight, TextIndex index, int doc) throws IOException {
    List<LeafReaderContext> leaves = index.searcher.getIndexReader().leaves();
    LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
    MatchesIterator matches = weight.matches(leaf, doc - leaf.docBase).getMatches(FIELD);
    Set<String> offsets = new TreeSet<>();
    while (matches.next()) {
      offsets.add(matches.startOffset() + "-" + matches.endOffset());
    }
    return offsets;
  }

  private static int wordAt(String text, int offset) {
    return (int) text.substring(0, offset).chars().filter(c -> c == ' ').count();
  }

  /** Returns words, among which are acronyms and codes that stand apart. */
  private String text() {
    String apart =
        String.join(" ", Stream.generate(this::smallPart).limit(random().nextInt(6)).toList());
    return (words.text(3) + " " + apart + " " + words.text(3)).trim().replaceAll(" +", " ");
  }

  private String smallPart() {
    return random().nextInt(3) == 0 ? "" + random().nextInt(12) : words.fresh(1);
  }

  /** Returns some words of a text, joined, cut, mistyped and maybe unfinished. */
  private String typed(String text, boolean box) {
    List<String> source = WordOracle.words(text);
    List<String> chunks = new ArrayList<>();
    int next = random().nextInt(source.size() + 1);
    for (int left = 1 + random().nextInt(3); left > 0; left--) {
      int end =
          Math.min(source.size(), next + (random().nextBoolean() ? 1 : 1 + random().nextInt(4)));
      List<String> parts = next < end ? source.subList(next, end) : List.of(words.word());
      next = end;
      String word = String.join("", parts);
      word = random().nextInt(3) == 0 ? words.mistyped(word) : word;
      chunks.add(
          switch (random().nextInt(box ? 12 : 10)) {
            case 0 -> word.replaceAll("(?<=\\d)(?=\\D)|(?<=\\D)(?=\\d)", " ");
            case 1 ->
                word.length() < 6
                    ? String.join(" ", word.codePoints().mapToObj(Character::toString).toList())
                    : word;
            case 2, 3 -> (start(word) + " " + word).replaceFirst("^(\\S+) \\1", "$1 ").trim();
            case 4, 5 -> start(word);
            case 10 -> '"' + String.join(" ", parts) + '"';
            case 11 -> "-" + words.word();
            default -> word;
          });
    }
    return String.join(" ", chunks) + (random().nextInt(4) == 0 ? " " : "");
  }

  private static String start(String word) {
    int length = 1 + random().nextInt(word.codePointCount(0, word.length()));
    return word.substring(0, word.offsetByCodePoints(0, length));
  }

  private WordQuery withOptions(WordQuery query) {
    Typos rules = Typos.rules();
    int oneEdit = random().nextInt(6);
    rules = seldom() ? rules.minLengths(oneEdit, oneEdit + random().nextInt(5)) : rules;
    rules = seldom() ? rules.exactStart(random().nextInt(5)) : rules;
    rules = seldom() ? rules.exactWords(Stream.generate(words::word).limit(8).toList()) : rules;
    rules = seldom() ? rules.knownWords(Stream.generate(words::word).limit(30).toList()) : rules;
    query = seldom() ? query.maxEdits(random().nextInt(4)) : query;
    query = seldom() ? query.infix() : query;
    query = seldom() ? query.typosIfFewerThan(1 + random().nextInt(8)) : query;
    return switch (random().nextInt(5)) {
      case 0, 1 -> query.typos(rules).allWords();
      case 2 -> query.typos(rules).minimumShouldMatch(random().nextInt(101) + "%");
      default -> query.typos(rules);
    };
  }

  private static boolean seldom() {
    return random().nextInt(4) == 0;
  }
}
