package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DoubleValuesSource;
import org.gramsieve.WordField;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.GramsieveQuery;
import org.gramsieve.search.Typos;
import org.gramsieve.search.WordQuery;
import org.jspecify.annotations.Nullable;

/** Makes up requests that are within the limits, and meant to be costly. A number gives each. */
final class CostlyRequests {
  /** What is asked of the index. The first three run a query. */
  enum Call {
    TOP,
    COUNT,
    EXPLAIN,
    SUGGEST,
    COMPLETE
  }

  /** Where a text's words come from. */
  enum Source {
    PASSAGE,
    COMMON,
    REPEATS,
    ZEROS,
    SHORT,
    LONG
  }

  /** A request. A call that runs no query asks for a count of suggestions for the text. */
  record Request(
      int number, Call call, GramsieveQuery query, String text, int count, String about) {
    @Override
    public String toString() {
      return number + ": " + call + ", " + about;
    }
  }

  private static final int[] SLOPS = {0, 0, 1, 5, 50, 1000, WordQuery.MAX_SLOP};
  private static final int[] EDITS = {0, 1, 3, 4, 20};
  private static final List<String> DIGITS = List.of("0", "0", "0", "00", "1", "000", "01", "0x00");

  private final WordField field;
  private final List<String> passages;
  private final List<String> common;
  private final long seed;
  private final int minWords;

  /**
   * @param passages words of the corpus in their order, with spaces between them
   */
  CostlyRequests(
      WordField field, IndexReader reader, List<String> passages, long seed, int minWords)
      throws IOException {
    this.field = field;
    this.passages = passages;
    this.common = commonest(reader, field.name());
    this.seed = seed;
    this.minWords = minWords;
  }

  private static List<String> commonest(IndexReader reader, String field) throws IOException {
    record Common(String term, int docs) {}
    Comparator<Common> rarestFirst = Comparator.comparingInt(Common::docs);
    PriorityQueue<Common> kept = new PriorityQueue<>(rarestFirst);
    TermsEnum terms = MultiTerms.getTerms(reader, field).iterator();
    while (terms.next() != null) {
      kept.add(new Common(terms.term().utf8ToString(), terms.docFreq()));
      if (kept.size() > WordQuery.MAX_WORDS) {
        kept.remove();
      }
    }
    return kept.stream().sorted(rarestFirst.reversed()).map(Common::term).toList();
  }

  Request get(int number) {
    Random random = new Random(new SplittableRandom(31 * seed + number).nextLong());
    Call call = pick(random, List.of(Call.values()));
    Source source = pick(random, List.of(Source.values()));
    boolean isBox = call.compareTo(Call.EXPLAIN) <= 0 && random.nextInt(3) == 0;
    List<String> words = new ArrayList<>();
    int room = isBox ? WordQuery.MAX_SEARCH_BOX_LENGTH - 1 : WordQuery.MAX_LENGTH;
    for (String word : words(random, source, wordCount(random))) {
      String typed = isBox ? withSyntax(random, word) : word;
      room -= typed.length() + 1;
      if (room >= 0) {
        words.add(typed);
      }
    }
    long options = random.nextLong();
    WordQuery query = query(new Random(options), words, isBox);
    while (query == null) {
      words = words.subList(0, words.size() * 3 / 4);
      query = query(new Random(options), words, isBox);
    }
    int count = random.nextInt(4) == 0 ? 100 : 5;
    String rest =
        call == Call.SUGGEST || call == Call.COMPLETE
            ? count + " texts"
            : query.toString().replaceFirst("(?s)\\(\".*\"[^,]*", "(...");
    String about = words.size() + " words, " + source + ", " + rest;
    return new Request(number, call, query, query.text(), count, about);
  }

