package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Reading.Slot;
import org.jspecify.annotations.Nullable;

/**
 * Says where the words of a query stand among the tokens of one document, for one thread. It serves
 * {@code find}, {@code explain} and highlighters, whether the tokens come from an analyzer or an
 * index.
 */
@Internal
public final class TokenMatcher {
  /**
   * A place at which a reading holds.
   *
   * @param tokens one for each of the reading's slots
   */
  @Internal
  public record Match(Reading reading, int grade, List<Token> tokens) {
    public Token first() {
      return tokens.get(0);
    }

    public Token last() {
      return tokens.get(tokens.size() - 1);
    }
  }

  private record Form(Spelling spelling, int grade) {}

  private record GradedToken(Token token, Spelling spelling, int grade) {}

  /** The most terms whose forms are remembered, which bounds the memory for a huge text. */
  private static final int MAX_REMEMBERED = 1 << 16;

  private final QueryWords words;
  private final List<Hits> allHits;
  private final Proximity.@Nullable Matcher phrases;
  private final Checkpoint checkpoint;

  /** Keyed by spellings of grade 0, which unlike terms are quick to hash however long. */
  private final Map<Spelling, List<Form>> exact = new HashMap<>();

  private final Map<Spelling, FormChecker> checkers = new HashMap<>();
  private final Map<BytesRef, List<Form>> remembered = new HashMap<>();

  private final Map<Reading, Hits> demandHits = new HashMap<>();
  private boolean lacksAQuote;

  /** Creates a matcher that, given a proximity, reports only words that stand together. */
  public TokenMatcher(QueryWords words, @Nullable Proximity proximity, Checkpoint checkpoint) {
    this.words = words;
    this.allHits = Hits.of(words, words.readingsAndInitials());
    this.phrases = proximity == null ? null : proximity.matcher(words, allHits, checkpoint);
    this.checkpoint = checkpoint;
    for (Hits hits : allHits) {
      if (hits.distinctWords.isEmpty()) {
        demandHits.put(hits.reading(), hits);
      }
    }
    words.readingsAndInitials().stream()
        .flatMap(reading -> reading.slots().stream())
        .flatMap(slot -> slot.spellings().stream())
        .distinct()
        .forEach(
            spelling -> {
              if (spelling.isExact()) {
                exact
                    .computeIfAbsent(Spelling.exact(spelling.term(), 0), key -> new ArrayList<>())
                    .add(new Form(spelling, spelling.baseGrade()));
              } else {
                checkers.put(spelling, new FormChecker(spelling, checkpoint));
              }
            });
  }

  /** Returns whether tokens with this term can be part of a match. */
  public boolean wants(BytesRef term) {
    return !formsOf(term).isEmpty();
  }

  private List<Form> formsOf(BytesRef term) {
    checkpoint.spend(50);
    List<Form> known = remembered.get(term);
    if (known != null) {
      return known;
    }
    List<Form> forms = new ArrayList<>(exact.getOrDefault(Spelling.exact(term, 0), List.of()));
    checkers.forEach(
        (spelling, checker) -> {
          int grade = checker.grade(term);
          if (grade != Grades.NONE) {
            forms.add(new Form(spelling, grade));
          }
        });
    if (remembered.size() < MAX_REMEMBERED) {
      remembered.put(BytesRef.deepCopyOf(term), forms);
    }
    return forms;
  }

  /**
   * Returns the matches among these tokens, in order of their first and then last position. Of the
   * repeats of a word that match in one place, it gives the first.
   */
  public List<Match> match(List<Token> tokens) {
    return match(tokens, List.of(), null);
  }

  /** As {@link #match(List)}, with the values that an analysis has made the tokens of. */
  public List<Match> match(
      List<Token> tokens, List<String> values, @Nullable FieldAnalysis analysis) {
    Map<Spelling, Map<Integer, GradedToken>> found = new HashMap<>();
    for (Token token : tokens) {
      for (Form form : formsOf(token.term())) {
        found
            .computeIfAbsent(form.spelling(), spelling -> new HashMap<>())
            .merge(
                token.position(),
                new GradedToken(token, form.spelling(), form.grade()),
                TokenMatcher::closer);
      }
    }
    for (Hits hits : allHits) {
      List<Slot> slots = hits.reading().slots();
      Places starts = startsOf(slots.get(0), found);
      for (int slot = 1; slot < slots.size() && starts.size() > 0; slot++) {
        starts.intersect(startsOf(slots.get(slot), found));
      }
      hits.set(starts);
    }
    BitSet quoted = new BitSet();
    if (!readDemands(quoted) || (phrases != null && !phrases.matches())) {
      return List.of();
    }
    Map<Hits, @Nullable Reading[]> inPhrases = phrases == null ? null : phrases.markedReadings();
    TypedPart parts = new TypedPart(words.text, values, analysis, checkpoint);
    List<Match> matches = new ArrayList<>();
    for (Hits hits : allHits) {
      Places starts = hits.starts();
      boolean onlyInQuotes = starts.size() > 0 && hits.readings().stream().allMatch(this::isQuoted);
      @Nullable Reading[] marked = inPhrases == null ? null : inPhrases.get(hits);
      for (int hit = 0; hit < starts.size() && (inPhrases == null || marked != null); hit++) {
        Reading reading = marked == null ? hits.reading() : marked[hit];
        if (reading != null
            && reading.endWord() > reading.firstWord()
            && (!onlyInQuotes || quoted.get(starts.position(hit)))) {
          List<Token> own = tokensOf(reading, starts.position(hit), found, parts);
          add(new Match(reading, starts.grade(hit), own), matches);
        }
      }
    }
    matches.sort(
        Comparator.<Match>comparingInt(match -> match.first().position())
            .thenComparingInt(match -> match.last().position())
            .thenComparingInt(Match::grade));
    return matches;
  }

