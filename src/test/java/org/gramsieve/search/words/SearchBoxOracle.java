package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.gramsieve.search.Typos;
import org.gramsieve.search.WordQuery;

/**
 * What a search box, or {@code match} with typo rules and {@code infix}, finds: the slow and
 * obvious way, for lower-case words with spaces between them.
 */
final class SearchBoxOracle {
  private final WordQuery query;
  private final Typos rules;
  private final boolean box;
  private final List<String> words = new ArrayList<>();
  private final List<List<String>> quotes = new ArrayList<>();
  private final Set<Integer> quoted = new HashSet<>();
  private final List<String> excluded = new ArrayList<>();
  private final Set<Integer> common = new HashSet<>();
  private final boolean unfinished;

  /** Creates an oracle for an index of these texts. */
  SearchBoxOracle(WordQuery query, List<String> index) {
    this.query = query;
    this.rules = query.typos();
    this.box = query.isSearchBox();
    boolean inQuote = false;
    boolean endsInWord = false;
    for (String chunk : WordOracle.words(query.text())) {
      endsInWord = !chunk.startsWith("-") && !chunk.endsWith("\"");
      if (chunk.startsWith("\"")) {
        inQuote = true;
        quotes.add(new ArrayList<>());
      }
      if (chunk.startsWith("-")) {
        excluded.add(chunk.substring(1));
      } else {
        words.add(chunk.replace("\"", ""));
      }
      if (inQuote) {
        quoted.add(words.size() - 1);
        quotes.get(quotes.size() - 1).add(words.get(words.size() - 1));
      }
      inQuote &= !chunk.endsWith("\"");
    }
    unfinished = box ? endsInWord && !query.text().endsWith(" ") : query.isPrefix();
    for (int word = 0; word < words.size(); word++) {
      int holders = 0;
      for (String text : index) {
        boolean holds = false;
        for (String term : WordOracle.words(text)) {
          holds |= spells(words.get(word), term, goesOn(word + 1));
        }
        holders += holds ? 1 : 0;
      }
      if (holders >= query.typosIfFewerThan().orElse(Integer.MAX_VALUE)) {
        common.add(word);
      }
    }
  }

  private boolean goesOn(int endWord) {
    return unfinished && endWord == words.size();
  }

  private static int length(String word) {
    return word.codePointCount(0, word.length());
  }

  private static String start(String word, int codePoints) {
    return word.substring(
        0, word.offsetByCodePoints(0, Math.max(0, Math.min(codePoints, length(word)))));
  }

  private static boolean spells(String word, String term, boolean prefix) {
    return prefix ? term.startsWith(word) : term.equals(word);
  }

  private int budget(String word) {
    int edits = WordOracle.budget(word, query.maxEdits());
    if (rules.minLengthForOneEdit().isPresent() && word.chars().noneMatch(Character::isDigit)) {
      edits = length(word) >= rules.minLengthForOneEdit().getAsInt() ? 1 : 0;
      edits += length(word) >= rules.minLengthForTwoEdits().getAsInt() ? 1 : 0;
      edits = Math.min(edits, Math.min(query.maxEdits(), length(word) - 1));
    }
    return rules.exactWords().contains(word) ? 0 : edits;
  }

  /** The edits are counted after the exact start, as Lucene's fuzzy query does. */
  private static boolean isNear(String word, String term, int budget, boolean prefix, int exact) {
    String start = start(word, exact);
    if (!term.startsWith(start)) {
      return false;
    }
    int from = start.length();
    return WordOracle.distance(word.substring(from), term.substring(from), prefix) <= budget;
  }

  private boolean isTypo(String word, String term, int budget, boolean prefix) {
    return isNear(word, term, budget, prefix, rules.exactStart())
        && !rules.knownWords().contains(term)
        && !(box && budget > 0 && words.contains(term));
  }

  private boolean isForm(int i, String term) {
    String word = words.get(i);
    return spells(word, term, goesOn(i + 1))
        || (query.isInfix() && length(word) >= 3 && term.contains(word))
        || isTypo(word, term, common.contains(i) ? 0 : budget(word), goesOn(i + 1));
  }

  static boolean mayBeCut(List<String> parts, boolean box) {
    boolean code = true;
    for (int i = 1; i < parts.size(); i++) {
      String before = parts.get(i - 1);
      code &=
          Character.isDigit(before.codePointBefore(before.length()))
              != Character.isDigit(parts.get(i).codePointAt(0));
    }
    boolean acronym =
        parts.stream()
            .allMatch(part -> length(part) == 1 && Character.isLetter(part.codePointAt(0)));
    return parts.size() == 2 || (box && (code || acronym));
  }

