package org.gramsieve.bench;

import static org.gramsieve.bench.TypedWords.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.AutomatonQuery;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.apache.lucene.util.automaton.Operations;
import org.gramsieve.DictionaryCache;
import org.gramsieve.WordField;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * Races the top ten for each keystroke of two words, one of them mistyped. The peer finds the same
 * forms: a {@code FuzzyQuery} for the finished word, and for the other its Levenshtein automaton
 * followed by any string. It gives all forms of the unfinished word one score, where ours ranks
 * them.
 */
@Command(name = "bench/run keystrokes")
public final class KeystrokesBench implements Callable<Integer> {
  /** Unfinished words of this many letters or more share a row. */
  private static final int MAX_LETTERS = 7;

  @Mixin private RaceOptions race = new RaceOptions();
  @Mixin private Indexes indexes = new Indexes();

  private final DictionaryCache cache = DictionaryCache.of(Long.MAX_VALUE);
  private final WordField field = WordField.of(FIELD).dictionaryCache(cache);

  /** What has been typed so far. */
  private record Keystroke(TypedWords finished, String unfinished) {
    boolean isIn(int word, int letters) {
      return finished.words().size() == word
          && Math.min(unfinished.length(), MAX_LETTERS) == letters;
    }
  }

  public static void main(String[] args) {
    Launcher.run(new KeystrokesBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(race.corpus);
    race.announce(corpus);
    Random random = new Random(race.seed);
    List<Keystroke> timed = keystrokes(corpus, random);
    List<Keystroke> others = keystrokes(corpus, random);
    Collections.shuffle(others, random);
    try (Indexes closed = indexes) {
      IndexSearcher searcher = WordsBench.index(closed, corpus).searcher();
      cache.load(searcher.getIndexReader(), FIELD);
      for (Keystroke typed : timed) {
        TypedWords.requireNoLoss(searcher, ours(typed), peer(typed, false));
      }
      List<Timings.Task<Keystroke>> tasks =
          List.of(
              typed -> searcher.search(ours(typed), 10).scoreDocs.length,
              typed -> searcher.search(peer(typed, true), 10).scoreDocs.length);
      for (Timings.Task<Keystroke> task : tasks) {
        Timings.warmUp(race.warmUp, others, task);
      }
      Table table = new Table("word", "letters", "keystrokes", "ms", "p99", "peer", "p99", "ratio");
      for (int word = 0; word < 2; word++) {
        for (int letters = 1; letters <= MAX_LETTERS; letters++) {
          List<Keystroke> row = row(timed, word, letters);
          if (!row.isEmpty()) {
            List<Timings> times = Timings.race(race.seconds, row, tasks);
            table.row(
                word + 1,
                letters + (letters == MAX_LETTERS ? "+" : ""),
                row.size(),
                times.get(0).mean(),
                times.get(0).p99(),
                times.get(1).mean(),
                times.get(1).p99(),
                times.get(1).mean() / times.get(0).mean());
          }
        }
      }
      table.print("The top ten at each keystroke; a ratio is the peer's mean time over ours");
    }
    return 0;
  }

  private static List<Keystroke> row(List<Keystroke> all, int word, int letters) {
    return all.stream().filter(typed -> typed.isIn(word, letters)).toList();
  }

  private List<Keystroke> keystrokes(Corpus corpus, Random random) {
    List<Keystroke> all = new ArrayList<>();
    for (TypedWords whole : TypedWords.cut(corpus, WordsBench.ANALYZER, 2, race.queries, random)) {
      for (int word = 0; word < whole.words().size(); word++) {
        TypedWords finished = new TypedWords(whole.words().subList(0, word), whole.source());
        for (int end = 1; end <= whole.words().get(word).length(); end++) {
          all.add(new Keystroke(finished, whole.words().get(word).substring(0, end)));
        }
      }
    }
    return all;
  }

  private Query ours(Keystroke typed) {
    return field.match(typed.finished().text() + " " + typed.unfinished()).prefix().allWords();
  }

  private static Query peer(Keystroke typed, boolean ranked) {
    Term term = new Term(FIELD, typed.unfinished());
    int edits = TypedWords.edits(term.text());
    Query start =
        edits == 0
            ? new PrefixQuery(term)
            : new AutomatonQuery(term, nearStarts(term.text(), edits));
    return typed.finished().words().isEmpty()
        ? start
        : new BooleanQuery.Builder()
            .add(typed.finished().fuzzyTerms(Occur.MUST, ranked), Occur.MUST)
            .add(start, Occur.MUST)
            .build();
  }

  private static Automaton nearStarts(String word, int edits) {
    Automaton near = new LevenshteinAutomata(word, true).toAutomaton(edits);
    return Operations.determinize(
        Operations.concatenate(List.of(near, Automata.makeAnyString())),
        Operations.DEFAULT_DETERMINIZE_WORK_LIMIT);
  }
}
