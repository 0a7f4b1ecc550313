package org.gramsieve.search.words;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.cjk.CJKAnalyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.nl.DutchAnalyzer;
import org.apache.lucene.analysis.ru.RussianAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.WordQuery;

/** Whoever types a document into a search box finds it at every keystroke, with no edit to help. */
@LuceneTestCase.SuppressCodecs("SimpleText")
public class TypingTest extends LuceneTestCase {
  private static final String ENGLISH =
      "Configuration organizations running hoping happily cities sensibility generalizations"
          + " theatre another Inch ponies agreed hopefulness controlling electrical John's stopped"
          + " relational adjustment activities effectiveness carpet studies filing 4410 AX-200-B"
          + " U.S.A. wi-fi 3.14 café";
  private static final String GERMAN =
      "Häuser Gartenschläuche Straßen Kindern schönsten Lehrerinnen Bücher fließendes 20m";
  private static final String RUSSIAN = "красивыми книгами городах работающий столы новостей";
  private static final String UNSPACED = "上海 酒店 上海的酒店 林 東京タワー iPhone壳 กรุงเทพ น้ำดื่ม USB 12";

  public void testUnderAnalyzersThatKeepWords() throws IOException {
    for (Analyzer analyzer :
        List.of(
            new SieveAnalyzer(),
            new SieveAnalyzer(true, true),
            new StandardAnalyzer(),
            new WhitespaceAnalyzer(),
            new KeywordAnalyzer(),
            custom("lowercase", "shingle"),
            custom("wordDelimiterGraph", "lowercase"))) {
      type(analyzer, analyzer, textsOf(String.join(" ", ENGLISH, GERMAN, RUSSIAN, UNSPACED)));
    }
  }

  public void testUnderStemmers() throws IOException {
    for (Analyzer analyzer :
        List.of(
            new EnglishAnalyzer(),
            custom("lowercase", "snowballPorter"),
            custom("lowercase", "kStem"),
            custom("lowercase", "englishMinimalStem"),
            custom("wordDelimiterGraph", "lowercase", "stop", "porterStem"))) {
      type(analyzer, analyzer, textsOf(ENGLISH.replace("U.S.A. ", "")));
    }
    type(new GermanAnalyzer(), new GermanAnalyzer(), textsOf(GERMAN));
    type(
        new FrenchAnalyzer(), new FrenchAnalyzer(), textsOf("décisions également légumes chevaux"));
    type(new DutchAnalyzer(), new DutchAnalyzer(), textsOf("noodzaak verkeer huizen"));
    type(new RussianAnalyzer(), new RussianAnalyzer(), textsOf(RUSSIAN));
  }

  public void testUnderBigrams() throws IOException {
    Analyzer bigrams = new CJKAnalyzer(CharArraySet.EMPTY_SET);
    type(bigrams, bigrams, textsOf(UNSPACED));
  }

  public void testUnderSynonyms() throws Exception {
    SynonymAnalyzer analyzer =
        new SynonymAnalyzer("ny, new york\nit, information technology\nsofa, couch", "it", "an");
    type(analyzer.withoutSynonyms(), analyzer, textsOf("ny new york item nylon sofas couch ant"));
  }

  public void testRandomWords() throws IOException {
    RandomWords words = new RandomWords(random(), 50);
    for (Analyzer analyzer : List.of(new SieveAnalyzer(), new StandardAnalyzer())) {
      type(analyzer, analyzer, () -> words.word() + " " + words.text(3));
    }
  }

  public void testKoreanKeyByKey() throws IOException {
    for (Analyzer analyzer : List.of(new SieveAnalyzer(), new StandardAnalyzer())) {
      WordField field = WordField.of(FIELD, analyzer);
      for (int i = atLeast(200); i > 0; i--) {
        StringBuilder word = new StringBuilder();
        List<String> shown = new ArrayList<>();
        for (int syllables = 1 + random().nextInt(3); syllables > 0; syllables--) {
          addSyllable(word, shown);
        }
        for (String typed : shown) {
          assertFalse(
              typed + " of " + word,
              field.searchBox(typed).maxEdits(0).find(word.toString()).isEmpty());
        }
      }
    }
  }

  /** Adds a random syllable to a word, and what a keyboard shows after each of its keys. */
  private static void addSyllable(StringBuilder word, List<String> shown) {
    String initials = "ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ";
    String finals = "ᆨᆫᆮᆯᆷᆸᆺᆼᆽᆾᆿᇀᇁᇂ";
    List<String> vowelSteps = List.of("ᅡ", "ᅥ", "ᅵ", "ᅩᅪ", "ᅩᅬ", "ᅮᅯ", "ᅮᅱ", "ᅳᅴ");
    List<String> finalSteps = List.of("", "", "ᆼ", "ᆯ", "ᆫ", "ᆯᆰ", "ᆸᆹ", "ᆫᆭ", "ᆯᆶ");
    int key = random().nextInt(initials.length());
    String asFinal = compose(word.toString() + finals.charAt(key));
    if (word.length() > 0 && asFinal.length() == word.length()) {
      shown.add(asFinal);
    } else if (key == 0 && Normalizer.normalize(word, Normalizer.Form.NFD).endsWith("ᆯ")) {
      shown.add(word.substring(0, word.length() - 1) + (char) (word.charAt(word.length() - 1) + 1));
    } else {
      shown.add(word.toString() + initials.charAt(key));
    }
    String initial = word + compose("" + initials.charAt(key));
    for (char vowel : vowelSteps.get(random().nextInt(vowelSteps.size())).toCharArray()) {
      shown.add(compose(initial + vowel));
    }
    String open = shown.get(shown.size() - 1);
    for (char last : finalSteps.get(random().nextInt(finalSteps.size())).toCharArray()) {
      shown.add(compose(open + last));
    }
    word.replace(0, word.length(), shown.get(shown.size() - 1));
  }

  private static String compose(String keys) {
    return Normalizer.normalize(keys, Normalizer.Form.NFKC);
  }

  private static Analyzer custom(String... filters) throws IOException {
    CustomAnalyzer.Builder builder = CustomAnalyzer.builder().withTokenizer("standard");
    for (String filter : filters) {
      builder.addTokenFilter(filter);
    }
    return builder.build();
  }

  private static Supplier<String> textsOf(String vocabulary) {
    List<String> words = WordOracle.words(vocabulary);
    return () ->
        String.join(
            " ",
            Stream.generate(() -> words.get(random().nextInt(words.size())))
                .limit(1 + random().nextInt(3))
                .toList());
  }

  private static void type(Analyzer indexed, Analyzer typed, Supplier<String> source)
      throws IOException {
    String[] texts = Stream.generate(source).limit(atLeast(6)).toArray(String[]::new);
    WordField field = WordField.of(FIELD, typed);
    try (TextIndex index = TextIndex.of(indexed, texts)) {
      for (int doc = 0; doc < texts.length; doc++) {
        String text = texts[doc];
        for (int end = 0; end < text.length(); ) {
          end = text.offsetByCodePoints(end, 1);
          WordQuery query = field.searchBox(text.substring(0, end)).allWords();
          query = random().nextBoolean() ? query : query.maxEdits(0);
          String what = query + " for " + text + " under " + typed;
          assertTrue(what, index.hits(query).contains(doc));
          assertFalse(
              what, query.find(FIELD, List.of(text), indexed, Cancellation.NEVER).isEmpty());
        }
      }
    }
  }
}
