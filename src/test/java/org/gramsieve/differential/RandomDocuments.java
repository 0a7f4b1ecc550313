package org.gramsieve.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.FoldingOracle;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.index.Parts;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;

/**
 * A field with random settings, and documents for it. They share a few phrases, more or less
 * mistyped, so that a query cut from one is near many others.
 */
public final class RandomDocuments {
  private static final List<String> ALPHABETS =
      List.of(
          "ab",
          "aaaaaaab",
          "acgt",
          "abAB  \n",
          "abc_1 ,-",
          "aéя中😀 ",
          "中文字典。",
          "sSßfiﬁ \u00AD",
          "eEéÉ\u0301άα ’'",
          "abcdefghijklmnopqrstuvwxyz    ,",
          "ab01 -",
          "図書かa \n\u200d",
          "łlıIiёе \u00AD\n",
          "rnmcld01oil -\n");

  /** What lies between the phrases of a long document. No other alphabet has these letters. */
  private static final String FILLER = "23456789ж";

  public final SieveField field;
  public final StandardFolding folding;
  final boolean ignoreHyphens;
  final String alphabet;

  private final Random random;
  private final RandomText letters;
  private final List<int[]> phrases = new ArrayList<>();

  public RandomDocuments(Random random) {
    this(random, /* ignoreHyphens= */ false);
  }

  public RandomDocuments(Random random, boolean ignoreHyphens) {
    this.random = random;
    this.ignoreHyphens = ignoreHyphens;
    int version = ignoreHyphens ? 2 : 1 + random.nextInt(2);
    folding =
        new StandardFolding(
            version,
            random.nextInt(4) == 0,
            random.nextInt(4) == 0,
            version == 2 && random.nextInt(4) == 0);
    SieveField.Builder builder = builder("body");
    if (random.nextBoolean()) {
      builder.gramSize(2 + random.nextInt(random.nextInt(8) == 0 ? 31 : 9));
    }
    field = builder.build();
    alphabet = ALPHABETS.get(random.nextInt(ALPHABETS.size())) + (ignoreHyphens ? "--¬\n" : "");
    letters = new RandomText(random, alphabet);
    for (int i = 0; i < 4; i++) {
      phrases.add(letters.next(3 + random.nextInt(i == 0 ? 90 : 20)));
    }
  }

  /** Starts on a field that folds as {@link #field} does. */
  SieveField.Builder builder(String name) {
    SieveField.Builder builder = SieveField.builder(name).foldingVersion(folding.version());
    builder = folding.ignoreSeparators() ? builder.ignoreSeparators() : builder;
    builder = ignoreHyphens ? builder.ignoreHyphens() : builder;
    builder = folding.caseSensitive() ? builder.caseSensitive() : builder;
    return folding.ignoreAccents() ? builder.ignoreAccents() : builder;
  }

  private OracleValue value(String original) {
    return OracleValue.of(original, ignoreHyphens, text -> FoldingOracle.foldValue(text, folding));
  }

  /** Folds a pattern, which keeps the spaces at its ends. */
  OracleValue pattern(String original) {
    return OracleValue.of(
        original, ignoreHyphens, text -> FoldingOracle.foldPattern(text, folding));
  }

  /** Returns a document of mostly one value, now and then of none, several or empty ones. */
  public List<OracleValue> shortDocument() {
    List<OracleValue> values = new ArrayList<>();
    for (int n = random.nextInt(4) == 0 ? random.nextInt(4) : 1; n > 0; n--) {
      values.add(value(text(random.nextInt(3))));
    }
    return values;
  }

  /** Returns a document of several parts, with phrases across the cuts between them. */
  public List<OracleValue> longDocument() {
    int parts = random.nextInt(30) == 0 ? Parts.MAX_PARTS : 2 + random.nextInt(3) / 2;
    int partLength = Parts.MIN_LENGTH + 100 + random.nextInt(100);
    RandomText filler = new RandomText(random, FILLER);
    List<OracleValue> values = new ArrayList<>();
    StringBuilder value = new StringBuilder(text(2));
    int length = foldedLength(value.toString());
    for (int part = 1; part <= parts; part++) {
      String island = text(4) + letters.nextString(10);
      int islandLength = foldedLength(island);
      int before = part == parts ? islandLength : random.nextInt(islandLength + 1);
      int gap = part * partLength - before - length;
      value.append(filler.nextString(gap)).append(island);
      length += gap + islandLength;
      if (random.nextInt(5) == 0) {
        int cut = value.offsetByCodePoints(value.length(), -random.nextInt(islandLength / 3 + 1));
        values.add(value(value.substring(0, cut)));
        value.delete(0, cut);
      }
    }
    values.add(value(value.toString()));
    return values;
  }

  private int foldedLength(String text) {
    return pattern(text).length();
  }

  private String text(int pieces) {
    StringBuilder text = new StringBuilder(letters.nextString(random.nextInt(4)));
    for (; pieces > 0; pieces--) {
      int[] phrase = phrases.get(random.nextInt(phrases.size()));
      text.append(
          random.nextInt(3) == 0
              ? letters.nextString(random.nextInt(20))
              : RandomText.string(letters.mistype(phrase, random.nextInt(3), EditCosts.PLAIN)));
    }
    return text.toString();
  }

  /** Returns whether this code point only fills a long document. */
  static boolean isFiller(int codePoint) {
    return FILLER.indexOf(codePoint) >= 0;
  }
}
