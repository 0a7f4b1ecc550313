package org.gramsieve.bench;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.Metric;

/** Cuts queries from the folded text of random documents, and mistypes them. */
final class QueryCutter {
  /** The folding of a field with default settings. Every contestant sees text folded by it. */
  static final Folding FOLDING = new StandardFolding(false, false);

  private static final int TRIES_FOR_A_QUERY = 2_000;

  private final Corpus corpus;
  private final IntPredicate isLive;

  /** A pattern, and the document that it was cut from. */
  record Sample(String pattern, int doc) {}

  QueryCutter(Corpus corpus, IntPredicate isLive) {
    this.corpus = corpus;
    this.isLive = isLive;
  }

  static String fold(String value) {
    return string(FOLDING.foldValue(value));
  }

  private static String string(FoldedText text) {
    return new String(text.bytes(), 0, text.length(), StandardCharsets.UTF_8);
  }

  /**
   * Cuts queries. For one seed, all metrics and all k get the same stretches.
   *
   * @throws IllegalArgumentException if the corpus has next to nothing of this shape
   */
  List<Sample> cut(QueryShape shape, Metric metric, int count, long seed) {
    Random places = new Random(seed * 31 + shape.withoutEdits().toString().hashCode());
    Random typos = new Random(places.nextLong());
    Pattern stretch = shape.stretch();
    List<Sample> samples = new ArrayList<>();
    for (int tries = 0; samples.size() < count; tries++) {
      if (tries > TRIES_FOR_A_QUERY * (samples.size() + 1L)) {
        throw new IllegalArgumentException(corpus.name() + " has too little text for " + shape);
      }
      int doc = places.nextInt(corpus.texts().size());
      String text = isLive.test(doc) ? fold(corpus.texts().get(doc)) : "";
      Matcher found = stretch.matcher(text);
      boolean whole = shape.unit() == QueryShape.Unit.WHOLE;
      if (!text.isEmpty()
          && found.find(whole ? 0 : places.nextInt(text.length()))
          && isFolded(found.group())) {
        samples.add(new Sample(mistype(found.group(), shape.edits(), metric, typos), doc));
      }
    }
    return samples;
  }

  /** A cut or an edit can bring together what folding would then change, such as two spaces. */
  private static boolean isFolded(String pattern) {
    return string(FOLDING.foldPattern(pattern)).equals(pattern);
  }

  /** Makes edits anywhere, spaces included. New letters come from the text, and so its script. */
  static String mistype(String text, int edits, Metric metric, Random random) {
    int[] letters = text.codePoints().filter(Character::isLetter).distinct().toArray();
    if (letters.length < 2) {
      letters = "abc".codePoints().toArray();
    }
    while (true) {
      List<Integer> typed = text.codePoints().boxed().collect(Collectors.toList());
      for (int done = 0; done < edits; ) {
        done += edit(typed, letters[random.nextInt(letters.length)], metric, random) ? 1 : 0;
      }
      StringBuilder pattern = new StringBuilder();
      typed.forEach(pattern::appendCodePoint);
      if (edits == 0 || (typed.size() > edits && isFolded(pattern.toString()))) {
        return pattern.toString();
      }
    }
  }

  /** Tries one edit, and returns whether it changed the text. */
  private static boolean edit(List<Integer> text, int letter, Metric metric, Random random) {
    int kind =
        switch (metric) {
          case HAMMING -> 2;
          case INDEL -> random.nextInt(2);
          case EDIT -> random.nextInt(3);
          case SWAP -> random.nextInt(4);
        };
    int at = random.nextInt(text.size() + (kind == 0 ? 1 : 0));
    if (kind == 0) {
      text.add(at, letter);
    } else if (kind == 1 && text.size() > 1) {
      text.remove(at);
    } else if (kind == 2 && text.get(at) != letter) {
      text.set(at, letter);
    } else if (kind == 3 && at > 0 && !text.get(at).equals(text.get(at - 1))) {
      Collections.swap(text, at - 1, at);
    } else {
      return false;
    }
    return true;
  }
}