  /** Notes the positions that quotes take, and returns false if the text has a minus word. */
  private boolean readDemands(BitSet quoted) {
    lacksAQuote = false;
    for (Demand demand : words.demands()) {
      Places starts = Objects.requireNonNull(demandHits.get(demand.reading())).starts();
      if (demand.excluded() && starts.size() > 0) {
        return false;
      }
      lacksAQuote |= !demand.excluded() && starts.size() == 0;
      for (int hit = 0; hit < starts.size(); hit++) {
        quoted.set(starts.position(hit), starts.position(hit) + demand.reading().length());
      }
    }
    return true;
  }

  private boolean isQuoted(Reading reading) {
    return reading.endWord() > reading.firstWord()
        && words.words().get(reading.firstWord()).quoted();
  }

  /** Adds a match; in a search box, characters that only count side by side each get their own. */
  private void add(Match match, List<Match> matches) {
    Reading reading = match.reading();
    int count = reading.endWord() - reading.firstWord();
    if (!words.text.searchBox || count == 1 || count != match.tokens().size()) {
      matches.add(match);
      return;
    }
    for (int i = 0; i < count; i++) {
      int word = reading.firstWord() + i;
      Reading own =
          new Reading(word, word + 1, List.of(new Slot(reading.slots().get(i).spellings(), 0)));
      matches.add(new Match(own, match.grade(), List.of(match.tokens().get(i))));
    }
  }

  /** Of two that are as close, the one for more of the typed letters is better. */
  private static GradedToken closer(GradedToken one, GradedToken other) {
    boolean isShorter = one.spelling().term().length < other.spelling().term().length;
    return one.grade() < other.grade() || (one.grade() == other.grade() && !isShorter)
        ? one
        : other;
  }

  /** Returns where a reading would start, for each token that suits one of its slots. */
  private Places startsOf(Slot slot, Map<Spelling, Map<Integer, GradedToken>> found) {
    Places starts = new Places();
    for (Spelling spelling : slot.spellings()) {
      found
          .getOrDefault(spelling, Map.of())
          .forEach((position, token) -> starts.add(position - slot.offset(), token.grade()));
    }
    checkpoint.spend(50L * starts.size());
    starts.sort();
    return starts;
  }

  private static List<Token> tokensOf(
      Reading reading, int start, Map<Spelling, Map<Integer, GradedToken>> found, TypedPart parts) {
    List<Token> tokens = new ArrayList<>();
    for (Slot slot : reading.slots()) {
      GradedToken closest = null;
      for (Spelling spelling : slot.spellings()) {
        GradedToken token = found.getOrDefault(spelling, Map.of()).get(start + slot.offset());
        if (token != null) {
          closest = closest == null ? token : closer(closest, token);
        }
      }
      Objects.requireNonNull(closest);
      tokens.add(parts.of(closest.token(), closest.spelling(), closest.grade()));
    }
    return tokens;
  }

  /** Returns whether the tokens of the last call lack one of the query's quotes. */
  public boolean lacksAQuote() {
    return lacksAQuote;
  }

  /** Returns the numbers of the distinct words of the query that these matches hold. */
  public BitSet distinctWords(List<Match> matches) {
    BitSet distinct = new BitSet();
    for (Match match : matches) {
      for (int word = match.reading().firstWord(); word < match.reading().endWord(); word++) {
        distinct.set(words.words().get(word).distinct());
      }
    }
    return distinct;
  }

  /** Drops each match that lies inside another which is at least as close, and keeps the order. */
  public static List<Match> withoutNested(List<Match> matches) {
    List<Match> widestFirst = new ArrayList<>(matches);
    widestFirst.sort(
        Comparator.<Match>comparingInt(match -> match.first().position())
            .thenComparingInt(match -> -match.last().position())
            .thenComparingInt(Match::grade));
    List<Match> kept = new ArrayList<>();
    List<Match> open = new ArrayList<>();
    for (Match match : widestFirst) {
      open.removeIf(other -> other.last().position() < match.first().position());
      if (open.stream().noneMatch(other -> holds(other, match))) {
        open.add(match);
        kept.add(match);
      }
    }
    kept.sort(
        Comparator.<Match>comparingInt(match -> match.first().position())
            .thenComparingInt(match -> match.last().position()));
    return kept;
  }

  private static boolean holds(Match outer, Match inner) {
    return outer.grade() <= inner.grade()
        && outer.last().position() >= inner.last().position()
        && outer.first().start() <= inner.first().start()
        && outer.last().end() >= inner.last().end();
  }
}