  /** Returns a query for some words, or null if they are past a limit of its kind. */
  private @Nullable WordQuery query(Random options, List<String> words, boolean isBox) {
    String text = String.join(" ", words);
    try {
      if (isBox && options.nextInt(4) == 0) {
        return field.resembles(text, options.nextDouble(0.05, 1));
      }
      return isBox ? searchBox(options, text) : match(options, text);
    } catch (IllegalArgumentException refusal) {
      if (words.isEmpty()) {
        throw refusal;
      }
      return null;
    }
  }

  /** One text in 10 has more than 4 words, one in 50 more than 30, and one in 300 the most. */
  private int wordCount(Random random) {
    int lot = random.nextInt(300);
    if (lot == 0) {
      return WordQuery.MAX_WORDS;
    }
    int least = Math.max(minWords, lot < 6 ? 31 : lot < 30 ? 5 : 1);
    int most = least > 30 ? WordQuery.MAX_WORDS : least > 4 ? 30 : 4;
    return (int)
        Math.round(least * Math.pow((double) most / least, Math.pow(random.nextDouble(), 2)));
  }

  private List<String> words(Random random, Source source, int count) {
    List<String> few = Stream.generate(() -> pick(random, common.subList(0, 30))).limit(3).toList();
    int variety = 1 + random.nextInt(DIGITS.size());
    int length = random.nextInt(10) == 0 ? 2000 : 9 + random.nextInt(56);
    char alphabet = random.nextBoolean() ? 'a' : 'а';
    int[] next = {random.nextInt(passages.size()), 0};
    Supplier<String> word =
        switch (source) {
          case PASSAGE -> () -> passages.get(next[0]++ % passages.size());
          case COMMON -> () -> common.get(next[1]++ % common.size());
          case REPEATS -> () -> pick(random, few.subList(0, 1 + variety % few.size()));
          case ZEROS -> () -> pick(random, DIGITS.subList(0, variety));
          case SHORT -> () -> letters(random, 'a', 1 + random.nextInt(6));
          case LONG -> () -> letters(random, alphabet, length);
        };
    return Stream.generate(word).limit(count).toList();
  }

  private static String letters(Random random, char first, int count) {
    return random
        .ints(count, first, first + 26)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  private static String withSyntax(Random random, String word) {
    return switch (random.nextInt(40)) {
      case 0 -> "-" + word;
      case 1 -> '"' + word;
      case 2 -> word + '"';
      default -> word;
    };
  }

  private WordQuery match(Random random, String text) {
    WordQuery query = withTypos(random, field.match(text));
    query = random.nextInt(4) == 0 ? query.prefix() : query;
    int slop = SLOPS[random.nextInt(SLOPS.length)];
    return switch (random.nextInt(4)) {
      case 0 -> query.phrase(slop);
      case 1 -> query.near(slop);
      default -> withDemands(random, query);
    };
  }

  private WordQuery searchBox(Random random, String text) {
    WordQuery query = field.searchBox(random.nextInt(4) == 0 ? text + " " : text);
    query = random.nextInt(4) == 0 ? query.popularity(DoubleValuesSource.constant(1)) : query;
    query = random.nextInt(8) == 0 ? query.costs(CostTable.named("ocr")) : query;
    return withDemands(random, withTypos(random, query));
  }

  private static WordQuery withTypos(Random random, WordQuery query) {
    return switch (random.nextInt(24)) {
      case 0, 1 -> query.maxEdits(EDITS[random.nextInt(EDITS.length)]);
      case 2 -> query.infix();
      case 3 -> query.typosIfFewerThan(1 + random.nextInt(1000));
      case 4 -> query.typos(Typos.rules().minLengths(2, 3));
      default -> query;
    };
  }

  private static WordQuery withDemands(Random random, WordQuery query) {
    return switch (random.nextInt(4)) {
      case 0 -> query.allWords();
      case 1 -> query.minimumShouldMatch(pick(random, List.of("2", "25%", "75%")));
      default -> query.isSearchBox() ? query.anyWord() : query;
    };
  }

  static <T> T pick(Random random, List<T> some) {
    return some.get(random.nextInt(some.size()));
  }
}
