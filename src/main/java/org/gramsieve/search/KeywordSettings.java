package org.gramsieve.search;

import java.util.Arrays;
import java.util.List;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.match.keyword.AnyOrderMatcher;
import org.gramsieve.match.keyword.CaselessWords;
import org.gramsieve.match.keyword.KeywordList;
import org.gramsieve.match.keyword.KeywordMatcher;
import org.gramsieve.match.keyword.KeywordOptions;
import org.gramsieve.match.keyword.KeywordRules;
import org.gramsieve.match.keyword.ListMatcher;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Wording;
import org.gramsieve.match.word.TypoRules;
import org.gramsieve.match.word.WordSet;
import org.jspecify.annotations.Nullable;

/**
 * The options of a {@link KeywordsQuery} that its matcher depends on. A copy is changed before its
 * query is made, and never after.
 */
final class KeywordSettings {
  long maxCost;
  EditCosts costs = EditCosts.PLAIN;
  @Nullable CostTable table;
  Span span = Span.ANY;
  int minimumMatches = 1;
  Typos typos = Typos.rules();
  String wordCharacters = "";
  boolean anyOrder;
  int missingWords;

  KeywordSettings copy() {
    KeywordSettings copy = new KeywordSettings();
    copy.maxCost = maxCost;
    copy.costs = costs;
    copy.table = table;
    copy.span = span;
    copy.minimumMatches = minimumMatches;
    copy.typos = typos;
    copy.wordCharacters = wordCharacters;
    copy.anyOrder = anyOrder;
    copy.missingWords = missingWords;
    return copy;
  }

  Object identity() {
    return Arrays.asList(
        maxCost,
        costs.metric().name(),
        table,
        costs.exactDigits(),
        span.name(),
        minimumMatches,
        typos,
        wordCharacters,
        anyOrder,
        missingWords);
  }

  /** Describes all but the minimum of matches. */
  String describe() {
    return (maxCost == 0 ? "" : ", k=" + Wording.number(EditCosts.edits(maxCost)))
        + EditArguments.describe(costs, table)
        + Typos.dataOf(typos)
        + Wording.option(span)
        + (wordCharacters.isEmpty() ? "" : ", words with " + Wording.quote(wordCharacters))
        + (anyOrder ? ", any order" : "")
        + (missingWords == 0 ? "" : ", missing words: " + missingWords);
  }

  KeywordOptions options() {
    return new KeywordOptions(maxCost, costs, span, minimumMatches);
  }

  /** Returns the rules without their lists of words, which take time to fold. */
  KeywordRules quickRules(Folding folding) {
    return rules(folding, KeywordRules.NONE.exactWords(), KeywordRules.NONE.knownWords());
  }

  private KeywordRules rules(Folding folding, CaselessWords exact, CaselessWords known) {
    TypoRules data = Typos.dataOf(typos);
    return new KeywordRules(
        data.minLengths() == null ? null : data::editsFor,
        data.exactStart(),
        exact,
        known,
        joiners(folding));
  }

  static void checkWordCharacters(@Nullable String characters) {
    if (characters == null || characters.isEmpty()) {
      throw new IllegalArgumentException("there are no word characters; give some, such as \".-\"");
    }
    if (characters.codePoints().anyMatch(c -> Unicode.isSpace(c) || !Unicode.isSeparator(c))) {
      throw new IllegalArgumentException(
          "the word characters "
              + Wording.quote(characters)
              + " have white space, a letter or a number; give only punctuation and symbols");
    }
  }

  private int[] joiners(Folding folding) {
    return wordCharacters
        .codePoints()
        .distinct()
        .flatMap(c -> folding.foldPattern(Character.toString(c)).string().codePoints())
        .filter(c -> !Unicode.isSpace(c) && !Unicode.isWordCharacter(c))
        .sorted()
        .toArray();
  }

  ListMatcher compile(KeywordList list, Folding folding, Checkpoint checkpoint) {
    TypoRules data = Typos.dataOf(typos);
    KeywordRules rules =
        list.maxCost(options()) == 0
            ? quickRules(folding)
            : rules(
                folding,
                fold(data.exactWords(), false, folding, checkpoint),
                fold(data.knownWords(), true, folding, checkpoint));
    return anyOrder
        ? new AnyOrderMatcher(list, options(), rules, missingWords, checkpoint)
        : new KeywordMatcher(list, options(), rules, checkpoint);
  }

  private static CaselessWords fold(
      WordSet words, boolean intoWords, Folding folding, Checkpoint checkpoint) {
    return words.isEmpty()
        ? KeywordRules.NONE.knownWords()
        : words.derived(
            List.of(folding, intoWords),
            CaselessWords.class,
            () -> foldEach(words, intoWords, folding, checkpoint));
  }

  private static CaselessWords foldEach(
      WordSet words, boolean intoWords, Folding folding, Checkpoint checkpoint) {
    CaselessWords folded = new CaselessWords();
    for (String word : words) {
      checkpoint.spend(256L + word.length());
      FoldedText text = folding.foldPattern(word);
      if (intoWords) {
        folded.addWordsOf(text.bytes(), text.length());
      } else {
        folded.add(text.bytes(), 0, text.length());
      }
    }
    return folded;
  }

  /** Returns a bound on the heap that {@link #compile} takes. */
  long maxMatcherBytes(KeywordList list, Folding folding) {
    return anyOrder
        ? list.maxAnyOrderBytes(options(), quickRules(folding))
        : list.maxMatcherBytes(options(), quickRules(folding));
  }

  /** The size of the typo rules has room for their folded words. */
  long ramBytesUsed() {
    return 64 + typos.ramBytesUsed() + costs.rules().size() * EditArguments.BYTES_PER_RULE;
  }
}
