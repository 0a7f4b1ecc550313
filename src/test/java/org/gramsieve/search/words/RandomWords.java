package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gramsieve.WordField;
import org.gramsieve.search.WordQuery;

/** Texts and queries from a small vocabulary, in which forms, splits and joins are common. */
public final class RandomWords {
  private static final List<String> ALPHABETS =
      List.of("ab", "abc", "abcdeé", "abя𐐨", "abcdefgh1");

  private final Random random;
  private final int[] letters;
  private final List<String> vocabulary = new ArrayList<>();

  public RandomWords(Random random, int size) {
    this.random = random;
    this.letters = ALPHABETS.get(random.nextInt(ALPHABETS.size())).codePoints().toArray();
    while (vocabulary.size() < size) {
      int kind = vocabulary.isEmpty() ? 0 : random.nextInt(5);
      String word =
          kind <= 1
              ? fresh(1 + random.nextInt(kind == 0 ? 4 : 11))
              : kind == 2 ? word() + word() : mistyped(word());
      if (word.length() < 30) {
        vocabulary.add(word);
      }
    }
  }

  public List<String> vocabulary() {
    return vocabulary;
  }

  public String fresh(int length) {
    StringBuilder word = new StringBuilder();
    for (int i = 0; i < length; i++) {
      word.appendCodePoint(letters[random.nextInt(letters.length)]);
    }
    return word.toString();
  }

  /** Returns a word of the vocabulary; the first ones are by far the commonest. */
  public String word() {
    return vocabulary.get((int) (vocabulary.size() * Math.pow(random.nextDouble(), 3)));
  }

  public String mistyped(String word) {
    List<String> text = new ArrayList<>(word.codePoints().mapToObj(Character::toString).toList());
    int at = random.nextInt(text.size());
    switch (random.nextInt(text.size() == 1 ? 2 : 4)) {
      case 0 -> text.add(at + random.nextInt(2), fresh(1));
      case 1 -> text.set(at, fresh(1));
      case 2 -> text.remove(at);
      default -> text.add(Math.max(0, at - 1), text.remove(at));
    }
    return String.join("", text);
  }

  public String text(int maxWords) {
    return Stream.generate(this::word)
        .limit(random.nextInt(maxWords + 1))
        .collect(Collectors.joining(" "));
  }

  /** Returns a query with random options, mostly for words that stand together in a text. */
  public WordQuery query(List<WordField> fields, String source) {
    List<String> words = WordOracle.words(source);
    int start = random.nextInt(words.size() + 1);
    StringBuilder text = new StringBuilder();
    for (int i = start, end = start + 1 + random.nextInt(4); i < end; i++) {
      String word = i < words.size() && random.nextInt(5) > 0 ? words.get(i) : word();
      word = random.nextInt(3) == 0 ? mistyped(word) : word;
      int cut = word.offsetByCodePoints(0, random.nextInt(word.codePointCount(0, word.length())));
      text.append(
          random.nextInt(8) == 0 ? word.substring(0, cut) + " " + word.substring(cut) : word);
      text.append(random.nextInt(8) == 0 ? "" : " ");
    }
    WordQuery query = WordField.match(fields, text.toString());
    query = random.nextBoolean() ? query : query.maxEdits(random.nextInt(5));
    query = random.nextInt(4) == 0 ? query.prefix() : query;
    return switch (random.nextInt(6)) {
      case 0 -> query.allWords();
      case 1 -> query.minimumMatches(1 + random.nextInt(3));
      case 2 -> query.phrase(random.nextInt(4));
      case 3 -> query.near(random.nextInt(4));
      default -> query;
    };
  }
}