  private boolean isSplit(int i, List<String> terms) {
    String word = words.get(i);
    String first = String.join("", terms.subList(0, terms.size() - 1));
    return word.length() > first.length()
        && spells(word, String.join("", terms), box && goesOn(i + 1))
        && mayBeCut(terms, box)
        && !rules.knownWords().containsAll(terms);
  }

  private boolean isMistypedSplit(int i, String left, String right) {
    String word = words.get(i);
    if (!box || length(word) < 10 || common.contains(i) || budget(word) == 0) {
      return false;
    }
    boolean prefix = goesOn(i + 1);
    Set<String> known = rules.knownWords();
    int exact = rules.exactStart();
    for (int cut = 1; cut < length(word); cut++) {
      String one = start(word, cut);
      String two = word.substring(one.length());
      String shorter = start(one, cut - 1);
      String next = start(two, 1);
      String swapped = one.substring(shorter.length()) + two.substring(next.length());
      if ((cut >= Math.max(3, exact)
              && isNear(one, left, 1, false, exact)
              && !known.contains(left)
              && spells(two, right, prefix))
          || (length(two) >= 3
              && one.equals(left)
              && isNear(two, right, 1, prefix, exact - cut)
              && !known.contains(right))
          || (cut > exact
              && left.equals(shorter + next)
              && spells(swapped, right, prefix)
              && !known.containsAll(List.of(left, right)))) {
        return true;
      }
    }
    return false;
  }

  private boolean isJoin(int first, int end, String term) {
    List<String> parts = words.subList(first, end);
    String joined = String.join("", parts);
    boolean mayBeMistyped = box && parts.size() == 2 && length(joined) >= 10;
    for (int i = first; i < end; i++) {
      if (quoted.contains(i)) {
        return false;
      }
      mayBeMistyped &=
          length(words.get(i)) >= 3
              && !common.contains(i)
              && !rules.exactWords().contains(words.get(i));
    }
    int budget = mayBeMistyped ? Math.min(1, budget(joined)) : 0;
    return mayBeCut(parts, box) && isTypo(joined, term, budget, box && goesOn(end));
  }

  /** Returns the positions of the terms to mark, which are none unless the text matches. */
  Set<Integer> marks(String value) {
    List<String> text = WordOracle.words(value);
    Set<Integer> marked = new TreeSet<>();
    Set<String> found = new HashSet<>();
    for (List<String> quote : quotes) {
      if (Collections.indexOfSubList(text, quote) < 0) {
        return Set.of();
      }
      found.addAll(quote);
      for (int at = 0; at + quote.size() <= text.size(); at++) {
        if (text.subList(at, at + quote.size()).equals(quote)) {
          mark(at, at + quote.size(), marked);
        }
      }
    }
    for (int i = 0; i < words.size(); i++) {
      for (int at = 0; at < text.size() && !quoted.contains(i); at++) {
        for (int end = at + 1; end <= text.size(); end++) {
          if (holds(i, text.subList(at, end))) {
            found.add(words.get(i));
            mark(at, end, marked);
          }
        }
        for (int end = i + 2; end <= words.size() && query.maxEdits() > 0; end++) {
          if (isJoin(i, end, text.get(at))) {
            found.addAll(words.subList(i, end));
            marked.add(at);
          }
        }
      }
    }
    int distinct = new HashSet<>(words).size();
    int needed = query.needsAllWords() ? distinct : query.minimumMatches();
    if (query.minimumShouldMatch().isPresent()) {
      needed =
          Math.max(
              1,
              distinct * Integer.parseInt(query.minimumShouldMatch().get().replace("%", "")) / 100);
    }
    return found.size() >= needed && Collections.disjoint(text, excluded) ? marked : Set.of();
  }

  private boolean holds(int word, List<String> terms) {
    if (terms.size() == 1) {
      return isForm(word, terms.get(0));
    }
    return query.maxEdits() > 0
        && (isSplit(word, terms)
            || (terms.size() == 2 && isMistypedSplit(word, terms.get(0), terms.get(1))));
  }

  private static void mark(int from, int to, Set<Integer> marked) {
    for (int at = from; at < to; at++) {
      marked.add(at);
    }
  }
}
